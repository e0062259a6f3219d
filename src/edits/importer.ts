import { ts } from "../syntax/compiler.js";
import { indentAt, lineEndAt, lineStart } from "../syntax/lines.js";
import { quoted } from "../syntax/literals.js";
import { findAll, findOwn, hasComment, isInvocation, statementEnd } from "../syntax/nodes.js";
import { pathTo } from "../syntax/parse.js";
import { type Binding, identifiersNamed, isReference, lookup } from "../syntax/scope.js";
import { importOf, requiredModule } from "../types/definitions.js";
import type { Module } from "../types/module.js";
import { type Edit, insert, replace } from "./edit.js";
import { styleOf } from "./style.js";

/** A module to import from. */
export interface Source {
  /** How a new import names it. */
  specifier: string;
  /** Whether an existing import names it, in whatever way. */
  isNamedBy(specifier: string): boolean;
}

export interface Importer {
  /** The expression by which code at `position` reaches an export. */
  use(source: Source, name: string, position: number): string;
  /** The existing imports that `use` has handed out. */
  reused: ReadonlySet<Binding>;
  /** The edits that add what was missing. New imports follow the order of `sources`. */
  edits(sources: readonly Source[]): Edit[];
}

const aliases: Record<string, string> = {
  is: "errorIs",
  as: "errorAs",
  errorf: "formatError",
  wrap: "wrapError",
  join: "joinErrors",
  joinWith: "joinErrorsWith",
};

export function createImporter(module: Module, syntax: "esm" | "cjs"): Importer {
  const { tree, text } = module;
  const leading = leadingImports(tree);
  const bindings = leading.flatMap((statement) =>
    findAll(statement, (node): node is Binding => isValueImport(node)),
  );
  const reused = new Set<Binding>();
  const added = new Map<Source, Map<string, string>>();
  const given = new Set<string>();

  function use(source: Source, name: string, position: number): string {
    const candidates = bindings.filter(
      (binding) =>
        [name, undefined].includes(importOf(binding)?.name) &&
        source.isNamedBy(importOf(binding)?.specifier ?? ""),
    );
    const at = candidates.length > 0 ? pathTo(tree, position, position + 1).at(-1) : undefined;
    const existing = candidates.find((binding) => lookup(binding.name.text, at ?? tree) === binding);
    if (existing) {
      reused.add(existing);
      return importOf(existing)?.name === undefined ? `${existing.name.text}.${name}` : existing.name.text;
    }
    const names = added.get(source) ?? new Map<string, string>();
    added.set(source, names);
    if (!names.has(name)) names.set(name, freeName(name));
    return names.get(name) as string;
  }

  /** A name that nothing in any scope of the file declares or refers to. */
  function freeName(name: string): string {
    const isFree = (candidate: string): boolean =>
      !given.has(candidate) &&
      !identifiersNamed(tree, candidate).some(
        (node) => isReference(node) || lookup(candidate, node, "type")?.name === node,
      );
    const alias = aliases[name] ?? `${name}Sentinel`;
    let local = isFree(name) ? name : alias;
    for (let count = 2; !isFree(local); count++) local = `${alias}${count}`;
    given.add(local);
    return local;
  }

  function edits(sources: readonly Source[]): Edit[] {
    const { quote, semicolon } = styleOf(tree);
    const extensions: Edit[] = [];
    const statements: string[] = [];
    for (const source of sources) {
      const names = [...(added.get(source) ?? [])].sort(([a], [b]) => compareNames(a, b));
      if (names.length === 0) continue;
      const list = bindings.find(
        (binding) =>
          importOf(binding)?.name !== undefined &&
          isList(binding.parent) &&
          source.isNamedBy(importOf(binding)?.specifier ?? ""),
      )?.parent;
      const renames = (list ? ts.isNamedImports(list) : syntax === "esm") ? " as " : ": ";
      const items = names.map(([name, local]) => (name === local ? name : name + renames + local));
      if (list && isList(list)) extensions.push(extend(list, items));
      else {
        const from = quoted(source.specifier, quote, text);
        const [head, tail] =
          syntax === "esm"
            ? ["import ", ` from ${from}${semicolon}`]
            : [`${variableKeyword(tree)} `, ` = require(${from})${semicolon}`];
        statements.push(head + braces(items, head.length + tail.length, tree, 0) + tail);
      }
    }
    return statements.length > 0 ? [...extensions, place(statements, module, leading)] : extensions;
  }

  return { use, reused, edits };
}

function compareNames(a: string, b: string): number {
  return a.toLowerCase() < b.toLowerCase() ? -1 : 1;
}

function isValueImport(node: ts.Node): boolean {
  const named = ts.isIdentifier((node as ts.NamedDeclaration).name ?? node) && !ts.isIdentifier(node);
  return named && importOf(node) !== undefined && !ts.isTypeOnlyImportDeclaration(node);
}

function isList(node: ts.Node): node is ts.NamedImports | ts.ObjectBindingPattern {
  return ts.isNamedImports(node) || ts.isObjectBindingPattern(node);
}

function variableKeyword({ statements }: ts.SourceFile): string {
  const lists = statements.filter(ts.isVariableStatement).map((statement) => statement.declarationList);
  return lists.length > 0 && lists.every((list) => !(list.flags & ts.NodeFlags.BlockScoped))
    ? "var"
    : "const";
}

/** `{ a, b }`, on several lines if `around` more characters would not fit beside it. */
function braces(items: string[], around: number, tree: ts.SourceFile, position: number): string {
  const { bracePadding, indent, listComma, limit } = styleOf(tree);
  const flat = `{${bracePadding}${items.join(", ")}${bracePadding}}`;
  if (items.length === 1 || flat.length + around <= limit) return flat;
  const lineEnd = lineEndAt(tree.text, position);
  return `{${items.map((item) => lineEnd + indent + item).join(",")}${listComma ? "," : ""}${lineEnd}}`;
}

function extend(list: ts.NamedImports | ts.ObjectBindingPattern, items: string[]): Edit {
  if (hasComment(list)) return insert(list.getStart() + 1, ` ${items.join(", ")},`);
  const statement = ts.findAncestor(list, ts.isStatement) ?? list;
  const all = [...list.elements.map((element) => element.getText()), ...items].sort(compareNames);
  return replace(list, braces(all, statement.getWidth() - list.getWidth(), list.getSourceFile(), list.end));
}

function isDirective(statement: ts.Statement): boolean {
  return ts.isExpressionStatement(statement) && ts.isStringLiteral(statement.expression);
}

/** The directives and imports that the file opens with. Later code may run before a later `require`. */
function leadingImports({ statements }: ts.SourceFile): ts.Statement[] {
  const loads = (statement: ts.Statement): boolean =>
    (ts.isVariableStatement(statement) || ts.isExpressionStatement(statement)) &&
    findOwn(statement, isInvocation).length > 0 &&
    findOwn(statement, isInvocation).every(
      (call) => requiredModule(call) !== undefined || requiredModule(call.expression) !== undefined,
    );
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

const headerComment =
  /^\/\*!|^\/\/\/|@(license|preserve|file|module|fileoverview|ts-(no)?check|jsx|packageDocumentation)|copyright|SPDX|licen[sc]e|eslint(-disable|-env)?\s(?!-)|^\/\*\s*global\b/i;

function place(statements: string[], { text, tree }: Module, leading: ts.Statement[]): Edit {
  const last = leading.at(-1);
  if (last) {
    const end = ts.getTrailingCommentRanges(text, statementEnd(last))?.at(-1)?.end ?? statementEnd(last);
    const lineEnd = lineEndAt(text, end);
    const margin = lineEnd + indentAt(text, last.getStart());
    const sharesLine = !/^[ \t]*(\r?\n|$)/.test(text.slice(end, end + 200));
    return insert(
      end,
      isDirective(last) ? lineEnd : "",
      ...statements.map((statement) => margin + statement),
      sharesLine || (isDirective(last) && /^[ \t]*\r?\n[ \t]*\S/.test(text.slice(end, end + 200)))
        ? lineEnd
        : "",
    );
  }
  // The comments that touch the first statement are about it, unless they are the file's header.
  let start = tree.statements[0]?.getStart() ?? text.length;
  for (const comment of (ts.getLeadingCommentRanges(text, 0) ?? []).toReversed()) {
    if (
      /\n\s*\n/.test(text.slice(comment.end, start)) ||
      headerComment.test(text.slice(comment.pos, comment.end))
    )
      break;
    start = comment.pos;
  }
  const lineEnd = lineEndAt(text, start);
  const position = text.slice(lineStart(text, start), start).trim() === "" ? lineStart(text, start) : start;
  return insert(position, ...statements.map((statement) => statement + lineEnd), lineEnd);
}
