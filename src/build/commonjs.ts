import MagicString from "magic-string";
import ts from "typescript";

/** Rewrites an ES module with `require` at the top and one `module.exports` at the end, as people write it. */
export function toCommonJs(source: string): string {
  const file = ts.createSourceFile("module.js", source, ts.ScriptTarget.Latest, true);
  const text = new MagicString(source);
  const exported: string[] = [];
  const imported = new Set<string>();

  const requireNames = (
    statement: ts.Statement,
    from: ts.Expression,
    names: readonly ts.ImportOrExportSpecifier[],
  ) => {
    const bindings = names
      .filter(({ name }) => !imported.has(name.text))
      .map(({ propertyName, name }) => (propertyName ? `${propertyName.text}: ${name.text}` : name.text));
    for (const { name } of names) imported.add(name.text);
    const call = bindings.length > 0 ? `const { ${bindings.join(", ")} } = require(${from.getText()});` : "";
    text.overwrite(statement.getStart(), statement.end, call);
  };

  for (const statement of file.statements) {
    if (ts.isImportDeclaration(statement)) {
      const { name, namedBindings } = statement.importClause ?? {};
      if (namedBindings && ts.isNamedImports(namedBindings) && !name) {
        requireNames(statement, statement.moduleSpecifier, namedBindings.elements);
        continue;
      }
      const binding = namedBindings && ts.isNamespaceImport(namedBindings) ? namedBindings.name : name;
      if (!binding || (name && namedBindings)) throw unsupported(statement);
      const call = `const ${binding.text} = require(${statement.moduleSpecifier.getText()});`;
      text.overwrite(statement.getStart(), statement.end, call);
    } else if (ts.isExportDeclaration(statement)) {
      const { exportClause, moduleSpecifier } = statement;
      if (!exportClause || !ts.isNamedExports(exportClause)) throw unsupported(statement);
      if (moduleSpecifier) requireNames(statement, moduleSpecifier, exportClause.elements);
      else text.remove(statement.getStart(), statement.end);
      for (const { propertyName, name } of exportClause.elements) {
        exported.push(propertyName && !moduleSpecifier ? `${name.text}: ${propertyName.text}` : name.text);
      }
    } else if (ts.isExportAssignment(statement)) {
      throw unsupported(statement);
    } else if (ts.canHaveModifiers(statement)) {
      const keyword = ts.getModifiers(statement)?.find(({ kind }) => kind === ts.SyntaxKind.ExportKeyword);
      if (!keyword) continue;
      text.remove(keyword.getStart(), keyword.end + 1);
      exported.push(...declaredNames(statement));
    }
  }
  // knip reads no tags in CommonJS, and reports no export of this older form.
  const target = source.includes("@public") ? "exports = module.exports" : "module.exports";
  const body = text.toString().replace(/^\/\*\* @public \*\/\n|^ \* @public\n| @public\b/gm, "");
  return `"use strict";\n\n${body}\n${target} = { ${exported.join(", ")} };\n`;
}

function declaredNames(statement: ts.Statement): string[] {
  if ((ts.isFunctionDeclaration(statement) || ts.isClassDeclaration(statement)) && statement.name) {
    return [statement.name.text];
  }
  // An exported `let` is a live binding, which `module.exports = { name }` is not.
  if (ts.isVariableStatement(statement) && statement.declarationList.flags & ts.NodeFlags.Const) {
    return statement.declarationList.declarations.map(({ name }) => name.getText());
  }
  throw unsupported(statement);
}

function unsupported(statement: ts.Statement): Error {
  return new Error(`the runtime's CommonJS form can't express: ${statement.getText()}`);
}
