// The strings of a project that hold a text, and the errors that are made with them.
import { weakMemo } from "../../collections/memo.js";
import { isBinary, isExport, literalText, passedTo } from "../../facts/reading.js";
import type { FileFacts, Term } from "../../facts/terms.js";
import { type CodeIndex, surroundingsOf } from "../code-index.js";
import { runtimeCallName, sentinelCall } from "../definitions.js";
import { allUsesOf } from "../references.js";
import { type Construction, constructionOf } from "./construction.js";
import { piecesOf } from "./message.js";
import { produces } from "./producers.js";

/** Where a text stands in some source files. */
export interface Holders {
  /** The constructions whose message always holds it. */
  producers: Construction[];
  /** The other strings that hold it, and the other uses of the constants that do. */
  others: Term[];
}

/** Finds the strings in `holding` that hold a text, and follows the constants among them through the workspace. */
export function findHolders(text: string, holding: readonly string[], index: CodeIndex): Holders {
  const queue = new Set<Term>(
    holding
      .flatMap((path) => index.factsOf(path) ?? [])
      .flatMap(stringsIn)
      .filter(({ runs }) => runs.some((run) => run.includes(text)))
      .map(({ term }) => term),
  );
  const producers = new Map<Term, Construction>();
  const others: Term[] = [];
  for (const term of queue) {
    const value = wholeString(term);
    const call = passedTo(value)?.call;
    const construction = constructionOf(call);
    if (construction && produces(construction, text)) {
      producers.set(construction.call, construction);
      continue;
    }
    // A sentinel's message is a constant too, which `%w` prints.
    const constant = runtimeCallName(call) === "sentinel" ? call! : value;
    const uses = [...allUsesOf(constant)].filter((use) => use !== constant && !isExport(use));
    for (const use of uses) queue.add(use);
    // An entry of a table can be read without being named.
    const isAccountedFor = uses.length > 0 && value.parent?.kind === "variable";
    if (!isAccountedFor && !sentinelCall(term)) others.push(term);
  }
  return { producers: [...producers.values()], others };
}

/** A file's strings, each with its runs of literal text. A concatenation counts as one. */
const stringsIn = weakMemo(({ terms }: FileFacts) => {
  const strings = terms.filter((term) => term.kind === "template" || literalText(term) !== undefined);
  return [...new Set(strings.map(wholeString))].map((term) => ({
    term,
    runs: [literalText(term) ?? piecesOf(term).filter((piece) => typeof piece === "string")].flat(),
  }));
});

/** The concatenation or template that a term is a piece of, or itself. */
function wholeString(term: Term): Term {
  const { parent } = term;
  return parent?.kind === "template" || isBinary(parent, "+") ? wholeString(parent) : term;
}

/** The files of a term's own package, tests aside, that may have a text as whole words. */
export function filesSaying(text: string, near: Term): string[] {
  const { index, path } = surroundingsOf(near);
  const words = text.replace(/[.:]/g, " ");
  return index
    .filesWith(words, index.reachOf(path)[0]!.sources())
    .filter((file) => file === path || !index.isTest(file));
}

/** The errors that those files make with the text. */
export function producersNear(text: string, near: Term): Construction[] {
  const { index } = surroundingsOf(near);
  return findHolders(text, filesSaying(text, near), index).producers.filter(
    ({ call }) => call.file === near.file || !index.isTest(call.file.path),
  );
}
