import { groupBy } from "../../collections/grouping.js";
import { weakMemo } from "../../collections/memo.js";
import { type Construction, constructionOf } from "../../errors/construction.js";
import { piecesOf } from "../../errors/message.js";
import { escapePattern, isPlainText } from "../../errors/predicate.js";
import { produces } from "../../errors/producers.js";
import type { Workspace } from "../../project/workspace.js";
import { Kind, ts } from "../../syntax/compiler.js";
import { lineOf } from "../../syntax/lines.js";
import {
  bare,
  dressed,
  enclosingFunction,
  findAll,
  isBinary,
  isWritten,
  keyOf,
  nameOf,
  passedTo,
} from "../../syntax/nodes.js";
import {
  type Binding,
  identifiersNamed,
  isReference,
  lookup,
  referencesTo,
  scopeOf,
} from "../../syntax/scope.js";
import { filesWithWord } from "../../types/callers.js";
import { definitionOf, runtimeCallName, sentinelCall } from "../../types/definitions.js";
import { type Files, moduleOf } from "../../types/module.js";
import { question, type Range, sweep } from "../../types/questions.js";
import type { Declaration } from "./registry.js";

/** A line of a file. */
export interface Place {
  path: string;
  line: number;
}

export function placeOf(node: ts.Node): Place {
  return { path: moduleOf(node).path, line: lineOf(node) };
}

/** Where a text stands in some source files. */
export interface Holders {
  /** The constructions whose message always holds it. */
  producers: Construction[];
  /** The other strings that hold it, and the other uses of the constants that do. */
  others: ts.Node[];
}

/** The longest stretch of a text that a string literal would spell without escapes. */
function plainStretch(text: string): string {
  return text
    .split(/[^ !#%&(-.0-[\]-_a-~]/)
    .reduce((longest, stretch) => (stretch.length > longest.length ? stretch : longest), "");
}

/** What stands between the halves of a string that is written as two. */
const seam = /["'`]\s*\+\s*["'`]/g;

/** For each file, the stretches that it holds. One pass serves them all. */
const stretchesIn = sweep("stretches", (stretches: string[]) => {
  const plain = stretches.filter(Boolean).sort((a, b) => b.length - a.length);
  const pattern = new RegExp(plain.map(escapePattern).join("|"), "g");
  return (text) => {
    const source = text.replace(seam, "");
    const found = new Set(stretches.includes("") && /[^\0-\x7f]|\\[ux]/.test(source) ? [""] : []);
    for (let match; plain.length > 0 && (match = pattern.exec(source)); pattern.lastIndex = match.index + 1) {
      // The longest stretch matched here, and shorter ones may start it.
      for (const stretch of plain) if (match[0].startsWith(stretch)) found.add(stretch);
    }
    return found.size > 0 ? [...found] : undefined;
  };
});

/** For each text, the files that may hold it. */
export function filesHolding(texts: readonly string[], range: Range, files: Files): string[][] {
  const found = stretchesIn(files, range, [...new Set(texts.map(plainStretch))].sort());
  return texts
    .map(plainStretch)
    .map((stretch) => found.flatMap(([path, held]) => (held.includes(stretch) ? path : [])));
}

/** Finds the strings in `holding` that hold a text, and follows the constants among them through a range. */
export function findHolders(
  text: string,
  holding: readonly string[],
  range: Range,
  workspace: Workspace,
): Holders {
  const trees = holding.flatMap((path) => workspace.tryModule(path)?.tree ?? []);
  const queue = new Set<ts.Expression>(
    trees.flatMap((tree) =>
      stringsIn(tree)
        .filter(({ runs }) => runs.some((run) => run.includes(text)))
        .map(({ node }) => node),
    ),
  );
  const producers = new Map<ts.Node, Construction>();
  const others: ts.Node[] = [];
  for (const node of queue) {
    const value = wholeString(node);
    const call = passedTo(value)?.call;
    const construction = call && constructionOf(call);
    if (construction && produces(construction, text)) {
      producers.set(construction.node, construction);
      continue;
    }
    // A sentinel's message is a constant too, which `%w` prints.
    const isSentinel = call !== undefined && runtimeCallName(call) === "sentinel";
    const uses = usesOfConstant(isSentinel ? call : value, range, workspace);
    for (const use of uses) queue.add(use);
    // An entry of a table can be read without being named.
    const isAccountedFor = uses.length > 0 && ts.isVariableDeclaration(dressed(value).parent);
    if (!isAccountedFor && !sentinelCall(node)) others.push(node);
  }
  return { producers: [...producers.values()], others };
}

/** A file's strings, each with its runs of literal text. A concatenation counts as one. */
const stringsIn = weakMemo((tree: ts.SourceFile) => {
  const literals = findAll(tree, (node) => ts.isStringLiteralLike(node) || ts.isTemplateExpression(node));
  const isValue = ({ parent }: ts.Node): boolean =>
    !ts.isImportDeclaration(parent) && !ts.isExportDeclaration(parent) && !ts.isLiteralTypeNode(parent);
  return [...new Set(literals.filter(isValue).map(wholeString))].map((node) => ({
    node,
    runs: piecesOf(node).filter((piece) => typeof piece === "string"),
  }));
});

/** The concatenation or template that an expression is a piece of, or itself. */
function wholeString(node: ts.Expression): ts.Expression {
  const { parent } = dressed(node);
  if (ts.isTemplateSpan(parent)) return wholeString(parent.parent);
  return isBinary(parent, Kind.PlusToken) ? wholeString(parent) : node;
}

/** If a value is that of a variable, a field or a table's entry, the expressions that name it. */
function usesOfConstant(value: ts.Expression, range: Range, workspace: Workspace): ts.Expression[] {
  const { parent } = dressed(value);
  const name = isBinary(parent, Kind.EqualsToken)
    ? nameOf(parent.left)
    : keyOf((parent as ts.NamedDeclaration).name);
  if (!name) return [];
  const binding = ts.isVariableDeclaration(parent) ? lookup(name, parent) : undefined;
  if (binding && !ts.isSourceFile(scopeOf(binding))) return referencesTo(binding);
  return filesWithWord(workspace, range, name)
    .flatMap((path) => workspace.tryModule(path)?.tree ?? [])
    .flatMap((tree) => identifiersNamed(tree, name))
    .flatMap(expressionsNaming)
    .filter((use) => !isWritten(use) && definitionOf(use) === bare(value));
}

/** The expressions that an identifier leads to: itself, its member access, or the uses of its alias. */
function expressionsNaming(node: ts.Identifier): ts.Expression[] {
  const { parent } = node;
  if (ts.isPropertyAccessExpression(parent) && parent.name === node) return [parent];
  if ((ts.isImportSpecifier(parent) || ts.isBindingElement(parent)) && parent.propertyName === node)
    return ts.isIdentifier(parent.name) ? referencesTo(parent as Binding) : [];
  const isExport =
    ts.isExportSpecifier(parent) ||
    (!enclosingFunction(node) &&
      /^(module\.)?exports\b/.test(ts.findAncestor(node, ts.isStatement)?.getText() ?? ""));
  return isReference(node) && !isExport ? [node] : [];
}

/** For each sentinel that matches one text, the constructions in its package that hold that text. Tests do not count. */
export function findProducers(
  sentinels: readonly Declaration[],
  workspace: Workspace,
): Map<Declaration, Place[]> {
  const found = new Map<Declaration, Place[]>();
  const plain = sentinels.filter(({ predicate }) => isPlainText(predicate));
  for (const [root, own] of groupBy(plain, ({ path }) => workspace.packageOf(path).root)) {
    const range = { root, hasTests: false };
    const texts = own.map(({ predicate }) => predicate.message);
    for (const [index, holding] of filesHolding(texts, range, workspace).entries()) {
      const all = holding.flatMap((path) => producersFrom(workspace, path, texts[index]!, range));
      found.set(own[index]!, [...new Map(all).values()].sort(byPlace));
      workspace.trim();
    }
  }
  return found;
}

/** The producers that one file's strings lead to, each under a key of its own. */
const producersFrom = question(
  "producers",
  (workspace: Workspace, path: string, text: string, range: Range) =>
    findHolders(text, [path], range, workspace).producers.map(({ node }): [string, Place] => [
      `${node.pos}-${node.end} ${moduleOf(node).path}`,
      placeOf(node),
    ]),
);

export function byPlace(a: Place, b: Place): number {
  return a.path === b.path ? a.line - b.line : a.path < b.path ? -1 : 1;
}
