// A class that keeps another error in a field, or prints it, is made to link it once, for all its uses.
import { weakMemo } from "../../collections/memo.js";
import { setsCause } from "../../errors/classes/constructors.js";
import { fateOf, type Holder } from "../../errors/classes/fate.js";
import { classOf, makerOf, shadowsCause } from "../../errors/classes/makers.js";
import { handedBy, isSameSlot, type Slot } from "../../errors/classes/slots.js";
import { constructionsNear } from "../../errors/classes/uses.js";
import { type Construction, constructionOf, mentionsOf } from "../../errors/construction.js";
import { causeField, errorName } from "../../errors/names.js";
import { suggestsError, verdictOf } from "../../errors/origins/verdict.js";
import { standsFor } from "../../errors/sameness.js";
import { Kind, ts } from "../../syntax/compiler.js";
import { factsAt } from "../../syntax/flow.js";
import {
  bare,
  enclosingFunction,
  findOwn,
  type Invocation,
  isNullish,
  keyOf,
  pathOf,
} from "../../syntax/nodes.js";
import { sameValue } from "../../syntax/scope.js";
import { shapeAt, shapeOf } from "../../types/inference.js";
import { isErrorShape } from "../../types/lineage.js";
import { moduleOf, type Neighbour } from "../../types/module.js";
import type { ClassChange } from "../edit.js";
import { ignoresIn } from "../ignores.js";
import type { Reach } from "../site.js";
import { wrapOpening } from "./links.js";
import { causeObject, changeOf, mayChange, onlySuperCall, openRoute } from "./routes.js";
import { readKey, unguarded } from "./signatures.js";

/** The change that links the error which a construction is handed already, if there is a safe one. */
export function fieldChange(
  construction: Construction,
  error: ts.Expression,
  reach: Reach,
): ClassChange | undefined {
  const { node, args } = construction;
  const callee = classOf(node);
  const maker = makerOf(callee);
  const holders = handedBy(args)
    .filter(({ value }) => standsFor(value, error))
    .flatMap(({ slot }) => fateOf(maker, slot).holders);
  for (const holder of holders) {
    const change =
      mayChange(holder.constructor, node, reach) && isSafeForAll(holder)
        ? linkHeld(holder, reach, shadowsCause(callee))
        : undefined;
    if (change) return change;
  }
  return undefined;
}

/** The change that links an error which a constructor pastes into its message. */
export function printedChange(
  { node }: Construction,
  error: ts.Expression,
  reach: Reach,
): ClassChange | undefined {
  const constructor = enclosingFunction(node) as ts.ConstructorDeclaration;
  return linkIn(constructor, bare(error).getText(), isSurelyThere(error, constructor), reach);
}

function linkHeld(
  { constructor, slot, field }: Holder,
  reach: Reach,
  isShadowed: boolean,
): ClassChange | undefined {
  if (!ts.isConstructorDeclaration(constructor) || isShadowed) return undefined;
  const call = onlySuperCall(constructor);
  const made = call && constructionOf(call);
  const printed = made ? mentionsOf(made) : [];
  const parameter = constructor.parameters[slot.index];
  const name = parameter && nameFor(parameter, slot);
  const value =
    name?.getText() ??
    (parameter && slot.key !== undefined && ts.isIdentifier(parameter.name)
      ? readKey(parameter, slot.key)
      : undefined);
  if (!value || parameter?.dotDotDotToken || printed.some(({ redacted }) => redacted)) return undefined;
  // The constructor is a site itself, and gets one link however it is come to.
  const same = printed.find(({ error }) => error && pathOf(error) === unguarded(value));
  if (made && same?.error) return printedChange(made, same.error, reach);
  if (field === undefined || printed.some(({ verdict }) => verdict === "error")) return undefined;
  return linkIn(constructor, value, name !== undefined && isSurelyThere(name, constructor), reach);
}

/** The variable in which a constructor gets a slot's value, if it has one. */
function nameFor({ name }: ts.ParameterDeclaration, { key }: Slot): ts.Identifier | undefined {
  const own =
    key === undefined || !ts.isObjectBindingPattern(name)
      ? key === undefined
        ? name
        : undefined
      : name.elements.find((each) => keyOf(each.propertyName ?? each.name) === key)?.name;
  return own && ts.isIdentifier(own) ? own : undefined;
}

/** Whether its type says that a value is an error, or the constructor would fail without it. */
function isSurelyThere(value: ts.Expression, constructor: ts.ConstructorDeclaration): boolean {
  const shape = shapeAt(bare(value), constructor);
  if (moduleOf(value).typescript && shape.kind !== "any")
    return shape.kind !== "union" && isErrorShape(shape);
  return findOwn(constructor, ts.isPropertyAccessExpression).some(
    (access) =>
      sameValue(access.expression, value) && !access.questionDotToken && factsAt(access).length === 0,
  );
}

function linkIn(
  constructor: ts.ConstructorDeclaration,
  value: string,
  isThere: boolean,
  reach: Reach,
): ClassChange | undefined {
  const call = onlySuperCall(constructor);
  const own = constructor.parent.name;
  const isPlain = !setsCause(constructor) && !(own && shadowsCause(own));
  const route =
    call && isPlain ? openRoute(call, (port) => !port.takesErrorOnly && !port.isEnumerable) : undefined;
  if (route?.takes === "value")
    return changeOf(constructor, "field", [], { opening: route.opening, takes: "value", code: value });
  if (route?.takes === "object") {
    const code = causeObject(value, constructor);
    return changeOf(constructor, "field", [], {
      opening: route.opening,
      takes: "object",
      code,
      when: isThere ? undefined : value,
    });
  }
  const opening = reach.hasRuntime(constructor) ? wrapOpening(constructor) : undefined;
  return opening && changeOf(constructor, "field", [], { opening, takes: "errors", code: value });
}

const verdicts = weakMemo<ts.Node, Map<string, boolean>>(() => new Map());

/** A sign of each thing that makes a use unsafe, so that other files need no parsing. */
const signsOfSecret = [
  /errmod-ignore|preserve-caught-error/,
  /(redact|scrub|mask|saniti[sz]|censor|obfuscat|anonymi[sz]|secret)[\w.]*[(`]\s*.*(message|msg|err|\be\b)/i,
  /\.(replace|split)(?<=(message|msg|err).{0,40}\s*\.\w+)/i,
];

/** Whether every use in the package hands the holder an error or nothing, and none of them has to stay unlinked. */
function isSafeForAll(holder: Holder): boolean {
  const { constructor, slot, field = "" } = holder;
  const known = verdicts(constructor);
  const key = JSON.stringify(slot);
  const parameter = constructor.parameters[slot.index];
  const isForErrors =
    causeField.test(field) ||
    errorName.test(field) ||
    (parameter !== undefined &&
      slot.key === undefined &&
      ts.isIdentifier(parameter.name) &&
      isErrorShape(shapeOf(parameter.name)));
  const spoils = (call: Invocation): boolean => {
    const handed = handedBy(call.arguments ?? []).filter(({ value, slot: own }) => {
      const mayBeIt =
        slot.key === undefined ||
        own.key !== undefined ||
        call.expression.kind === Kind.SuperKeyword ||
        suggestsError(value);
      return (
        mayBeIt &&
        !isNullish(value) &&
        !ts.isLiteralExpression(value) &&
        fateOf(makerOf(classOf(call)), own).holders.some(
          (each) => each.constructor === constructor && isSameSlot(each.slot, slot),
        )
      );
    });
    if (handed.length === 0) return false;
    const ignores = ignoresIn(call.getSourceFile());
    const made = constructionOf(call);
    if (
      ignores.of(call) ||
      ignores.waivesCause(call) ||
      (made && mentionsOf(made).some(({ redacted }) => redacted))
    )
      return true;
    return (
      !isForErrors &&
      call.expression.kind !== Kind.SuperKeyword &&
      handed.some(({ value }) => verdictOf(value) === "other")
    );
  };
  const mayHand = ({ text }: Neighbour): boolean =>
    !isForErrors ||
    (text.includes(slot.key ?? "") &&
      /catch|err/i.test(text) &&
      signsOfSecret.some((sign) => sign.test(text)));
  if (!known.has(key)) known.set(key, !constructionsNear(constructor.parent, mayHand).some(spoils));
  return known.get(key) === true;
}
