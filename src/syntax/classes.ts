import { Kind, ts } from "./compiler.js";
import {
  accessOn,
  enclosingFunction,
  type Invocation,
  isInvocation,
  isWritten,
  keyOf,
  nameOf,
  passedTo,
  withCasts,
} from "./nodes.js";
import { surveyOf } from "./parse.js";
import { isReference } from "./scope.js";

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

/**
 * The expression that an identifier ends, if that hands on a class for other code to construct. It does not where it
 * is constructed, extended, tested for, exported, or named as the type of its instances.
 */
export function valueUseAt(name: ts.Identifier): ts.Expression | undefined {
  const isMember = ts.isPropertyAccessExpression(name.parent) && name.parent.name === name;
  if (!isMember && !isReference(name)) return undefined;
  const use = isMember ? name.parent : name;
  if (ts.isTypeQueryNode(use.parent))
    return ts.findAncestor(use, ts.isTypeReferenceNode)?.typeName.getText() === "InstanceType"
      ? undefined
      : use;
  if (ts.isPartOfTypeNode(use) || ts.isQualifiedName(use.parent) || isWritten(use)) return undefined;
  const access = accessOn(use);
  if (access) return /^(bind|call|apply)$/.test(access.name) ? use : undefined;
  const outer = withCasts(use);
  const { parent } = outer;
  const call = passedTo(use)?.call;
  if (call)
    return ts.isDecorator(call.parent) ||
      /^(as|allAs|errorAs|captureStackTrace|setPrototypeOf|inherits)$/.test(nameOf(call.expression))
      ? undefined
      : use;
  if (ts.isBinaryExpression(parent) && /^(instanceof|[=!]==?)$/.test(parent.operatorToken.getText()))
    return undefined;
  const isExported =
    ts.isExportSpecifier(parent) ||
    (!enclosingFunction(use) &&
      /^(export default |export = |(module\.)?exports\b)/.test(
        ts.findAncestor(use, ts.isStatement)?.getText() ?? "",
      ));
  const isAlias = ts.isVariableDeclaration(parent) && parent.name.getText() === name.text;
  return isInvocation(parent) || ts.isExpressionWithTypeArguments(parent) || isExported || isAlias
    ? undefined
    : use;
}
