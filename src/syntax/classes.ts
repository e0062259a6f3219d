import { Kind, ts } from "./compiler.js";
import { type Invocation, keyOf } from "./nodes.js";
import { surveyOf } from "./parse.js";

/** The name of a class, or of the variable that holds it. */
export function classNameOf(owner: ts.Node): string {
  return (
    keyOf((owner as ts.NamedDeclaration).name ?? (owner.parent as ts.NamedDeclaration).name) ?? "default"
  );
}

export function baseOf(owner: ts.ClassLikeDeclaration): ts.Expression | undefined {
  return owner.heritageClauses?.find(({ token }) => token === Kind.ExtendsKeyword)?.types[0]?.expression;
}

/** The expression that names the class which an invocation constructs. */
export function classOf(node: Invocation): ts.Expression {
  const owner =
    node.expression.kind === Kind.SuperKeyword ? ts.findAncestor(node, ts.isClassLike) : undefined;
  return (owner && baseOf(owner)) ?? node.expression;
}

/** Each `new` and `super` in a file. */
export function constructionsIn(tree: ts.SourceFile): Invocation[] {
  return surveyOf(tree).landmarks.filter(
    (node): node is Invocation =>
      ts.isNewExpression(node) || (ts.isCallExpression(node) && node.expression.kind === Kind.SuperKeyword),
  );
}
