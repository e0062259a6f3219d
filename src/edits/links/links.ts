import type { Takes } from "../../code-index/classes/cause-slots.js";
import { causeOption, isCauseObject } from "../../code-index/classes/slots.js";
import { constantText } from "../../code-index/constants.js";
import type { Construction } from "../../code-index/constructions/construction.js";
import { formatOf, type Operand, type Piece, piecesOf } from "../../code-index/constructions/message.js";
import { sameValue } from "../../facts/reading.js";
import type { Term } from "../../facts/terms.js";
import type { Slot } from "../../known/classes.js";
import { nodeOf, writtenNodeOf } from "../../module/module.js";
import { ts } from "../../syntax/compiler.js";
import { suppressionAt } from "../../syntax/lines.js";
import { bare, enclosingFunction, findOwn, type FunctionNode, type Invocation } from "../../syntax/nodes.js";
import {
  call,
  type Edit,
  fill,
  type FormatPiece,
  type Link,
  type Opening,
  type Part,
  spanOf,
} from "../edit.js";
import { openingAfter, within } from "../lists.js";
import { statementAfter } from "../new-locals.js";
import { styleOf } from "../style.js";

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
  return { ...spanOf(nodeOf(whole)), inner, wrapAt: wrapper && nodeOf(wrapper).arguments!.at(-1)!.end };
}

/**
 * The pieces of a construction that an `errorf` call could replace: a plain Error whose only option, if it has
 * one, is `cause: wrapped`.
 */
export function replaceablePieces(construction: Construction, wrapped?: Term): Piece[] | undefined {
  const { call, args, kind, whole, wrapper } = construction;
  if (suppressionAt(nodeOf(call)) || whole !== call) return undefined;
  if (kind === "errorf") return formatOf(call);
  const [message, options, ...others] = args;
  if (kind !== "Error" || !message || others.length > 0 || wrapper) return undefined;
  const cause = options && isCauseObject(options) ? causeOption(options) : undefined;
  if (options && !(cause && wrapped && sameValue(cause, wrapped))) return undefined;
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
    const constant = verb === "%s" && value.kind === "name" ? constantText(value) : undefined;
    return replaced.get(piece) ?? { verb, parts: [spanOf(writtenNodeOf(value))], constant };
  });
}

/** `super(...)` can't be wrapped, so the constructor ends by wrapping `this`, if it is sure to get there. */
export function wrapThis({ call }: Construction, inner: Part[][]): Edit | undefined {
  const body = (enclosingFunction(nodeOf(call)) as FunctionNode).body!;
  if (!ts.isBlock(body) || findOwn(body, ts.isReturnStatement).length > 0) return undefined;
  const errors = inner.flatMap((parts, index) => (index > 0 ? [", ", ...parts] : parts));
  return fill(wrapOpeningAfter(body.statements.at(-1)!), ...errors);
}

/** A further statement `wrap(this, ...)`. */
export function wrapOpeningAfter(statement: ts.Statement): Opening {
  const { start, end, parts } = statementAfter(statement, [{ runtime: "wrap" }, "(this, ", ")"]);
  const at = parts.indexOf("(this, ") + 1;
  return { start, end, before: parts.slice(0, at), after: parts.slice(at) };
}

/** Where a call gets the code for a slot. */
export function openingFor(call: Invocation, { index }: Slot, takes: Takes): Opening {
  const args = call.arguments;
  const arg = args?.[index];
  if (takes === "entry") {
    const object = bare(arg!) as ts.ObjectLiteralExpression;
    return openingAfter(object.properties, object, styleOf(call).bracePadding);
  }
  if (arg) return { ...spanOf(arg), before: [], after: [] };
  const end = args
    ? openingAfter(args, call)
    : { start: call.end, end: call.end, before: ["("], after: [")"] };
  return within(end, ["undefined, ".repeat(index - (args?.length ?? 0))], []);
}

/** `cause: error`, or `cause` alone. */
export function causeEntry(value: Part[], code: string, key = "cause"): Part[] {
  return code === key && value.length === 1 ? value : [`${key}: `, ...value];
}
