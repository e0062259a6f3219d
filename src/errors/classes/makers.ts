import { Kind, ts } from "../../syntax/compiler.js";
import { type FunctionNode, type Invocation, hasModifier, isFunction } from "../../syntax/nodes.js";
import { globalName } from "../../syntax/scope.js";
import { shapeOfName } from "../../types/annotations.js";
import { definitionOf } from "../../types/definitions.js";
import { builtinError, memberDeclaration } from "../../types/lineage.js";
import { moduleOf } from "../../types/module.js";
import { type Way, declaredWay, knownWay } from "./outside.js";

/** What `new` runs first. */
export type Maker =
  | { kind: "own"; constructor: FunctionNode; base?: ts.Expression }
  /** `heir` is the class nearest to the built-in one, which like all others on the way has no constructor. */
  | { kind: "builtin"; options: number; heir?: ts.ClassLikeDeclaration }
  | { kind: "outside"; way: Way }
  | { kind: "unknown" };

export function makerOf(callee: ts.Expression | undefined, depth = 0): Maker {
  if (!callee || depth > 20) return { kind: "unknown" };
  const global = globalName(callee) ?? "";
  if (builtinError.test(global)) return { kind: "builtin", options: global === "AggregateError" ? 2 : 1 };
  const way = knownWay(callee);
  if (way) return { kind: "outside", way };
  const definition = definitionOf(callee);
  if (definition && isFunction(definition)) return { kind: "own", constructor: definition };
  if (!definition || !ts.isClassLike(definition)) return { kind: "unknown" };
  const base = baseOf(definition);
  const constructors = definition.members.filter(ts.isConstructorDeclaration);
  const constructor = constructors.find(({ body }) => body);
  if (constructor) return { kind: "own", constructor, base };
  if (constructors.length > 0)
    return constructors.length === 1
      ? { kind: "outside", way: declaredWay(constructors[0]!) }
      : { kind: "unknown" };
  const inherited = makerOf(base, depth + 1);
  if (inherited.kind !== "builtin") return inherited;
  // Declarations that are written by hand often leave a constructor out.
  return definition.getSourceFile().isDeclarationFile
    ? { kind: "unknown" }
    : { heir: definition, ...inherited };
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

/** Whether a class has a `cause` of its own that hides, or wipes out, the one that `Error` sets. */
export function shadowsCause(callee: ts.Expression): boolean {
  const member = memberDeclaration(shapeOfName(callee), "cause");
  if (!member || member.getSourceFile().isDeclarationFile || hasModifier(member, Kind.DeclareKeyword))
    return false;
  if (!ts.isPropertyDeclaration(member)) return ts.isClassElement(member) || ts.isParameter(member);
  // A field is defined after `super` has returned.
  return member.initializer !== undefined || moduleOf(member).definesFields();
}
