// Whether all the uses of a class allow it to link what it keeps in a field.

import { constructionsNear } from "../../code-index/class-uses.js";
import { placeMemo } from "../../code-index/module.js";
import { shapeOf } from "../../code-index/types/inference.js";
import { isErrorShape } from "../../code-index/types/lineage.js";
import { some } from "../../collections/grouping.js";
import { type Holder, printsCause, readsOwnCause, useOfArgument } from "../../errors/classes/argument-use.js";
import { constructorsOf } from "../../errors/classes/constructors.js";
import { firstConstructorOf } from "../../errors/classes/first-constructor.js";
import { handedBy, isSameSlot, type Slot } from "../../errors/classes/slots.js";
import { constructionOf, mentionsOf } from "../../errors/construction.js";
import { handlerOf } from "../../errors/contents.js";
import { causeField, errorName } from "../../errors/names.js";
import { suggestsError, verdictOf } from "../../errors/origins/verdict.js";
import { readerOf } from "../../errors/readers/index.js";
import { secretIn } from "../../errors/secrets.js";
import { takesWhole } from "../../errors/whole-message.js";
import { classOf } from "../../syntax/classes.js";
import { Kind, ts } from "../../syntax/compiler.js";
import { type FunctionNode, type Invocation, isNullish } from "../../syntax/nodes.js";
import { ignoresIn } from "../ignores.js";

/** Whether every use in the workspace hands a slot an error or nothing, and none of them has to stay unlinked. */
export const isSafeForAll = placeMemo(
  (constructor: FunctionNode, slot: Slot, field: string, linksDropped: boolean): boolean => {
    const parameter = constructor.parameters[slot.index];
    const isForErrors =
      causeField.test(field) ||
      errorName.test(field) ||
      (parameter !== undefined &&
        slot.key === undefined &&
        ts.isIdentifier(parameter.name) &&
        isErrorShape(shapeOf(parameter.name)));
    return !some(constructionsNear(constructor.parent, 1), (call) =>
      isUnsafeUse(call, { constructor, slot }, isForErrors, linksDropped),
    );
  },
);

function isUnsafeUse(call: Invocation, holder: Holder, isForErrors: boolean, linksDropped: boolean): boolean {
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
  if (call.expression.kind === Kind.SuperKeyword) return false;
  const isKeptOut = (value: ts.Expression): boolean =>
    !takesWhole(call, { value }) && (!linksDropped || secretIn(handlerOf(value)) !== undefined);
  return (
    handed.some((value) => (!isForErrors && verdictOf(value) === "other") || isKeptOut(value)) ||
    readerOf(call, "cause") !== undefined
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
