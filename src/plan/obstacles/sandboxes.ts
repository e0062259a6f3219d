// Code that stays in its file, and still can't use an import of that file.
import { basename } from "node:path";
import { spellingsIn } from "../../code-index/constructions/redaction.js";
import { weakMemo } from "../../collections/memo.js";
import { namedIn } from "../../facts/reading.js";
import type { FileFacts } from "../../facts/terms.js";
import type { Module } from "../../module/module.js";
import { ts } from "../../syntax/compiler.js";
import { escapePattern } from "../../syntax/literals.js";
import { isFunction, passedTo, pathOf } from "../../syntax/nodes.js";

/** Calls whose factory a test runner moves above the file's imports. */
const hoistedCall = /^(jest\.mock|(vi|vitest|rs|rstest)\.(mock|hoisted))$/;

export function isInMockFactory(node: ts.Node): boolean {
  const isFactory = (each: ts.Node): boolean => {
    const call = isFunction(each) && ts.isExpression(each) ? passedTo(each)?.call : undefined;
    return call !== undefined && hoistedCall.test(pathOf(call.expression) ?? "");
  };
  return ts.findAncestor(node, isFactory) !== undefined;
}

const localImport = /\b(?:from|require\(|import\(?)\s*["'][.#~]/;

/** Electron's sandbox lets a preload script load no file. One that does so already is bundled or not sandboxed. */
export const isSandboxedPreload = weakMemo((module: Module): boolean => {
  const { path, text, index } = module;
  if (localImport.test(text)) return false;
  if (/\bcontextBridge\./.test(text)) return true;
  if (!/["']electron(\/renderer)?["']/.test(text) && module.versionOf("electron") === undefined) return false;
  const stem = basename(path).replace(/\.\w+$/, "");
  const naming = new RegExp(`(^|/)${escapePattern(stem)}\\.[cm]?js\\b`);
  return (
    /preload/i.test(stem) ||
    index
      .filesWith("preload", index.filesAround(path))
      .some((file) => preloadsIn(index.factsOf(file)).some((spelling) => naming.test(spelling)))
  );
});

/** The spellings in each `preload` option, by which Electron is given a script. */
function preloadsIn(file: FileFacts | undefined): string[] {
  return ((file && namedIn(file).get("preload")) ?? []).flatMap((term) =>
    spellingsIn(term.kind === "entry" ? term : (term.parent ?? term)),
  );
}
