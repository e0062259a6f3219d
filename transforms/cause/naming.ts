import { type Handler, handlerAround } from "../../src/code-index/origins/handlers.js";
import { weakMemo } from "../../src/collections/memo.js";
import { type Edit, insert, replace } from "../../src/edits/edit.js";
import { type Cause, causeOfNode } from "../../src/edits/links/give.js";
import { firstAround, styleOf } from "../../src/edits/style.js";
import { errorName } from "../../src/known/names.js";
import { moduleOf, nodeOf, termOf } from "../../src/module/module.js";
import { Kind, ts } from "../../src/syntax/compiler.js";
import { suppressionAt } from "../../src/syntax/lines.js";
import { type FunctionNode, isBinary, keyOf } from "../../src/syntax/nodes.js";
import { bindingOf, isReassigned, lookup, mentionsName, referencesTo } from "../../src/syntax/scope.js";

/** A name for a handler's error, and the edits that bind it. Undefined if the error can't be named at `at`. */
export function nameError(handler: Handler, at: ts.Node): { cause: Cause; edits: Edit[] } | undefined {
  const name = handler.variable && nodeOf(handler.variable);
  if (name && !ts.isIdentifier(name)) return undefined;
  const binding = name && bindingOf(name);
  // A comment that excuses the unused name would have nothing left to excuse.
  if (name && binding && referencesTo(binding).length === 0 && suppressionAt(name)) return undefined;
  if (name && binding && (!name.text.startsWith("_") || referencesTo(binding).length > 0)) {
    const { parent } = at;
    // `e = new Error(...)` links whatever `e` has been up to then.
    const replacesIt = isBinary(parent, Kind.EqualsToken) && bindingOf(parent.left) === binding;
    const isIntact = lookup(name.text, at) === binding && (replacesIt || !isReassigned(binding));
    return isIntact ? { cause: { ...causeOfNode(name), parts: [name.text] }, edits: [] } : undefined;
  }
  const { code, edit } = nameFor(nodeOf(handler.code));
  return {
    cause: { parts: [code], code, isCaught: ts.isCatchClause(nodeOf(handler.code)), handler: handler.code },
    edits: [edit],
  };
}

/** The sites of one handler share the edit. */
const nameFor = weakMemo((node: ts.CatchClause | FunctionNode): { code: string; edit: Edit } => {
  const declared = ts.isCatchClause(node) ? node.variableDeclaration : node.parameters[0];
  const code = freeName(node, keyOf(declared?.name)?.replace(/^_+/, ""));
  if (declared) return { code, edit: replace(declared.name, code) };
  if (ts.isCatchClause(node)) return { code, edit: insert(node.getStart() + "catch".length, ` (${code})`) };
  if (moduleOf(node).typescript) return { code, edit: insert(node.parameters.pos, `${code}: unknown`) };
  const { pos, end } = node.parameters;
  const isBare =
    ts.isArrowFunction(node) && !styleOf(node).arrowParens && node.getSourceFile().text[end] === ")";
  return { code, edit: isBare ? { start: pos - 1, end: end + 1, parts: [code] } : insert(pos, code) };
});

/** A name that shadows nothing, and that nothing in the handler uses. */
function freeName(handler: ts.Node, preferred: string | undefined): string {
  const module = moduleOf(handler);
  const nameIn = (path: string): string | undefined => module.layoutOf(path).caughtName;
  const habit = nameIn(module.path) ?? firstAround(module, nameIn);
  // A handler around this one may be given a name in the same run.
  const outer = handlerAround(termOf(handler));
  const taken = outer && !/^[^_]/.test(outer.variable?.name ?? "") ? namesAround(outer) : [];
  const isFree = (name: string): boolean =>
    !taken.includes(name) && !lookup(name, handler) && !mentionsName(handler, name);
  const usual = [preferred, habit, "error", "cause"].find(
    (name) => name && errorName.test(name) && isFree(name),
  );
  let name = usual ?? "innerError";
  for (let count = 2; !isFree(name); count++) name = `innerError${count}`;
  return name;
}

function namesAround(handler: Handler): string[] {
  const outer = handlerAround(handler.code);
  return [nameFor(nodeOf(handler.code)).code, ...(outer ? namesAround(outer) : [])];
}
