import { Kind, ts } from "../syntax/compiler.js";
import { commonJsExports, type Imported, importOf } from "../syntax/imports.js";
import { bare, findAll, hasModifier, keyOf } from "../syntax/nodes.js";
import { lookup } from "../syntax/scope.js";
import { defaultName, type NameFor } from "./names.js";

export interface Exports {
  /** The names that the file itself declares and exports. */
  own: string[];
  /** It sets `module.exports`, which may hold any name. */
  isOneValue: boolean;
  /** What it exports from another module, and `as` what. */
  passedOn: (Imported & { as: string })[];
  /** The modules of its `export *`. */
  stars: string[];
  /** What it exports under another name than the one that it knows it by. */
  renames: { name: string; as: string }[];
}

export function exportsIn(tree: ts.SourceFile, nameFor: NameFor): Exports {
  const exports: Exports = { own: [], isOneValue: false, passedOn: [], stars: [], renames: [] };
  const rename = (name: string | undefined, as: string): void =>
    void (name && name !== as && exports.renames.push({ name, as }));
  const nameOfValue = (node: ts.Expression): string | undefined => {
    const value = bare(node);
    return ts.isFunctionExpression(value) || ts.isClassExpression(value) ? value.name?.text : nameFor(value);
  };
  const addOwn = (as: string, value?: ts.Expression): void => {
    exports.own.push(as);
    rename(value && nameOfValue(value), as);
  };
  const passOn = (imported: Imported, as: string): void => {
    exports.passedOn.push({ ...imported, as });
    rename((imported.name ?? "default") === "default" ? defaultName(imported.specifier) : imported.name, as);
  };

  function addList({ moduleSpecifier, exportClause: clause }: ts.ExportDeclaration): void {
    const specifier = keyOf(moduleSpecifier);
    if (!clause) return void exports.stars.push(specifier ?? "");
    if (ts.isNamespaceExport(clause)) return passOn({ specifier: specifier ?? "" }, clause.name.text);
    for (const { name, propertyName: local = name } of clause.elements) {
      const binding = specifier === undefined ? lookup(local.text, tree) : undefined;
      const isImport = binding && ts.findAncestor(binding, ts.isImportDeclaration);
      const imported =
        specifier === undefined ? isImport && importOf(binding) : { specifier, name: local.text };
      if (imported) passOn(imported, name.text);
      else addOwn(name.text, local);
    }
  }

  for (const statement of tree.statements) {
    const name = keyOf((statement as ts.DeclarationStatement).name);
    if (ts.isExportDeclaration(statement)) addList(statement);
    else if (ts.isExportAssignment(statement)) addOwn("default", statement.expression);
    else if (hasModifier(statement, Kind.DefaultKeyword)) {
      addOwn("default");
      rename(name, "default");
    } else if (!hasModifier(statement, Kind.ExportKeyword)) continue;
    else if (ts.isVariableStatement(statement)) {
      for (const { name: pattern, initializer } of statement.declarationList.declarations)
        for (const { text } of findAll(pattern, ts.isIdentifier)) addOwn(text, initializer);
    } else if (name !== undefined) addOwn(name);
  }

  for (const [name, value] of commonJsExports(tree)) {
    if (name !== undefined) addOwn(name, value);
    else {
      exports.isOneValue = true;
      rename(nameOfValue(value), "default");
      for (const property of ts.isObjectLiteralExpression(value) ? value.properties : [])
        if (ts.isPropertyAssignment(property))
          rename(nameOfValue(property.initializer), keyOf(property.name) ?? "");
    }
  }
  return exports;
}
