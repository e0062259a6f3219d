import { ts } from "./compiler.js";
import { errorTypeName, importedAs, runtimeCallName } from "./definitions.js";
import { isErrorList, isSettled, isSettledList, pushedTo } from "./error-lists.js";
import { listBehind } from "./flow.js";
import { receivesError } from "./handlers.js";
import { calleeOf, isErrorShape, lineageOf } from "./members.js";
import { type Binding, bindingOf, constantValue, isCatchBinding, valuesOf } from "./scope.js";
import { alternatives, isString, shapeOf } from "./shapes.js";
import {
  bare,
  fallbackOperators,
  isBinary,
  isFunction,
  isInvocation,
  keyOf,
  memberOf,
  methodCallOf,
  nameOf,
  pathOf,
  propertyValue,
  resultsOf,
} from "./syntax.js";

/** A value is shown to be an error, or only looks like one, or is something else. */
export type Verdict = "error" | "likely" | "other";

/** The fields in which one error keeps another. */
export const causeField =
  /^(cause|(original|inner|underlying|wrapped|nested|previous|root|parent)(Err|Error|Exception|Cause)?|causedBy|err)$/;

export const errorName = /^_?(e|ex|exc|er|err|error|exception|cause|reason)\d?$|[a-z](Err|Error|Exception)$/;
const errorWord = /^_?(e|ex|exc|er)\d?$|err|exception|cause|reason|original|inner|failure|thrown/i;
const errorTypeWord = /Err|Exception|Fault|Failure/;
const answers = new WeakMap<ts.Node, boolean>();

/** Remembers an answer. A question that leads back to itself gets no. */
export function once(node: ts.Node, compute: () => boolean): boolean {
  let answer = answers.get(node);
  if (answer === undefined) {
    answers.set(node, false);
    answers.set(node, (answer = compute()));
  }
  return answer;
}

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

/** Whether a value is an error by where it comes from. Its name alone never decides. */
export function isError(node: ts.Expression): boolean {
  const value = bare(node);
  const binding = bindingOf(value);
  if (isString(value)) return false;
  if (isCatchBinding(binding) || isErrorShape(shapeOf(node)) || isErrorShape(shapeOf(value))) return true;
  if (binding) return once(binding, () => holdsError(binding));
  if (ts.isConditionalExpression(value)) return isErrorAmong([value.whenTrue, value.whenFalse]);
  if (isBinary(value, ...fallbackOperators)) return isErrorAmong([value.left, value.right]);
  if (ts.isElementAccessExpression(value) && isErrorList(value.expression)) return true;
  if (/^(errorf|wrap|join|joinWith|as)$/.test(runtimeCallName(value) ?? "")) return true;
  const member = memberOf(value);
  if (member) return isErrorField(member.object, member.name);
  const method = methodCallOf(value);
  if (method && /^(find|findLast|at|pop|shift)$/.test(method.name)) return isErrorList(method.object);
  return ts.isCallExpression(value) && normalisesError(value);
}

/** `e.message || e` is text, though one of its values is an error. */
function isErrorAmong(values: ts.Expression[]): boolean {
  const isText = (node: ts.Expression): boolean => {
    const value = bare(node);
    if (isBinary(value, ...fallbackOperators)) return isText(value.left) || isText(value.right);
    return isString(value) || /^(message|stack)$/.test(memberOf(value)?.name ?? "");
  };
  return values.some(isError) && !values.some(isText);
}

/** Calls that return their failure in an `error` field: Node's `spawnSync`, and schema validators. */
function returnsErrorField(node: ts.Expression): boolean {
  const value = bare(constantValue(bindingOf(node)) ?? node);
  const call = ts.isAwaitExpression(value) ? bare(value.expression) : value;
  if (!ts.isCallExpression(call)) return false;
  const { specifier = "", name = "" } = importedAs(call.expression) ?? {};
  const spawns = /^((node:)?child_process|cross-spawn)$/.test(specifier) && /^(spawnSync|sync)$/.test(name);
  return spawns || /^safeParse(Async)?$/.test(memberOf(call.expression)?.name ?? "");
}

function isErrorField(owner: ts.Expression, name: string): boolean {
  if (name === "error" && returnsErrorField(owner)) return true;
  // An element of a list that records such as `{ file, error }` are put in.
  const element = errorWord.test(name) ? bindingOf(owner) : undefined;
  const list = element && listBehind(element);
  const records = list ? pushedTo(list).map(bare).filter(ts.isObjectLiteralExpression) : [];
  if (records.some((record) => isErrorAmong([propertyValue(record, name) ?? []].flat()))) return true;
  return name === "reason" ? isSettled(owner) : causeField.test(name) && isError(owner);
}

/** A call such as `toError(e)`, which may hand back the error that it is given. */
function normalisesError(call: ts.CallExpression): boolean {
  const [first] = call.arguments;
  const callee = first && isError(first) ? calleeOf(call.expression) : undefined;
  if (!callee || !isFunction(callee)) return false;
  return resultsOf(callee).some(
    (result) => isErrorShape(shapeOf(result)) || alternatives(shapeOf(result)).some(isErrorShape),
  );
}

function holdsError(binding: Binding): boolean {
  if (ts.isParameter(binding)) return receivesError(binding) || isErrorAmong(valuesOf(binding));
  if (ts.isBindingElement(binding)) {
    const key = keyOf(binding.propertyName ?? binding.name) ?? "";
    const owner = binding.parent.parent;
    if (ts.isCatchClause(owner.parent)) return causeField.test(key);
    const list = listBehind(owner);
    if (list) return key === "reason" && isSettledList(list);
    if (!ts.isVariableDeclaration(owner) || !owner.initializer) return false;
    return ts.isArrayBindingPattern(binding.parent)
      ? isErrorList(owner.initializer)
      : isErrorField(owner.initializer, key);
  }
  if (!ts.isVariableDeclaration(binding)) return false;
  const list = listBehind(binding);
  return list ? isErrorList(list) : isErrorAmong(valuesOf(binding));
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
  return open && errorName.test(nameOf(node)) && !isPayload(node);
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
