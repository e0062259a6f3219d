// Code that stays in its file, and still can't use an import of that file.
import { parse } from "node:path";
import { surroundingsOf } from "../../code-index/code-index.js";
import { spellingsIn } from "../../code-index/constructions/redaction.js";
import { specifiersIn } from "../../code-index/origins/handlers.js";
import { weakMemo } from "../../collections/memo.js";
import { ancestorOf, namedIn, nameOf, passedTo, pathOf } from "../../facts/reading.js";
import type { FileFacts, Term } from "../../facts/terms.js";
import { hoistedCalls } from "../../known/senders.js";

export function isInMockFactory(term: Term): boolean {
  const isFactory = (each: Term): boolean => {
    const call = each.kind === "function" ? passedTo(each)?.call : undefined;
    return call !== undefined && hoistedCalls.has(pathOf(call.callee) ?? "");
  };
  return ancestorOf(term, isFactory) !== undefined;
}

/** Electron's sandbox lets a preload script load no file. One that does so already is bundled or not sandboxed. */
export const isSandboxedPreload = weakMemo((file: FileFacts): boolean => {
  const { path, index, versionOf } = surroundingsOf({ file });
  const specifiers = specifiersIn(file);
  if (specifiers.some((each) => ".#~".includes(each[0]!))) return false;
  if (file.calls.some(({ callee }) => callee.kind === "member" && nameOf(callee.object) === "contextBridge"))
    return true;
  if (!specifiers.some((each) => each.split("/")[0] === "electron") && versionOf("electron") === undefined)
    return false;
  const { name } = parse(path);
  const namesIt = (spelling: string): boolean =>
    parse(spelling).name === name && parse(spelling).ext.endsWith("js");
  return (
    name.toLowerCase().includes("preload") ||
    index
      .filesWith("preload", index.filesAround(path))
      .some((each) => preloadsIn(index.factsOf(each)).some(namesIt))
  );
});

/** The spellings in each `preload` option, by which Electron is given a script. */
function preloadsIn(file: FileFacts | undefined): string[] {
  return ((file && namedIn(file).get("preload")) ?? []).flatMap((term) =>
    spellingsIn(term.kind === "entry" ? term : (term.parent ?? term)),
  );
}
