import { ts } from "../../analysis/compiler.js";
import { constantText, definitionOf } from "../../analysis/definitions.js";
import { moduleOf } from "../../analysis/module.js";
import { escapePattern } from "../../analysis/predicate.js";
import { identifiersNamed, isReference, lookup, referencesTo, scopeOf } from "../../analysis/scope.js";
import { Kind, dressed, isBinary, isTextToken, keyOf } from "../../analysis/syntax.js";
import { isSourceFile } from "../files/file-kinds.js";
import type { Package } from "../project/packages.js";
import { pathTo } from "../project/parse.js";
import type { Workspace } from "../project/workspace.js";

/** A string somewhere in a package that holds a text. */
export interface Holder {
  path: string;
  /** Absent in a file that is not source, or can't be parsed. */
  node?: ts.Node;
}

/** The longest stretch of a text that a string literal would spell without escapes. */
function plainStretch(text: string): string {
  return text
    .split(/[^ !#%&(-.0-[\]-_a-~]/)
    .reduce((longest, stretch) => (stretch.length > longest.length ? stretch : longest), "");
}

/** For each text, the files that may hold it. One pass serves all the texts. */
export function filesHolding(
  texts: readonly string[],
  paths: readonly string[],
  workspace: Workspace,
): Map<string, string[]> {
  const found = new Map(texts.map((text) => [plainStretch(text), [] as string[]]));
  const stretches = [...found.keys()].filter(Boolean).sort((a, b) => b.length - a.length);
  const pattern = new RegExp(stretches.map(escapePattern).join("|"), "g");
  for (const path of paths) {
    const source = workspace.textOf(path);
    if (/[^\0-\x7f]|\\[ux]/.test(found.has("") ? source : "")) found.get("")?.push(path);
    for (
      let match;
      stretches.length > 0 && (match = pattern.exec(source));
      pattern.lastIndex = match.index + 1
    ) {
      // The longest stretch matched here, and shorter ones may start it.
      for (let length = 1; length <= match[0].length; length++) {
        const files = found.get(match[0].slice(0, length));
        if (files && files.at(-1) !== path) files.push(path);
      }
    }
  }
  return new Map(texts.map((text) => [text, found.get(plainStretch(text)) ?? []]));
}

/** The strings in one file that hold a text. Comments do not count. */
export function holdersIn(path: string, text: string, workspace: Workspace): Holder[] {
  const module = isSourceFile(path) ? workspace.tryModule(path) : undefined;
  if (!module) return workspace.textOf(path).includes(plainStretch(text)) ? [{ path }] : [];
  const stretch = plainStretch(text);
  const nodes = new Set<ts.Node>();
  for (const { index } of module.text.matchAll(
    stretch ? new RegExp(escapePattern(stretch), "g") : /[^\0-\x7f]+|\\[ux]/g,
  )) {
    const node = pathTo(module.tree, index, index + 1).at(-1);
    if (!node || !isTextToken(node) || node.getStart() > index) continue;
    const value = ts.isRegularExpressionLiteral(node) ? node.text.replaceAll("\\", "") : node.text;
    const whole =
      ts.isStringLiteralLike(node) && isBinary(node.parent, Kind.PlusToken)
        ? constantText(node.parent)
        : undefined;
    if ((whole ?? value).includes(text) && !ts.isImportDeclaration(node.parent)) nodes.add(node);
  }
  return [...nodes].map((node) => ({ path, node }));
}

/** If a string is in the value of a named constant, every use of that constant in the package. */
export function usesOfConstant(literal: ts.Node, pkg: Package, workspace: Workspace): Holder[] | undefined {
  let value = literal;
  while (
    ts.isTemplateSpan(value.parent) ||
    ts.isTemplateExpression(value.parent) ||
    isBinary(value.parent, Kind.PlusToken)
  )
    value = value.parent;
  const declaration = ts.isExpression(value) ? dressed(value).parent : undefined;
  // An entry of a table does not count, since it can be read without being named.
  const name = declaration && ts.isVariableDeclaration(declaration) ? keyOf(declaration.name) : undefined;
  if (name === undefined) return undefined;
  const binding = lookup(name, value);
  if (binding && !ts.isSourceFile(scopeOf(binding)))
    return referencesTo(binding).map((node) => ({ path: moduleOf(node).path, node }));
  return pkg.sources().flatMap((path) => {
    const tree = workspace.textOf(path).includes(name) ? workspace.tryModule(path)?.tree : undefined;
    return (tree ? identifiersNamed(tree, name) : []).flatMap((node) => {
      const { parent } = node;
      if ((parent as ts.ImportSpecifier).propertyName === node) return [{ path, node }];
      const use =
        ts.isPropertyAccessExpression(parent) && parent.name === node
          ? parent
          : isReference(node)
            ? node
            : undefined;
      const exports =
        ts.isExportSpecifier(parent) ||
        (/^(module\.)?exports\b/.test(ts.findAncestor(node, ts.isStatement)?.getText() ?? "") &&
          !ts.findAncestor(node, ts.isFunctionLike));
      return use && !exports && definitionOf(use) === value ? [{ path, node: use }] : [];
    });
  });
}
