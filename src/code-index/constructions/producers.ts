// The constructions whose message holds a text.
import { heldBy } from "../../facts/reading.js";
import type { Term } from "../../facts/terms.js";
import { classOf, constructorsOf } from "../classes/constructors.js";
import { constantText } from "../constants.js";
import { sentinelCall } from "../definitions.js";
import { isGlobalError, lineageOf, shapeOfName } from "../types/annotations.js";
import { isString } from "../types/inference.js";
import { type Construction, messageOf } from "./construction.js";
import { formatOf, type Piece, piecesOf } from "./message.js";

/** Whether a construction's message always holds the text. */
export function produces(construction: Construction, text: string): boolean {
  return (
    textPieces(construction)?.some((piece) => typeof piece === "string" && piece.includes(text)) ?? false
  );
}

/** Whether some of a class's code is outside the project. */
export function isPartlyUnread(callee: Term): boolean {
  return lineageOf(shapeOfName(callee)).some((shape) =>
    shape.kind === "declared" ? shape.by.file.isDeclarations : !isGlobalError(shape),
  );
}

/** A class whose code can't be read is taken to print its first argument, as Error does. */
function presumedMessage({ call, args, kind }: Construction): Term | undefined {
  const callee = classOf(call);
  return (kind === "custom" || kind === "super") &&
    constructorsOf(callee).length === 0 &&
    isPartlyUnread(callee)
    ? args[0]
    : undefined;
}

/** A message's pieces, with constants and linked sentinels read as the text that they print. */
export function textPieces(construction: Construction): Piece[] | undefined {
  const message = messageOf(construction) ?? presumedMessage(construction);
  const spell = (piece: Piece): Piece[] => {
    const held = typeof piece === "string" ? undefined : heldBy(piece.value);
    return held && isString(held) ? piecesOf(held).flatMap(spell) : [piece];
  };
  const pieces = (
    construction.kind === "errorf" ? formatOf(construction.call) : message && piecesOf(message)
  )?.flatMap(spell);
  const merged: Piece[] = [];
  for (const piece of pieces ?? []) {
    const text =
      typeof piece === "string" ? piece : constantText(sentinelCall(piece.value)?.args[0] ?? piece.value);
    if (text !== undefined && typeof merged.at(-1) === "string") merged.push((merged.pop() as string) + text);
    else merged.push(text ?? piece);
  }
  return pieces && merged;
}
