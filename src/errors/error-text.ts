import { Kind, ts } from "../syntax/compiler.js";
import { mayRunBefore } from "../syntax/flow.js";
import {
  accessOn,
  bare,
  enclosingFunction,
  findAll,
  isBinary,
  isFunction,
  isWritten,
  keyOf,
  memberOf,
  methodCallOf,
  passedTo,
  pathOf,
  rootOf,
} from "../syntax/nodes.js";
import {
  type Binding,
  bindingOf,
  constantValue,
  destructuredFrom,
  globalName,
  isCatchBinding,
  isReference,
  isVisibleAt,
  referencesTo,
  sameValue,
} from "../syntax/scope.js";
import { usesOf } from "../code-index/callers.js";
import { calleeOf } from "../code-index/types/inference.js";
import { handlesEveryFailure } from "./origins/frameworks.js";
import { isError } from "./origins/origins.js";
import { verdictOf } from "./origins/verdict.js";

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

/** The operand of `String(x)`, `${x}` or `x.toString()`. */
export function stringified(node: ts.Expression): ts.Expression | undefined {
  const value = bare(node);
  if (ts.isTemplateExpression(value)) {
    const [span, ...others] = value.templateSpans;
    return others.length === 0 && value.head.text === "" && span?.literal.text === ""
      ? span.expression
      : undefined;
  }
  if (!ts.isCallExpression(value)) return undefined;
  if (value.arguments.length === 1 && globalName(value.expression) === "String") return value.arguments[0];
  const method = methodCallOf(value);
  return method?.name === "toString" && method.args.length === 0 ? method.object : undefined;
}

/** The value that `x instanceof Error` tests. */
export function testedForError(node: ts.Expression): ts.Expression | undefined {
  const test = bare(node);
  return isBinary(test, Kind.InstanceOfKeyword) && globalName(test.right) === "Error" ? test.left : undefined;
}

/** Reads an expression that is about to be turned into text. Whether its value is an error is not asked. */
export function errorTextOf(node: ts.Expression): ErrorText | undefined {
  const value = bare(node);
  const owner = messageOwner(value);
  if (owner) return { error: owner, form: "message" };
  if (ts.isConditionalExpression(value)) {
    const error = testedForError(value.condition);
    const whenError = messageOwner(value.whenTrue);
    const otherwise = stringified(value.whenFalse) ?? value.whenFalse;
    const same = error && whenError && sameValue(error, whenError) && sameValue(error, otherwise);
    return same ? { error, form: "either" } : undefined;
  }
  const operand = stringified(value);
  if (operand) return errorTextOf(operand);

  const local = bindingOf(value);
  if (local && !isError(value)) {
    const destructured = destructuredFrom(local, "message");
    const held = constantValue(local);
    const text: ErrorText | undefined = destructured
      ? { error: destructured, form: "message" }
      : held && held.end <= value.pos
        ? errorTextOf(held)
        : undefined;
    if (text && verdictOf(text.error) !== "other") return { ...text, local: text.local ?? local };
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

/** Whether `error` still names, at `at`, the error whose text was saved in `local`. */
export function isSameErrorAt(error: ts.Expression, local: Binding | undefined, at: ts.Node): boolean {
  if (!local) return true;
  const root = bindingOf(rootOf(error));
  if (!root) return enclosingFunction(error) === enclosingFunction(at);
  return (
    isVisibleAt(error, at) &&
    !referencesTo(root).some((use) => use.pos >= local.end && writesPath(use, error))
  );
}

function writesPath(use: ts.Expression, error: ts.Expression): boolean {
  if (isWritten(use)) return `${pathOf(error)}.`.startsWith(`${pathOf(use)}.`);
  const access = accessOn(use);
  return access !== undefined && writesPath(access.node, error);
}

/** Whether code that holds this error may change its message before `at` runs. */
export function messageMayChange(error: ts.Expression, at: ts.Node): boolean {
  const root = bindingOf(rootOf(error));
  if (!root) return false;
  const writesMessage = (node: ts.Node): boolean =>
    findAll(node, ts.isPropertyAccessExpression).some(
      (access) => access.name.text === "message" && isWritten(access),
    );
  return referencesTo(root).some((use) => {
    if (!mayRunBefore(use, at, root)) return false;
    let access = accessOn(use);
    while (access && access.name !== "message") access = accessOn(access.node);
    if (access) return isWritten(access.node);
    const passed = passedTo(use);
    if (!passed || !ts.isCallExpression(passed.call)) return false;
    if (/^Object\.(assign|defineProperty)$/.test(globalName(passed.call.expression) ?? ""))
      return passed.index === 0;
    const callee = calleeOf(passed.call.expression);
    return callee !== undefined && writesMessage(callee);
  });
}

/** Whether a caught name may have been assigned, or declared again, by the time that `at` runs. */
export function wasReplaced(error: ts.Expression, at: ts.Node): boolean {
  const binding = bindingOf(rootOf(error));
  const isCaught = isCatchBinding(binding) || (binding && ts.isParameter(binding) && handlesFailure(binding));
  return (
    binding !== undefined &&
    isCaught === true &&
    referencesTo(binding).some(
      (use) => (isWritten(use) || !isReference(use)) && mayRunBefore(use.parent, at, binding),
    )
  );
}

function handlesFailure({ parent: fn }: ts.ParameterDeclaration): boolean {
  return isFunction(fn) && usesOf(fn).some(handlesEveryFailure);
}
