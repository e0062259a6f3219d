import { Kind, ts } from "../../syntax/compiler.js";
import {
  bare,
  fallbackOperators,
  findOwn,
  type FunctionNode,
  isBinary,
  isFunction,
  keyOf,
  pathOf,
} from "../../syntax/nodes.js";
import { bindingOf, isReassigned } from "../../syntax/scope.js";
import { shapeOfName } from "../../code-index/types/annotations.js";
import { definitionOf, runtimeCallName } from "../../code-index/definitions.js";
import { builtinError, lineageOf } from "../../code-index/types/lineage.js";
import type { Shape } from "../../code-index/types/shape.js";

/** The constructors that `new` runs, the class's own first. An ES5 class is its one function. */
export function constructorsOf(callee: ts.Expression): FunctionNode[] {
  const definition = definitionOf(callee);
  if (definition && isFunction(definition)) return [definition];
  return lineageOf(shapeOfName(callee)).flatMap((shape) => ownConstructor(shape) ?? []);
}

function ownConstructor(shape: Shape): FunctionNode | undefined {
  if (shape.kind !== "declared" || !ts.isClassLike(shape.by)) return undefined;
  return shape.by.members.filter(ts.isConstructorDeclaration).find((member) => member.body);
}

export function superCallOf(constructor: FunctionNode): ts.CallExpression | undefined {
  return findOwn(constructor, ts.isCallExpression).find((call) => call.expression.kind === Kind.SuperKeyword);
}

/** What a constructor assigns to `this[field]`. */
export function assignedToThis(constructor: FunctionNode, field: string): ts.Expression[] {
  return findOwn(constructor, ts.isBinaryExpression)
    .filter((node) => isBinary(node, Kind.EqualsToken) && pathOf(node.left) === `this.${field}`)
    .map((node) => node.right);
}

/** Whether a constructor gives itself a `cause`: by assignment, or by a call such as `Object.assign`. */
export function setsCause(constructor: FunctionNode): boolean {
  const setsIt = ({ arguments: [target, ...rest] }: ts.CallExpression): boolean =>
    target?.kind === Kind.ThisKeyword && rest.some((arg) => /(?<![.\w])cause\b/.test(arg.getText()));
  return (
    assignedToThis(constructor, "cause").length > 0 ||
    findOwn(constructor, ts.isCallExpression).some((call) => !runtimeCallName(call) && setsIt(call))
  );
}

/** Which argument of `new callee(...)` is sure to appear whole in the message. */
export function messageArgument(callee: ts.Expression): number | undefined {
  const lineage = lineageOf(shapeOfName(callee));
  const overridden = lineage.some(
    (shape) =>
      shape.kind === "declared" &&
      ts.isClassLike(shape.by) &&
      shape.by.members.some(
        (member) =>
          keyOf(member.name) === "message" &&
          (ts.isAccessor(member) || (ts.isPropertyDeclaration(member) && member.initializer)),
      ),
  );
  if (overridden) return undefined;
  const base = lineage.at(-1);
  const builtin =
    base?.kind === "named" && base.global && builtinError.test(base.name) ? base.name : undefined;
  let index = builtin === undefined ? undefined : builtin === "AggregateError" ? 1 : 0;
  for (const constructor of constructorsOf(callee).reverse()) {
    const field = constructor.parameters.findIndex(
      (each) => each.modifiers && keyOf(each.name) === "message",
    );
    const passed = index === undefined ? undefined : superCallOf(constructor)?.arguments[index];
    const message = assignedToThis(constructor, "message").at(-1) ?? passed;
    index = field >= 0 ? field : message && carriedParameters(message, constructor)[0];
  }
  return index;
}

function carriedParameters(message: ts.Expression, constructor: FunctionNode): number[] {
  const value = bare(message);
  const within = (parts: ts.Expression[]): number[] =>
    parts.flatMap((part) => carriedParameters(part, constructor));
  if (ts.isTemplateExpression(value))
    return within(value.templateSpans.map((span) => span.expression).reverse());
  if (isBinary(value, Kind.PlusToken)) return within([value.right, value.left]);
  if (isBinary(value, ...fallbackOperators)) return within([value.left]);
  const binding = bindingOf(value);
  if (!binding || !ts.isParameter(binding) || binding.dotDotDotToken || isReassigned(binding)) return [];
  return binding.parent === constructor ? [constructor.parameters.indexOf(binding)] : [];
}
