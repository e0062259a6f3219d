import { constantText, sentinelCall } from "../code-index/definitions.js";
import { shapeOfName } from "../code-index/types/annotations.js";
import { isString } from "../code-index/types/inference.js";
import { isGlobalError, lineageOf } from "../code-index/types/lineage.js";
import type { Shape } from "../code-index/types/shape.js";
import { classOf } from "../syntax/classes.js";
import type { ts } from "../syntax/compiler.js";
import { bindingOf, constantValue } from "../syntax/scope.js";
import { constructorsOf } from "./classes/constructors.js";
import { type Construction, messageOf } from "./construction.js";
import { formatOf, type Piece, piecesOf } from "./message.js";

/** Whether a construction's message always holds the text. */
export function produces(construction: Construction, text: string): boolean {
  return (
    textPieces(construction)?.some((piece) => typeof piece === "string" && piece.includes(text)) ?? false
  );
}

/** A class whose code can't be read is taken to print its first argument, as Error does. */
function presumedMessage({ node, args, kind }: Construction): ts.Expression | undefined {
  if (kind !== "custom" && kind !== "super") return undefined;
  const isUnread = (shape: Shape): boolean =>
    shape.kind === "declared" ? shape.by.getSourceFile().isDeclarationFile : !isGlobalError(shape);
  const callee = classOf(node);
  return constructorsOf(callee).length === 0 && lineageOf(shapeOfName(callee)).some(isUnread)
    ? args[0]
    : undefined;
}

/** A message's pieces, with constants and linked sentinels read as the text that they print. */
function textPieces(construction: Construction): Piece[] | undefined {
  const message = messageOf(construction) ?? presumedMessage(construction);
  const spell = (piece: Piece): Piece[] => {
    if (typeof piece === "string") return [piece];
    const held = constantValue(bindingOf(piece.value));
    return held && held.end <= piece.value.pos && isString(held) ? piecesOf(held).flatMap(spell) : [piece];
  };
  const pieces = (
    construction.kind === "errorf" ? formatOf(construction) : message && piecesOf(message)
  )?.flatMap(spell);
  const merged: Piece[] = [];
  for (const piece of pieces ?? []) {
    const text =
      typeof piece === "string" ? piece : (constantText(piece.value) ?? sentinelMessage(piece.value));
    if (text !== undefined && typeof merged.at(-1) === "string") merged.push((merged.pop() as string) + text);
    else merged.push(text ?? piece);
  }
  return pieces && merged;
}

function sentinelMessage(node: ts.Expression): string | undefined {
  const message = sentinelCall(node)?.arguments[0];
  return message && constantText(message);
}
