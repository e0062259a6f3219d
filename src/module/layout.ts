// The part of a file's style that shows without parsing it. A dozen neighbours are asked for each file that is edited.

import { groupBy } from "../collections/grouping.js";

export interface Layout {
  /** The commonest step by which a line is indented under one that opens a bracket. */
  indent?: string;
  /** The commonest of the usual names for a caught error. */
  caughtName?: string;
  imports: ImportLine[];
}

export function layoutOf(text: string): Layout {
  return {
    indent: commonest(text.slice(0, 20_000), /^([ \t]*)[^\s*].*[{([]\r?\n(?=\1(?<found>\t| +)[^\s*])/gm),
    caughtName: commonest(text, /\bcatch ?\(\(?(?<found>e|ex|err|error|cause)\b/g),
    imports: importLinesIn(text),
  };
}

function commonest(text: string, pattern: RegExp): string | undefined {
  const all = [...text.matchAll(pattern)].map(({ groups }) => groups!.found!);
  return [...groupBy(all, (each) => each)].sort(([, a], [, b]) => b.length - a.length)[0]?.[0];
}

/** An import or a `require`, as much of it as sorting looks at. */
export interface ImportLine {
  specifier: string;
  /** What stands between the keyword and the specifier. Empty if the module is loaded only for its effects. */
  clause: string;
  /** A blank line stands between it and the import before it. */
  isSetOff?: boolean;
}

const importLine =
  /^(?:import\s+(?:([\w$*{][^;'"()]*?)\s+from\s+)?|(?:const|let|var)\s+([^;'"=]+?)\s*=\s*require\()["']([^"']+)["']/gm;

/** The imports at the head of a text, found without parsing it. */
export function importLinesIn(text: string): ImportLine[] {
  let end = 0;
  return [...text.slice(0, 8000).matchAll(importLine)].map((match) => {
    const isSetOff = /\n\s*\n/.test(text.slice(end, match.index));
    end = match.index + match[0].length;
    return { specifier: match[3]!, clause: match[1] ?? match[2] ?? "", isSetOff };
  });
}

export function isTypeLine({ clause }: ImportLine): boolean {
  return /^type [^,]/.test(clause);
}
