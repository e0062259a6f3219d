import { printedErrorOf } from "../../code-index/checks/error-text.js";
import { mentionsIn } from "../../code-index/constructions/mentions.js";
import type { Operand, Piece } from "../../code-index/constructions/message.js";
import { definesValueOf, isGivenOnlyText, isInert, isPlainRead } from "../../code-index/effects.js";
import { isError } from "../../code-index/origins/origins.js";
import { isDocumentedText } from "../../code-index/origins/verdict.js";
import { isPrimitive } from "../../code-index/types/inference.js";
import type { Term } from "../../facts/terms.js";
import { bindingFor, nodeOf, termOf } from "../../module/module.js";
import { isSameErrorAt, messageMayChange } from "../../module/saved-errors.js";
import { Kind, ts } from "../../syntax/compiler.js";
import { suppressionAt } from "../../syntax/lines.js";
import { findOwn, hasComment, isBinary, isInvocation, rootOf } from "../../syntax/nodes.js";
import {
  bindingOf,
  isCatchBinding,
  isReassigned,
  referencesTo,
  sameValue,
  scopeOf,
} from "../../syntax/scope.js";
import type { FormatPiece } from "../edit.js";
import { styleOf } from "../style.js";
import { errorArgument, toFormat } from "./links.js";

/** The `errorf` format for a message, if every error in it is printed just as `%w` or `%#w` would print it. */
export function wrappingFormat(
  pieces: Piece[],
  source: ts.Node,
  keepsLines = false,
): FormatPiece[] | undefined {
  // Alone, `e.message` may be `undefined`, which a constructor turns into an empty message.
  if (pieces.length < 2) return undefined;
  const wrapped = new Map<Operand, FormatPiece>();
  const errors: ts.Expression[] = [];
  for (const piece of pieces) {
    if (typeof piece === "string" || piece.verb !== "%s" || mentionsIn(piece.value, true).length === 0)
      continue;
    const text = printedErrorOf(piece.value);
    if (!text || !isError(text.error) || !isInert(text.error)) return undefined;
    const { form } = text;
    const [error, local] = [nodeOf(text.error), text.local && bindingFor(text.local)];
    if (errors.some((earlier) => sameValue(earlier, error))) return undefined;
    // A catch binding that is assigned to may hold anything.
    const binding = bindingOf(rootOf(error));
    if (isCatchBinding(binding) && isReassigned(binding)) return undefined;
    if (local) {
      // `toString` is the project's code, so it must run as often as it did, and with nothing in between.
      const runsBetween = (): boolean =>
        findOwn(scopeOf(local), isInvocation).some(
          (call) => call.pos >= local.end && call.end <= nodeOf(piece.value).pos,
        );
      const printedTwice = form === "string" && (referencesTo(local).length > 1 || runsBetween());
      // A comment beside the variable would be left with nothing to describe.
      const isAnnotated =
        ts.getTrailingCommentRanges(local.getSourceFile().text, local.parent.parent.end) !== undefined;
      if (
        printedTwice ||
        isAnnotated ||
        ts.isForStatement(local.parent.parent) ||
        suppressionAt(local) === "ts-expect-error" ||
        !isSameErrorAt(text.error, text.local, termOf(source)) ||
        messageMayChange(text.error, termOf(source))
      )
        return undefined;
    }
    errors.push(error);
    wrapped.set(piece, { verb: form === "string" ? "%#w" : "%w", parts: errorArgument(error) });
  }
  return wrapped.size > 0 && formattable(pieces, source, [...wrapped.keys()], keepsLines)
    ? toFormat(pieces, wrapped)
    : undefined;
}

/**
 * The pieces of a message, if `errorf` would print the same bytes from them. `errorf` evaluates every operand
 * before it prints any, so nothing that may act can follow an operand whose printing it could affect.
 */
export function formattable(
  pieces: Piece[] | undefined,
  source: ts.Node,
  wrapped: readonly Operand[] = [],
  keepsLines = false,
): Piece[] | undefined {
  if (!pieces || hasComment(source)) return undefined;
  // In a plain string, linters take this for a template that lacks its backticks.
  if (pieces.some((piece) => typeof piece === "string" && piece.includes("${"))) return undefined;
  const operands = pieces.filter((piece) => typeof piece !== "string");
  if (
    operands.some(
      ({ value }) => ts.isSpreadElement(nodeOf(value)) || isBinary(nodeOf(value), Kind.CommaToken),
    )
  )
    return undefined;
  const lastActive = operands.findLastIndex(
    (operand) => !wrapped.includes(operand) && !isPlainRead(operand.value),
  );
  if (
    operands
      .slice(0, Math.max(lastActive, 0))
      .some((operand) => wrapped.includes(operand) || !isText(operand.value))
  ) {
    return undefined;
  }
  // `+` asks an object for `valueOf` first, and `errorf` for `toString`. Few errors have one of their own.
  const mayDiffer = (operand: Operand): boolean => {
    const { added, value } = operand;
    return (
      added === true &&
      !isText(value) &&
      !(value.kind === "member" && value.name === "message") &&
      (!(wrapped.includes(operand) || isGivenOnlyText(value)) || definesValueOf(value))
    );
  };
  if (operands.some(mayDiffer)) return undefined;
  return !keepsLines && readsWorse(pieces, source) ? undefined : pieces;
}

function isText(value: Term): boolean {
  return isPrimitive(value) || isDocumentedText(value);
}

/** For a template whose text runs over several lines: whether each of its newlines ends one, or is an escape. */
export function lineBreaksOf(message: ts.Node): boolean[] | undefined {
  if (!ts.isTemplateExpression(message)) return undefined;
  const lineBreaks = [message.head, ...message.templateSpans.map(({ literal }) => literal)]
    .flatMap((text) => text.getText().match(/\\\r\n|\\.|\n/gs) ?? [])
    .filter((token) => token === "\n" || token === "\\n")
    .map((token) => token === "\n");
  return lineBreaks.includes(true) ? lineBreaks : undefined;
}

/** Text that its author spread over several lines would become one long string. */
function readsWorse(pieces: Piece[], source: ts.Node): boolean {
  const literalLength = pieces.reduce(
    (sum, piece) => sum + (typeof piece === "string" ? piece.length : 2),
    0,
  );
  const lines = source.getText().split("\n");
  const longest = Math.max(...lines.map((line) => line.trim().length));
  return lines.length > 1 && literalLength > longest && literalLength > styleOf(source).width - 16;
}
