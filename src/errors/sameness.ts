import { definitionOf, runtimeCallName } from "../code-index/definitions.js";
import { isString } from "../code-index/types/inference.js";
import { Kind, ts } from "../syntax/compiler.js";
import { factsAt } from "../syntax/flow.js";
import {
  bare,
  equalOperators,
  fallbackOperators,
  isBinary,
  keyOf,
  memberOf,
  nameOf,
  pathOf,
  withCasts,
} from "../syntax/nodes.js";
import { bindingOf, constantValue, sameValue, valuesOf } from "../syntax/scope.js";
import { handedBy } from "./classes/slots.js";
import { type Construction, messageOf } from "./construction.js";
import { testedForError } from "./error-text.js";
import { mentionsIn } from "./mentions.js";
import { piecesOf } from "./message.js";

/** Whether `link` is the error, or is made from it as `toError(e)` is, or has it below. */
export function standsFor(link: ts.Expression, error: ts.Expression): boolean {
  if (sameValue(link, error)) return true;
  const source = bare(constantValue(bindingOf(error)) ?? error);
  const above =
    runtimeCallName(source) === "as"
      ? (source as ts.CallExpression).arguments[0]
      : nameOf(source) === "cause"
        ? memberOf(source)?.object
        : source !== bare(error) && pathOf(source) !== undefined
          ? source
          : undefined;
  if (above && above.end <= error.end && standsFor(link, above)) return true;
  const variable = bindingOf(link);
  if (variable && valuesOf(variable).some((value) => sameValue(value, error))) return true;
  const held = constantValue(variable);
  const made = bare(held && held.end <= link.pos ? held : link);
  if (made !== bare(link)) return standsFor(made, error);
  if (ts.isConditionalExpression(made))
    return [made.whenTrue, made.whenFalse].some((each) => standsFor(each, error));
  if (isBinary(made, ...fallbackOperators))
    return [made.left, made.right].some((each) => sameValue(each, error));
  return (
    ts.isCallExpression(made) &&
    /err/i.test(nameOf(made.expression)) &&
    !isString(made) &&
    !/message|msg|text|string|stack|status|code/i.test(nameOf(made.expression)) &&
    made.arguments.some((arg) => sameValue(arg, error))
  );
}

/** Whether a construction only makes an Error of a value that is none: `e instanceof Error ? e : new Error(String(e))`. */
export function isNormaliser(construction: Construction, error: ts.Expression): boolean {
  const { node } = construction;
  const isNoError = factsAt(node).some(({ condition, holds }) => tellsError(condition, error) === !holds);
  if (!isNoError) return false;
  const choice = withCasts(node).parent;
  if (
    ts.isConditionalExpression(choice) &&
    [choice.whenTrue, choice.whenFalse].some((each) => sameValue(each, error))
  )
    return true;
  const message = messageOf(construction);
  return message !== undefined && piecesOf(message).length === 1 && mentionsIn(message, true).length > 0;
}

/** The outcome of a test that shows a value to be an Error, or whose opposite shows it to be none. */
function tellsError(test: ts.Expression, error: ts.Expression): boolean | undefined {
  const held = constantValue(bindingOf(test));
  if (held && held.end <= test.pos) return tellsError(bare(held), error);
  const tested =
    testedForError(test) ??
    (ts.isCallExpression(test) && /^is(Native)?Error$/.test(nameOf(test.expression))
      ? test.arguments[0]
      : undefined);
  if (tested) return sameValue(tested, error) || undefined;
  const asksForString =
    isBinary(test, ...equalOperators) && ts.isTypeOfExpression(test.left) && keyOf(test.right) === "string";
  return asksForString && sameValue((test.left as ts.TypeOfExpression).expression, error) ? false : undefined;
}

/** Whether a construction makes another of an error, with its message and its cause. */
export function isCopy(construction: Construction, error: ts.Expression): boolean {
  const { node, args } = construction;
  const handsCause = handedBy(args).some(({ value }) => pathOf(value) === `${pathOf(error)}.cause`);
  const owner = bare(error).kind === Kind.ThisKeyword ? ts.findAncestor(node, ts.isClassLike) : undefined;
  const isOwnClass =
    owner !== undefined &&
    (definitionOf(node.expression) === owner || pathOf(node.expression) === "this.constructor");
  return (handsCause || isOwnClass) && args.some((arg) => pathOf(arg) === `${pathOf(error)}.message`);
}
