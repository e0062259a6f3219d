import { type Module, moduleOf } from "../../module/module.js";
import { Kind, ts } from "../../syntax/compiler.js";
import { importOf, requiredModule } from "../../syntax/imports.js";
import { lineEndAt } from "../../syntax/lines.js";
import { quoted } from "../../syntax/literals.js";
import { findAll, hasComment, hasModifier, keyOf } from "../../syntax/nodes.js";
import { pathTo } from "../../syntax/parse.js";
import { type Binding, identifiersNamed, isReference, lookup } from "../../syntax/scope.js";
import { type Edit, insert, replace } from "../edit.js";
import { styleOf } from "../style.js";
import { byCodePoint, isSorted, naturally } from "./import-order.js";
import { leadingImports, type NewImport, placeImports } from "./import-places.js";
import { removals } from "./orphans.js";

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
  const loading = [...new Set([...leadingImports(tree), ...tree.statements.filter(ts.isImportDeclaration)])];
  const bindings = loading.flatMap((statement) =>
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
    const statements: NewImport[] = [];
    for (const source of sources) {
      const names = [...(added.get(source) ?? [])].sort(([, a], [, b]) => naturally(a, b));
      if (names.length === 0) continue;
      const list = loading
        .flatMap((statement) => findAll(statement, isList))
        .find((each) => source.isNamedBy(specifierOf(each) ?? ""));
      const renames = (list ? ts.isNamedImports(list) : syntax === "esm") ? " as " : ": ";
      const items = names.map(([name, local]) => (name === local ? name : name + renames + local));
      if (list) extensions.push(extend(list, items));
      else {
        const from = quoted(source.specifier, quote, text);
        const [head, tail] =
          syntax === "esm"
            ? ["import ", ` from ${from}${semicolon}`]
            : [`${variableKeyword(tree)} `, ` = require(${from})${semicolon}`];
        const clause = braces(items, head.length + tail.length, tree);
        statements.push({ specifier: source.specifier, clause, text: head + clause + tail });
      }
    }
    if (statements.length === 0) return extensions;
    return [...extensions, ...placeImports(statements, module), ...removals(moduleMarkers(tree))];
  }

  return { use, reused, edits };
}

/** An `export {}` that alone makes the file a module. Beside an import, linters call it useless. */
function moduleMarkers({ statements, text }: ts.SourceFile): ts.Statement[] {
  const marks = statements.filter(
    (each) =>
      ts.isImportDeclaration(each) ||
      ts.isExportDeclaration(each) ||
      ts.isExportAssignment(each) ||
      hasModifier(each, Kind.ExportKeyword),
  );
  const isMarker = (each: ts.Statement): boolean =>
    /^export\s*\{\s*\};?$/.test(each.getText()) && !ts.getTrailingCommentRanges(text, each.end);
  return marks.every(isMarker) ? marks : [];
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
function braces(items: string[], around: number, tree: ts.SourceFile): string {
  const style = styleOf(tree);
  const flat = `{${style.bracePadding}${items.join(", ")}${style.bracePadding}}`;
  // The presets of xo and Airbnb want four names or more on lines of their own.
  const isCrowded =
    items.length > 3 &&
    moduleOf(tree).linting().hasOwnLayout &&
    moduleOf(tree).formatting().formatters.length === 0;
  if (items.length === 1 || (flat.length + around <= (style.maxLength ?? Number.MAX_VALUE) && !isCrowded))
    return flat;
  const lineEnd = lineEndAt(tree.text, 0);
  return `{${items.map((item) => lineEnd + style.indent + item).join(",")}${style.listComma ? "," : ""}${lineEnd}}`;
}

/** The module that a list of names takes values from. */
function specifierOf(list: ts.NamedImports | ts.ObjectBindingPattern): string | undefined {
  if (ts.isNamedImports(list))
    return ts.isTypeOnlyImportDeclaration(list.parent)
      ? undefined
      : keyOf(list.parent.parent.moduleSpecifier);
  const hasRest = list.elements.some(({ dotDotDotToken }) => dotDotDotToken);
  return !hasRest && list.parent.initializer ? requiredModule(list.parent.initializer) : undefined;
}

/** Adds names to a list: each in its place if the list is sorted, and else at the end. */
function extend(list: ts.NamedImports | ts.ObjectBindingPattern, items: string[]): Edit {
  if (hasComment(list)) return insert(list.getStart() + 1, ` ${items.join(", ")},`);
  const own = list.elements.map((element) => element.getText());
  const order = [naturally, byCodePoint]
    .map((compare) => (a: string, b: string) => compare(localName(a), localName(b)))
    .find((compare) => isSorted(own, compare));
  const all = [...own, ...items].sort(order ?? (() => 0));
  const statement = ts.findAncestor(list, ts.isStatement) ?? list;
  const around = list.getText().includes("\n") ? Infinity : statement.getWidth() - list.getWidth();
  return replace(list, braces(all, around, list.getSourceFile()));
}

function localName(item: string): string {
  return /[\w$]*$/.exec(item)?.[0] ?? "";
}
