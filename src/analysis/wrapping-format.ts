import { ts } from "./compiler.js";
import type { FormatPiece } from "./edits.js";
import { errorTextOf, isSameErrorAt, messageMayChange } from "./error-text.js";
import { errorArgument, toFormat } from "./links.js";
import { mentionsIn } from "./mentions.js";
import { type Operand, type Piece, formattable, isInert } from "./message.js";
import { isError } from "./origins.js";
import { bindingOf, isCatchBinding, isReassigned, referencesTo, sameValue, scopeOf } from "./scope.js";
import { expectsTypeError } from "./style.js";
import { findOwn, isInvocation, rootOf } from "./syntax.js";

/** The `errorf` format for a message, if every error in it is printed just as `%w` or `%#w` would print it. */
export function wrappingFormat(pieces: Piece[], source: ts.Node): FormatPiece[] | undefined {
  // Alone, `e.message` may be `undefined`, which a constructor turns into an empty message.
  if (pieces.length < 2) return undefined;
  const wrapped = new Map<Operand, FormatPiece>();
  const errors: ts.Expression[] = [];
  for (const piece of pieces) {
    if (typeof piece === "string" || piece.verb !== "%s" || mentionsIn(piece.value, true).length === 0)
      continue;
    const text = errorTextOf(piece.value);
    if (!text || !isError(text.error) || !isInert(text.error)) return undefined;
    const { error, form, local } = text;
    if (errors.some((earlier) => sameValue(earlier, error))) return undefined;
    // A catch binding that is assigned to may hold anything.
    const binding = bindingOf(rootOf(error));
    if (isCatchBinding(binding) && isReassigned(binding)) return undefined;
    if (local) {
      // `toString` is the project's code, so it must run as often as it did, and with nothing in between.
      const runsBetween = (): boolean =>
        findOwn(scopeOf(local), isInvocation).some(
          (call) => call.pos >= local.end && call.end <= piece.value.pos,
        );
      const printedTwice = form === "string" && (referencesTo(local).length > 1 || runsBetween());
      // A comment beside the variable would be left with nothing to describe.
      const isAnnotated =
        ts.getTrailingCommentRanges(local.getSourceFile().text, local.parent.parent.end) !== undefined;
      if (
        printedTwice ||
        isAnnotated ||
        ts.isForStatement(local.parent.parent) ||
        expectsTypeError(local) ||
        !isSameErrorAt(error, local, source) ||
        messageMayChange(error)
      )
        return undefined;
    }
    errors.push(error);
    wrapped.set(piece, { verb: form === "string" ? "%#w" : "%w", parts: errorArgument(error) });
  }
  return wrapped.size > 0 && formattable(pieces, source, [...wrapped.keys()])
    ? toFormat(pieces, wrapped)
    : undefined;
}
