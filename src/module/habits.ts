import { Kind, ts } from "../syntax/compiler.js";
import { isInvocation, statementEnd, walk } from "../syntax/nodes.js";

export type Habit = "singleQuote" | "semicolon" | "padding" | "callComma" | "listComma" | "arrowParens";

/** For each habit, how much more often the start of a file keeps it than not. */
export type Habits = Record<Habit, number>;

/** What a text must have if it is to show a habit either way. */
export const habitSigns: Record<Habit, (text: string) => boolean> = {
  singleQuote: (text) => /["']/.test(text),
  semicolon: () => true,
  padding: (text) => text.includes("{"),
  callComma: (text) => /(\n|\*\/)[ \t]*\)/.test(text),
  listComma: (text) => text.includes("{"),
  arrowParens: (text) => text.includes("=>"),
};

const nodesSampled = 1500;

const takesSemicolon = new Set([
  Kind.ExpressionStatement,
  Kind.VariableStatement,
  Kind.ReturnStatement,
  Kind.ThrowStatement,
  Kind.ImportDeclaration,
]);

export function habitsOf(tree: ts.SourceFile): Habits {
  const { text } = tree;
  const votes = { singleQuote: 0, semicolon: 0, padding: 0, callComma: 0, listComma: 0, arrowParens: 0 };
  const vote = (habit: Habit, yes: boolean): void => void (votes[habit] += yes ? 1 : -1);
  const closesOnOwnLine = (node: ts.Node, list: ts.NodeArray<ts.Node>): boolean =>
    list.length > 0 && text.slice(list.end, node.end).includes("\n");
  let seen = 0;
  walk(tree, (node) => {
    if (seen++ > nodesSampled) return false;
    if (ts.isStringLiteral(node)) {
      if (!ts.isJsxAttribute(node.parent) && !/['"]/.test(node.text))
        vote("singleQuote", text[node.end - 1] === "'");
    } else if (
      ts.isObjectLiteralExpression(node) ||
      ts.isNamedImports(node) ||
      ts.isObjectBindingPattern(node)
    ) {
      const list = ts.isObjectLiteralExpression(node) ? node.properties : node.elements;
      if (closesOnOwnLine(node, list)) vote("listComma", list.hasTrailingComma);
      else if (list.length > 0) vote("padding", text[node.end - 2] === " ");
    } else if (isInvocation(node)) {
      if (node.arguments && closesOnOwnLine(node, node.arguments))
        vote("callComma", node.arguments.hasTrailingComma);
    } else if (ts.isArrowFunction(node)) {
      const [only, ...others] = node.parameters;
      if (only && others.length === 0 && !node.type && /^[\w$]+$/.test(only.getText()))
        vote("arrowParens", text[only.end] === ")");
    } else if (takesSemicolon.has(node.kind)) vote("semicolon", text[statementEnd(node) - 1] === ";");
    return true;
  });
  return votes;
}
