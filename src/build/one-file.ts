// The copy that users get has the core in one file, and its other files import from that one.
import ts from "typescript";

/** The names that a module gives or takes. */
export interface Names {
  values: string[];
  types: string[];
}

function parse(source: string): ts.SourceFile {
  return ts.createSourceFile("module.ts", source, ts.ScriptTarget.Latest, true);
}

function isType(node: ts.Node): node is ts.InterfaceDeclaration | ts.TypeAliasDeclaration {
  return ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node);
}

function nameOf(statement: ts.Statement): string {
  const declaration = ts.isVariableStatement(statement)
    ? statement.declarationList.declarations[0]
    : statement;
  return (declaration as ts.NamedDeclaration).name?.getText() ?? "";
}

/** What a module declares with `export`, or passes on from others. */
export function exportsOf(source: string): Names {
  const [values, types] = [new Set<string>(), new Set<string>()];
  for (const statement of parse(source).statements) {
    if (
      ts.isExportDeclaration(statement) &&
      statement.exportClause &&
      ts.isNamedExports(statement.exportClause)
    )
      for (const { name } of statement.exportClause.elements)
        (statement.isTypeOnly ? types : values).add(name.text);
    else if (statement.getText().startsWith("export "))
      (isType(statement) ? types : values).add(nameOf(statement));
  }
  return { values: [...values].sort(), types: [...types].sort() };
}

/** knip reports no export that is tagged so. */
const publicTag = "/** @public */";

/** A longer list would not fit the formatter's widest line, and be broken where a project has no limit. */
const namesPerList = 9;

/** `export { ... }` for values and for types, from another module if one is given. */
export function exportLists(
  { values, types }: Names,
  spell: (name: string) => string,
  from?: string,
): string {
  const lists = (head: string, names: string[]): string[] =>
    Array.from({ length: Math.ceil(names.length / namesPerList) }, (_, at) => {
      const some = names.slice(at * namesPerList, (at + 1) * namesPerList);
      return `${publicTag}\n${head} { ${some.map(spell).join(", ")} }${from ? ` from "${from}"` : ""};\n`;
    });
  return [...lists("export", values), ...lists("export type", types)].join("");
}

function isAmong(name: string, { values, types }: Names): boolean {
  return values.includes(name) || types.includes(name);
}

/** The modules of the core as one, which exports only its `api`. */
export function joinModules(sources: string[], api: Names): string {
  const texts = sources
    .flatMap((source) => [...parse(`\n\n${source}`).statements])
    .filter((statement) => !ts.isImportDeclaration(statement))
    .map((statement) => {
      const comments = statement.getFullText().slice(0, statement.getLeadingTriviaWidth());
      const code = statement.getText();
      return comments + (isAmong(nameOf(statement), api) ? code : code.replace(/^export /, ""));
    });
  return withPublicExports(`${texts.join("").trim()}\n`);
}

/** The core's other exports. With an underscore, they clash with no name of a module that passes them on. */
export function internalExports(sources: string[], api: Names): string {
  const { values, types } = exportsOf(sources.join("\n"));
  const internal = (names: string[]): string[] => names.filter((name) => !isAmong(name, api));
  const lists = exportLists(
    { values: internal(values), types: internal(types) },
    (name) => `${name} as _${name}`,
  );
  return `\n// For the optional modules alone. These change between releases.\n${lists}`;
}

/** How another file of the copy takes a name from the core. */
export function takenFromIndex(name: string, api: Names): string {
  return isAmong(name, api) ? name : `_${name} as ${name}`;
}

/** An optional module, with its imports of the core's files turned into imports of the one file. */
export function importingIndex(source: string, api: Names): string {
  const coreImport = /^import (type )?\{([^}]*)\} from "\.\/core\/\w+\.js";\n/gm;
  const found = [...source.matchAll(coreImport)];
  const merged = ["", "type "].flatMap((kind) => {
    const names = found
      .filter(([, own = ""]) => own === kind)
      .flatMap(([, , list]) => list!.match(/\w+/g) ?? [])
      .map((name) => takenFromIndex(name, api));
    return names.length > 0 ? `import ${kind}{ ${names.sort().join(", ")} } from "./index.js";\n` : [];
  });
  return source.replace(coreImport, (_import, _kind, _list, at: number) =>
    at === found[0]?.index ? merged.join("") : "",
  );
}

/** A module with each of its exports tagged for knip. A user may need only one of them. */
export function withPublicExports(source: string): string {
  let result = source;
  for (const statement of parse(source).statements.toReversed()) {
    if (!statement.getText().startsWith("export ")) continue;
    const start = source.slice(0, statement.getStart()).replace(/\/\/ prettier-ignore\n$/, "").length;
    const before = result.slice(0, start);
    const tagged = before.endsWith("\n */\n")
      ? `${before.slice(0, -" */\n".length)} * @public\n */\n`
      : before.endsWith("*/\n")
        ? `${before.slice(0, -"*/\n".length)}@public */\n`
        : `${before}${publicTag}\n`;
    result = tagged + result.slice(start);
  }
  return result;
}

/** The given names, and the types that their declarations need. */
export function withTypesOf(names: string[], source: string): Set<string> {
  const found = new Set(names);
  const { statements } = parse(source);
  for (const name of found) {
    for (const statement of statements.filter(
      (each) => (each as ts.FunctionDeclaration).name?.text === name,
    )) {
      const end = ts.isFunctionDeclaration(statement)
        ? (statement.body?.pos ?? statement.end)
        : statement.end;
      const words = new Set(source.slice(statement.getStart(), end).match(/\w+/g));
      for (const type of statements.filter(isType)) if (words.has(type.name.text)) found.add(type.name.text);
    }
  }
  return found;
}
