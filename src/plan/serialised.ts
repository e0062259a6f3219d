import { stringified } from "../errors/error-text.js";
import { ts } from "../syntax/compiler.js";
import {
  type FunctionNode,
  accessOn,
  callOf,
  dressed,
  enclosingFunction,
  keyOf,
  nameOf,
  passedTo,
  pathOf,
} from "../syntax/nodes.js";
import { usesOf } from "../types/callers.js";

const remoteCall =
  /^(evaluate(Handle|All|OnNewDocument|Async)?|\$\$?eval|waitForFunction|addInitScript|execute(Async)?Script|executeJavaScript|runOnUI)$/;
const remoteReceiverCall = /(^|\.)(browser|driver|client)\.execute(Async)?$|(^|\.)(workerpool|pool)\.exec$/;

/** Whether `node` is in a function whose source text is sent to run elsewhere, where no import exists. */
export function isSerialised(node: ts.Node): boolean {
  for (let fn = enclosingFunction(node); fn; fn = enclosingFunction(fn)) {
    if (isWorklet(fn) || (!ts.isClassElement(fn) && usesOf(fn).some(serialises))) return true;
    if (keyOf(fn.name ?? (fn.parent as ts.NamedDeclaration).name) === "func" && isScriptInjection(fn))
      return true;
  }
  return false;
}

function isWorklet({ body }: FunctionNode): boolean {
  const first = body && ts.isBlock(body) ? body.statements[0] : undefined;
  return first !== undefined && ts.isExpressionStatement(first) && keyOf(first.expression) === "worklet";
}

/** A property of the options of `chrome.scripting.executeScript`. */
function isScriptInjection(node: ts.Node): boolean {
  const options = ts.findAncestor(node.parent, ts.isObjectLiteralExpression);
  const call = options && passedTo(options)?.call;
  return call !== undefined && nameOf(call.expression) === "executeScript";
}

function serialises(use: ts.Expression): boolean {
  const { parent } = dressed(use);
  if (ts.isTemplateSpan(parent)) return !ts.isTaggedTemplateExpression(parent.parent.parent);
  if (ts.isBinaryExpression(parent)) return parent.operatorToken.kind === ts.SyntaxKind.PlusToken;
  if (ts.isObjectLiteralElement(parent)) return keyOf(parent.name) === "func" && isScriptInjection(parent);
  const access = accessOn(use);
  if (access) return access.name === "toString" && callOf(access.node) !== undefined;
  const call = passedTo(use)?.call;
  if (!call) return false;
  return (
    remoteCall.test(nameOf(call.expression)) ||
    remoteReceiverCall.test(pathOf(call.expression) ?? "") ||
    stringified(call) !== undefined
  );
}
