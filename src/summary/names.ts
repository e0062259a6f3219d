// The names by which files know each other's things. An import's own alias says nothing to other files, so a summary
// has the exported name in its place. A default export has none, and goes by its module's: "/store" for "./store.js".

import { weakMemo } from "../collections/memo.js";
import { ts } from "../syntax/compiler.js";
import { importOf, requiredModule } from "../syntax/imports.js";
import { bare, findAll, nameOf } from "../syntax/nodes.js";
import { surveyOf } from "../syntax/parse.js";
import { identifiersNamed } from "../syntax/scope.js";

/** Gives the name under which other files know what an expression stands for. */
export type NameFor = (node: ts.Expression) => string;

export function defaultName(specifier: string): string {
  const last = specifier.replace(/\/$/, "").replace(/^.*[\\/]/, "");
  return `/${last.replace(/(\.d)?\.[cm]?[jt]sx?$/, "").replace(/^\.*$/, "index")}`;
}

/** Each imported variable, and the name of what it holds. Scopes are passed over, which can only add a use. */
export const importedNames = weakMemo((tree: ts.SourceFile): Map<string, string> => {
  const declarations = [
    ...tree.statements.filter((each) => ts.isImportDeclaration(each) || ts.isImportEqualsDeclaration(each)),
    ...surveyOf(tree)
      .landmarks.filter((node) => ts.isCallExpression(node) && requiredModule(node) !== undefined)
      .flatMap((call) => ts.findAncestor(call, ts.isVariableDeclaration)?.name ?? []),
  ];
  const names = new Map<string, string>();
  for (const { text, parent } of declarations.flatMap((each) => findAll(each, ts.isIdentifier))) {
    const { specifier, name = "default" } = importOf(parent) ?? {};
    if (specifier !== undefined) names.set(text, name === "default" ? defaultName(specifier) : name);
  }
  return names;
});

export function namerOf(tree: ts.SourceFile): NameFor {
  const imported = importedNames(tree);
  return (node) => {
    const value = bare(node);
    return (ts.isIdentifier(value) ? imported.get(value.text) : undefined) ?? nameOf(value);
  };
}

/** The identifiers that may stand for what other files know by a name. */
export function identifiersFor(tree: ts.SourceFile, name: string): ts.Identifier[] {
  const aliases = [...importedNames(tree)].filter(([, known]) => known === name).map(([local]) => local);
  return [...new Set([name, ...aliases])].flatMap((each) => identifiersNamed(tree, each));
}
