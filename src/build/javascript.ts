import MagicString from "magic-string";
import blankTypes from "ts-blank-space";
import ts from "typescript";
import { describeTypes, overloadsOf } from "./jsdoc.js";

/**
 * Turns a file of the runtime into JavaScript that keeps its comments and blank lines. The types of its
 * declarations, or of those in `typed`, move into their doc comments. The result needs formatting.
 */
export function toJavaScript(source: string, typed?: ReadonlySet<string>): string {
  const file = ts.createSourceFile("module.ts", source, ts.ScriptTarget.Latest, true);
  const text = new MagicString(source);
  const tagsOf = describeTypes(file);

  const document = (node: ts.Node): void => {
    // The types that a file declares are exported as they are.
    if (ts.isExportDeclaration(node) && node.isTypeOnly && !node.moduleSpecifier)
      return void text.remove(node.pos, node.end);
    // An overloaded function's doc comment is above its first signature, and goes with it.
    const overloads = ts.isFunctionDeclaration(node) && node.body ? overloadsOf(node) : [];
    const first = overloads[0] ?? node;
    const doc = docComment(first);
    const prose = doc ? proseOf(source.slice(doc.pos, doc.end)) : [];
    if (
      typed &&
      !ts.isExportDeclaration(node) &&
      !typed.has((node as ts.FunctionDeclaration).name?.text ?? "")
    ) {
      if (isTypeOnly(node)) text.remove(node.pos, node.end);
      return;
    }
    const comments = tagsOf(node).map((tags) =>
      comment([...prose, ...(prose.length > 1 ? [""] : []), ...tags]),
    );
    if (comments.length > 0) {
      const start = doc?.pos ?? first.getStart();
      text.remove(start, isTypeOnly(node) ? node.end : node.getStart());
      text.appendLeft(start, comments.join("\n") + (isTypeOnly(node) ? "" : "\n"));
    }
    // JSDoc can give several signatures with tuples for rest parameters only to a variable.
    if (overloads.length > 1) bindToConstant(node as ts.FunctionDeclaration, text);
    if (!ts.isClassDeclaration(node)) return;
    node.members.forEach(document);
    const base = node.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0];
    const [cast] = base ? tagsOf(base) : [];
    if (base && cast)
      text.update(base.getStart(), base.end, `${comment(cast)} (${base.expression.getText()})`);
  };
  file.statements.forEach(document);

  // A linter that is set to ES2018 can't parse a `catch` without a name, whatever comments say.
  const code = text
    .toString()
    .replaceAll("// prettier-ignore\n", "")
    .replaceAll("} catch {", "} catch (_) {");
  return blankTypes(code, (node) => {
    throw new Error(
      `the runtime may only use TypeScript syntax that can be erased: ${ts.SyntaxKind[node.kind]}`,
    );
  });
}

function bindToConstant(node: ts.FunctionDeclaration, text: MagicString): void {
  const name = node.name!;
  const start = node.getStart();
  const head = node.getText().slice(0, name.getStart() - start);
  const constant = head.replace(/^(export )?/, `$1const ${name.text} = `);
  text.update(start, name.end, constant);
}

function isTypeOnly(node: ts.Node): boolean {
  if (ts.isExportDeclaration(node)) return node.isTypeOnly;
  return ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node);
}

/** The doc comment directly above `node`. One that a blank line follows is about the file. */
function docComment(node: ts.Node): ts.CommentRange | undefined {
  const source = node.getSourceFile().text;
  const last = ts
    .getLeadingCommentRanges(source, node.pos)
    ?.findLast(({ pos }) => !source.startsWith("// prettier-ignore", pos));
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
