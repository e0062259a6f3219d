import { standsFor } from "../../src/code-index/constructions/links.js";
import { mentionsIn } from "../../src/code-index/constructions/mentions.js";
import { isInert } from "../../src/code-index/effects.js";
import type { Edit } from "../../src/edits/edit.js";
import { errorArgument } from "../../src/edits/links/links.js";
import { statementAfter } from "../../src/edits/new-locals.js";
import { moduleOf, nodeOf, termOf, variableFor } from "../../src/module/module.js";
import { Kind, ts } from "../../src/syntax/compiler.js";
import { contains, isBinary, isNullish, isWritten, pathOf, siblingsOf } from "../../src/syntax/nodes.js";
import {
  type Binding,
  bindingOf,
  identifiersWithin,
  isExported,
  isVisibleAt,
  lookup,
  referencesTo,
  sameValue,
  scopeOf,
} from "../../src/syntax/scope.js";

/** A new variable that holds the error for as long as another one holds its text. */
export interface Companion {
  name: string;
  edits: Edit[];
  /** False where the text is sure to have been replaced by other text. */
  mayHoldErrorAt(node: ts.Node): boolean;
}

const companions = new WeakMap<Binding, Companion | undefined>();
const namesGiven = new WeakMap<ts.SourceFile, { name: string; scope: ts.Node }[]>();

/**
 * A retry loop often keeps `message = e.message` and throws after the `catch` has ended. Every assignment to
 * such a variable gets a second one beside it, which saves the error or forgets it.
 */
export function companionOf(text: Binding): Companion | undefined {
  if (!companions.has(text)) companions.set(text, planCompanion(text));
  return companions.get(text);
}

/** A statement that gives the variable an error's text, or other text. */
interface Assignment {
  statement: ts.Node;
  error?: ts.Expression;
}

function planCompanion(text: Binding): Companion | undefined {
  if (!ts.isVariableDeclaration(text) || isExported(text)) return undefined;
  const declaration = text.parent.parent;
  const scope = scopeOf(text);
  const isHoisted = !(text.parent.flags & ts.NodeFlags.BlockScoped);
  if (
    !ts.isVariableStatement(declaration) ||
    !siblingsOf(declaration) ||
    (text.initializer && mentionsIn(termOf(text.initializer), true).length > 0)
  )
    return undefined;

  const assignments: Assignment[] = [];
  for (const { parent: assignment } of referencesTo(text).filter(isWritten)) {
    if (!isBinary(assignment, Kind.EqualsToken, Kind.PlusEqualsToken)) return undefined;
    const statement = assignment.parent;
    if (!ts.isExpressionStatement(statement) || !siblingsOf(statement)) return undefined;
    const keepsText =
      assignment.operatorToken.kind === Kind.PlusEqualsToken ||
      identifiersWithin(assignment.right, text.name.text).length > 0;
    const [first, ...others] = mentionsIn(termOf(assignment.right), true, variableFor(text)).filter(
      ({ verdict }) => verdict === "error",
    );
    const error = first?.error && nodeOf(first.error);
    if (first && !(error && pathOf(error) && isInert(termOf(error)) && isVisibleAt(error, statement)))
      return undefined;
    if (
      error &&
      (keepsText || others.some((other) => !other.error || !sameValue(nodeOf(other.error), error)))
    )
      return undefined;
    if (error || !keepsText) assignments.push({ statement, error });
  }

  const existing = existingCompanion(text, assignments);
  if (existing) return { name: existing.name.text, edits: [], mayHoldErrorAt: () => true };
  const name = freeName(scope);
  const type = moduleOf(text).typescript ? ": unknown" : "";
  const edits = assignments.map(({ statement, error }) =>
    statementAfter(statement, [`${name} = `, ...(error ? errorArgument(error) : ["undefined"])]),
  );
  const mayHoldErrorAt = (node: ts.Node): boolean => {
    const last = assignments.findLast(({ statement }) => statement.end <= node.pos);
    if (!last || last.error || !contains(last.statement.parent, node)) return true;
    // A loop inside that block could bring a later assignment round.
    const block = last.statement.parent;
    return assignments.some(
      ({ statement, error }) => error && statement.pos >= node.pos && contains(block, statement),
    );
  };
  return {
    name,
    mayHoldErrorAt,
    edits: [statementAfter(declaration, [`${isHoisted ? "var" : "let"} ${name}${type}`]), ...edits],
  };
}

/** A variable that is given the error beside each assignment of its text, and nothing else. */
function existingCompanion(text: Binding, assignments: Assignment[]): Binding | undefined {
  const savers = assignments.map(({ statement, error }) => {
    const siblings = siblingsOf(statement) ?? [];
    const at = siblings.indexOf(statement as ts.Statement);
    const saves = (node: ts.Node): node is ts.BinaryExpression =>
      isBinary(node, Kind.EqualsToken) && error !== undefined && standsFor(termOf(node.right), termOf(error));
    const saving = [siblings[at - 1], siblings[at + 1]]
      .flatMap((each) => (each && ts.isExpressionStatement(each) ? each.expression : []))
      .find(saves);
    return saving && bindingOf(saving.left);
  });
  const [saver] = savers;
  if (!saver || !ts.isVariableDeclaration(saver) || savers.some((each) => each !== saver)) return undefined;
  const startsEmpty = !saver.initializer || isNullish(saver.initializer);
  const isShadowed = referencesTo(text).some((use) => lookup(saver.name.text, use) !== saver);
  // The compiler rejects a read before an assignment, unless the type allows for it.
  const mayBeRead = saver.initializer ?? !/^(?!.*(undefined|unknown|any))./.test(saver.type?.getText() ?? "");
  const fits = startsEmpty && mayBeRead && !isShadowed && scopeOf(saver) === scopeOf(text);
  return fits && referencesTo(saver).filter(isWritten).length === assignments.length ? saver : undefined;
}

function freeName(scope: ts.Node): string {
  const given = namesGiven.get(scope.getSourceFile()) ?? [];
  namesGiven.set(scope.getSourceFile(), given);
  for (let count = 1; ; count++) {
    const name = count === 1 ? "lastError" : count === 2 ? "lastCause" : `lastCause${count - 1}`;
    const overlaps = given.some(
      (other) => other.name === name && other.scope.pos < scope.end && scope.pos < other.scope.end,
    );
    if (overlaps || identifiersWithin(scope, name).length > 0 || lookup(name, scope)) continue;
    given.push({ name, scope });
    return name;
  }
}
