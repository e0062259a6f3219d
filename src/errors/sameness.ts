import { definitionOf, runtimeCallName } from "../code-index/definitions.js";
import { isString } from "../code-index/types/inference.js";
import { Kind, ts } from "../syntax/compiler.js";
import { bare, fallbackOperators, isBinary, memberOf, nameOf, pathOf } from "../syntax/nodes.js";
import { bindingOf, constantValue, sameValue, valuesOf } from "../syntax/scope.js";
import { isMet, type Question } from "./checks/condition.js";
import { conditionAt } from "./checks/read-condition.js";
import { handedBy } from "./classes/slots.js";
import type { Construction } from "./construction.js";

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

/** Whether the tests before a construction have shown a value to be no error, as in `e instanceof Error ? e : new Error(String(e))`. */
export function isShownNoError({ node }: Construction, error: ts.Expression): boolean {
  const isTrueOfErrors = (question: Question): boolean =>
    question.kind === "present" || (question.kind === "has" && /^(message|stack|name)$/.test(question.field));
  return !isMet(conditionAt(node, error), (question) => !isTrueOfErrors(question) || !question.negated);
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
