// The index of a workspace. All that a rule learns of other files comes through it.

import { memo, weakMemo } from "../collections/memo.js";
import { type Layout, layoutOf } from "../summary/layout.js";
import type { FileSummary } from "../summary/summary.js";
import { type Words, wordTest } from "../summary/words.js";
import type { ts } from "../syntax/compiler.js";
import type { Formatting, Linting } from "./tool-settings.js";

/** A parsed file, and what analysis may ask about its surroundings. The workspace supplies it. */
export interface Module {
  path: string;
  text: string;
  tree: ts.SourceFile;
  typescript: boolean;
  /** The file is not valid Unicode, so what its non-ASCII text means at run time is unknown. */
  legacyEncoding: boolean;
  index: CodeIndex;
  /** Whether the compiler and the runtime that this file targets know `new Error(text, { cause })`. */
  hasCauseOption(): boolean;
  /** Whether a compiler checks its types, as `checkJs` has it do for JavaScript. */
  isChecked(): boolean;
  /** Whether a field that is declared without a value is still defined, as the language has it. */
  definesFields(): boolean;
  /** Whether the compiler takes a caught value for `unknown`, and not for `any`. */
  catchesUnknown(): boolean;
  /** Whether its package may be published, so that others compile against its types. */
  isPublished(): boolean;
  /** The declaration files that its package keeps. */
  declarationFiles(): string[];
  /** Where the configuration says that a class or a function takes its cause. */
  causeSlotOf(name: string): { index: number; key?: string } | undefined;
  /** A dependency's major and minor version as one number, such as 902. */
  versionOf(name: string): number | undefined;
  formatting(): Formatting;
  linting(): Linting;
  /** A few source files near this one, whose habits count where it shows none. */
  neighbours(): string[];
  /** Whether an import names errmod's runtime. */
  isRuntime(specifier: string): boolean;
}

/** A cheap test of a file's text. One that fails it can't matter, and is spared its summary. */
export type Sign<Shown = boolean> = (text: string, path: string) => Shown;

/** What the index is made from. The workspace supplies it. */
export interface Sources {
  /** The source files of the repository that a file is in, tests too, sorted. */
  filesAround(path: string): readonly string[];
  /** A file's own package, and those of the workspace that it depends on. */
  reachOf(path: string): { sources(): readonly string[]; dependencies: ReadonlyMap<string, string> }[];
  isTest(path: string): boolean;
  /** The text of a file, or "" if it can't be read or is part of errmod's runtime. */
  textOf(path: string): string;
  wordsOf(path: string): Words;
  /** Undefined, like the tree, if the file can't be parsed. */
  summaryOf(path: string): FileSummary | undefined;
  moduleAt(path: string): Module | undefined;
  /**
   * The file that an import names. One in `node_modules` counts only if `installed` is set. `written` is the keyword
   * in the source, which chooses among a package's `exports`. Without it, the file's module system does.
   */
  resolve(
    specifier: string,
    from: string,
    installed?: boolean,
    written?: "import" | "require",
  ): string | undefined;
}

export interface CodeIndex extends Omit<Sources, "textOf" | "wordsOf"> {
  layoutOf(path: string): Layout;
  /** False only if the file does not have the word. */
  hasWord(path: string, word: string): boolean;
  shows<Shown>(path: string, sign: Sign<Shown>): Shown;
  /** Those of some files that have all the words of a phrase. A few others may be among them. */
  filesWith(phrase: string, files: readonly string[]): readonly string[];
}

export function openIndex({ textOf, wordsOf, ...sources }: Sources): CodeIndex {
  const testFor = memo(wordTest);
  const verdictsOf = weakMemo((sign: Sign<unknown>) => memo((path: string) => sign(textOf(path), path)));
  const searchOf = weakMemo((files: readonly string[]) => {
    const words = files.map(wordsOf);
    return memo((phrase: string) => {
      const mayHave = testFor(phrase);
      return files.filter((_, at) => mayHave(words[at]!));
    });
  });
  return {
    ...sources,
    layoutOf: memo((path) => layoutOf(textOf(path))),
    hasWord: (path, word) => testFor(word)(wordsOf(path)),
    shows: <Shown>(path: string, sign: Sign<Shown>) => verdictsOf(sign)(path) as Shown,
    filesWith: (phrase, files) => searchOf(files)(phrase),
  };
}
