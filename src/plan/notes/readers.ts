// Code that reads what a new link adds. It is named once for its package, not at each site.

import type { Note } from "../../edits/site.js";
import type { Workspace } from "../../project/workspace.js";
import { lineStart } from "../../syntax/lines.js";
import { hasHiddenLink, type Site } from "../site.js";

interface Reader {
  id: string;
  /** Whether a site adds what is read. */
  isAddedBy(site: Site): boolean;
  /** A file without this has none of the signs. */
  hint?: RegExp;
  signs: RegExp[];
  message: string;
}

const error = String.raw`\b(?:e|ex|err|error|reason|\w+(?:Err|Error|Exception))(?: as \w+\))?`;
const sign = (source: string): RegExp => new RegExp(source.replaceAll("§", error), "g");

const readers: Reader[] = [
  {
    id: "cause-reader",
    isAddedBy: (site) => !hasHiddenLink(site),
    signs: [
      // A constructor that hands on its own option reads no error.
      /\.cause\b(?!\s*=[^=])(?<!\b(?:opt(?:ion)?s|params|init|args)\??\.cause)/g,
      /\bcause\b[^{}()=;]*\} = (?!opt|params|init|args)/g,
      /["']cause["'](?: in\b|\])/g,
    ],
    message: "This code reads `.cause`, and will see the new links.",
  },
  {
    id: "own-properties-reader",
    isAddedBy: (site) => !hasHiddenLink(site),
    signs: [sign(String.raw`(?:getOwnPropertyNames|getOwnPropertyDescriptors|ownKeys)\(§\)`)],
    message:
      "This code lists an error's own properties, hidden ones too. It will now meet `cause`, with all its fields and cycles.",
  },
  {
    id: "errors-reader",
    isAddedBy: addsList,
    hint: /\berrors\b/,
    signs: [sign(String.raw`§\??\.errors\b|["']errors["'] in §|\berrors\b[^{}()=;]*\} = §\b`)],
    message: "This code reads `.errors`, which an error that wraps several now has.",
  },
  {
    id: "name-reader",
    isAddedBy: (site) => runtimeCallsOf(site).some((name) => name.startsWith("join")),
    signs: [
      sign(String.raw`§\??\.(?:name|constructor)\b`),
      sign(String.raw`\$\{§\}|String\(§\)|§\.toString\(\)|["'] \+ §\s*[),;]`),
    ],
    message: 'This code reads or prints an error\'s name, which for a join is now "AggregateError".',
  },
];

function runtimeCallsOf({ edits = [] }: Site): string[] {
  return edits
    .flatMap(({ parts }) => parts)
    .flatMap((part) => (typeof part === "object" && "runtime" in part ? part.runtime : []));
}

function addsList({ transform, links = [] }: Site): boolean {
  return transform === "join" || links.some(({ inner }) => inner.length > 1);
}

const placesPerNote = 5;

/** The notes for a package's new links. `files` are the code that meets its errors. */
export function readerNotes(sites: Site[], files: string[], { textOf, nameOf }: Workspace): Note[] {
  return readers.flatMap(({ id, isAddedBy, hint, signs, message }) => {
    const notes: Note[] = [];
    for (const sign of sites.some(isAddedBy) ? signs : []) {
      for (const path of files) {
        const text = notes.length < placesPerNote ? textOf(path) : "";
        const line = (hint?.test(text) ?? true) ? firstLineWith(sign, text) : undefined;
        if (line && !notes.some((note) => note.file === nameOf(path) && note.line === line))
          notes.push({ id, message, file: nameOf(path), line });
      }
    }
    return notes;
  });
}

function firstLineWith(pattern: RegExp, text: string): number | undefined {
  for (const { index } of text.matchAll(pattern)) {
    const isComment = /^\s*\*|(?<!:)\/[/*]/.test(text.slice(lineStart(text, index), index));
    if (!isComment) return text.slice(0, index).split("\n").length;
  }
  return undefined;
}
