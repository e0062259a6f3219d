// Which package a value comes from, and the calls that some code makes through the project's functions.
import { findOwn, importedAs, isUnary, rootOf, variableOf } from "../../facts/reading.js";
import type { Call, Term } from "../../facts/terms.js";
import { packageNameIn } from "../../syntax/spelling.js";
import { definitionOf, importedPath } from "../definitions.js";
import { memberDeclaration } from "../types/annotations.js";
import { calleeOf, shapeOf } from "../types/inference.js";

/** The dependency, or the module of Node's, that a value is taken or made from. "" stands for the globals. */
export function packageBehind(term: Term, seen = new Set<Term>()): string | undefined {
  if (seen.size === seen.add(term).size) return undefined;
  if (term.kind === "import")
    return importedPath(term) ? undefined : packageNameIn(term.specifier.replace("node:", ""));
  if (term.kind === "call") return packageBehind(term.callee, seen);
  if (isUnary(term, "await")) return packageBehind(term.operand, seen);
  const variable = variableOf(term);
  if (term.kind === "name" && !variable) return "";
  const own = term.kind === "member" ? packageBehind(term.object, seen) : undefined;
  if (own !== undefined) return own;
  const held = definitionOf(term);
  if (held && held !== term && held.kind !== "file" && held.kind !== "variable")
    return packageBehind(held, seen);
  const entry = term.kind === "member" ? memberDeclaration(shapeOf(term.object), term.name) : undefined;
  const { type } = entry ?? variable ?? {};
  const typeName =
    type?.kind === "type" && type.name && importedAs(rootOf(type.name)) ? rootOf(type.name) : undefined;
  const source = typeName ?? entry?.value ?? variable?.initial ?? variable?.fallback;
  return source && packageBehind(source, seen);
}

/** The calls in some code, and in the functions of the project that it is seen to call, a few levels down. */
export function callsBehind(code: Term | undefined, depth = 3): Call[] {
  const found = new Set<Call>();
  let level = new Set(code ? [code] : []);
  for (let down = 0; down <= depth; down++) {
    const calls = [...level].flatMap((each) => findOwn(each, "call"));
    for (const call of calls) found.add(call);
    level = new Set(down < depth ? calls.flatMap(({ callee }) => calleeOf(callee) ?? []) : []);
  }
  return [...found];
}
