import { type Construction, causeOption } from "../errors/construction.js";
import { type Operand, type Piece, formatOf, piecesOf } from "../errors/message.js";
import { ts } from "../syntax/compiler.js";
import { suppressionAt } from "../syntax/lines.js";
import { bare, enclosingFunction, findOwn, unparenthesized } from "../syntax/nodes.js";
import { sameValue } from "../syntax/scope.js";
import { constantText } from "../types/definitions.js";
import { moduleOf } from "../types/module.js";
import { type Edit, type FormatPiece, type Link, type Part, call, spanOf } from "./edit.js";
import { statementAfter } from "./new-locals.js";

/**
 * An error as an argument. Casts around it go; `?.`, `!` and casts inside it stay, since the compiler may
 * need them.
 */
export function errorArgument(error: ts.Expression): Part[] {
  return [spanOf(bare(error))];
}

/** The plain way to link: the construction stays as it is. */
export function plainLink({ node, whole, args, kind, wrapper }: Construction, inner: Part[][]): Link {
  const [message, ...others] = args;
  const standard =
    kind === "Error" || (kind === "builtin" && !node.expression.getText().endsWith("AggregateError"));
  const takesCause =
    standard && message && others.length === 0 && !ts.isSpreadElement(message) && !wrapper && whole === node;
  return {
    ...spanOf(whole),
    inner,
    causeAt: takesCause && moduleOf(node).hasCauseOption() ? message.end : undefined,
    wrapAt: wrapper?.arguments.at(-1)?.end,
  };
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
    const cause = causeOption(options);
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
  const body = enclosingFunction(node)?.body;
  const last = body && ts.isBlock(body) ? body.statements.at(-1) : undefined;
  if (!body || !last || node.parent.parent !== body || findOwn(body, ts.isReturnStatement).length > 0)
    return undefined;
  return statementAfter(last, call("wrap", ["this"], ...inner));
}
