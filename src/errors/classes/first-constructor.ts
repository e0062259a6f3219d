import { constructionsNear } from "../../code-index/class-uses.js";
import type { Sign } from "../../code-index/code-index.js";
import { definitionOf } from "../../code-index/definitions.js";
import { moduleOf, placeMemo } from "../../code-index/module.js";
import { shapeOfName } from "../../code-index/types/annotations.js";
import { builtinError, memberDeclaration } from "../../code-index/types/lineage.js";
import { some } from "../../collections/grouping.js";
import { baseOf, classOf } from "../../syntax/classes.js";
import { Kind, ts } from "../../syntax/compiler.js";
import { type FunctionNode, hasModifier, type Invocation, isFunction } from "../../syntax/nodes.js";
import { globalName } from "../../syntax/scope.js";
import { type CauseSupport, declaredClass, knownClass } from "./outside.js";
import { isCauseObject } from "./slots.js";

/** What `new` runs first. */
export type FirstConstructor =
  | { kind: "own"; constructor: FunctionNode; base?: ts.Expression }
  /** `heir` is the class nearest to the built-in one, which like all others on the way has no constructor. */
  | { kind: "builtin"; options: number; heir?: ts.ClassLikeDeclaration }
  | { kind: "outside"; support: CauseSupport }
  | { kind: "unknown" };

/** `heirs` are the classes on the way here. One may extend itself, in code that does not run. */
export function firstConstructorOf(
  callee: ts.Expression | undefined,
  heirs: ts.Node[] = [],
): FirstConstructor {
  if (!callee) return { kind: "unknown" };
  const global = globalName(callee) ?? "";
  if (builtinError.test(global)) return { kind: "builtin", options: global === "AggregateError" ? 2 : 1 };
  const support = knownClass(callee);
  if (support) return { kind: "outside", support };
  const definition = definitionOf(callee);
  if (definition && isFunction(definition)) return { kind: "own", constructor: definition };
  if (!definition || !ts.isClassLike(definition) || heirs.includes(definition)) return { kind: "unknown" };
  const base = baseOf(definition);
  const constructors = definition.members.filter(ts.isConstructorDeclaration);
  const constructor = constructors.find(({ body }) => body);
  if (constructor) return { kind: "own", constructor, base };
  if (constructors.length > 0)
    return constructors.length === 1
      ? { kind: "outside", support: declaredClass(constructors[0]!) }
      : { kind: "unknown" };
  const inherited = firstConstructorOf(base, [...heirs, definition]);
  if (inherited.kind !== "builtin") return inherited;
  // Declarations that are written by hand often leave a constructor out.
  return definition.getSourceFile().isDeclarationFile
    ? { kind: "unknown" }
    : { heir: definition, ...inherited };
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

/** Whether some caller passes a class more than `count` arguments, other than a `{ cause }` after them. */
export const isGivenMore = placeMemo((owner: ts.ClassLikeDeclaration, count: number): boolean => {
  const passesMore = ({ arguments: args }: Invocation): boolean =>
    args !== undefined &&
    (args.length > count + Number(isCauseObject(args[count])) || args.some(ts.isSpreadElement));
  const runsIt = (call: Invocation): boolean => {
    const first = firstConstructorOf(classOf(call));
    return (
      owner === (first.kind === "own" ? first.constructor.parent : first.kind === "builtin" && first.heir)
    );
  };
  // The compiler would not let TypeScript do so.
  const calls = constructionsNear(owner, count + 1, moduleOf(owner).typescript ? isJavaScript : undefined);
  return some(calls, (call) => passesMore(call) && runsIt(call));
});

const isJavaScript: Sign = (_, path) => /\.[cm]?jsx?$/.test(path);
