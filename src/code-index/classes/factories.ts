// A function of the project's that makes an error is treated as a class is: used as it is, or changed once.
import {
  accessOn,
  ancestorOf,
  callOf,
  contains,
  declaredName,
  findOwn,
  hasSpread,
  heldBy,
  isClass,
  isCondition,
  isExport,
  isObject,
  isPrivate,
  ownTerms,
  pathOf,
  sameValue,
  variableOf,
} from "../../facts/reading.js";
import type { Call, Entry, Func, Term, Variable } from "../../facts/terms.js";
import { surroundingsOf } from "../code-index.js";
import { type Construction, constructionOf, isAssignTarget } from "../constructions/construction.js";
import { linksOf, standsFor } from "../constructions/links.js";
import { mentionsOf } from "../constructions/mentions.js";
import { definitionOf } from "../definitions.js";
import { allUsesOf } from "../references.js";
import { calleeOf } from "../types/inference.js";
import { type CauseSlot, causeSlotsOf, typedSlot } from "./cause-slots.js";
import { classOf, constructorsOf } from "./constructors.js";
import { isPlainSignature, type Limits, mayChange } from "./requests.js";
import { isOptions, type Offer, type Route, routeTo, withParameter } from "./routes.js";
import { handedBy, isSameSlot } from "./slots.js";
import { familyOf } from "./uses.js";

/** The route by which a function's error gets its cause. */
export function factoryRoute(call: Call, limits: Limits): Route | undefined {
  const fn = calleeOf(call.callee);
  if (!fn?.hasBody || fn.isGenerator || !isPlainSignature(fn) || mayBeOverridden(fn, call)) return undefined;
  const made = errorsMadeBy(fn);
  if (made.length === 0) return undefined;
  const [causeSlot] = fn.parameters.flatMap((parameter) => causeSlotAt(parameter, made) ?? []);
  return routeTo(call, causeSlot ? { causeSlot, classes: [] } : newFactorySlot(fn, made, limits));
}

/** A subclass's method of the same name may make something else of a further argument. */
function mayBeOverridden({ parent: entry }: Func, { callee }: Call): boolean {
  const owner = entry?.parent;
  if (entry?.kind !== "entry" || !isClass(owner) || isPrivate(entry)) return false;
  const namesClass = callee.kind === "member" && definitionOf(callee.object) === owner;
  return !namesClass && (surroundingsOf(owner).isPublished() || familyOf(owner).size > 1);
}

/** A static method, such as `withCause`, that is the same construction with a cause as its last argument. */
export function siblingRoute(call: Call): (Route & { method: string }) | undefined {
  const { callee, args: given } = call;
  const owner = definitionOf(callee);
  if (!isClass(owner) || call.typeArgs.length > 0) return undefined;
  const defaults = constructorsOf(callee)[0]?.parameters.map(({ fallback }) => fallback);
  const isOpen = ({ role, modifiers, key }: Entry): boolean =>
    role === "method" && !key && modifiers.filter((each) => each !== "public").join() === "static";
  for (const entry of owner.entries.filter((each) => isOpen(each) && !isPrivate(each))) {
    const fn = entry.value as Func;
    const { parameters, results } = fn;
    const code = ownTerms(fn, () => true).filter((term) => term.id > (fn.type ?? parameters.at(-1) ?? fn).id);
    const [made] =
      code.length === 1 && results.length === 1 && parameters.length === given.length + 1
        ? errorsMadeBy(fn)
        : [];
    if (!made || definitionOf(classOf(made.call)) !== owner || made.args.length <= given.length) continue;
    const isSame = (arg: Term, at: number): boolean =>
      at < given.length
        ? variableOf(arg) === parameters[at] && !parameters[at]!.fallback
        : isDefault(arg, defaults?.[at]) ||
          (linksOf(made).some((link) => contains(arg, link)) && !(isObject(arg) && arg.entries.length > 1));
    const causeSlot = causeSlotAt(parameters.at(-1)!, [made]);
    const isPlain = causeSlot && causeSlot.slot.key === undefined && made.args.every(isSame);
    const route = isPlain ? routeTo(call, { causeSlot, classes: [] }) : undefined;
    if (route) return { ...route, method: entry.name! };
  }
  return undefined;
}

/** Whether an argument gives a parameter what it has without one. */
function isDefault(arg: Term, fallback: Term | undefined): boolean {
  if (arg.kind !== "literal") return fallback !== undefined && sameValue(arg, fallback);
  const isUndefined = arg.value === null && !arg.isNull;
  return (
    isUndefined ||
    (fallback?.kind === "literal" && fallback.value === arg.value && fallback.isNull === arg.isNull)
  );
}

/** The errors that a function returns or throws, if it makes each of them itself. */
function errorsMadeBy(fn: Func): Construction[] {
  const thrown = findOwn(fn, "unary").flatMap(({ operator, operand }) =>
    operator === "throw" ? operand : [],
  );
  const made = [...fn.results, ...thrown].map((result) => {
    const held = heldBy(result);
    const value = held && contains(fn, held) ? held : result;
    const [first] = value.kind === "call" ? value.args : [];
    return constructionOf(first && isAssignTarget(first) ? first : value);
  });
  return made.every((each): each is Construction => each?.call.isNew === true) ? made : [];
}

/** The links that a construction takes through a cause slot, and so keeps in no enumerable field. */
function slottedLinksOf({ call, args }: Construction): Term[] {
  const causeSlots = causeSlotsOf(call);
  return handedBy(args)
    .filter(({ slot }) => causeSlots.some((each) => isSameSlot(each.slot, slot)))
    .map(({ value }) => value);
}

/** A parameter, or its `cause`, that is the link of each error and nothing else. */
function causeSlotAt(parameter: Variable, made: Construction[]): CauseSlot | undefined {
  const { name, uses } = parameter;
  if (name === "") return undefined;
  const index = (parameter.parent as Func).parameters.indexOf(parameter);
  const links = made.map(slottedLinksOf);
  const isSpare = (use: Term): boolean =>
    isCondition(use) || links.flat().some((link) => contains(link, use));
  if (links.every((own) => own.some((link) => standsFor(link, parameter))) && uses.every(isSpare))
    return typedSlot(parameter, { index });
  const isOptionLinked = ({ call, args }: Construction, at: number): boolean =>
    causeSlotsOf(call).some(
      ({ slot }) => slot.key === "cause" && variableOf(args[slot.index]) === parameter,
    ) || links[at]!.some((link) => pathOf(link) === `${name}.cause`);
  const reads = uses.flatMap((use) => (accessOn(use)?.name === "cause" ? use.parent! : []));
  return made.every(isOptionLinked) && reads.every(isSpare)
    ? typedSlot(parameter, { index, key: "cause" })
    : undefined;
}

function newFactorySlot(fn: Func, [made, ...others]: Construction[], limits: Limits): Offer | undefined {
  const { parameters, parent, file } = fn;
  const isPlain =
    others.length === 0 &&
    linksOf(made!).length + mentionsOf(made!).length === 0 &&
    declaredName(fn) !== undefined &&
    !parameters.slice(-1).some(isOptions) &&
    // A type of its own would have to change too, and so would a declaration.
    !variableOf(parent)?.type &&
    !(parent?.kind === "entry" && parent.role === "field" && isObject(parent.parent)) &&
    (file.isTypeScript || surroundingsOf(fn).declarationFiles().length === 0) &&
    !ancestorOf(made!.call, ({ kind }) => kind === "catch");
  const isKnown = (use: Term): boolean => {
    const call = callOf(use);
    return call ? call.args.length <= parameters.length && !hasSpread(call) : isExport(use);
  };
  return isPlain && mayChange(fn, limits) && [...allUsesOf(fn)].every(isKnown)
    ? withParameter(fn, limits, made!.call)
    : undefined;
}
