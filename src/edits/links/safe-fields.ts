// Whether all the uses of a class allow it to link what it keeps in a field.

import {
  type Holder,
  printsCause,
  readsOwnCause,
  useOfArgument,
} from "../../code-index/classes/argument-use.js";
import { classOf, firstConstructorOf } from "../../code-index/classes/constructors.js";
import { handedBy, isSameSlot } from "../../code-index/classes/slots.js";
import { constructionsOf } from "../../code-index/classes/uses.js";
import { constructionOf } from "../../code-index/constructions/construction.js";
import { mentionsOf } from "../../code-index/constructions/mentions.js";
import { handlerOf } from "../../code-index/links/contents.js";
import { readerOf } from "../../code-index/links/readers.js";
import { secretIn } from "../../code-index/links/secrets.js";
import { takesWhole } from "../../code-index/links/whole-message.js";
import { mayBeError, verdictOf } from "../../code-index/origins/verdict.js";
import { isErrorShape } from "../../code-index/types/annotations.js";
import { shapeOf } from "../../code-index/types/inference.js";
import { some } from "../../collections/grouping.js";
import { getOrCompute, weakMemo } from "../../collections/memo.js";
import { ancestorOf, isClass, isSuperCall } from "../../facts/reading.js";
import type { Call, Func, Term } from "../../facts/terms.js";
import type { Slot } from "../../known/classes.js";
import { causeField, errorName } from "../../known/names.js";
import { moduleOf, nodeOf } from "../../module/module.js";
import { ignoresIn } from "../ignores.js";

/** Whether every use in the workspace hands a slot an error or nothing, and none of them has to stay unlinked. */
export function isSafeForAll(constructor: Func, slot: Slot, field: string, linksDropped: boolean): boolean {
  const parameter = slot.key === undefined ? constructor.parameters[slot.index] : undefined;
  const isForErrors =
    causeField.test(field) ||
    errorName.test(field) ||
    (parameter !== undefined && isErrorShape(shapeOf(parameter)));
  const owner = ancestorOf(constructor, isClass);
  return getOrCompute(
    answersFor(constructor),
    JSON.stringify([slot, field, linksDropped]),
    () =>
      owner !== undefined &&
      !some(constructionsOf(owner), (call) =>
        isUnsafeUse(call, { constructor, slot }, isForErrors, linksDropped),
      ),
  );
}

const answersFor = weakMemo<Func, Map<string, boolean>>(() => new Map());

function isUnsafeUse(call: Call, holder: Holder, isForErrors: boolean, linksDropped: boolean): boolean {
  const heir = isSuperCall(call) ? ancestorOf(call, isClass) : undefined;
  if (heir && (readsOwnCause(heir) || printsCause(heir))) return true;
  const handed = valuesFor(holder, call);
  if (handed.length === 0) return false;
  const ignores = ignoresIn(moduleOf(call).tree);
  const made = constructionOf(call);
  if (
    ignores.of(nodeOf(call)) ||
    ignores.waivesCause(nodeOf(call)) ||
    (made && mentionsOf(made).some(({ redacted }) => redacted))
  )
    return true;
  if (heir) return false;
  const isKeptOut = (value: Term): boolean =>
    !takesWhole(call, { value }) && (!linksDropped || secretIn(handlerOf(value)) !== undefined);
  return (
    handed.some((value) => (!isForErrors && verdictOf(value) === "other") || isKeptOut(value)) ||
    readerOf(call, "cause") !== undefined
  );
}

/** The values of a call that end up with a holder. */
function valuesFor({ constructor, slot }: Holder, call: Call): Term[] {
  const isHeld = (own: Slot): boolean =>
    useOfArgument(firstConstructorOf(classOf(call)), own).holders.some(
      (each) => each.constructor === constructor && isSameSlot(each.slot, slot),
    );
  return handedBy(call.args)
    .filter(
      ({ value, slot: own }) =>
        value.kind !== "literal" &&
        isHeld(own) &&
        (slot.key === undefined || own.key !== undefined || isSuperCall(call) || mayBeError(value)),
    )
    .map(({ value }) => value);
}
