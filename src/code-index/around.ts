// Searches of a term's package, and of the workspace's packages that it uses. Tests are left out.
import { memo, weakMemo } from "../collections/memo.js";
import { namedIn } from "../facts/reading.js";
import type { FileFacts, Term } from "../facts/terms.js";
import { type CodeIndex, surroundingsOf } from "./code-index.js";

/** The files that have the words of a phrase. */
export function filesAround(term: Term, phrase: string): FileFacts[] {
  const { index, path } = surroundingsOf(term);
  return index.reachOf(path).flatMap(({ sources }) => filesAmong(index)(sources())(phrase));
}

const filesAmong = weakMemo((index: CodeIndex) =>
  weakMemo((paths: readonly string[]) =>
    memo((phrase: string): FileFacts[] =>
      index
        .filesWith(phrase, paths)
        .flatMap((path) => (index.isTest(path) ? [] : (index.factsOf(path) ?? []))),
    ),
  ),
);

/** The members and keys of a name. */
export function namedAround(term: Term, name: string): Term[] {
  return [...new Set([term.file, ...filesAround(term, name)])].flatMap(
    (file) => namedIn(file).get(name) ?? [],
  );
}
