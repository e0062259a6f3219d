// The ways in which a value may be something other than what its declaration shows.
import { isPlainBuiltin } from "./builtins.js";
import { ts } from "./compiler.js";
import { isAssignTarget } from "./construction.js";
import { definitionOf } from "./definitions.js";
import { memberDeclaration, nameOfShape } from "./members.js";
import { moduleOf } from "./module.js";
import { type Binding, bindingOf, globalName, referencesTo, valuesOf } from "./scope.js";
import { type Shape, alternatives, present, shapeOf } from "./shapes.js";
import {
  Kind,
  accessOn,
  bare,
  callOf,
  dressed,
  isInvocation,
  isWritten,
  keyOf,
  memberOf,
  nameOf,
} from "./syntax.js";

/** Whether a method call may run other code than the declaration that was found for it. */
export function mayBeReplaced(receiver: ts.Expression, name: string): boolean {
  const made = definitionOf(receiver);
  const shape = present(shapeOf(receiver));
  if (moduleOf(receiver).package.assignsMember(name)) return true;
  // An object that is handed on, or indexed by a variable, can be given other methods without their names showing.
  const holder = made && ts.isExpression(made) ? dressed(made).parent : undefined;
  const variable =
    holder && ts.isVariableDeclaration(holder) && ts.isIdentifier(holder.name)
      ? bindingOf(holder.name)
      : undefined;
  const isOpened = (use: ts.Identifier): boolean =>
    isAssignTarget(use) || (ts.isElementAccessExpression(use.parent) && isWritten(use.parent));
  if (variable && referencesTo(variable).some(isOpened)) return true;
  if (
    made &&
    (ts.isNewExpression(made) ||
      ts.isSourceFile(made) ||
      ts.isModuleDeclaration(made) ||
      ts.isClassLike(made) ||
      ts.isObjectLiteralExpression(made))
  )
    return false;
  // Any object of the same form can be passed for a class, so only `this` is trusted.
  const isThis = bare(receiver).kind === Kind.ThisKeyword || bare(receiver).kind === Kind.SuperKeyword;
  const field = memberOf(receiver);
  const owned =
    field && bare(field.object).kind === Kind.ThisKeyword
      ? memberDeclaration(shapeOf(field.object), field.name)
      : undefined;
  if (owned && ts.isPropertyDeclaration(owned) && owned.initializer && ts.isNewExpression(owned.initializer))
    return mayBeReplaced(field?.object ?? receiver, keyOf(owned.name) ?? "");
  return !isThis || moduleOf(receiver).package.hasSubclass(nameOfShape(shape));
}

/** What is assigned to a variable, or put into the collection or object that it holds. */
export function storedIn(binding: Binding): ts.Expression[] {
  const loop = binding.parent.parent;
  const added = referencesTo(binding).flatMap((use) => {
    const access = ts.isElementAccessExpression(use.parent) ? use.parent : accessOn(use)?.node;
    const assignment = access?.parent;
    if (access && assignment && ts.isBinaryExpression(assignment) && isWritten(access))
      return [assignment.right];
    return access && /^(set|push|unshift|add)$/.test(nameOf(access))
      ? [...(callOf(access)?.arguments ?? [])]
      : [];
  });
  return [...valuesOf(binding), ...added, ...(ts.isForOfStatement(loop) ? [loop.expression] : [])];
}

export function mayHoldPromise(shape: Shape): boolean {
  return alternatives(shape).some((each) => {
    if (each.kind === "array") return mayHoldPromise(each.element);
    if (each.kind === "named")
      return (
        !each.global || /Promise/.test(each.name) || each.args.length === 0 || each.args.some(mayHoldPromise)
      );
    return (
      each.kind === "unknown" ||
      each.kind === "any" ||
      (each.kind === "declared" && memberDeclaration(each, "then") !== undefined)
    );
  });
}

export function isPlainCollection(node: ts.Expression): boolean {
  const list = bare(node);
  if (
    ts.isAwaitExpression(list) &&
    isInvocation(list.expression) &&
    globalName(list.expression.expression)?.startsWith("Promise.")
  )
    return true;
  if (
    isInvocation(list) &&
    isPlainBuiltin(list.expression) &&
    /^(keys|values|entries)$/.test(nameOf(list.expression))
  )
    return true;
  const value = present(shapeOf(node));
  return (
    value.kind === "array" ||
    value.kind === "string" ||
    (value.kind === "named" && value.global && /^(Readonly)?(Map|Set)$/.test(value.name))
  );
}
