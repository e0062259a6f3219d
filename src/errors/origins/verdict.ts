import { ts } from "../../syntax/compiler.js";
import { listBehind } from "../../syntax/flow.js";
import { bare, isInvocation, memberOf, nameOf, pathOf } from "../../syntax/nodes.js";
import { bindingOf, constantValue, isCatchBinding, valuesOf } from "../../syntax/scope.js";
import { errorTypeName } from "../../code-index/definitions.js";
import { shapeOf } from "../../code-index/types/inference.js";
import { isErrorShape, lineageOf } from "../../code-index/types/lineage.js";
import { alternatives } from "../../code-index/types/shape.js";
import { errorName, errorTypeWord, errorWord } from "../names.js";
import { isError } from "./origins.js";
import { documentedType } from "../../code-index/types/jsdoc.js";

/** A value is shown to be an error, or only looks like one, or is something else. */
export type Verdict = "error" | "likely" | "other";

export function verdictOf(node: ts.Expression): Verdict {
  return isError(node) ? "error" : looksLikeError(node) ? "likely" : "other";
}

/**
 * A test, within the file, of whether `isError` is worth asking about a value that is used whole. Following
 * the type of every operand and every compared value would open most of the project.
 */
export function suggestsError(node: ts.Expression): boolean {
  if (errorWord.test(nameOf(node)) || (node !== bare(node) && errorTypeWord.test(node.getText())))
    return true;
  const value = bare(node);
  if (ts.isElementAccessExpression(value)) return suggestsError(value.expression);
  const binding = bindingOf(value);
  if (!binding || isCatchBinding(binding)) return binding !== undefined;
  if (!ts.isParameter(binding) && !ts.isVariableDeclaration(binding)) return false;
  const type = binding.type?.getText() ?? "any";
  if (type !== "any" && type !== "unknown") return errorTypeWord.test(type);
  if (ts.isParameter(binding)) return true;
  const sources = [listBehind(binding) ?? [], valuesOf(binding)].flat().map(bare);
  return sources.some((source) => {
    if (isInvocation(source)) return errorWord.test(nameOf(source.expression));
    return (
      errorWord.test(nameOf(source)) ||
      isCatchBinding(bindingOf(source)) ||
      (ts.isConditionalExpression(source) && source.condition.getText().includes("Error"))
    );
  });
}

/** Whether a value is named or typed like an error, and not known to be plain data. */
function looksLikeError(node: ts.Expression): boolean {
  const members = alternatives(shapeOf(node));
  if (
    members.some(
      (shape) =>
        isErrorShape(shape) ||
        lineageOf(shape).some((each) => each.kind === "named" && errorTypeName.test(each.name)),
    )
  )
    return true;
  const open = members.some(({ kind }) => kind === "unknown" || kind === "any");
  return (
    open &&
    (errorName.test(nameOf(node)) || isPartOfError(node)) &&
    !isPayload(node) &&
    !isDocumentedText(node)
  );
}

/** A comment proves nothing, but it outweighs a name. */
function isDocumentedText(node: ts.Expression): boolean {
  const binding = bindingOf(node);
  if (!binding || !(ts.isParameter(binding) || ts.isVariableDeclaration(binding))) return false;
  return /^\s*string\s*(\|undefined)?$/.test(documentedType(binding) ?? "");
}

/** An element of `e.errors`, which may be an error or a record of a validator's. */
function isPartOfError(node: ts.Expression): boolean {
  const binding = bindingOf(node);
  const list = binding && listBehind(binding);
  const member = list && memberOf(list);
  return member?.name === "errors" && isError(member.object);
}

/** Whether a value is read out of parsed JSON or a response's body, where `error` is data. */
function isPayload(node: ts.Expression): boolean {
  const member = memberOf(node);
  if (member)
    return /^(body|data|json|payload)$|(Body|Json)$/.test(nameOf(member.object)) || isPayload(member.object);
  const value = bare(node);
  if (ts.isAwaitExpression(value)) return isPayload(value.expression);
  if (ts.isCallExpression(value))
    return pathOf(value.expression) === "JSON.parse" || nameOf(value.expression) === "json";
  const binding = bindingOf(value);
  const source = binding && (constantValue(binding) ?? listBehind(binding));
  return source !== undefined && source.end <= value.pos && isPayload(source);
}
