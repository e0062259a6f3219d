import { Kind, ts } from "./compiler.js";
import { findAll, isTextToken, walk } from "./nodes.js";

/**
 * What a formatter leaves of some code: its nodes, names, values and the words of its comments. Layout, quotes,
 * semicolons, spare parentheses and the order of imports and exports make no difference to it.
 */
export function essenceOf(tree: ts.SourceFile): string {
  const lists = tree.statements.filter(
    (each) => ts.isImportDeclaration(each) || ts.isExportDeclaration(each),
  );
  const listed = new Set(lists.flatMap(tokensOf).filter((token) => token.startsWith('"')));
  const code = tree.statements.filter((each) => !(lists as ts.Node[]).includes(each)).flatMap(tokensOf);
  const words = commentsIn(tree).flatMap((comment) => comment.match(/[\p{L}\p{N}]+/gu) ?? []);
  return [...[...listed].sort(), ...code, ...words.sort()].join(" ");
}

/** The kinds of a node and of all below it, in order, with the text of each name and literal. */
export function tokensOf(root: ts.Node): string[] {
  const tokens: string[] = [];
  walk(root, (node) => {
    if (ts.isParenthesizedExpression(node) || ts.isParenthesizedTypeNode(node) || ts.isEmptyStatement(node))
      return;
    const hasText = ts.isMemberName(node) || ts.isLiteralExpression(node) || ts.isTemplateLiteralToken(node);
    if (hasText) tokens.push(JSON.stringify(node.text));
    else if (ts.isVariableDeclarationList(node))
      tokens.push(`declare${node.flags & ts.NodeFlags.BlockScoped}`);
    else if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node))
      tokens.push(`${ts.tokenToString(node.operator)}`);
    // The names of kinds, unlike their numbers, stay the same between versions of the compiler.
    else tokens.push(ts.tokenToString(node.kind) ?? Kind[node.kind]);
  });
  return tokens;
}

function commentsIn(tree: ts.SourceFile): string[] {
  let code = "";
  let from = 0;
  for (const literal of findAll(tree, isTextToken)) {
    code += `${tree.text.slice(from, literal.getStart())} `;
    from = literal.end;
  }
  return (code + tree.text.slice(from)).match(/\/\*[^]*?\*\/|\/\/.*/g) ?? [];
}
