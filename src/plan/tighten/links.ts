import type { Predicate } from "../../code-index/checks/predicate.js";
import { ownConstructor } from "../../code-index/classes/constructors.js";
import { familyOf } from "../../code-index/classes/uses.js";
import { assignedLater, type Construction } from "../../code-index/constructions/construction.js";
import { assignedToThis } from "../../code-index/types/inference.js";
import { type Edit, type FormatPiece, insert, type Link } from "../../edits/edit.js";
import { ignoresIn } from "../../edits/ignores.js";
import { replaceablePieces, toFormat, wrapLink, wrapThis } from "../../edits/links/links.js";
import { formattable } from "../../edits/links/wrapping-format.js";
import { ancestorOf, enclosingFunction, isClass } from "../../facts/reading.js";
import type { Call, Term } from "../../facts/terms.js";
import { moduleOf, nodeOf, termOf } from "../../module/module.js";
import { whyForeign } from "../../project/authorship.js";
import type { Access, HomeFinder } from "../../project/runtime/homes.js";
import type { Workspace } from "../../project/workspace.js";
import { obstacleAt } from "../obstacles/index.js";
import type { Request } from "../rewrite/rewrite.js";

/** Why a producer can't be linked to any sentinel, if it can't. */
export function obstacleTo(
  producer: Construction,
  workspace: Workspace,
  homeOf: HomeFinder,
): string | undefined {
  const { call, kind } = producer;
  const node = nodeOf(call);
  const { path } = moduleOf(node);
  if (whyForeign(path, workspace)) return "its file is generated or vendored";
  if (ignoresIn(node.getSourceFile()).of(node)) return "an errmod-ignore comment marks it";
  if (assignedLater(producer, "message").length > 0) return "its message is changed afterwards";
  if (kind === "super" && isMessageReplaced(call)) return "its message is changed afterwards";
  if (kind === "super" && !wrapThis(producer, [])) return "its constructor may end before a link is made";
  const access = obstacleAt(termOf(node), workspace) ?? homeOf(path);
  return typeof access === "string" ? `it can't import the runtime (${access})` : undefined;
}

/** Why a producer can't name a sentinel of its own package, if it can't. */
export function whyOutOfReach(
  { call }: Construction,
  sentinel: Term,
  homeOf: HomeFinder,
): string | undefined {
  const { path } = call.file;
  const declaredIn = sentinel.file.path;
  const own = homeOf(declaredIn);
  if (typeof own === "string" || own.home !== (homeOf(path) as Access).home)
    return "it can't load the sentinel's file";
  const runsTooEarly = declaredIn === path && call.id < sentinel.id && !enclosingFunction(call);
  return runsTooEarly ? "it runs before the sentinel is declared" : undefined;
}

/** The edit that links a producer to sentinels. `own` is the link to its cause that the same run gives it. */
export function linkRequest(producer: Construction, sentinels: readonly Predicate[], own?: Link): Request {
  const inner = sentinels.map((sentinel) => [{ sentinel }]);
  if (producer.kind === "super") return { edits: [wrapThis(producer, inner) as Edit] };
  const pieces = own ? undefined : formattable(replaceablePieces(producer), nodeOf(producer.call));
  const format = sentinels.reduce(
    (spliced, sentinel) => spliced && withSentinel(spliced, sentinel),
    own?.format ?? (pieces && toFormat(pieces)),
  );
  // A sentinel goes to `wrap`, never into `{ cause }`.
  const link = wrapLink(producer, inner);
  if (!own) return { links: [{ ...link, format }] };
  if (format) return { links: [{ ...own, format }] };
  if (!own.format && !own.given) return { links: [own, link] };
  const around = [
    insert(link.start, { runtime: "wrap" }, "("),
    insert(link.end, ...inner.flatMap((parts) => [", ", ...parts]), ")"),
  ];
  return { links: [own], edits: around };
}

/** What may stand before a text that opens a clause, and after one that closes it. */
const clauseStart = /(^|[:;,.!?-] |[(["'])$/;
const clauseEnd = /^($|[:;,.!?)\]"']($|\s)| [(-]|\n)/;

/** Has the sentinel print its own words, where they stand whole at the start or the end of a clause. */
function withSentinel(format: FormatPiece[], sentinel: Predicate): FormatPiece[] | undefined {
  const { message } = sentinel;
  const operand = { verb: "%w", parts: [{ sentinel }] };
  for (const [index, piece] of format.entries()) {
    if (typeof piece !== "string") {
      if (piece.constant === message) return format.toSpliced(index, 1, operand);
      continue;
    }
    const at = piece.indexOf(message);
    if (at < 0) continue;
    const [before, after] = [piece.slice(0, at), piece.slice(at + message.length)];
    // A value beside the text counts as a word.
    const [left, right] = [(index > 0 ? "x" : "") + before, after + (index < format.length - 1 ? "x" : "")];
    const isWhole = !/[\p{L}\p{N}_]$/u.test(left) && !/^[\p{L}\p{N}_]/u.test(right);
    if (isWhole && (clauseStart.test(left) || clauseEnd.test(right)))
      return format.toSpliced(index, 1, before, operand, after);
  }
  return undefined;
}

/** Whether a class, or one that extends it, assigns another message after `super` has set it. */
function isMessageReplaced(call: Call): boolean {
  return [...familyOf(ancestorOf(call, isClass)!)].some((by) => {
    const constructor = ownConstructor({ kind: "declared", by });
    return constructor !== undefined && assignedToThis(constructor, "message").length > 0;
  });
}
