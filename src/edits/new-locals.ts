import { moduleOf } from "../module/module.js";
import { ts } from "../syntax/compiler.js";
import { commentLinesAbove, indentAt, lineEndAt, lineStart } from "../syntax/lines.js";
import { contains, hasComment, siblingsOf, statementEnd, unparenthesized } from "../syntax/nodes.js";
import { identifiersWithin, isReference, lookup } from "../syntax/scope.js";
import { wordsOf } from "../syntax/spelling.js";
import { type Edit, insert, type Part, spanOf } from "./edit.js";
import { styleOf } from "./style.js";

/** Gives a name for an instance of a class, free in the block around `host`. */
export type Namer = (className: string, host: ts.Node) => string;

export function namer(): Namer {
  const given = new Map<string, ts.Node[]>();
  return (className, host) => {
    const words = wordsOf(
      className.replace(
        /^([A-Z])([A-Z])(?=[a-z])/,
        (_, first: string, second: string) => first + second.toLowerCase(),
      ),
    ).map((word, index) => (index === 0 ? word : word.charAt(0).toUpperCase() + word.slice(1)));
    const spelled = words.join("");
    const base = /^[a-z]/.test(spelled) && spelled !== className && !isKeyword(spelled) ? spelled : "found";
    const block = ts.isArrowFunction(host) ? host : host.parent;
    for (let count = 1; ; count++) {
      const name = count === 1 ? base : `${base}${count}`;
      const blocks = given.get(name) ?? [];
      const inUse =
        lookup(name, host) ||
        identifiersWithin(block, name).some((node) => isReference(node) || lookup(name, node));
      if (inUse || blocks.some((other) => contains(other, block) || contains(block, other))) continue;
      blocks.push(block);
      given.set(name, blocks);
      return name;
    }
  };
}

function isKeyword(word: string): boolean {
  return ts.identifierToKeywordKind(ts.factory.createIdentifier(word)) !== undefined;
}

/** Puts a declaration before a statement, or before the expression that is an arrow function's body. */
export function declareBefore(host: ts.Node, declaration: Part[]): Edit[] {
  const { text } = host.getSourceFile();
  const { semicolon, indent } = styleOf(host);
  const start = host.getStart();
  const lineEnd = lineEndAt(text, start);
  const margin = indentAt(text, start);
  if (ts.isArrowFunction(host)) {
    const inner = lineEnd + margin + indent;
    const arrowEnd = host.equalsGreaterThanToken.end;
    const comments = text.slice(arrowEnd, host.body.getStart()).trim();
    const isObject =
      ts.isObjectLiteralExpression(unparenthesized(host.body as ts.Expression)) && !hasComment(host.body);
    const body = {
      ...spanOf(isObject ? unparenthesized(host.body as ts.Expression) : host.body),
      reindent: true,
    };
    const parts = [
      " {",
      comments && inner + comments,
      inner,
      ...declaration,
      semicolon,
      inner,
      "return ",
      body,
      semicolon,
      lineEnd,
      margin,
      "}",
    ];
    return [{ start: arrowEnd, end: host.end, parts }, ...blankLineAfter(host)];
  }
  if (lineStart(text, start) + margin.length < start) return [insert(start, ...declaration, "; ")];
  // Comments stay with the statement that they are about.
  const top =
    commentLinesAbove(text, start).findLast((line) => line.start >= host.pos)?.start ??
    lineStart(text, start);
  return [insert(top, margin, ...declaration, semicolon, lineEnd)];
}

/** Linters that do layout want a blank line after a statement that now ends in a block. */
function blankLineAfter(arrow: ts.ArrowFunction): Edit[] {
  const { text } = arrow.getSourceFile();
  const statement = ts.findAncestor(arrow, ts.isStatement)!;
  const next = siblingsOf(statement)?.find(({ pos }) => pos === statement.end);
  if (!next || statementEnd(statement) > arrow.end + 1 || !moduleOf(arrow).linting().hasOwnLayout) return [];
  const nextLine = text.indexOf("\n", arrow.end) + 1;
  const isCrowded =
    nextLine > 0 && nextLine <= next.getStart() && lineEndAt(text, nextLine)[0] !== text[nextLine];
  return isCrowded ? [insert(nextLine, lineEndAt(text, arrow.end))] : [];
}

/** Puts a new statement after another, and after any comment on that one's line. */
export function statementAfter(statement: ts.Node, code: Part[]): Edit {
  const { text } = statement.getSourceFile();
  const own = statementEnd(statement);
  const end = ts.getTrailingCommentRanges(text, own)?.at(-1)?.end ?? own;
  const { semicolon } = styleOf(statement);
  const start = statement.getStart();
  const margin = indentAt(text, start);
  const ownsLine = lineStart(text, start) + margin.length === start;
  if (/^[ \t]*(\r?\n|$)/.test(text.slice(end, end + 200))) {
    return insert(
      end,
      ownsLine || end > own ? lineEndAt(text, end) + margin : /[;}]/.test(text.charAt(end - 1)) ? " " : "; ",
      ...code,
      semicolon,
    );
  }
  return insert(own, /[;}]/.test(text.charAt(own - 1)) ? " " : "; ", ...code, ";");
}
