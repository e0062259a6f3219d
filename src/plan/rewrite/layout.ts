import { bisect } from "../../collections/bisect.js";
import type { Span } from "../../edits/edit.js";
import { styleOf } from "../../edits/style.js";
import type { Module } from "../../module/module.js";
import type { FormatOptions } from "../../module/tool-settings.js";
import { ts } from "../../syntax/compiler.js";
import { indentAt, lineEndAt, lineStart } from "../../syntax/lines.js";
import { findAll, hasComment, isInvocation, siblingsOf, statementEnd, walk } from "../../syntax/nodes.js";
import { parse, pathTo } from "../../syntax/parse.js";
import { fitOf, formatCode, formatFile } from "./format.js";

/** New code in a file, and the range of the old text that it replaced. */
export interface Fresh extends Span {
  was: Span;
  /** A comment applies to its line, so it keeps that line unless the project has a formatter. */
  isPinned: boolean;
}

interface Replacement extends Span {
  text: string;
}

/** Sets the formatter to work on a file as it is, beside the search for sites. Its layout will need that. */
export function prepareLayout(module: Module): void {
  const [formatter] = module.formatting().formatters;
  if (formatter?.isKnown) formatFile(module, formatter.options);
}

/**
 * Lays out a file's new text. An edited statement that the formatter had no quarrel with is taken as the
 * formatter now writes it. Any other keeps its lines, unless a new call is longer than the project allows.
 */
export function layOut(module: Module, text: string, fresh: readonly Fresh[]): string {
  const fit = module.formatting().formatters.length > 0 ? fitOf(module) : undefined;
  const whole = fit?.formatted === module.text ? formatCode(module.tree, fit.options, text)() : undefined;
  if (whole !== undefined) return whole;
  if (!fit && styleOf(module.tree).maxLength === undefined) return text;

  const tree = parse(module.path, text);
  const movable = fresh.filter(({ isPinned }) => fit || !isPinned);
  // Statements are paired by their order.
  const options = fit?.formatted === undefined ? undefined : { ...fit.options, sortImports: undefined };
  const pending = [
    pairedUnits(
      module.tree,
      movable.map(({ was }) => was),
      options,
    ),
    pairedUnits(tree, movable, options),
  ] as const;
  const [before, after] = [pending[0](), pending[1]()];
  const replacements = movable.flatMap((range) => {
    const old = unitsAt(module.tree, range.was);
    const taken = unitsAt(tree, range).map((unit) => takenFrom(after.get(unit), unit, old, before));
    return taken.includes(undefined) ? brokenCall(tree, range, module) : (taken as Replacement[][]).flat();
  });

  let result = "";
  let position = 0;
  for (const { start, end, text: code } of replacements.sort((a, b) => a.start - b.start || b.end - a.end)) {
    if (start < position) continue;
    result += text.slice(position, start) + code.replace(/\r?\n/g, lineEndAt(text, start));
    position = end;
  }
  return result + text.slice(position);
}

/** A unit is what stands on lines of its own: a statement in a list, or a member of a class. */
function isUnit(node: ts.Node): node is ts.Statement | ts.ClassElement {
  if (ts.isEmptyStatement(node) || ts.isSemicolonClassElement(node) || ts.isSourceFile(node)) return false;
  return siblingsOf(node) !== undefined || (ts.isClassElement(node) && ts.isClassLike(node.parent));
}

/** Each unit in the top-level statements around some ranges, and what the formatter makes of it. */
function pairedUnits(
  tree: ts.SourceFile,
  ranges: readonly Span[],
  options: FormatOptions | undefined,
): () => Map<ts.Node, ts.Node> {
  const { statements } = tree;
  const touched = new Set(
    ranges.flatMap(({ start, end }) =>
      statements.slice(
        bisect(statements, (each) => each.end >= start),
        bisect(statements, (each) => each.pos > end),
      ),
    ),
  );
  const chosen = statements.filter((each) => touched.has(each));
  const text = chosen
    .map((each, at) => (at > 0 && chosen[at - 1]!.end !== each.pos ? "\n;" : "") + each.getFullText())
    .join("");
  const formatted = options && formatCode(tree, options, text);
  return () => {
    const code = formatted?.();
    const own = chosen.flatMap((each) => findAll(each, isUnit));
    const theirs = code === undefined ? [] : findAll(parse(tree.fileName, code), isUnit);
    return new Map(own.length === theirs.length ? own.map((unit, index) => [unit, theirs[index]!]) : []);
  };
}

/** The innermost unit around a range, or else the units within it. */
function unitsAt(tree: ts.SourceFile, { start, end }: Span): ts.Node[] {
  const path = pathTo(tree, start, end);
  const holder = path.at(-1) as ts.Node;
  const isBetweenUnits = isUnit(holder) ? end <= holder.getStart() : "statements" in holder;
  if (!isBetweenUnits) return path.filter(isUnit).slice(-1);
  const list = (isUnit(holder) ? siblingsOf(holder) : (holder as ts.Block).statements) ?? [];
  return list
    .slice(
      bisect(list, (each) => each.end > start),
      bisect(list, (each) => each.getStart() >= end),
    )
    .filter(isUnit);
}

/** A unit's text apart from the blocks in it, which have units of their own. */
function headsOf(unit: ts.Node): Span[] {
  const heads: Span[] = [];
  let start = unit.getStart();
  walk(unit, (node) => {
    const members = ts.isClassLike(node) ? node.members : undefined;
    if (!members && !ts.isBlock(node) && !ts.isCaseBlock(node) && !ts.isModuleBlock(node)) return true;
    heads.push({ start, end: members?.pos ?? node.getStart() + 1 });
    start = node.end - 1;
    return false;
  });
  return [...heads, { start, end: statementEnd(unit) }];
}

/** The formatter's text for a unit, if it had left the `old` units, which this one was made from, as they were. */
function takenFrom(
  twin: ts.Node | undefined,
  unit: ts.Node,
  old: ts.Node[],
  before: Map<ts.Node, ts.Node>,
): Replacement[] | undefined {
  if (!twin) return undefined;
  const whole = (node: ts.Node): Span[] => [{ start: node.getStart(), end: statementEnd(node) }];
  for (const spansOf of [whole, headsOf]) {
    const textsOf = (node: ts.Node): string[] =>
      spansOf(node).map(({ start, end }) => node.getSourceFile().text.slice(start, end).replaceAll("\r", ""));
    const marginsOf = (node: ts.Node): string =>
      spansOf(node)
        .map(({ start }) => indentAt(node.getSourceFile().text, start))
        .join();
    const wasFormatted = (node: ts.Node): boolean =>
      before.has(node) && String(textsOf(node)) === String(textsOf(before.get(node)!));
    const texts = textsOf(twin);
    // Formatters and their versions differ in how they break a line, and agree on one that now fits.
    const isJoined = (text: string, index: number): boolean => {
      const joined = texts[index] ?? "";
      return (
        text === joined ||
        (!joined.includes("\n") &&
          text.includes("\n") &&
          text.replace(/\s/g, "") === joined.replace(/\s/g, ""))
      );
    };
    const isTaken = old.every(wasFormatted) || textsOf(unit).every(isJoined);
    if (!isTaken || marginsOf(unit) !== marginsOf(twin) || !startsLine(unit)) continue;
    return spansOf(unit).map((span, index) => ({ ...span, text: texts[index] as string }));
  }
  return undefined;
}

function startsLine(node: ts.Node): boolean {
  const { text } = node.getSourceFile();
  return /^[ \t]*;?$/.test(text.slice(lineStart(text, node.getStart()), node.getStart()));
}

/** Gives each argument of a new call a line, if the call makes its line longer than the project allows. */
function brokenCall(tree: ts.SourceFile, range: Fresh, module: Module): Replacement[] {
  const { text } = tree;
  const path = pathTo(tree, range.start, range.end);
  const call = path.at(-1);
  if (!call || !isInvocation(call) || !call.arguments || call.getText().includes("\n") || hasComment(call))
    return [];
  const old = linesAround(module.text, range.was);
  const { maxLength = Infinity, indent, callComma } = styleOf(module.tree);
  // A linter may have excused the old line for something that the new one lacks, such as a template.
  const limit = module.linting().maxLength ?? Math.max(maxLength, ...old.map((line) => line.length));
  if (linesAround(text, range)[0]!.length <= limit) return [];
  // Lines inside `${}` read badly, and linters want braces around a body of several lines.
  const statement = path.findLast(ts.isStatement);
  if (
    path.some(ts.isTemplateSpan) ||
    (old.length === 1 && statement && !(siblingsOf(statement) && startsLine(statement)))
  )
    return [];

  const margin = indentAt(text, call.getStart());
  const args = call.arguments.map((arg) => `\n${margin}${indent}${arg.getText()}`);
  return [
    {
      start: call.arguments.pos,
      end: call.end,
      text: `${args.join(",")}${callComma ? "," : ""}\n${margin})`,
    },
  ];
}

function linesAround(text: string, { start, end }: Span): string[] {
  const lineEnd = text.indexOf("\n", end);
  return text
    .slice(lineStart(text, start), lineEnd < 0 ? undefined : lineEnd)
    .trimEnd()
    .replaceAll("\t", "  ")
    .split(/\r?\n/);
}
