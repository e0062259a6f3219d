// The way by which a cause gets from a call to `Error`: as the class is, or once it has been given an option.
import { isOnlyLinked, readsOwnCause, useOfArgument } from "../../code-index/classes/argument-use.js";
import {
  classOf,
  constructorsOf,
  definesCause,
  type FirstConstructor,
  firstConstructorOf,
  shadowsCause,
  superCallOf,
} from "../../code-index/classes/constructors.js";
import { optionsIn } from "../../code-index/classes/option-types.js";
import { handedBy } from "../../code-index/classes/slots.js";
import { areUsesKnown, isGivenMore } from "../../code-index/classes/uses.js";
import { mayBeError } from "../../code-index/origins/verdict.js";
import { isPrimitive } from "../../code-index/types/inference.js";
import { recursiveMemo } from "../../collections/fixpoint.js";
import { weakMemo } from "../../collections/memo.js";
import { declaredName, isSuperCall } from "../../facts/reading.js";
import { moduleOf, nodeOf, termOf } from "../../module/module.js";
import { classNameOf } from "../../syntax/classes.js";
import { Kind, ts } from "../../syntax/compiler.js";
import { lineOf, suppressionAt } from "../../syntax/lines.js";
import {
  findAll,
  findOwn,
  type FunctionNode,
  type Invocation,
  isFunction,
  keyOf,
  resultsOf,
  siblingsOf,
} from "../../syntax/nodes.js";
import { surveyOf } from "../../syntax/parse.js";
import { identifiersWithin, mentionsName, sameValue } from "../../syntax/scope.js";
import { call, type ClassChange, type Edit, fill, type Part } from "../edit.js";
import { ignoresIn } from "../ignores.js";
import { openingAfter, within } from "../lists.js";
import type { Reach } from "../site.js";
import { styleOf } from "../style.js";
import {
  causeEntry,
  type CauseSlot,
  causeSlotsOf,
  type Insertion,
  insertionFor,
  mayBeLeftOut,
} from "./cause-slots.js";
import { sealedIf, wrapOpening } from "./links.js";
import {
  declareConstructor,
  declareKey,
  declareParameter,
  readKey,
  readOptional,
  unguarded,
  writtenType,
} from "./signatures.js";

export interface Route extends Insertion {
  causeSlot: CauseSlot;
  classes: ClassChange[];
}

/** The route that a class has already. */
export function openRoute(
  call: Invocation,
  suits: (causeSlot: CauseSlot) => boolean = () => true,
): Route | undefined {
  for (const causeSlot of causeSlotsOf(nodeOf(classOf(termOf(call))), call)) {
    const insertion = suits(causeSlot) ? insertionFor(call, causeSlot) : undefined;
    if (insertion) return { ...insertion, causeSlot, classes: [] };
  }
  return undefined;
}

/** The slot that a class which takes no cause can be given. */
export function addedSlot(call: Invocation, reach: Reach): NewCauseSlot | undefined {
  const callee = classOf(termOf(call));
  if (causeSlotsOf(nodeOf(callee), call).length > 0 || shadowsCause(callee)) return undefined;
  if (constructorsOf(callee).some(definesCause) || readsOwnCause(callee)) return undefined;
  return newCauseSlot(firstConstructorOf(callee), reach);
}

/** The route to that slot. */
export function newRoute(call: Invocation, reach: Reach): Route | undefined {
  const first = firstConstructorOf(classOf(termOf(call)));
  const handed = handedBy(termOf(call).args);
  const added = addedSlot(call, reach);
  // A call that names a cause which the class passes over is not to name it twice.
  if (handed.some(({ slot }) => slot.key === "cause")) return undefined;
  // The field's link would take the place of this one.
  const handsAnother = handed.some(
    ({ slot, value }) =>
      mayBeError(value) && !isPrimitive(value) && useOfArgument(first, slot).holders.length > 0,
  );
  const insertion =
    added && !(handsAnother && call.expression.kind !== Kind.SuperKeyword)
      ? insertionFor(call, added.causeSlot)
      : undefined;
  return insertion && added && { ...insertion, ...added };
}

export type NewCauseSlot = Pick<Route, "causeSlot" | "classes">;

/** Each constructor's new cause slot, for one run. A class may extend itself, in code that does not run. */
const newCauseSlots = weakMemo<
  Reach,
  (key: ts.Node, compute: () => NewCauseSlot | undefined) => NewCauseSlot | undefined
>(() => recursiveMemo<ts.Node, NewCauseSlot | undefined>({ least: undefined, unbounded: undefined }));

function newCauseSlot(first: FirstConstructor, reach: Reach): NewCauseSlot | undefined {
  if (first.kind === "builtin")
    return first.heir &&
      mayChange(nodeOf(first.heir), reach) &&
      areUsesKnown(first.heir) &&
      twinsOf(nodeOf(first.heir)).length === 0
      ? withConstructor(nodeOf(first.heir), first.options, reach)
      : undefined;
  const constructor = first.kind === "own" ? nodeOf(first.constructor) : undefined;
  if (!constructor || !ts.isConstructorDeclaration(constructor)) return undefined;
  return newCauseSlots(reach)(constructor, () => {
    if (
      !mayChange(constructor, reach) ||
      !isPlainSignature(constructor) ||
      !areUsesKnown(termOf(constructor.parent))
    )
      return undefined;
    const last = constructor.parameters.at(-1);
    if (!last || !isOptions(last)) return withParameter(constructor, reach);
    // A second object of options would look odd beside the first. One that is kept as data is none.
    const isData =
      !/opt/i.test(last.name.getText()) &&
      ts.isIdentifier(last.name) &&
      useOfArgument(first, { index: constructor.parameters.length - 1 }).holders.length > 0;
    return withKey(constructor, first, reach) ?? (isData ? withParameter(constructor, reach) : undefined);
  });
}

/** Whether a function has one signature, in which each argument has a parameter of its own, and ends at its end. */
export function isPlainSignature(fn: FunctionNode): boolean {
  const { parent } = fn;
  const siblings: readonly ts.Node[] = ts.isClassLike(parent) ? parent.members : (siblingsOf(fn) ?? []);
  const isOverload = (each: ts.Node): boolean =>
    each !== fn && each.kind === fn.kind && keyOf((each as FunctionNode).name) === keyOf(fn.name);
  return (
    !siblings.some(isOverload) &&
    !fn.parameters.some(({ dotDotDotToken }) => dotDotDotToken) &&
    identifiersWithin(fn, "arguments").length === 0 &&
    (!ts.isConstructorDeclaration(fn) || resultsOf(fn).length === 0)
  );
}

/** The constructors that hand-written declarations give a JavaScript class. */
function twinsOf(owner: ts.ClassLikeDeclaration): ts.ConstructorDeclaration[] {
  const { typescript, declarationFiles, index, open } = moduleOf(owner);
  const name = classNameOf(owner);
  return (typescript ? [] : declarationFiles())
    .flatMap((path) => (index.hasWord(path, name) && open(path)?.tree) || [])
    .flatMap((tree) => surveyOf(tree).classes.filter((each) => classNameOf(each) === name))
    .flatMap(({ members }) => members.filter(ts.isConstructorDeclaration));
}

/** The same change to those declarations. Undefined if one has other parameters than the class. */
function twinChanges(
  constructor: ts.ConstructorDeclaration,
  declare: (twin: ts.ConstructorDeclaration) => Edit[] | undefined,
): ClassChange[] | undefined {
  const changes = twinsOf(constructor.parent).map((twin) => {
    const edits =
      twin.parameters.length === constructor.parameters.length && isPlainSignature(twin)
        ? declare(twin)
        : undefined;
    return edits && changeOf(twin, "option", edits);
  });
  return changes.every((change) => change !== undefined) ? changes : undefined;
}

/** Whether a class, or its constructor, may be edited. */
export function mayChange(node: ts.Node, reach: Reach): boolean {
  const module = moduleOf(node);
  const owner = ts.findAncestor(node, ts.isClassLike) ?? node;
  const superCall = isFunction(node)
    ? findOwn(node, ts.isCallExpression).find((call) => isSuperCall(termOf(call)))
    : undefined;
  return (
    reach.mayEdit(module.path) &&
    ![owner, node, superCall ?? node].some((each) => ignoresIn(module.tree).of(each)) &&
    !(superCall && suppressionAt(superCall)) &&
    // A decorator may supply the arguments.
    findAll(owner, ts.isDecorator).every(({ parent }) => parent !== owner && !ts.isParameter(parent))
  );
}

/** How a constructor names the cause that it is given. */
interface Carrier {
  value: string;
  /** An object that holds it, if there is one, and whether that has other keys too. */
  object?: string;
  hasOtherKeys?: boolean;
}

/** Adds `cause` to the options that a constructor has. */
function withKey(
  constructor: ts.ConstructorDeclaration,
  first: FirstConstructor,
  reach: Reach,
): NewCauseSlot | undefined {
  const parameter = constructor.parameters.at(-1)!;
  const slot = { index: constructor.parameters.length - 1, key: "cause" };
  const { name, type } = parameter;
  const usage = useOfArgument(first, slot);
  const { needsObject, cause, isSealed } = usage;
  const causeSlot = { slot, needsObject: needsObject || !mayBeLeftOut(parameter) };
  const forwarded = forwardedTo(constructor, name);
  const base = forwarded === undefined ? undefined : firstConstructorOf(termOf(constructor.parent).bases[0]);
  const twins = twinChanges(constructor, ({ parameters }) =>
    isOptions(parameters.at(-1)!) ? declareKey(parameters.at(-1)!, "unknown") : undefined,
  );
  if (
    !twins ||
    !isOnlyLinked(usage) ||
    cause === "enumerable" ||
    (cause && !base) ||
    (type ? optionsIn(termOf(type))?.isOpen !== false : hasAlternatives(parameter))
  )
    return undefined;
  const edits = declareKey(parameter, "unknown");
  if (base) {
    // The base gets the same object, so it is the one to pass the cause on.
    const above: NewCauseSlot | undefined = cause
      ? { causeSlot: { slot, isSealed }, classes: [] }
      : newCauseSlot(base, reach);
    if (!above || above.causeSlot.takesErrorOnly || (!cause && above.causeSlot.slot.index !== forwarded))
      return undefined;
    return {
      causeSlot: { ...causeSlot, isSealed: above.causeSlot.isSealed },
      classes: [...above.classes, ...twins, changeOf(constructor, "option", edits)],
    };
  }
  if (
    !ts.isIdentifier(name) &&
    (!ts.isObjectBindingPattern(name) ||
      name.elements.some((each) => each.dotDotDotToken) ||
      mentionsName(constructor, "cause"))
  )
    return undefined;
  const value = ts.isIdentifier(name) ? readKey(parameter, "cause") : "cause";
  const object = ts.isIdentifier(name)
    ? name.text + (/\bnull\b|^\?/.test(writtenType(parameter)) ? " ?? undefined" : "")
    : undefined;
  const passed =
    value === undefined ? undefined : passOn(constructor, { value, object, hasOtherKeys: true }, reach);
  if (!passed) return undefined;
  const { takesErrorOnly } = passed.causeSlot ?? {};
  const picks = ts.isIdentifier(name)
    ? []
    : [fill(openingAfter(name.elements, name, styleOf(name).bracePadding), "cause")];
  const change = changeOf(
    constructor,
    "option",
    [...picks, ...declareKey(parameter, takesErrorOnly ? "Error" : "unknown")],
    passed.link,
  );
  return {
    causeSlot: { ...causeSlot, takesErrorOnly, isSealed: reach.allowsRuntime },
    classes: [...passed.classes, ...twins, change],
  };
}

/** Whether a parameter's tag admits more than one kind of value. */
function hasAlternatives(parameter: ts.ParameterDeclaration): boolean {
  return writtenType(parameter)
    .replace(/^\{[^]*\}(\s*\|\s*(null|undefined))*=?$/, (all) => (/\}\s*\|\s*\{/.test(all) ? all : ""))
    .includes("|");
}

/** Whether a parameter is a set of options, and not some data or another error. */
export function isOptions({ name }: ts.ParameterDeclaration): boolean {
  return (
    ts.isObjectBindingPattern(name) ||
    /^(.*opt(ion)?s|params|props|args|init|config)$/i.test(keyOf(name) ?? "")
  );
}

/** Which argument of `super` is the parameter itself. */
function forwardedTo(constructor: FunctionNode, name: ts.BindingName): number | undefined {
  const isIt = (node: ts.Expression): boolean => ts.isIdentifier(name) && sameValue(node, name);
  const spreads = (arg: ts.Expression): boolean =>
    ts.isObjectLiteralExpression(arg) &&
    arg.properties.some((each) => ts.isSpreadAssignment(each) && isIt(each.expression));
  const index =
    superCallOf(termOf(constructor))
      ?.args.map(nodeOf)
      .findIndex((arg) => isIt(arg) || spreads(arg)) ?? -1;
  return index < 0 ? undefined : index;
}

/** Gives a constructor, or a function that has `made` an error, a last parameter for options. */
export function withParameter(
  constructor: FunctionNode,
  reach: Reach,
  made: Invocation | undefined = onlySuperCall(constructor),
): NewCauseSlot | undefined {
  const index = constructor.parameters.length;
  const name = ["options", "errorOptions"].find((each) => !mentionsName(constructor, each));
  const isConstructor = ts.isConstructorDeclaration(constructor);
  if (!name || (isConstructor && isGivenMore(termOf(constructor.parent), index))) return undefined;
  // Linters want no plain parameter after one that has a default.
  const hasDefault =
    !moduleOf(constructor).typescript && constructor.parameters.some(({ initializer }) => initializer);
  const passed = passOn(
    constructor,
    { value: hasDefault ? `${name}.cause` : readOptional(name, "cause", constructor), object: name },
    reach,
    made,
  );
  if (!passed) return undefined;
  const { takesErrorOnly } = passed.causeSlot ?? {};
  const edits = declareParameter(constructor, name, { hasDefault, takesErrorOnly });
  const twins = isConstructor
    ? twinChanges(constructor, (twin) => declareParameter(twin, name, { hasDefault, takesErrorOnly }))
    : [];
  return (
    twins && {
      causeSlot: { slot: { index, key: "cause" }, takesErrorOnly, isSealed: reach.allowsRuntime },
      classes: [...passed.classes, ...twins, changeOf(constructor, "option", edits, passed.link)],
    }
  );
}

/** The code by which a constructor hands its cause to its base, sealed, or else links it itself. */
function passOn(
  constructor: FunctionNode,
  { value, object, hasOtherKeys }: Carrier,
  reach: Reach,
  call: Invocation | undefined = onlySuperCall(constructor),
): (Pick<ClassChange, "link"> & Partial<NewCauseSlot> & Pick<NewCauseSlot, "classes">) | undefined {
  const route = call && (openRoute(call) ?? newRoute(call, reach));
  if (!route) {
    const opening =
      ts.isConstructorDeclaration(constructor) && reach.hasRuntime(constructor)
        ? wrapOpening(constructor)
        : undefined;
    return opening && { link: { opening, takes: "errors", code: [value] }, classes: [] };
  }
  const { opening, takes, causeSlot, classes } = route;
  if (takes !== "value" && causeSlot.slot.key !== "cause") return undefined;
  const seals = mustSeal(causeSlot, reach);
  if (seals && !reach.hasRuntime(constructor)) return undefined;
  // Other keys might mean something to a base that has options of its own.
  const isWhole =
    object !== undefined &&
    !seals &&
    (!hasOtherKeys || (takes === "object" && firstConstructorOf(classOf(termOf(call))).kind === "builtin"));
  const literal = causeObject(value, seals, constructor);
  const link: ClassChange["link"] =
    takes === "value"
      ? { opening, takes, code: sealedIf(seals, [value]) }
      : takes === "entry"
        ? {
            opening: within(opening, ["..."], []),
            takes: "object",
            code: isWhole ? [object] : [`(${value} ? `, ...literal, " : {})"],
          }
        : { opening, takes, ...(isWhole ? { code: [object] } : { code: literal, when: value }) };
  return { link, causeSlot, classes };
}

/** Whether it falls to the code that fills a slot to seal the error. */
export function mustSeal({ isSealed }: CauseSlot, { allowsRuntime }: Reach): boolean {
  return allowsRuntime && !isSealed;
}

export function onlySuperCall(constructor: FunctionNode): ts.CallExpression | undefined {
  const calls = findOwn(constructor, ts.isCallExpression).filter(
    ({ expression }) => expression.kind === Kind.SuperKeyword,
  );
  return calls.length === 1 ? calls[0] : undefined;
}

/** `{ cause: value }`, where `value` is known to be there. */
export function causeObject(value: string, seals: boolean, at: ts.Node): Part[] {
  const pad = styleOf(at).bracePadding;
  const present = unguarded(value);
  return [`{${pad}`, ...causeEntry(sealedIf(seals, [present]), present), `${pad}}`];
}

/** Gives a class a constructor, where the one that it inherits takes no cause under the project's `lib`. */
function withConstructor(
  heir: ts.ClassLikeDeclaration,
  index: number,
  reach: Reach,
): NewCauseSlot | undefined {
  if (index !== 1 || !reach.hasRuntime(heir) || isGivenMore(termOf(heir), index)) return undefined;
  const edit = declareConstructor(heir, call("wrap", ["this"], [readOptional("options", "cause", heir)]));
  return (
    edit && {
      causeSlot: { slot: { index, key: "cause" }, isSealed: true },
      classes: [changeOf(heir, "option", [edit])],
    }
  );
}

export function changeOf(
  node: ts.Node,
  kind: ClassChange["kind"],
  edits: Edit[],
  link?: ClassChange["link"],
): ClassChange {
  const owner = ts.isConstructorDeclaration(node) ? node.parent : node;
  return {
    path: moduleOf(node).path,
    line: lineOf(owner),
    name: (isFunction(owner) && declaredName(termOf(owner))) || classNameOf(owner),
    kind,
    edits,
    link,
  };
}
