import { type Construction, causeOption } from "../../errors/construction.js";
import { type Operand, type Piece, formatOf, piecesOf } from "../../errors/message.js";
import { ts } from "../../syntax/compiler.js";
import { suppressionAt } from "../../syntax/lines.js";
import { type FunctionNode, bare, enclosingFunction, findOwn, unparenthesized } from "../../syntax/nodes.js";
import { sameValue } from "../../syntax/scope.js";
import { constantText } from "../../code-index/definitions.js";
import {
  type Edit,
  type FormatPiece,
  type Link,
  type Opening,
  type Part,
  call,
  fill,
  spanOf,
} from "../edit.js";
import { statementAfter } from "../new-locals.js";

/**
 * An error as an argument. Casts around it go; `?.`, `!` and casts inside it stay, since the compiler may
 * need them.
 */
export function errorArgument(error: ts.Expression): Part[] {
  return [spanOf(bare(error))];
}

export function sealedIf(seals: boolean, error: Part[]): Part[] {
  return seals ? call("seal", error) : error;
}

/** The link that serves any construction: it stays as it is, inside `wrap`. */
export function wrapLink({ whole, wrapper }: Construction, inner: Part[][]): Link {
  return { ...spanOf(whole), inner, wrapAt: wrapper?.arguments.at(-1)?.end };
}

/**
 * The pieces of a construction that an `errorf` call could replace: a plain Error whose only option, if it has
 * one, is `cause: wrapped`.
 */
export function replaceablePieces(construction: Construction, wrapped?: ts.Expression): Piece[] | undefined {
  const { node, args, kind, wrapper } = construction;
  if (suppressionAt(node) || construction.whole !== node) return undefined;
  if (kind === "errorf") return formatOf(construction);
  const [message, options, ...others] = args;
  if (kind !== "Error" || !message || others.length > 0 || wrapper) return undefined;
  if (options) {
    const cause = ts.isObjectLiteralExpression(bare(options)) ? causeOption(options) : undefined;
    const onlyCause = cause && (bare(options) as ts.ObjectLiteralExpression).properties.length === 1;
    if (!onlyCause || !wrapped || !sameValue(cause, wrapped)) return undefined;
  }
  return piecesOf(message);
}

/** A format from pieces, with `replaced` operands printed another way. */
export function toFormat(
  pieces: Piece[],
  replaced: ReadonlyMap<Operand, FormatPiece> = new Map(),
): FormatPiece[] {
  return pieces.map((piece) => {
    if (typeof piece === "string") return piece;
    const { value, verb } = piece;
    const constant = verb === "%s" && ts.isIdentifier(value) ? constantText(value) : undefined;
    return replaced.get(piece) ?? { verb, parts: [spanOf(unparenthesized(value))], constant };
  });
}

/** `super(...)` can't be wrapped, so the constructor ends by wrapping `this`. */
export function wrapThis({ node }: Construction, inner: Part[][]): Edit | undefined {
  const opening = wrapOpening(enclosingFunction(node) as FunctionNode);
  return opening && fill(opening, ...inner.flatMap((parts, index) => (index > 0 ? [", ", ...parts] : parts)));
}

/** A last statement `wrap(this, ...)`, if a constructor is sure to get there. */
export function wrapOpening(constructor: FunctionNode): Opening | undefined {
  const { body } = constructor;
  const last = body && ts.isBlock(body) ? body.statements.at(-1) : undefined;
  if (!body || !last || findOwn(body, ts.isReturnStatement).length > 0) return undefined;
  const { start, end, parts } = statementAfter(last, [{ runtime: "wrap" }, "(this, ", ")"]);
  const at = parts.indexOf("(this, ") + 1;
  return { start, end, before: parts.slice(0, at), after: parts.slice(at) };
}
