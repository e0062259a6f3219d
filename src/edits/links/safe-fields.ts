// Whether all the uses of a class allow it to link what it keeps in a field.

import { constructionsNear } from "../../code-index/class-uses.js";
import type { Sign } from "../../code-index/code-index.js";
import { placeMemo } from "../../code-index/module.js";
import { shapeOf } from "../../code-index/types/inference.js";
import { isErrorShape } from "../../code-index/types/lineage.js";
import { some } from "../../collections/grouping.js";
import { memo } from "../../collections/memo.js";
import { type Holder, printsCause, readsOwnCause, useOfArgument } from "../../errors/classes/argument-use.js";
import { constructorsOf } from "../../errors/classes/constructors.js";
import { firstConstructorOf } from "../../errors/classes/first-constructor.js";
import { handedBy, isSameSlot, type Slot } from "../../errors/classes/slots.js";
import { constructionOf, mentionsOf } from "../../errors/construction.js";
import { causeField, errorName } from "../../errors/names.js";
import { suggestsError, verdictOf } from "../../errors/origins/verdict.js";
import { classOf } from "../../syntax/classes.js";
import { Kind, ts } from "../../syntax/compiler.js";
import { type FunctionNode, type Invocation, isNullish } from "../../syntax/nodes.js";
import { ignoresIn } from "../ignores.js";

/** A sign of each thing that makes a use unsafe, so that other files need no parsing. */
const signsOfSecret = [
  /errmod-ignore|preserve-caught-error|this\.cause/,
  /(redact|scrub|mask|saniti[sz]|censor|obfuscat|anonymi[sz]|secret)[\w.]*[(`]\s*.*(message|msg|err|\be\b)/i,
  /\.(replace|split)(?<=(message|msg|err).{0,40}\s*\.\w+)/i,
];

const mayBeUnsafeWith = memo(
  (key: string): Sign =>
    (text) =>
      (text.includes(key) || text.includes("extends")) &&
      /catch|err/i.test(text) &&
      signsOfSecret.some((sign) => sign.test(text)),
);

/** Whether every use in the workspace hands a slot an error or nothing, and none of them has to stay unlinked. */
export const isSafeForAll = placeMemo((constructor: FunctionNode, slot: Slot, field: string): boolean => {
  const parameter = constructor.parameters[slot.index];
  const isForErrors =
    causeField.test(field) ||
    errorName.test(field) ||
    (parameter !== undefined &&
      slot.key === undefined &&
      ts.isIdentifier(parameter.name) &&
      isErrorShape(shapeOf(parameter.name)));
  const sign = isForErrors ? mayBeUnsafeWith(slot.key ?? "") : undefined;
  return !some(constructionsNear(constructor.parent, 1, sign), (call) =>
    isUnsafeUse(call, { constructor, slot }, isForErrors),
  );
});

function isUnsafeUse(call: Invocation, holder: Holder, isForErrors: boolean): boolean {
  const heir =
    call.expression.kind === Kind.SuperKeyword ? ts.findAncestor(call, ts.isClassLike)?.name : undefined;
  const extendsIt = heir && constructorsOf(heir).includes(holder.constructor);
  if (extendsIt && (readsOwnCause(heir) || printsCause(heir))) return true;
  const handed = valuesFor(holder, call);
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
    handed.some((value) => verdictOf(value) === "other")
  );
}

/** The values of a call that end up with a holder. */
function valuesFor({ constructor, slot }: Holder, call: Invocation): ts.Expression[] {
  return handedBy(call.arguments ?? [])
    .filter(({ value, slot: own }) => {
      const mayBeIt =
        slot.key === undefined ||
        own.key !== undefined ||
        call.expression.kind === Kind.SuperKeyword ||
        suggestsError(value);
      return (
        mayBeIt &&
        !isNullish(value) &&
        !ts.isLiteralExpression(value) &&
        useOfArgument(firstConstructorOf(classOf(call)), own).holders.some(
          (each) => each.constructor === constructor && isSameSlot(each.slot, slot),
        )
      );
    })
    .map(({ value }) => value);
}
