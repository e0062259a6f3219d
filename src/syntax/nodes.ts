import { Kind, ts } from "./compiler.js";

export type Invocation = ts.CallExpression | ts.NewExpression;
export type FunctionNode = ts.FunctionLikeDeclaration;

/** Syntax around an expression that leaves its value as it is. */
type Cast =
  ts.ParenthesizedExpression | ts.AssertionExpression | ts.NonNullExpression | ts.SatisfiesExpression;

const castKinds = new Set([
  Kind.ParenthesizedExpression,
  Kind.AsExpression,
  Kind.TypeAssertionExpression,
  Kind.NonNullExpression,
  Kind.SatisfiesExpression,
]);

function isCast(node: ts.Node): node is Cast {
  return castKinds.has(node.kind);
}

/** The expression inside any parentheses, casts and `!`. */
export function bare(node: ts.Expression): ts.Expression {
  while (isCast(node)) node = node.expression;
  return node;
}

/** The expression with the parentheses, casts and `!` that surround it. */
export function withCasts(node: ts.Expression): ts.Expression {
  while (isCast(node.parent)) node = node.parent;
  return node;
}

export function unparenthesized(node: ts.Expression): ts.Expression {
  while (ts.isParenthesizedExpression(node)) node = node.expression;
  return node;
}

/** Visits `root` and all below it, in source order. Returning false skips a node's children. */
export function walk(root: ts.Node, visit: (node: ts.Node) => boolean | void): void {
  const step = (node: ts.Node): void => {
    if (visit(node) !== false) ts.forEachChild(node, step);
  };
  step(root);
}

export function findAll<T extends ts.Node>(root: ts.Node, test: (node: ts.Node) => node is T): T[] {
  const found: T[] = [];
  walk(root, (node) => void (test(node) && found.push(node)));
  return found;
}

/** Like `findAll`, without entering the functions inside `root`. */
export function findOwn<T extends ts.Node>(root: ts.Node, test: (node: ts.Node) => node is T): T[] {
  const found: T[] = [];
  walk(root, (node) => {
    if (test(node)) found.push(node);
    return node === root || !isFunction(node);
  });
  return found;
}

export function contains(outer: ts.Node, inner: ts.Node): boolean {
  return outer.pos <= inner.pos && inner.end <= outer.end;
}

export function isFunction(node: ts.Node): node is FunctionNode {
  return ts.isFunctionLike(node) && "body" in node && node.body !== undefined;
}

export function isInvocation(node: ts.Node): node is Invocation {
  return ts.isCallExpression(node) || ts.isNewExpression(node);
}

export function enclosingFunction(node: ts.Node): FunctionNode | undefined {
  return ts.findAncestor(node.parent, isFunction);
}

/** What a function returns: its expression body, or the operand of each `return`. */
export function resultsOf(fn: FunctionNode): ts.Expression[] {
  if (!fn.body) return [];
  if (!ts.isBlock(fn.body)) return [fn.body];
  return findOwn(fn.body, ts.isReturnStatement).flatMap((statement) => statement.expression ?? []);
}

export function isBinary(
  node: ts.Node,
  ...operators: ts.SyntaxKind[]
): node is ts.BinaryExpression & { left: ts.Expression & { parent: ts.Node } } {
  return ts.isBinaryExpression(node) && operators.includes(node.operatorToken.kind);
}

export function isNot(
  node: ts.Node,
): node is ts.PrefixUnaryExpression & { operator: ts.SyntaxKind.ExclamationToken } {
  return ts.isPrefixUnaryExpression(node) && node.operator === Kind.ExclamationToken;
}

export const fallbackOperators = [Kind.BarBarToken, Kind.QuestionQuestionToken];

export function isAssignment(node: ts.BinaryExpression): boolean {
  return node.operatorToken.kind >= Kind.FirstAssignment && node.operatorToken.kind <= Kind.LastAssignment;
}

/** Whether this occurrence is written to: assigned, incremented, deleted or destructured into. */
export function isWritten(node: ts.Expression): boolean {
  let target: ts.Node = withCasts(node);
  for (; ; target = target.parent) {
    const parent = target.parent;
    if (ts.isBinaryExpression(parent)) return parent.left === target && isAssignment(parent);
    if (ts.isPrefixUnaryExpression(parent) || ts.isPostfixUnaryExpression(parent)) {
      return parent.operator === Kind.PlusPlusToken || parent.operator === Kind.MinusMinusToken;
    }
    if (ts.isForOfStatement(parent) || ts.isForInStatement(parent)) return parent.initializer === target;
    if (ts.isDeleteExpression(parent)) return true;
    const inPattern =
      ts.isArrayLiteralExpression(parent) ||
      ts.isObjectLiteralExpression(parent) ||
      ts.isObjectLiteralElement(parent) ||
      ts.isSpreadElement(parent);
    if (!inPattern) return false;
  }
}

export function isNullish(node: ts.Expression): boolean {
  const value = bare(node);
  return value.kind === Kind.NullKeyword || ts.isVoidExpression(value) || nameOf(value) === "undefined";
}

export interface Member {
  object: ts.Expression;
  name: string;
}

/** Reads `a.b`, `a?.b` and `a["b"]`. */
export function memberOf(node: ts.Expression): Member | undefined {
  const access = bare(node);
  if (ts.isPropertyAccessExpression(access)) return { object: access.expression, name: access.name.text };
  if (!ts.isElementAccessExpression(access)) return undefined;
  const key = access.argumentExpression;
  const literal = ts.isStringLiteralLike(key) || ts.isNumericLiteral(key);
  return literal ? { object: access.expression, name: key.text } : undefined;
}

/** The access that reads a member of `node`, if that is how it is used. */
export function accessOn(node: ts.Expression): (Member & { node: ts.Expression }) | undefined {
  const outer = withCasts(node);
  const access = outer.parent;
  if (!ts.isPropertyAccessExpression(access) && !ts.isElementAccessExpression(access)) return undefined;
  const member = memberOf(access);
  return member?.object === outer ? { ...member, node: access } : undefined;
}

/** The call that invokes `node`, if that is how it is used. */
export function callOf(node: ts.Expression): ts.CallExpression | undefined {
  const outer = withCasts(node);
  return ts.isCallExpression(outer.parent) && outer.parent.expression === outer ? outer.parent : undefined;
}

/** The call that is passed `node`, if that is how it is used. */
export function passedTo(node: ts.Expression): { call: Invocation; index: number } | undefined {
  const outer = withCasts(node);
  if (!isInvocation(outer.parent)) return undefined;
  const index = outer.parent.arguments?.indexOf(outer) ?? -1;
  return index < 0 ? undefined : { call: outer.parent, index };
}

export interface MethodCall extends Member {
  call: ts.CallExpression;
  args: readonly ts.Expression[];
}

export function methodCallOf(node: ts.Expression): MethodCall | undefined {
  const call = bare(node);
  if (!ts.isCallExpression(call)) return undefined;
  const member = memberOf(call.expression);
  return member && { object: member.object, name: member.name, call, args: call.arguments };
}

/** The last name in `a` or `a.b`, or "". */
export function nameOf(node: ts.Expression): string {
  const value = bare(node);
  return ts.isIdentifier(value) ? value.text : (memberOf(value)?.name ?? "");
}

export function keyOf(name: ts.Node | undefined): string | undefined {
  return name && (ts.isMemberName(name) || ts.isStringLiteralLike(name)) ? name.text : undefined;
}

/** The start of `a.b[0].c`. */
export function rootOf(node: ts.Expression): ts.Expression {
  let root = bare(node);
  while (ts.isPropertyAccessExpression(root) || ts.isElementAccessExpression(root))
    root = bare(root.expression);
  return root;
}

/** `a.b.c`, without casts or `?.`, for an expression that only names a value. */
export function pathOf(node: ts.Expression): string | undefined {
  const value = bare(node);
  if (ts.isIdentifier(value)) return value.text;
  if (value.kind === Kind.ThisKeyword) return "this";
  const member = memberOf(value);
  const indexed = ts.isElementAccessExpression(value) && ts.isIdentifier(value.argumentExpression);
  const object = member ? pathOf(member.object) : indexed ? pathOf(value.expression) : undefined;
  if (object === undefined) return undefined;
  return indexed ? `${object}[${value.argumentExpression.getText()}]` : `${object}.${member?.name}`;
}

/** The value given for `key` in an object literal. */
export function propertyValue(object: ts.ObjectLiteralExpression, key: string): ts.Expression | undefined {
  const property = object.properties.findLast((candidate) => keyOf(candidate.name) === key);
  if (property && ts.isPropertyAssignment(property)) return property.initializer;
  return property && ts.isShorthandPropertyAssignment(property) ? property.name : undefined;
}

export function hasModifier(node: ts.Node, kind: ts.SyntaxKind): boolean {
  return (
    ts.canHaveModifiers(node) && (ts.getModifiers(node)?.some((modifier) => modifier.kind === kind) ?? false)
  );
}

export function hasComment(node: ts.Node): boolean {
  const { text } = node.getSourceFile();
  const start = node.getStart();
  if (!/\/[/*]/.test(text.slice(start, node.end))) return false;
  let code = "";
  let from = start;
  for (const literal of findAll(node, isTextToken)) {
    code += `${text.slice(from, literal.getStart())} `;
    from = literal.end;
  }
  return /\/[/*]/.test(code + text.slice(from, node.end));
}

/** A string, a piece of a template or a regular expression. */
export function isTextToken(node: ts.Node): node is ts.LiteralLikeNode {
  return ts.isStringLiteral(node) || ts.isTemplateLiteralToken(node) || ts.isRegularExpressionLiteral(node);
}

/** The statements that `node` is one of. */
export function siblingsOf(node: ts.Node): readonly ts.Statement[] | undefined {
  const { parent } = node;
  const holdsStatements =
    ts.isBlock(parent) ||
    ts.isSourceFile(parent) ||
    ts.isModuleBlock(parent) ||
    ts.isCaseOrDefaultClause(parent);
  return holdsStatements && ts.isStatement(node) ? parent.statements : undefined;
}

/** A statement's own statements: a block's content, or itself. */
export function statementsIn(statement: ts.Statement): readonly ts.Statement[] {
  return ts.isBlock(statement) ? statement.statements : [statement];
}

/** Where an expression starts, counting a JSDoc cast of the parentheses that it opens with. */
export function startWithCast(node: ts.Expression): number {
  const start = node.getStart();
  const { text } = node.getSourceFile();
  const cast = text[start] === "(" ? /\/\*\* *@type\b[^*]*\*\/\s*$/.exec(text.slice(node.pos, start)) : null;
  return cast ? node.pos + cast.index : start;
}

/** Where a statement ends, not counting a `;` that opens the next line to guard it. */
export function statementEnd(statement: ts.Node): number {
  const { text } = statement.getSourceFile();
  if (!/\n[ \t]*;$/.test(text.slice(Math.max(statement.pos, statement.end - 200), statement.end)))
    return statement.end;
  let end = statement.end;
  ts.forEachChild(statement, (child) => void (end = child.end));
  return end;
}
