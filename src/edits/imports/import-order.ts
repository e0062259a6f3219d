// Linters and formatters sort imports in several ways. The file and its neighbours show which one is in use.
import { isBuiltin } from "node:module";
import { lazy, memo, weakMemo } from "../../collections/memo.js";
import { type ImportLine, isTypeLine } from "../../module/layout.js";

/** From far to near, as most tools order them. */
const groups = ["builtin", "package", "alias", "parent", "sibling"] as const;

const groupOf = weakMemo(({ specifier }: ImportLine): number => {
  const relative = /^\.\.(\/|$)/.test(specifier)
    ? "parent"
    : specifier.startsWith(".")
      ? "sibling"
      : undefined;
  const alias = /^(@\/|[#~$]|src\/)/.test(specifier) ? "alias" : undefined;
  return groups.indexOf(relative ?? alias ?? (isBuiltin(specifier) ? "builtin" : "package"));
});

const partsOf = weakMemo(({ specifier }: ImportLine) => specifier.split("/"));

type Compare<T> = (a: T, b: T) => number;

const collator = lazy(() => new Intl.Collator("en", { numeric: true, caseFirst: "upper" }));
export const naturally: Compare<string> = (a, b) => collator().compare(a, b);
export const byCodePoint: Compare<string> = (a, b) => Number(a > b) - Number(a < b);

function byPath(compare: Compare<string>): Compare<ImportLine> {
  return (a, b) => {
    const [left, right] = [partsOf(a), partsOf(b)];
    const index = left.findIndex((part, at) => part !== right[at]);
    return index < 0 || index >= right.length
      ? left.length - right.length
      : compare(left[index]!, right[index]!);
  };
}

/** ESLint's own `sort-imports`: namespaces, then lists, then single names, each by its first name. */
function byClause(compare: Compare<string>): Compare<ImportLine> {
  const form = ({ clause }: ImportLine): number =>
    clause.startsWith("*") ? 0 : /,\s*[\w${*]/.test(clause) ? 1 : 2;
  const name = ({ clause }: ImportLine): string =>
    /(?:type\s+)?(?:\{\s*)?(?:type\s+)?(?:[\w$*]+ as )?([\w$]+)/.exec(clause)?.[1] ?? "";
  return (a, b) => form(a) - form(b) || compare(name(a), name(b));
}

const byGroup: Compare<ImportLine> = (a, b) => groupOf(a) - groupOf(b);
const inGroups =
  (compare: Compare<ImportLine>): Compare<ImportLine> =>
  (a, b) =>
    byGroup(a, b) || compare(a, b);
const isRelative = (line: ImportLine): number => Number(line.specifier.startsWith("."));

/** The likeliest first. */
const orders = [
  inGroups(byPath(naturally)),
  inGroups(byPath(byCodePoint)),
  (a, b) =>
    isRelative(a) - isRelative(b) ||
    (isRelative(a) ? inGroups(byPath(naturally))(a, b) : byPath(naturally)(a, b)),
  byPath(naturally),
  byClause(byCodePoint),
  byClause(naturally),
] satisfies Compare<ImportLine>[];

/** Sorting by name is rare, and a few imports fit it by chance. So it starts this many pairs behind. */
const handicapOf = (order: Compare<ImportLine>): number => (orders.slice(-2).includes(order) ? 2 : 0);

export function isSorted<T>(items: readonly T[], compare: Compare<T>): boolean {
  return items.every((item, index) => index === 0 || compare(items[index - 1] as T, item) <= 0);
}

/** Where a new import goes among a file's own. */
export interface Position<Line> {
  side: "before" | "after";
  of: Line;
  blankBefore: boolean;
  blankAfter: boolean;
}

/** The place for a new import. `around` are the imports of the neighbouring files. Undefined if the file has none. */
export function slotFor<Line extends ImportLine>(
  added: ImportLine,
  own: readonly Line[],
  around: readonly ImportLine[][],
): Position<Line> | undefined {
  const index = sortedIndex(added, own, around);
  const [previous, next] = [own[index - 1], own[index]];
  const wantsBlank = (a: ImportLine | undefined, b: ImportLine | undefined): boolean =>
    a !== undefined && b !== undefined && isSetApart(a, b, own, around);
  const [above, below] = [wantsBlank(previous, added), wantsBlank(added, next)];
  const hasBlank = next?.isSetOff === true;
  const distance = (line: ImportLine): number => Math.abs(byGroup(line, added));
  if (next && (!previous || (hasBlank && !below && (above || distance(next) < distance(previous)))))
    return { side: "before", of: next, blankBefore: false, blankAfter: below };
  return previous && { side: "after", of: previous, blankBefore: above, blankAfter: below && !hasBlank };
}

/** How many of the file's imports come before the new one. */
function sortedIndex(added: ImportLine, own: readonly ImportLine[], around: readonly ImportLine[][]): number {
  const named = (lines: readonly ImportLine[]): ImportLine[] => lines.filter(({ clause }) => clause !== "");
  // Some projects keep their imports of types apart, and some sort only within a group.
  const values = (lines: readonly ImportLine[]): ImportLine[] =>
    named(lines).filter((line) => !isTypeLine(line));
  const peers = (lines: ImportLine[]): ImportLine[] => lines.filter((line) => byGroup(line, added) === 0);
  const ways = [
    ...[named, values].flatMap((select) => orders.map((compare) => ({ select, compare }))),
    ...[named, values].flatMap((select) =>
      orders
        .slice(0, 2)
        .map((compare) => ({ select: (lines: readonly ImportLine[]) => peers(select(lines)), compare })),
    ),
  ].filter(({ select, compare }) => select(own).length > 0 && isSorted(select(own), compare));

  // A short list fits every way, so the neighbours choose. Pairs are counted, since a way that sorts less fits more.
  const support = memo(({ select, compare }: (typeof ways)[number]): number =>
    [own, ...around]
      .map(select)
      .reduce(
        (sum, lines) => sum + (isSorted(lines, compare) ? Math.max(lines.length - 1, 0) : 0),
        -handicapOf(compare),
      ),
  );
  const [way = { select: values, compare: isSorted(values(own), byGroup) ? byGroup : () => 0 }] =
    ways.toSorted((a, b) => support(b) - support(a));
  const lines = way.select(own);
  const previous = lines.findLast((line) => way.compare(line, added) <= 0);
  let index = previous ? own.indexOf(previous) + 1 : lines[0] ? own.indexOf(lines[0]) : own.length;
  // Imports of types that stand in a farther group stay with it.
  const endsInTypes = own.slice(index).every(isTypeLine);
  while (!endsInTypes && own[index] && isTypeLine(own[index]!) && byGroup(own[index]!, added) < 0) index++;
  return index;
}

/** Whether a blank line is wanted between two imports, judging by such pairs here, or else nearby. */
function isSetApart(
  a: ImportLine,
  b: ImportLine,
  own: readonly ImportLine[],
  around: readonly ImportLine[][],
): boolean {
  if (byGroup(a, b) === 0) return false;
  const pairsIn = (lines: readonly ImportLine[]): [ImportLine, ImportLine][] =>
    lines.slice(1).map((line, index): [ImportLine, ImportLine] => [lines[index]!, line]);
  const all = [own, ...around].flatMap(pairsIn);
  const isSame = ([x, y]: ImportLine[]): boolean => byGroup(x!, a) === 0 && byGroup(y!, b) === 0;
  const isAlike = ([x, y]: ImportLine[]): boolean =>
    byGroup(x!, y!) !== 0 && isRelative(x!) === isRelative(a) && isRelative(y!) === isRelative(b);
  const evidence =
    [pairsIn(own).filter(isSame), all.filter(isSame), all.filter(isAlike)].find(
      (pairs) => pairs.length > 0,
    ) ?? [];
  return evidence.filter(([, line]) => line.isSetOff).length > evidence.length / 2;
}
