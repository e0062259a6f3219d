import { isBuiltin } from "node:module";
import { shapeOfType } from "./annotations.js";
import { ts } from "./compiler.js";
import { importedAs } from "./definitions.js";
import { isErrorList } from "./error-lists.js";
import { elementMethod, isCondition, listBehind } from "./flow.js";
import { calleeOf, isErrorShape } from "./members.js";
import { moduleOf } from "./module.js";
import { errorName, isError } from "./origins.js";
import { type Binding, identifiersNamed, isExported, isReference, referencesTo } from "./scope.js";
import { bindingOfFunction, present, shapeOf } from "./shapes.js";
import {
  type FunctionNode,
  Kind,
  accessOn,
  callOf,
  dressed,
  equalOperators,
  isBinary,
  isFunction,
  isNullish,
  keyOf,
  methodCallOf,
  nameOf,
  passedTo,
  unequalOperators,
} from "./syntax.js";

const errorEvent = /^(error|uncaughtException|unhandledRejection|clientError)$/;

const listenerMethod = /^(on|once|addListener|prependListener|prependOnceListener)$/;

/** Whether a parameter, which may be a pattern, is given an error. */
export function receivesError(parameter: ts.ParameterDeclaration): boolean {
  if (parameter.type && isErrorShape(shapeOfType(parameter.type))) return true;
  const fn = parameter.parent;
  if (!isFunction(fn) || parameter.dotDotDotToken) return false;
  const list = listBehind(parameter);
  if (list) return isErrorList(list);
  if (fn.parameters[0] === parameter && usesOf(fn).some((use) => isErrorHandler(use, parameter))) return true;
  return (
    ts.isIdentifier(parameter.name) &&
    argumentsFor(parameter as ts.ParameterDeclaration & Binding).some(isError)
  );
}

/** The expressions in its own file that stand for a function. */
export function usesOf(fn: FunctionNode): ts.Expression[] {
  const binding = bindingOfFunction(fn);
  if (binding) return referencesTo(binding);
  const name = functionName(fn);
  if (name === undefined) return ts.isExpression(fn) ? [fn] : [];
  return usesInFile(fn.getSourceFile(), name, fn).map((use) => {
    const bind = accessOn(use);
    return (bind?.name === "bind" && callOf(bind.node)) || use;
  });
}

function functionName(fn: FunctionNode): string | undefined {
  const { parent } = fn;
  if (isBinary(parent, Kind.EqualsToken)) return nameOf(parent.left);
  const stored =
    ts.isPropertyDeclaration(parent) || ts.isPropertyAssignment(parent) || ts.isVariableDeclaration(parent);
  return stored ? keyOf(parent.name) : ts.isFunctionExpression(fn) ? undefined : keyOf(fn.name);
}

function usesInFile(tree: ts.SourceFile, name: string, fn: FunctionNode): ts.Expression[] {
  const isSame = (other: ts.Node | undefined): boolean =>
    other?.pos === fn.pos && other.getSourceFile().fileName === fn.getSourceFile().fileName;
  return identifiersNamed(tree, name)
    .flatMap((node) =>
      isReference(node) ? node : ts.isPropertyAccessExpression(node.parent) ? node.parent : [],
    )
    .filter((use) => isSame(calleeOf(use)));
}

/** What the package's calls pass for a parameter that may hold an object. */
export function argumentsFor(parameter: ts.ParameterDeclaration & Binding): ts.Expression[] {
  const fn = parameter.parent;
  const declared = present(shapeOf(parameter.name)).kind;
  if (!isFunction(fn) || declared === "string" || declared === "primitive") return [];
  const index = fn.parameters.indexOf(parameter);
  const passed = (uses: ts.Expression[]): ts.Expression[] =>
    uses.flatMap((use) => callOf(use)?.arguments[index] ?? []);
  const uses = usesOf(fn);
  const local = passed(uses);

  // Looking through the package is slow, so it is done only for a parameter that claims to be an error.
  const name = functionName(fn);
  const binding = bindingOfFunction(fn);
  const shared = !binding || isExported(binding) || uses.some((use) => !callOf(use));
  if (name === undefined || !shared || !errorName.test(parameter.name.text) || local.some(isError))
    return local;
  for (const caller of moduleOf(fn).package.errorCallers(name)) {
    const found = passed(usesInFile(caller.tree, name, fn));
    if (found.some(isError)) return found;
  }
  return local;
}

/** The promise whose rejection is handled by the function that `use` stands for. */
export function rejectedPromise(use: ts.Expression): ts.Expression | undefined {
  const passed = passedTo(use);
  const method = passed && methodCallOf(passed.call);
  return method && method.name === ["catch", "then"][passed.index] ? method.object : undefined;
}

function isErrorHandler(use: ts.Expression, parameter: ts.ParameterDeclaration): boolean {
  if (rejectedPromise(use)) return true;
  const passed = passedTo(use);
  const args = passed?.call.arguments;
  if (!passed || !args) return false;
  const callee = passed.call.expression;
  if (listenerMethod.test(nameOf(callee))) return passed.index === 1 && errorEvent.test(keyOf(args[0]) ?? "");

  const expected = calleeOf(callee)?.parameters[passed.index]?.type;
  const announced = expected && ts.isFunctionTypeNode(expected) ? expected.parameters[0]?.type : undefined;
  if (announced && isErrorShape(shapeOfType(announced))) return true;

  // An error-first callback comes last, and asks whether its first parameter is there at all.
  if (
    passed.index !== args.length - 1 ||
    /^(then|each|reduce)$/.test(nameOf(callee)) ||
    elementMethod.test(nameOf(callee))
  )
    return false;
  if (!ts.isIdentifier(parameter.name)) return false;
  const named = errorName.test(parameter.name.text);
  if (named && nameOf(callee) === "use" && parameter.parent.parameters.length === 4) return true;
  const fromNode = isBuiltin(importedAs(callee)?.specifier ?? "");
  const declared = parameter.type ? present(shapeOf(parameter.name)).kind : "any";
  return (
    (named || fromNode) &&
    (declared === "any" || declared === "named" || declared === "unknown") &&
    referencesTo(parameter as Binding).some(isPresenceTest)
  );
}

function isPresenceTest(reference: ts.Identifier): boolean {
  const { parent } = dressed(reference);
  if (isBinary(parent, ...equalOperators, ...unequalOperators)) return isNullish(parent.right);
  return (
    isCondition(reference) ||
    (isBinary(parent, Kind.AmpersandAmpersandToken) && parent.left === dressed(reference))
  );
}
