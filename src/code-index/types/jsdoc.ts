import { ts } from "../../syntax/compiler.js";
import { keyOf } from "../../syntax/nodes.js";
import { moduleOf } from "../module.js";

/**
 * The type that a doc comment gives a parameter or a variable in a JavaScript file. Comments are not parsed
 * with the file, since nearly none is ever needed.
 */
export function documentedType(
  variable: ts.ParameterDeclaration | ts.VariableDeclaration,
): string | undefined {
  const { text, typescript } = moduleOf(variable);
  const name = keyOf(variable.name);
  if (typescript || name === undefined) return undefined;
  const commentsOf = (node: ts.Node | undefined): string =>
    node ? text.slice(node.pos, node.getStart()) : "";
  const statementOf = (node: ts.Node): ts.Node | undefined =>
    ts.findAncestor(
      node,
      (each) => ts.isStatement(each) || ts.isClassElement(each) || ts.isObjectLiteralElement(each),
    );

  if (ts.isVariableDeclaration(variable)) {
    const declared = ts.isVariableStatement(variable.parent.parent) ? commentsOf(variable.parent.parent) : "";
    return /@type\s*\{([^{}]+)\}/.exec(declared)?.[1];
  }
  const comments = commentsOf(variable.parent) + commentsOf(statementOf(variable.parent));
  const tag = [...comments.matchAll(/@param\s*\{([^{}]+)\}\s*(\[)?([\w$]+)(?![\w$.])/g)].find(
    (each) => each[3] === name,
  );
  return tag
    ? `${tag[1]}${tag[2] ? "|undefined" : ""}`
    : /@type\s*\{([^{}]+)\}/.exec(commentsOf(variable))?.[1];
}
