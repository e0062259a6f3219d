// Code that stays in its file, and still can't use an import of that file.
import { basename } from "node:path";
import { weakMemo } from "../../collections/memo.js";
import { escapePattern } from "../../errors/predicate.js";
import { ts } from "../../syntax/compiler.js";
import { isFunction, passedTo, pathOf } from "../../syntax/nodes.js";
import type { Module } from "../../types/module.js";
import { allOf, sweep } from "../../types/questions.js";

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
  const { path, text } = module;
  if (localImport.test(text)) return false;
  if (/\bcontextBridge\./.test(text)) return true;
  if (!/["']electron(\/renderer)?["']/.test(text) && module.versionOf("electron") === undefined) return false;
  const stem = basename(path).replace(/\.\w+$/, "");
  const naming = new RegExp(`["'/]${escapePattern(stem)}\\.[cm]?js\\b`);
  return (
    /preload/i.test(stem) ||
    filesPreloading(module.files, allOf(module.package)).some(([, lines]) =>
      lines.some((line) => naming.test(line)),
    )
  );
});

/** Each file's lines from the word `preload` on. */
const filesPreloading = sweep("preloads", () => (text) => text.match(/\bpreload\b.*/g) ?? undefined);
