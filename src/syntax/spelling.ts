// What a name or a specifier is made of.

/** Splits `readHTTPFile_v2` into lower-case words. */
export function wordsOf(name: string): string[] {
  return (name.match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+|\d+/g) ?? []).map((word) => word.toLowerCase());
}

/** Whether a name has one of some words, which may also be two of its own, joined. */
export function speaksOf(name: string, known: ReadonlySet<string>): boolean {
  return wordsOf(name).some((word, at, words) => known.has(word) || known.has(word + words[at + 1]));
}

/** The package that a specifier names, unless it is a path. */
export function packageNameIn(specifier: string): string | undefined {
  return /^(@[^/]+\/)?[^./#][^/]*/.exec(specifier)?.[0];
}
