import { printedErrorOf } from "../code-index/checks/error-text.js";
import { bindingFor, nodeOf, termOf } from "../module/module.js";
import { ts } from "../syntax/compiler.js";
import { keyOf } from "../syntax/nodes.js";
import type { Binding } from "../syntax/scope.js";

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

/** `printedErrorOf`, for code that works on nodes. */
export function errorTextOf(node: ts.Expression): ErrorText | undefined {
  const text = printedErrorOf(termOf(node));
  return text && { error: nodeOf(text.error), form: text.form, local: text.local && bindingFor(text.local) };
}

export function isMessageElement(binding: Binding): binding is Binding & ts.BindingElement {
  return (
    ts.isBindingElement(binding) &&
    ts.isObjectBindingPattern(binding.parent) &&
    keyOf(binding.propertyName ?? binding.name) === "message"
  );
}
