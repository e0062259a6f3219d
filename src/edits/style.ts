import { Kind, ts } from "../syntax/compiler.js";
import { walk } from "../syntax/nodes.js";
import { type Module, moduleOf } from "../types/module.js";

/** How a file is written, so that new code looks the same. */
export interface Style {
  quote: '"' | "'";
  semicolon: ";" | "";
  indent: string;
  tabWidth: number;
  /** What stands inside the braces of `{ a }`. */
  bracePadding: " " | "";
  /** Whether the last of several lines of arguments ends with a comma. */
  callComma: boolean;
  /** The same for objects and imports. */
  listComma: boolean;
  /** Lines that are broken are broken to this width. */
  width: number;
  /** New lines longer than this are broken. Without a formatter, long lines are tolerated. */
  limit: number;
}

const styles = new WeakMap<Module, Style>();
const nodesSampled = 1500;

export function styleOf(node: ts.Node): Style {
  const module = moduleOf(node);
  const style = styles.get(module) ?? measureStyle(module);
  styles.set(module, style);
  return style;
}

function measureStyle(module: Module): Style {
  const { text, tree } = module;
  const votes = { single: 0, semicolon: 0, padding: 0, callComma: 0, listComma: 0 };
  const vote = (habit: keyof typeof votes, yes: boolean): void => void (votes[habit] += yes ? 1 : -1);
  const closesOnOwnLine = (node: ts.Node, list: ts.NodeArray<ts.Node>): boolean =>
    list.length > 0 && text.slice(list.end, node.end).includes("\n");
  let seen = 0;
  walk(tree, (node) => {
    if (seen++ > nodesSampled) return false;
    if (ts.isStringLiteral(node)) {
      if (!ts.isJsxAttribute(node.parent) && !/['"]/.test(node.text))
        vote("single", text[node.end - 1] === "'");
    } else if (
      ts.isObjectLiteralExpression(node) ||
      ts.isNamedImports(node) ||
      ts.isObjectBindingPattern(node)
    ) {
      const list = ts.isObjectLiteralExpression(node) ? node.properties : node.elements;
      if (closesOnOwnLine(node, list)) vote("listComma", list.hasTrailingComma);
      else if (list.length > 0) vote("padding", text[node.end - 2] === " ");
    } else if (ts.isCallExpression(node) || ts.isNewExpression(node)) {
      if (node.arguments && closesOnOwnLine(node, node.arguments))
        vote("callComma", node.arguments.hasTrailingComma);
    } else if (takesSemicolon.has(node.kind)) vote("semicolon", text[node.end - 1] === ";");
    return true;
  });

  const formatting = module.formatting();
  const decide = (habit: keyof typeof votes, otherwise: boolean): boolean =>
    votes[habit] === 0 ? otherwise : votes[habit] > 0;
  const listComma = decide("listComma", formatting?.trailingComma !== "none");
  return {
    quote: decide("single", formatting?.singleQuote ?? false) ? "'" : '"',
    semicolon: decide("semicolon", true) ? ";" : "",
    indent: firstIndent.exec(text)?.[1] ?? "  ",
    tabWidth: formatting?.tabWidth ?? 2,
    bracePadding: decide("padding", formatting?.bracketSpacing ?? true) ? " " : "",
    callComma: decide("callComma", formatting ? formatting.trailingComma === "all" : votes.listComma > 0),
    listComma,
    width: formatting?.width ?? 80,
    limit: formatting?.width ?? 120,
  };
}

/** The indent of a line that opens no bracket, under an unindented one that does. */
const firstIndent = /^(?![ \t]).*[{([]\r?\n(\t| +)(?=[^\s*])(?!.*[{([]\r?$)/m;

const takesSemicolon = new Set([
  Kind.ExpressionStatement,
  Kind.VariableStatement,
  Kind.ReturnStatement,
  Kind.ThrowStatement,
  Kind.ImportDeclaration,
]);
