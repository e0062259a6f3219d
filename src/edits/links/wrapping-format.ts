import { isBuiltin } from "node:module";
import { allUsesOf } from "../../code-index/callers.js";
import { wordsMatching } from "../../code-index/references.js";
import { errorTextOf, isSameErrorAt, messageMayChange } from "../../errors/error-text.js";
import { packageBehind } from "../../errors/library-calls.js";
import { mentionsIn } from "../../errors/mentions.js";
import type { Operand, Piece } from "../../errors/message.js";
import { isError } from "../../errors/origins/origins.js";
import { Kind, ts } from "../../syntax/compiler.js";
import { suppressionAt } from "../../syntax/lines.js";
import {
  callOf,
  findAll,
  findOwn,
  hasComment,
  isBinary,
  isFunction,
  isInvocation,
  memberOf,
  rootOf,
} from "../../syntax/nodes.js";
import {
  bindingOf,
  isCatchBinding,
  isReassigned,
  referencesTo,
  sameValue,
  scopeOf,
  valuesOf,
} from "../../syntax/scope.js";
import { isInert } from "../../code-index/effects.js";
import { isPrimitive } from "../../code-index/types/inference.js";
import { moduleOf } from "../../code-index/module.js";
import { usesValueOf } from "../../code-index/value-of.js";
import type { FormatPiece } from "../edit.js";
import { styleOf } from "../style.js";
import { errorArgument, toFormat } from "./links.js";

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
        suppressionAt(local) === "ts-expect-error" ||
        !isSameErrorAt(error, local, source) ||
        messageMayChange(error, source)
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

/**
 * The pieces of a message, if `errorf` would print the same bytes from them. `errorf` evaluates every operand
 * before it prints any, so nothing that may act can follow an operand whose printing it could affect.
 */
export function formattable(
  pieces: Piece[] | undefined,
  source: ts.Node,
  wrapped: readonly Operand[] = [],
): Piece[] | undefined {
  if (!pieces || hasComment(source)) return undefined;
  // In a plain string, linters take this for a template that lacks its backticks.
  if (pieces.some((piece) => typeof piece === "string" && piece.includes("${"))) return undefined;
  const operands = pieces.filter((piece) => typeof piece !== "string");
  if (operands.some(({ value }) => ts.isSpreadElement(value) || isBinary(value, Kind.CommaToken)))
    return undefined;
  const lastActive = operands.findLastIndex(
    (operand) => !wrapped.includes(operand) && !isPlainRead(operand.value),
  );
  if (
    operands
      .slice(0, Math.max(lastActive, 0))
      .some((operand) => wrapped.includes(operand) || !isPrimitive(operand.value))
  ) {
    return undefined;
  }
  const addedObjects = operands.filter(
    ({ added, value }) => added && !isPrimitive(value) && memberOf(value)?.name !== "message",
  );
  if (addedObjects.length > 0 && usesValueOf(moduleOf(source))) return undefined;
  if (addedObjects.some((each) => !wrapped.includes(each) && mayBeLibraryObject(each.value)))
    return undefined;
  return readsWorse(pieces, source) ? undefined : pieces;
}

const getterNames = wordsMatching(/\bget\s+[\w$]+\s*\(/g);

/** Whether an expression changes nothing, and reads no property that the project has a getter for. */
export function isPlainRead(value: ts.Expression): boolean {
  const { index, path } = moduleOf(value);
  const hasGetter = ({ name: { text } }: ts.PropertyAccessExpression): boolean =>
    index
      .filesWith(`get ${text}`, index.filesAround(path))
      .some((file) => index.shows(file, getterNames).has(text));
  return isInert(value) && !findAll(value, ts.isPropertyAccessExpression).some(hasGetter);
}

/** Whether a dependency makes a value, here or for a caller. Under `+` it may print what `valueOf` gives. */
function mayBeLibraryObject(value: ts.Expression, seen = new Set<ts.Node>()): boolean {
  if (isPrimitive(value) || seen.size === seen.add(value).size) return false;
  const from = packageBehind(value);
  if (from) return !isBuiltin(from);
  const variable = bindingOf(value);
  if (!variable) return false;
  const fn = ts.isParameter(variable) && isFunction(variable.parent) ? variable.parent : undefined;
  const index = fn?.parameters.findIndex(({ name }) => name === variable.name) ?? 0;
  const given = (fn ? allUsesOf(fn) : []).flatMap((use) => callOf(use)?.arguments[index] ?? []);
  return [...valuesOf(variable), ...given].some((each) => mayBeLibraryObject(each, seen));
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
