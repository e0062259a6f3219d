import { isErased, isQuiet } from "../../code-index/effects.js";
import { bisect } from "../../collections/bisect.js";
import { groupBy } from "../../collections/grouping.js";
import { memo } from "../../collections/memo.js";
import { importsIn, type Module, moduleOf } from "../../module/module.js";
import { Kind, ts } from "../../syntax/compiler.js";
import { importOf } from "../../syntax/imports.js";
import {
  commentLinesAbove,
  indentAt,
  isDirectiveComment,
  isLineDirective,
  lineStart,
} from "../../syntax/lines.js";
import { quoted } from "../../syntax/literals.js";
import {
  findAll,
  findOwn,
  hasModifier,
  isInvocation,
  keyOf,
  nameOf,
  siblingsOf,
  statementEnd,
} from "../../syntax/nodes.js";
import { pathTo, surveyOf } from "../../syntax/parse.js";
import {
  type Binding,
  identifiersWithin,
  isCatchBinding,
  isExported,
  isReference,
  lookup,
  scopeOf,
} from "../../syntax/scope.js";
import type { Edit, Span } from "../edit.js";
import { styleOf } from "../style.js";

/** The bindings that had uses, and have none in the `kept` ranges of the file. */
export function findOrphans({ tree }: Module, edits: readonly Edit[], kept: Span[]): Binding[] {
  const alive = new Uint8Array(tree.end + 1);
  for (const { start, end } of kept) alive.fill(1, start, end);
  const isAlive = (node: ts.Node): boolean => alive[node.end - 1] === 1;
  const resolve = (node: ts.Identifier): Binding | undefined =>
    isReference(node) ? lookup(node.text, node, ts.isPartOfTypeNode(node) ? "type" : "value") : undefined;

  const { identifiers } = surveyOf(tree);
  const suspects = new Set<Binding>();
  for (const { start, end } of edits) {
    const endingAfter = (position: number): number => bisect(identifiers, (node) => node.end > position);
    for (const node of identifiers.slice(endingAfter(start), endingAfter(end))) {
      const binding = isAlive(node) ? undefined : resolve(node);
      if (binding && isAlive(binding.name) && isRemovable(binding)) suspects.add(binding);
    }
  }
  return [...suspects].filter(
    (binding) =>
      !identifiersWithin(scopeOf(binding), binding.name.text).some(
        (node) => isAlive(node) && resolve(node) === binding,
      ),
  );
}

function isRemovable(binding: Binding): boolean {
  if (importOf(binding)) return true;
  if (ts.isBindingElement(binding)) {
    const { parent: pattern } = binding;
    const hasRest = pattern.elements.some(
      (element) => ts.isBindingElement(element) && element.dotDotDotToken,
    );
    return (
      ts.isObjectBindingPattern(pattern) &&
      !hasRest &&
      ts.isVariableDeclaration(pattern.parent) &&
      isStatementVariable(pattern.parent)
    );
  }
  if (isExported(binding) || isCatchBinding(binding)) return false;
  if (ts.isVariableDeclaration(binding)) {
    const { initializer } = binding;
    const isTable = initializer && findOwn(initializer, ts.isObjectLiteralExpression).length > 0;
    return (
      isStatementVariable(binding) &&
      !(isTable && findOwn(initializer, isInvocation).some((call) => nameOf(call.expression) !== "freeze"))
    );
  }
  return (
    ts.isFunctionDeclaration(binding) ||
    ts.isInterfaceDeclaration(binding) ||
    ts.isTypeAliasDeclaration(binding) ||
    ts.isEnumDeclaration(binding)
  );
}

function isStatementVariable(variable: ts.VariableDeclaration): boolean {
  return ts.isVariableStatement(variable.parent.parent) && siblingsOf(variable.parent.parent) !== undefined;
}

/** The private fields of classes that had uses, and have none in the `kept` ranges. */
export function findOrphanFields({ tree }: Module, edits: readonly Edit[], kept: Span[]): ts.Node[] {
  const isAlive = ({ end }: ts.Node): boolean => kept.some((span) => span.start < end && end <= span.end);
  const accessesIn = memo((owner: ts.Node) => findAll(owner, ts.isPropertyAccessExpression));
  const classes = edits.flatMap(({ start, end }) => pathTo(tree, start, end).filter(ts.isClassLike));
  return [...new Set(classes)].flatMap((owner) =>
    owner.members.filter(ts.isPropertyDeclaration).filter((field) => {
      if (!hasModifier(field, Kind.PrivateKeyword) && !ts.isPrivateIdentifier(field.name)) return false;
      const uses = accessesIn(owner).filter(({ name }) => name.text === keyOf(field.name));
      return uses.length > 0 && !uses.some(isAlive) && isAlive(field.name);
    }),
  );
}

/** Takes each node out of its list, and a list's owner out when the list is left empty. */
export function removals(nodes: readonly ts.Node[]): Edit[] {
  const edits: Edit[] = [];
  const emptied: ts.Node[] = [];
  const isImportPart = (node: ts.Node): boolean =>
    ts.isImportClause(node) || ts.isNamespaceImport(node) || ts.isImportSpecifier(node);
  for (const [declaration, parts] of groupBy(nodes.filter(isImportPart), (node) =>
    ts.findAncestor(node, ts.isImportDeclaration),
  )) {
    if (declaration) edits.push(...removeImported(declaration, parts));
  }
  for (const [parent, children] of groupBy(
    nodes.filter((node) => !isImportPart(node)),
    (node) => node.parent,
  )) {
    const list = ts.isVariableDeclarationList(parent)
      ? parent.declarations
      : ts.isObjectBindingPattern(parent)
        ? parent.elements
        : undefined;
    if (!list) edits.push(...children.map((child) => removeStatement(child, children)));
    else if (children.length < list.length) edits.push(...removeItems(list, children));
    else emptied.push(parent.parent);
  }
  return emptied.length > 0 ? [...edits, ...removals(emptied)] : edits;
}

export function removeItems(list: readonly ts.Node[], gone: readonly ts.Node[]): Edit[] {
  const lastKept = list.findLastIndex((item) => !gone.includes(item));
  return list.flatMap((item, index): Edit[] => {
    if (!gone.includes(item)) return [];
    const { text } = item.getSourceFile();
    const start = item.getStart();
    const ownLine = /^,[ \t]*\r?\n/.exec(text.slice(item.end, item.end + 80));
    if (ownLine && text.slice(lineStart(text, start), start).trim() === "") {
      return [{ start: lineStart(text, start), end: item.end + ownLine[0].length, parts: [] }];
    }
    if (index > lastKept) return [{ start: list[index - 1]?.end ?? start, end: item.end, parts: [] }];
    return [
      {
        start,
        end: item.end + (/^\s*,\s*/.exec(text.slice(item.end, list[index + 1]?.getStart()))?.[0].length ?? 0),
        parts: [],
      },
    ];
  });
}

function removeImported(declaration: ts.ImportDeclaration, gone: readonly ts.Node[]): Edit[] {
  const clause = declaration.importClause;
  const named = clause?.namedBindings;
  if (!clause) return [];
  const defaultGone = !clause.name || gone.includes(clause);
  const items = named && ts.isNamedImports(named) ? named.elements : named ? [named] : [];
  const namedGone = items.every((item) => gone.includes(item));
  if (defaultGone && namedGone) return [removeStatement(declaration)];
  if (namedGone && named && clause.name) return [{ start: clause.name.end, end: named.end, parts: [] }];
  const head =
    clause.name && defaultGone && named
      ? [{ start: clause.name.getStart(), end: named.getStart(), parts: [] }]
      : [];
  return [...head, ...removeItems(items, gone)];
}

/** `gone` are the statements of the same block that go as well. */
function removeStatement(statement: ts.Node, gone: readonly ts.Node[] = []): Edit {
  const load = loadToKeep(statement);
  if (load) return { start: statement.getStart(), end: statementEnd(statement), parts: [load] };
  const { text } = statement.getSourceFile();
  const beside = ts.getTrailingCommentRanges(text, statementEnd(statement))?.at(-1);
  const end =
    beside && isLineDirective(text.slice(beside.pos, beside.end)) ? beside.end : statementEnd(statement);
  // A doc comment describes nothing but its declaration. Other comments stay.
  const comment = ts.getLeadingCommentRanges(text, statement.pos)?.at(-1);
  const isDoc =
    comment &&
    statement.pos > 0 &&
    text.startsWith("/**", comment.pos) &&
    !/\n\s*\n/.test(text.slice(comment.end, statement.getStart()));
  // Nor does a directive, which would otherwise fall on the next statement.
  const directives = commentLinesAbove(text, statement.getStart()).filter(
    (line) => line.start >= statement.pos && isDirectiveComment(line.text),
  );
  const top = directives.at(-1)?.start;
  const start = Math.min(
    isDoc ? comment.pos : statement.getStart(),
    top === undefined ? Infinity : top + indentAt(text, top).length,
  );
  const from = lineStart(text, start);
  const after = /[ \t]*(\r?\n(?:[ \t]*\r?\n)?)?/y;
  after.lastIndex = end;
  const [trailing = "", lineEnds] = after.exec(text) ?? [];
  if (text.slice(from, start).trim() !== "" || !lineEnds) {
    return { start, end: end + trailing.length - (lineEnds?.length ?? 0), parts: [] };
  }
  // The blank line after it goes too if it would be the second in a row, or the first of a block.
  const first = firstOfRun(statement, gone);
  const gap = first === statement ? from : lineStart(text, first.getStart());
  const opensGap = /(^|[{:]\s*|\n\s*)\n$|^$/.test(
    text.slice(Math.max(0, lineStart(text, Math.max(gap - 1, 0)) - 1), gap),
  );
  // The one before it goes if it would end the file.
  const isLast = text.slice(end).trim() === "" && !gone.some((each) => each.end === statement.pos);
  return {
    start: isLast && opensGap && from > 0 ? lineStart(text, from - 1) : from,
    end: opensGap ? end + trailing.length : text.indexOf("\n", end) + 1,
    parts: [],
  };
}

/** The first of the removed statements that stand on the lines right above this one. */
function firstOfRun(statement: ts.Node, gone: readonly ts.Node[]): ts.Node {
  const between = statement.getSourceFile().text.slice(statement.pos, statement.getStart());
  const previous = gone.find(({ end }) => end === statement.pos);
  return previous && /^[ \t]*\r?\n[ \t]*$/.test(between) && !loadToKeep(previous)
    ? firstOfRun(previous, gone)
    : statement;
}

/** The bare import that has to stay, if loading the module may do something. */
function loadToKeep(statement: ts.Node): string | undefined {
  const specifier = ts.isImportDeclaration(statement)
    ? keyOf(statement.moduleSpecifier)
    : ts.isVariableStatement(statement)
      ? findAll(statement, (node): node is ts.Node => importOf(node) !== undefined).map(
          (node) => importOf(node)?.specifier,
        )[0]
      : undefined;
  if (specifier === undefined) return undefined;
  const module = moduleOf(statement);
  const usedAsType = ts.isImportDeclaration(statement) && importsIn(statement).every(isErased);
  const path = module.index.resolve(specifier, module.path);
  const target = path === undefined ? undefined : module.index.factsOf(path);
  if (usedAsType || /^lodash/.test(specifier) || module.isRuntime(specifier) || (target && isQuiet(target)))
    return undefined;
  const { quote, semicolon } = styleOf(statement);
  const name = quoted(specifier, quote, module.text);
  return (ts.isImportDeclaration(statement) ? `import ${name}` : `require(${name})`) + semicolon;
}
