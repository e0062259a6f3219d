import { isAssignTarget } from "../../code-index/constructions/construction.js";
import { termOf } from "../../module/module.js";
import { Kind, ts } from "../../syntax/compiler.js";
import { isBinary, isWritten, nameOf, passedTo, pathOf, rootOf, withCasts } from "../../syntax/nodes.js";
import { type Binding, bindingOf, referencesTo } from "../../syntax/scope.js";

/** Calls that copy their arguments by the structured clone algorithm, which takes in an error's cause. */
const cloningCall =
  /(^|\.)(postMessage|structuredClone|pushState|replaceState)$|^v8\.serialize$|(ipcRenderer|webContents|sender)\.(send|sendSync|sendToHost|invoke)$/;

/** Whether a value is built to be cloned: as it is, inside a literal, or through a variable. */
export function isCloned(value: ts.Expression, seen = new Set<Binding>()): boolean {
  const { parent } = withCasts(value);
  const call = passedTo(value)?.call;
  if (call) {
    const { expression: callee } = call;
    return isAssignTarget(termOf(value))
      ? isCloned(call, seen)
      : cloningCall.test(pathOf(callee) ?? nameOf(callee));
  }
  if (ts.isObjectLiteralElement(parent)) return isCloned(parent.parent as ts.Expression, seen);
  if (ts.isArrayLiteralExpression(parent) || ts.isConditionalExpression(parent))
    return isCloned(parent, seen);
  const name = ts.isVariableDeclaration(parent)
    ? parent.name
    : isBinary(parent, Kind.EqualsToken)
      ? rootOf(parent.left)
      : undefined;
  const variable = name && ts.isIdentifier(name) ? bindingOf(name) : undefined;
  if (!variable || seen.has(variable)) return false;
  seen.add(variable);
  return referencesTo(variable).some((use) => !isWritten(use) && isCloned(use, seen));
}
