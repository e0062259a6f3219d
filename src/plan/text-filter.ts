// Only code that speaks of errors has sites. A text without such a word has no such code, so it is never parsed.
import { weakMemo } from "../collections/memo.js";
import { failureWords } from "../known/names.js";
import { ts } from "../syntax/compiler.js";

export function mayHoldSite(text: string): boolean {
  return failureWords.test(text);
}

/** The same of the code alone, so that no comment decides it. */
export const speaksOfErrors: (tree: ts.SourceFile) => boolean = weakMemo(hasFailureWord);

function hasFailureWord(node: ts.Node): boolean {
  if (ts.isMemberName(node) || ts.isStringLiteralLike(node)) return failureWords.test(node.text);
  return (
    ts.isCatchClause(node) || ts.isThrowStatement(node) || ts.forEachChild(node, hasFailureWord) === true
  );
}
