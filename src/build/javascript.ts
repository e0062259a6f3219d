import MagicString from "magic-string";
import blankTypes from "ts-blank-space";
import ts from "typescript";
import { describeTypes } from "./jsdoc.js";

/**
 * Turns a file of the runtime into JavaScript that keeps its comments and blank lines. The types of its
 * declarations move into their doc comments. The result needs formatting.
 */
export function toJavaScript(source: string): string {
  const file = ts.createSourceFile("module.ts", source, ts.ScriptTarget.Latest, true);
  const text = new MagicString(source);
  const tagsOf = describeTypes(file);

  const document = (node: ts.Node): void => {
    const doc = docComment(node);
    const prose = doc ? proseOf(source.slice(doc.pos, doc.end)) : [];
    const comments = tagsOf(node).map((tags) =>
      comment([...prose, ...(prose.length > 1 ? [""] : []), ...tags]),
    );
    const start = doc?.pos ?? node.getStart();
    if (hasNoCode(node)) {
      if (comments.length > 0) text.overwrite(start, node.end, comments.join("\n"));
    } else if (comments.length > 0) {
      if (doc) text.remove(start, node.getStart());
      text.appendLeft(start, `${comments.join("\n")}\n`);
    }
    if (ts.isClassDeclaration(node)) node.members.forEach(document);
  };
  file.statements.forEach(document);

  return blankTypes(text.toString(), (node) => {
    throw new Error(
      `the runtime may only use TypeScript syntax that can be erased: ${ts.SyntaxKind[node.kind]}`,
    );
  });
}

function hasNoCode(node: ts.Node): boolean {
  if (ts.isFunctionDeclaration(node) || ts.isMethodDeclaration(node) || ts.isConstructorDeclaration(node)) {
    return !node.body;
  }
  if (ts.isExportDeclaration(node)) return node.isTypeOnly;
  return ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node);
}

/** The doc comment directly above `node`. One that a blank line follows is about the file. */
function docComment(node: ts.Node): ts.CommentRange | undefined {
  const source = node.getSourceFile().text;
  const last = ts.getLeadingCommentRanges(source, node.pos)?.at(-1);
  if (!last || !source.startsWith("/**", last.pos)) return undefined;
  return source.slice(last.end, node.getStart()).includes("\n\n") ? undefined : last;
}

function proseOf(doc: string): string[] {
  return doc
    .slice("/**".length, -"*/".length)
    .replace(/^ *\* ?/gm, "")
    .trim()
    .split("\n");
}

function comment(parts: string[]): string {
  const lines = parts.flatMap((part) => part.split("\n"));
  if (lines.length === 1) return `/** ${lines[0]} */`;
  return ["/**", ...lines.map((line) => ` * ${line}`.trimEnd()), " */"].join("\n");
}
