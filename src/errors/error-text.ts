import { testedForError } from "../code-index/checks/aliases.js";
import { stringified } from "../code-index/constructions/mentions.js";
import { isError } from "../code-index/origins/origins.js";
import { verdictOf } from "../code-index/origins/verdict.js";
import { nodeOf, termOf } from "../module/module.js";
import { ts } from "../syntax/compiler.js";
import { bare, keyOf, memberOf, pathOf } from "../syntax/nodes.js";
import { type Binding, bindingOf, constantValue, destructuredFrom, sameValue } from "../syntax/scope.js";

/** An expression that is exactly the text of one value. */
export interface ErrorText {
  error: ts.Expression;
  /**
   * `message` is `e.message`, `string` is `String(e)`, and `either` is the first for an Error and the
   * second for anything else.
   */
  form: "message" | "string" | "either";
  /** The constant through which the text arrives. */
  local?: Binding;
}

/** The value whose `.message` an expression reads. */
export function messageOwner(node: ts.Expression): ts.Expression | undefined {
  const member = memberOf(node);
  return member?.name === "message" ? member.object : undefined;
}

/** The node of what `String(x)`, `${x}` or `x.toString()` prints. */
export function stringifiedNode(node: ts.Expression): ts.Expression | undefined {
  const operand = stringified(termOf(node));
  return operand && nodeOf(operand);
}

/** The node of the value that `x instanceof Error` tests. */
export function testedNode(node: ts.Expression): ts.Expression | undefined {
  const tested = testedForError(termOf(node));
  return tested && nodeOf(tested);
}

/** Reads an expression that is about to be turned into text. Whether its value is an error is not asked. */
export function errorTextOf(node: ts.Expression): ErrorText | undefined {
  const value = bare(node);
  const owner = messageOwner(value);
  if (owner) return { error: owner, form: "message" };
  if (ts.isConditionalExpression(value)) {
    const error = testedNode(value.condition);
    const whenError = messageOwner(value.whenTrue);
    const otherwise = stringifiedNode(value.whenFalse) ?? value.whenFalse;
    const same = error && whenError && sameValue(error, whenError) && sameValue(error, otherwise);
    return same ? { error, form: "either" } : undefined;
  }
  const operand = stringifiedNode(value);
  if (operand) return errorTextOf(operand);

  const local = bindingOf(value);
  if (local && !isError(termOf(value))) {
    const destructured = destructuredFrom(local, "message");
    const held = constantValue(local);
    const text: ErrorText | undefined = destructured
      ? { error: destructured, form: "message" }
      : held && held.end <= value.pos
        ? errorTextOf(held)
        : undefined;
    if (text && verdictOf(termOf(text.error)) !== "other") return { ...text, local: text.local ?? local };
  }
  return pathOf(value) === undefined ? undefined : { error: node, form: "string" };
}

export function isMessageElement(binding: Binding): binding is Binding & ts.BindingElement {
  return (
    ts.isBindingElement(binding) &&
    ts.isObjectBindingPattern(binding.parent) &&
    keyOf(binding.propertyName ?? binding.name) === "message"
  );
}
