// The index of a workspace. All that a rule learns of other files comes through it.
import { bisect } from "../collections/bisect.js";
import { memo, weakMemo } from "../collections/memo.js";
import type { FileFacts, Term } from "../facts/terms.js";
import { spells, type Words, wordTest } from "./words.js";

/** What the index is made from. The workspace supplies it. */
export interface Sources {
  /** The source files of the repository that a file is in, tests too, sorted. */
  filesAround(path: string): readonly string[];
  /** A file's own package, and those of the workspace that it depends on. */
  reachOf(path: string): { sources(): readonly string[]; dependencies: ReadonlyMap<string, string> }[];
  isTest(path: string): boolean;
  /** The words of a file. A copy of errmod's runtime has none. */
  wordsOf(path: string): Words;
  textOf(path: string): string;
  /** Whether a file is a build's output that loads nothing of the project. It counts as a dependency. */
  isBundle(path: string): boolean;
  /** Undefined if the file can't be read or parsed. */
  factsOf(path: string): FileFacts | undefined;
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

export interface CodeIndex extends Omit<Sources, "wordsOf" | "textOf" | "isBundle"> {
  /** False only if the file does not have the word, or one of several. */
  hasWord(path: string, word: string): boolean;
  /** Those of some files that have all the words of a phrase, bundles aside. A few others may be among them. */
  filesWith(phrase: string, files: readonly string[]): readonly string[];
}

export function openIndex({ wordsOf, textOf, isBundle, ...sources }: Sources): CodeIndex {
  const testFor = memo((phrase: string) => {
    // A search of thousands of files has dozens of false hits, and each would be parsed.
    const [mayHave, has] = [wordTest(phrase), memo((path: string) => spells(textOf(path), phrase))];
    return (path: string, words: Words): boolean => mayHave(words) && has(path);
  });
  const searchOf = weakMemo((files: readonly string[]) => {
    const words = files.map(wordsOf);
    return memo((phrase: string) => {
      const has = testFor(phrase);
      return files.filter((path, at) => has(path, words[at]!) && !isBundle(path));
    });
  });
  return {
    ...sources,
    hasWord: (path, word) => testFor(word)(path, wordsOf(path)),
    filesWith: (phrase, files) => searchOf(files)(phrase),
  };
}

/** What a file's package, its tsconfig and errmod's configuration say of it. */
export interface Surroundings {
  path: string;
  index: CodeIndex;
  /** Whether the compiler and the runtime that this file targets know `new Error(text, { cause })`. */
  hasCauseOption(): boolean;
  /** Whether a compiler checks its types, as `checkJs` has it do for JavaScript. */
  isChecked(): boolean;
  /** Whether its package may be published, so that others compile against its types. */
  isPublished(): boolean;
  /** The declaration files that its package keeps. */
  declarationFiles(): string[];
  /** Whether a field that is declared without a value is still defined, as the language has it. */
  definesFields(): boolean;
  /** Where the configuration says that a class or a function takes its cause. */
  causeSlotOf(name: string): { index: number; key?: string } | undefined;
  /** A dependency's version as one number: 9.2.1 is 902.001. */
  versionOf(name: string): number | undefined;
  /** Whether an import names errmod's runtime. */
  isRuntime(specifier: string): boolean;
}

const surroundings = new WeakMap<FileFacts, Surroundings>();

/** Facts come to the index through this. */
export function surround(file: FileFacts, around: Surroundings): FileFacts {
  surroundings.set(file, around);
  return file;
}

export function surroundingsOf({ file }: Pick<Term, "file">): Surroundings {
  return surroundings.get(file)!;
}

/** A line of a file. */
export interface Place {
  path: string;
  line: number;
}

export function byPlace(a: Place, b: Place): number {
  return a.path === b.path ? a.line - b.line : a.path < b.path ? -1 : 1;
}

export function placeOf({ file, position }: Term): Place {
  return { path: file.path, line: bisect(file.lineStarts, (start) => start > position) };
}
