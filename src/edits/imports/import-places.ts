import { groupBy } from "../../collections/grouping.js";
import { type ImportLine, importLinesIn } from "../../module/layout.js";
import type { Module } from "../../module/module.js";
import { ts } from "../../syntax/compiler.js";
import { requiredModule } from "../../syntax/imports.js";
import { indentAt, isDirectiveComment, lineEndAt, lineStart } from "../../syntax/lines.js";
import { findOwn, type Invocation, isInvocation, rootOf, statementEnd } from "../../syntax/nodes.js";
import { type Edit, insert } from "../edit.js";
import { slotFor } from "./import-order.js";

function isDirective(statement: ts.Statement): boolean {
  return ts.isExpressionStatement(statement) && ts.isStringLiteral(statement.expression);
}

/** The directives and imports that the file opens with. Later code may run before a later `require`. */
export function leadingImports({ statements }: ts.SourceFile): ts.Statement[] {
  // `require("debug")("app")` runs none of this file's code, as `require("./load")({ parse })` may.
  const onlyLoads = (call: Invocation): boolean =>
    requiredModule(call) !== undefined ||
    (requiredModule(rootOf(call.expression)) !== undefined &&
      (call.arguments ?? []).every(ts.isLiteralExpression));
  const loads = (statement: ts.Statement): boolean => {
    const calls =
      ts.isVariableStatement(statement) || ts.isExpressionStatement(statement)
        ? findOwn(statement, isInvocation)
        : [];
    return calls.length > 0 && calls.every(onlyLoads);
  };
  const end = statements.findIndex(
    (each) =>
      !(
        isDirective(each) ||
        ts.isImportDeclaration(each) ||
        ts.isImportEqualsDeclaration(each) ||
        loads(each)
      ),
  );
  return statements.slice(0, end < 0 ? undefined : end);
}

/** A new import, with its text. */
export interface NewImport extends ImportLine {
  text: string;
}

/** The edits that put new imports among a file's leading ones, in its order. */
export function placeImports(added: readonly NewImport[], module: Module): Edit[] {
  const leading = leadingImports(module.tree);
  // In a file that has both, a `require` is there for a reason of its own.
  const declared = leading.filter((each) => !ts.isVariableStatement(each) && !ts.isExpressionStatement(each));
  const own = (declared.some(ts.isImportDeclaration) ? declared : leading)
    .filter((each) => !isDirective(each))
    .map((statement) => lineOfImport(statement, module.text));
  const around = own.length > 0 ? module.neighbours().map((path) => module.layoutOf(path).imports) : [];
  const slots = added.map((line) => ({ line, slot: slotFor(line, own, around) }));
  return [...groupBy(slots, ({ slot }) => `${slot?.side} ${slot?.of.statement.pos}`).values()].map(
    (together) => {
      const lines = together.map(({ line }) => line);
      // The runtime comes first, unless these two have an order of their own here.
      if (
        lines.length === 2 &&
        own.length > 0 &&
        slotFor(lines[0]!, [lines[1]!], [own, ...around])?.side === "after"
      )
        lines.reverse();
      const texts = lines.map(({ text }) => text);
      const { slot } = together[0]!;
      if (slot?.side === "before") return above(slot.of.statement, texts, slot.blankAfter, module);
      if (slot) return below(slot.of.statement, texts, slot, module);
      const directive = leading.at(-1);
      if (!directive)
        return above(module.tree.statements[0] ?? module.tree.endOfFileToken, texts, true, module);
      const blankAfter = /^[ \t]*\r?\n[ \t]*\S/.test(module.text.slice(directive.end, directive.end + 200));
      return below(directive, texts, { blankBefore: true, blankAfter }, module);
    },
  );
}

function lineOfImport(statement: ts.Statement, text: string): ImportLine & { statement: ts.Statement } {
  const isSetOff = statement.pos > 0 && /\n\s*\n/.test(text.slice(statement.pos, statement.getStart()));
  const specifier = findOwn(statement, ts.isStringLiteralLike)[0]?.text ?? "";
  return { clause: importLinesIn(statement.getText())[0]?.clause ?? "", specifier, isSetOff, statement };
}

function below(
  statement: ts.Statement,
  lines: string[],
  blank: { blankBefore: boolean; blankAfter: boolean },
  { text }: Module,
): Edit {
  const end =
    ts.getTrailingCommentRanges(text, statementEnd(statement))?.at(-1)?.end ?? statementEnd(statement);
  const lineEnd = lineEndAt(text, end);
  const margin = lineEnd + indentAt(text, statement.getStart());
  const sharesLine = !/^[ \t]*(\r?\n|$)/.test(text.slice(end, end + 200));
  return insert(
    end,
    blank.blankBefore ? lineEnd : "",
    ...lines.map((line) => margin + line),
    sharesLine || blank.blankAfter ? lineEnd : "",
  );
}

/** Comments that are about the whole file, and that tools look for at its top. */
const headerComment =
  /^\/\*!|^\/\/\/|@(license|preserve|file|module|fileoverview|ts-(no)?check|jsx|packageDocumentation|\w+-environment)|copyright|SPDX|licen[sc]e|(es|ox)lint(-disable|-env)?\s(?!-)|biome-ignore-all|ignore file|^\/\*\s*global\b/i;

function above(statement: ts.Node, lines: string[], blankAfter: boolean, { text }: Module): Edit {
  const comments = ts.getLeadingCommentRanges(text, statement.pos) ?? [];
  const textOf = ({ pos, end }: ts.TextRange): string => text.slice(pos, end);
  // The comments that touch a statement are about it, unless they are a part of the file's header.
  const nextStart = (index: number): number => comments[index + 1]?.pos ?? statement.getStart();
  const touching = comments.slice(
    comments.findLastIndex(({ end }, index) => /\n\s*\n/.test(text.slice(end, nextStart(index)))) + 1,
  );
  const isImport = statement.pos === 0 && importLinesIn(statement.getText()).length > 0;
  const opensFile =
    statement.pos === 0 &&
    (touching.some((each) => headerComment.test(textOf(each))) ||
      (isImport && touching.length === comments.length));
  const isAttached = (comment: ts.TextRange): boolean =>
    isDirectiveComment(textOf(comment)) ||
    (!isImport && textOf(comment).startsWith("/**") && !headerComment.test(textOf(comment)));
  const attached = opensFile
    ? touching.slice(touching.findLastIndex((each) => !isAttached(each)) + 1)
    : touching;

  const start = attached[0]?.pos ?? statement.getStart();
  const lineEnd = lineEndAt(text, start);
  const position = text.slice(lineStart(text, start), start).trim() === "" ? lineStart(text, start) : start;
  return insert(position, ...lines.map((line) => line + lineEnd), blankAfter ? lineEnd : "");
}
