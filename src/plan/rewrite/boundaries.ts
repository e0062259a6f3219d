// Without semicolons, a line that starts with a bracket or a sign goes on the line before it. An edit can
// bring two such lines together, or part them.
import { bisect } from "../../collections/bisect.js";
import { lazy, weakMemo } from "../../collections/memo.js";
import { type Edit, insert } from "../../edits/edit.js";
import type { Spliced } from "../../edits/splice.js";
import { ts } from "../../syntax/compiler.js";
import { lineOf } from "../../syntax/lines.js";
import { findAll, siblingsOf, statementEnd } from "../../syntax/nodes.js";
import { pathTo } from "../../syntax/parse.js";

const continuesLine = /[([`+\-/<*]/;

/** A statement of the old text that stands next to an edit, and where it has to start in the new text. */
interface Boundary {
  statement: ts.Node;
  at: number;
  /** Its length, if no edit has touched it. */
  width?: number;
}

function boundariesOf(old: ts.SourceFile, { applied, kept }: Spliced): Boundary[] {
  const statements = statementsOf(old);
  const firstFrom = (position: number): ts.Node | undefined =>
    statements[bisect(statements, (each) => each.getStart() >= position)];
  // The start of a statement that is replaced may be kept somewhere else.
  const replaced = new Set(
    [...applied.keys()].filter(({ start, end }) => start < end).map(({ start }) => start),
  );
  const afterEdits = kept.flatMap(({ start, end, at }): Boundary[] => {
    const statement = firstFrom(start);
    if (at === undefined || !statement || statement.getStart() >= end || replaced.has(statement.getStart()))
      return [];
    const width = statementEnd(statement) <= end ? statementEnd(statement) - statement.getStart() : undefined;
    return [{ statement, at: at + statement.getStart() - start, width }];
  });
  const atEdits = [...applied].flatMap(([{ start, end }, span]): Boundary[] => {
    const statement = firstFrom(start);
    const opensIt = statement?.getStart() === start && start < end && span.start < span.end;
    return opensIt ? [{ statement, at: span.start }] : [];
  });
  return [...afterEdits, ...atEdits];
}

const statementsOf = weakMemo((tree: ts.SourceFile) =>
  findAll(
    tree,
    (node): node is ts.Statement =>
      node !== tree && siblingsOf(node) !== undefined && !ts.isEmptyStatement(node),
  ),
);

/** The edits that put a `;` before each statement that now needs one, and take away those that no longer serve. */
export function guardEdits(old: ts.SourceFile, spliced: Spliced): Edit[] {
  const { text } = spliced;
  const tree = lazy(() =>
    ts.createSourceFile(old.fileName, withoutFarStatements(old, spliced), ts.ScriptTarget.Latest, true),
  );
  return boundariesOf(old, spliced).flatMap(({ statement, at }): Edit[] => {
    const start = statement.getStart();
    if (continuesLine.test(text.charAt(at)))
      return statementsAt(tree(), at).length > 0 ? [] : [insert(start, ";")];
    const wasGuarded =
      continuesLine.test(old.text.charAt(start)) &&
      /\n[ \t]*;$/.test(old.text.slice(Math.max(0, start - 200), start));
    return wasGuarded ? [{ start: start - 1, end: start, parts: [] }] : [];
  });
}

function statementsAt(tree: ts.SourceFile, at: number): ts.Node[] {
  return pathTo(tree, at, at + 1).filter(
    (node) => node !== tree && ts.isStatement(node) && node.getStart() === at,
  );
}

/** Throws if a statement beside an edit no longer starts where it did, or, untouched, has another extent or kind. */
export function assertSameShape(old: ts.SourceFile, spliced: Spliced, tree: ts.SourceFile): void {
  for (const { statement, at, width } of boundariesOf(old, spliced)) {
    const isSame = (node: ts.Node): boolean =>
      width === undefined || (node.kind === statement.kind && statementEnd(node) === at + width);
    if (!statementsAt(tree, at).some(isSame))
      throw new Error(`the edits would change the statement on line ${lineOf(statement)}`);
  }
}

/** The new text, with spaces for the statements that stand far from any edit. It shows the same and parses faster. */
export function withoutFarStatements(old: ts.SourceFile, { text, kept }: Spliced): string {
  const pieces: string[] = [];
  let done = 0;
  for (const { start, end, at } of kept) {
    if (at === undefined || at < done || end - start < 200) continue;
    const visit = (node: ts.Node): void => {
      if (node.end <= start || node.pos >= end) return;
      const list: readonly ts.Node[] = ts.isSourceFile(node) || ts.isBlock(node) ? node.statements : [];
      if (list.length === 0) return ts.forEachChild(node, visit);
      const [first, after] = [
        bisect(list, ({ pos }) => pos >= start),
        bisect(list, (each) => each.end > end),
      ];
      if (first > 0) visit(list[first - 1]!);
      // Two statements stay at each end: the edit's neighbour, and the one that ends that.
      if (after - first > 4) {
        const [from, to] = [at + list[first + 2]!.getStart() - start, at + list[after - 3]!.end - start];
        pieces.push(text.slice(done, from), ";".padEnd(to - from - 1), to - from > 1 ? ";" : "");
        done = to;
      }
      if (after >= first && list[after]) visit(list[after]);
    };
    visit(old);
  }
  return pieces.join("") + text.slice(done);
}
