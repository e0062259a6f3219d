// Whether all the uses of a class allow it to link what it keeps in a field.

import { fateOf, type Holder } from "../../errors/classes/fate.js";
import { classOf, makerOf } from "../../errors/classes/makers.js";
import { handedBy, isSameSlot, type Slot } from "../../errors/classes/slots.js";
import { constructionsIn, filesNear } from "../../errors/classes/uses.js";
import { constructionOf, mentionsOf } from "../../errors/construction.js";
import { causeField, errorName } from "../../errors/names.js";
import { suggestsError, verdictOf } from "../../errors/origins/verdict.js";
import { Kind, ts } from "../../syntax/compiler.js";
import { type FunctionNode, type Invocation, isNullish } from "../../syntax/nodes.js";
import { shapeOf } from "../../types/inference.js";
import { isErrorShape } from "../../types/lineage.js";
import { moduleOf } from "../../types/module.js";
import { allOf, filesWhere, nodeQuestion } from "../../types/questions.js";
import { ignoresIn } from "../ignores.js";

/** A sign of each thing that makes a use unsafe, so that other files need no parsing. */
const signsOfSecret = [
  /errmod-ignore|preserve-caught-error/,
  /(redact|scrub|mask|saniti[sz]|censor|obfuscat|anonymi[sz]|secret)[\w.]*[(`]\s*.*(message|msg|err|\be\b)/i,
  /\.(replace|split)(?<=(message|msg|err).{0,40}\s*\.\w+)/i,
];

const filesWithSecrets = filesWhere(
  "secrets",
  (key: string) => (text) =>
    text.includes(key) && /catch|err/i.test(text) && signsOfSecret.some((sign) => sign.test(text)),
);

/** Whether every use in the package hands a slot an error or nothing, and none of them has to stay unlinked. */
export const isSafeForAll = nodeQuestion(
  "safe field",
  (constructor: FunctionNode, slot: Slot, field: string) => {
    const { files, package: pkg } = moduleOf(constructor);
    const parameter = constructor.parameters[slot.index];
    const isForErrors =
      causeField.test(field) ||
      errorName.test(field) ||
      (parameter !== undefined &&
        slot.key === undefined &&
        ts.isIdentifier(parameter.name) &&
        isErrorShape(shapeOf(parameter.name)));
    const suspects = isForErrors ? filesWithSecrets(files, allOf(pkg), slot.key ?? "") : undefined;
    return !filesNear(constructor.parent).some(
      (path) => (suspects?.includes(path) ?? true) && isSpoiledIn(constructor, path, slot, isForErrors),
    );
  },
);

const isSpoiledIn = nodeQuestion(
  "spoiled field",
  (constructor: FunctionNode, path: string, slot: Slot, isForErrors: boolean) =>
    constructionsIn(path, constructor).some((call) => {
      const handed = valuesFor({ constructor, slot }, call);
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
    }),
);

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
        fateOf(makerOf(classOf(call)), own).holders.some(
          (each) => each.constructor === constructor && isSameSlot(each.slot, slot),
        )
      );
    })
    .map(({ value }) => value);
}
