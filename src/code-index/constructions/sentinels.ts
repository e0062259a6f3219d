// Reading the sentinels that code declares.
import { weakMemo } from "../../collections/memo.js";
import { importedAs, isObject, nameOf, propertyValue } from "../../facts/reading.js";
import type { FileFacts, Term } from "../../facts/terms.js";
import type { Predicate } from "../checks/predicate.js";
import type { CodeIndex } from "../code-index.js";
import { constantOf, constantText } from "../constants.js";
import { type Definition, exportedDefinition, sentinelCall } from "../definitions.js";

/** An exported sentinel. A predicate without `text`, `code` or `name` matches by identity alone. */
export interface Declared {
  name: string;
  predicate: Predicate;
}

/** The sentinels that a file exports, under whatever names the user has given them. */
export function readSentinels(file: FileFacts): Declared[] {
  const exported = [
    ...file.exports.keys(),
    ...(isObject(file.whole) ? file.whole.entries.flatMap(({ name }) => name ?? []) : []),
  ];
  return exported.flatMap((name) => {
    const call = exportedDefinition(file, name);
    const predicate = predicateOf(call);
    return predicate ? [{ name, predicate }] : [];
  });
}

/** What a `sentinel(...)` call matches, if its arguments are plain enough to tell. */
export function predicateOf(call: Definition | undefined): Predicate | undefined {
  if (call?.kind !== "call" || nameOf(call.callee) !== "sentinel") return undefined;
  const [first, options] = call.args;
  const message = first && constantText(first);
  if (message === undefined || !options) return message === undefined ? undefined : { message };
  if (!isObject(options) || options.entries.some(({ role }) => role === "spread")) return undefined;
  const [text, code, name, strings, deep] = ["text", "code", "name", "strings", "deep"].map((key) =>
    propertyValue(options, key),
  );
  const flag = (term: Term | undefined): unknown => (term?.kind === "literal" ? term.value : undefined);
  const pattern = text?.kind === "pattern" ? `/${text.source}/${text.flags}` : undefined;
  const isReadable =
    (!text || pattern || typeof flag(text) === "boolean") &&
    (!code || constantOf(code) !== undefined) &&
    (!name || constantText(name));
  if (!isReadable) return undefined;
  return {
    message,
    text: pattern ?? (flag(text) === true || undefined),
    code: code && constantOf(code),
    name: name && constantText(name),
    strings: flag(strings) === true,
    isOuter: flag(deep) === false,
  };
}

/** Whether a term names a sentinel: the project's, or one of the runtime's optional modules. */
export function isSentinel(term: Term): boolean {
  const { specifier = "", name = "" } = importedAs(term) ?? {};
  return (
    (nameOf(term) !== "" && sentinelCall(term) !== undefined) ||
    (name.startsWith("Err") && /(^|\/)errmod[^/]*\/(runtime\/)?system\b/.test(specifier))
  );
}

/** errmod's files of sentinels in a file's package, and in those of the workspace that it depends on. */
export function sentinelFilesFor(path: string, index: CodeIndex): string[] {
  const isAnywhere = sentinelFilesAmong(index.filesAround(path)).length > 0;
  return isAnywhere ? index.reachOf(path).flatMap(({ sources }) => sentinelFilesAmong(sources())) : [];
}

const sentinelFilesAmong = weakMemo((files: readonly string[]) =>
  files.filter((file) => /[\\/]sentinels\.\w+$/.test(file)),
);
