// From a declaration to the files that may refer to it, under whatever name.

import { dirname } from "node:path";
import { defaultName } from "../summary/names.js";
import type { FileSummary } from "../summary/summary.js";
import type { CodeIndex, Sign } from "./code-index.js";

/** A file that may refer to something, and the name that its summary has for that. */
export interface Referrer {
  path: string;
  name: string;
  summary: FileSummary;
}

/** A sign that gives the names which a text may use in some way, or says whether it may use any name so. */
export type NameSign = Sign<ReadonlySet<string> | boolean>;

/** The names that a file's declaration has in the workspace: its own, and those that exports give it. */
export function namesOf(index: CodeIndex, path: string, own: string): string[] {
  const names = new Set(own === "default" ? defaultNames(path) : [own]);
  for (const name of names) {
    const renaming = referrersOf(index, path, [name], mayRename);
    for (const { path: file, summary } of [{ path, summary: index.summaryOf(path) }, ...renaming]) {
      for (const { name: from, as } of summary?.exports.renames ?? [])
        if (from === name) for (const each of as === "default" ? defaultNames(file) : [as]) names.add(each);
    }
  }
  return [...names];
}

/** An index is imported by its folder's name too, and a package's by the package's. */
function defaultNames(path: string): string[] {
  const own = defaultName(path);
  const folder = dirname(path).replace(/[\\/](src|lib|source)$/, "");
  return own === "/index" ? [...new Set([own, defaultName(dirname(path)), defaultName(folder)])] : [own];
}

/** The files around `path` that have one of some names, and show the sign for it or may import it under another. */
export function* referrersOf(
  index: CodeIndex,
  path: string,
  names: readonly string[],
  sign?: NameSign,
): Generator<Referrer> {
  const mayMatter = (file: string, name: string): boolean => {
    const shown = sign ? index.shows(file, sign) : true;
    if (shown === false || (shown !== true && shown.size === 0)) return false;
    if (name.startsWith("/")) return index.shows(file, importedDefaults).has(name);
    return shown === true || shown.has(name) || index.shows(file, aliased).has(name);
  };
  for (const name of names) {
    // "." and ".." name an index too.
    for (const file of index.filesWith(name === "/index" ? "" : name, index.filesAround(path))) {
      const summary = mayMatter(file, name) ? index.summaryOf(file) : undefined;
      if (summary) yield { path: file, name, summary };
    }
  }
}

/** The sign that gives the words which some patterns match, or look back at. One pass over a text serves all names. */
export function wordsMatching(...patterns: RegExp[]): (text: string) => Set<string> {
  return (text) => {
    const found = patterns.flatMap((pattern) => [...text.matchAll(pattern)].flat());
    return new Set(found.join(" ").match(/[\w$]+/g));
  };
}

const nameBeforeAs = / as (?<=([\w$]+)\s+as )[\w$]+\s*[,}]/g;

const mayRename = wordsMatching(
  nameBeforeAs,
  /export(\s*\{|(\s+default\s|.*=)\s*[\w$.]+;?\s*$|s\s*=\s*\{[^{}]*)/gm,
);

const aliased = wordsMatching(
  nameBeforeAs,
  /require\((?<=(\{[^;(){}]*\})\s*=\s*require\()|require\(.*\)\.[\w$]+/g,
);

const defaultImport = /(?:require\(|(?:import\s+[\w$*]|\bdefault\b)[^"';]*from\s*)["']([^"'\n]*)["']/g;

function importedDefaults(text: string): Set<string> {
  return new Set([...text.matchAll(defaultImport)].map(([, specifier]) => defaultName(specifier!)));
}
