// The ways to write the link to a list.
import { constantText } from "../../src/code-index/constants.js";
import type { Construction } from "../../src/code-index/constructions/construction.js";
import { mentionsIn } from "../../src/code-index/constructions/mentions.js";
import type { Operand } from "../../src/code-index/constructions/message.js";
import { executorRole, isThrown } from "../../src/code-index/constructions/raising.js";
import { isInert } from "../../src/code-index/effects.js";
import { isErrorShape } from "../../src/code-index/types/annotations.js";
import { isString, shapeOf } from "../../src/code-index/types/inference.js";
import { elementOf } from "../../src/code-index/types/shape.js";
import { call, type Link, type Part, replace, spanOf } from "../../src/edits/edit.js";
import { replaceablePieces, toFormat, wrapLink } from "../../src/edits/links/links.js";
import { formattable } from "../../src/edits/links/wrapping-format.js";
import type { Outcome } from "../../src/edits/site.js";
import { styleOf } from "../../src/edits/style.js";
import { moduleOf, nodeOf, termOf } from "../../src/module/module.js";
import { ts } from "../../src/syntax/compiler.js";
import { quoted } from "../../src/syntax/literals.js";
import { passedTo, withCasts } from "../../src/syntax/nodes.js";
import { bindingOf, globalName } from "../../src/syntax/scope.js";
import { isNonEmptyAt, type JoinedList } from "./lists.js";

/**
 * Whether `join`, whose type admits `undefined`, can stand here. A list of caught values may hold nothing but
 * `undefined`; thrown, that is still a failure, but returned it would be a success.
 */
function takesJoin({ call, wrapper }: Construction, list: ts.Expression): boolean {
  const node = nodeOf(call);
  if (wrapper) return false;
  if (!moduleOf(node).typescript) return isThrown(call) || isErrorShape(elementOf(shapeOf(termOf(list))));
  // The compiler lets anything be thrown, and a linter that reads types does not.
  if (moduleOf(node).linting().isLinted) return false;
  const reject = passedTo(node)?.call.expression;
  const takesAnything =
    reject &&
    (globalName(reject) === "Promise.reject" ||
      (executorRole(termOf(reject)) === "reject" && !(bindingOf(reject) as ts.ParameterDeclaration).type));
  return ts.isThrowStatement(withCasts(node).parent) || takesAnything === true;
}

/** A list goes to `wrap`, never into `{ cause }`. */
export function listLink(construction: Construction, errors: Part[]): Link {
  return wrapLink(construction, [errors]);
}

/** `join(errors)` for the whole construction, or `joinWith` as the operand of a `%w`. */
export function neatJoin(
  construction: Construction,
  joined: JoinedList,
  errors: Part[],
): Pick<Outcome, "edits" | "links"> | undefined {
  const node = nodeOf(construction.call);
  const { list, separator, indirect } = joined;
  const pieces = construction.kind === "Error" ? replaceablePieces(construction) : undefined;
  const operand = pieces?.find(
    (piece): piece is Operand => typeof piece !== "string" && piece.value === termOf(joined.call),
  );
  if (
    !pieces ||
    !operand ||
    indirect ||
    !isNonEmptyAt(list, node) ||
    (separator && !(isString(termOf(separator)) && isInert(termOf(separator))))
  )
    return undefined;
  const others = pieces.filter((piece) => piece !== operand);
  if (others.some((piece) => typeof piece !== "string" && mentionsIn(piece.value, true).length > 0))
    return undefined;
  if (!formattable(pieces, node, [operand])) return undefined;

  const parts =
    separator && constantText(termOf(separator)) === "\n"
      ? call("join", errors)
      : call("joinWith", separator ? [spanOf(separator)] : [quoted(",", styleOf(node).quote, "")], errors);
  if (others.length === 0)
    return takesJoin(construction, list) ? { edits: [replace(node, ...parts)] } : undefined;
  return {
    links: [
      {
        ...listLink(construction, errors),
        format: toFormat(pieces, new Map([[operand, { verb: "%w", parts }]])),
      },
    ],
  };
}
