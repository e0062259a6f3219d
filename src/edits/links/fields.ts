// A class that keeps another error in a field, or prints it, is made to link it once, for all its uses.
import { type Holder, readsOwnCause, useOfArgument } from "../../code-index/classes/argument-use.js";
import {
  classOf,
  firstConstructorOf,
  setsCause,
  shadowsCause,
} from "../../code-index/classes/constructors.js";
import { handedBy } from "../../code-index/classes/slots.js";
import { type Construction, constructionOf } from "../../code-index/constructions/construction.js";
import { standsFor } from "../../code-index/constructions/links.js";
import { mentionsOf } from "../../code-index/constructions/mentions.js";
import { isErrorShape } from "../../code-index/types/annotations.js";
import { shapeAt } from "../../code-index/types/inference.js";
import type { Slot } from "../../known/classes.js";
import { innerName } from "../../known/names.js";
import { moduleOf, nodeOf, termOf } from "../../module/module.js";
import { ts } from "../../syntax/compiler.js";
import { factsAt } from "../../syntax/flow.js";
import { bare, enclosingFunction, findOwn, keyOf, pathOf } from "../../syntax/nodes.js";
import { sameValue } from "../../syntax/scope.js";
import type { ClassChange } from "../edit.js";
import type { Reach } from "../site.js";
import { sealedIf, wrapOpening } from "./links.js";
import {
  causeObject,
  changeOf,
  isPlainSignature,
  mayChange,
  mustSeal,
  onlySuperCall,
  openRoute,
} from "./routes.js";
import { isSafeForAll } from "./safe-fields.js";
import { readKey, unguarded } from "./signatures.js";

/** The change that links the error which a construction is handed already, if there is a safe one. */
export function fieldChange(
  construction: Construction,
  error: ts.Expression,
  reach: Reach,
): ClassChange | undefined {
  const { args } = construction;
  const node = nodeOf(construction.call);
  const callee = classOf(termOf(node));
  const first = firstConstructorOf(callee);
  const holders = handedBy(args)
    .filter(({ value }) => standsFor(value, termOf(error)))
    .flatMap(({ slot }) => {
      const { holders, readers } = useOfArgument(first, slot);
      // Whatever a class makes of an error that it takes under such a name, that error is its cause.
      return [
        ...holders,
        ...readers.flatMap((reader) =>
          innerName.test(slotName(reader)) ? { ...reader, field: slotName(reader) } : [],
        ),
      ];
    });
  return heldChange(holders, nodeOf(callee), reach);
}

function heldChange(holders: Holder[], callee: ts.Expression, reach: Reach): ClassChange | undefined {
  for (const holder of holders) {
    const change =
      mayChange(nodeOf(holder.constructor), reach) &&
      isSafeForAll(holder.constructor, holder.slot, holder.field ?? "", reach.linksDropped)
        ? linkHeld(holder, reach, shadowsCause(termOf(callee)) || readsOwnCause(termOf(callee)))
        : undefined;
    if (change) return change;
  }
  return undefined;
}

function slotName({ constructor, slot }: Holder): string {
  return slot.key ?? constructor.parameters[slot.index]?.name ?? "";
}

/** The change that links an error which a constructor pastes into its message. */
export function printedChange(
  { call }: Construction,
  error: ts.Expression,
  reach: Reach,
): ClassChange | undefined {
  const constructor = enclosingFunction(nodeOf(call)) as ts.ConstructorDeclaration;
  return linkIn(constructor, bare(error).getText(), isSurelyThere(error, constructor), reach);
}

function linkHeld(
  { constructor: fn, slot, field }: Holder,
  reach: Reach,
  isShadowed: boolean,
): ClassChange | undefined {
  const constructor = nodeOf(fn);
  if (!ts.isConstructorDeclaration(constructor) || isShadowed) return undefined;
  const call = onlySuperCall(constructor);
  const made = call && constructionOf(termOf(call));
  const printed = made ? mentionsOf(made) : [];
  const parameter = constructor.parameters[slot.index];
  const name = parameter && nameFor(parameter, slot);
  if (!isPlainSignature(constructor)) return undefined;
  const value =
    name?.getText() ??
    (parameter && slot.key !== undefined && ts.isIdentifier(parameter.name)
      ? readKey(parameter, slot.key)
      : undefined);
  if (!value || printed.some(({ redacted }) => redacted)) return undefined;
  // The constructor is a site itself, and gets one link however it is come to.
  const same = printed.find(({ error }) => error && pathOf(nodeOf(error)) === unguarded(value));
  if (made && same?.error) return printedChange(made, nodeOf(same.error), reach);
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
  const shape = shapeAt(termOf(bare(value)), termOf(constructor));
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
  const isPlain =
    !setsCause(termOf(constructor)) && !(own && (shadowsCause(termOf(own)) || readsOwnCause(termOf(own))));
  const route = call && isPlain ? openRoute(call, (causeSlot) => !causeSlot.takesErrorOnly) : undefined;
  const seals = route !== undefined && mustSeal(route.causeSlot, reach);
  const hasRuntime = reach.hasRuntime(constructor);
  if (route && route.takes !== "entry" && (hasRuntime || !seals)) {
    const { opening, takes } = route;
    const link =
      takes === "value"
        ? { code: sealedIf(seals, [value]) }
        : { code: causeObject(value, seals, constructor), when: isThere ? undefined : value };
    return changeOf(constructor, "field", [], { opening, takes, ...link });
  }
  const opening = hasRuntime ? wrapOpening(constructor) : undefined;
  return opening && changeOf(constructor, "field", [], { opening, takes: "errors", code: [value] });
}
