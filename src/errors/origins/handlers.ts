import { isBuiltin } from "node:module";
import { shapeOfType } from "../../code-index/types/annotations.js";
import { calleeOf, shapeOf } from "../../code-index/types/inference.js";
import { isErrorShape } from "../../code-index/types/lineage.js";
import { present } from "../../code-index/types/shape.js";
import { Kind, ts } from "../../syntax/compiler.js";
import { elementMethod, isCondition } from "../../syntax/flow.js";
import { importedAs } from "../../syntax/imports.js";
import {
  equalOperators,
  isBinary,
  isNullish,
  methodCallOf,
  nameOf,
  passedTo,
  unequalOperators,
  withCasts,
} from "../../syntax/nodes.js";
import { type Binding, referencesTo } from "../../syntax/scope.js";
import { errorName } from "../names.js";
import { isGivenError, isListening } from "./frameworks.js";

/** The promise whose rejection is handled by the function that `use` stands for. */
export function rejectedPromise(use: ts.Expression): ts.Expression | undefined {
  const passed = passedTo(use);
  const method = passed && methodCallOf(passed.call);
  return method && method.name === ["catch", "then"][passed.index] ? method.object : undefined;
}

/** Whether the function that `use` stands for gets an error as its first parameter. */
export function isErrorHandler(use: ts.Expression, parameter: ts.ParameterDeclaration): boolean {
  if (isGivenError(use, parameter)) return true;
  const passed = passedTo(use);
  const args = passed?.call.arguments;
  if (!passed || !args) return false;
  const callee = passed.call.expression;
  if (isListening(callee)) return false;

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
  const { parent } = withCasts(reference);
  if (isBinary(parent, ...equalOperators, ...unequalOperators)) return isNullish(parent.right);
  return (
    isCondition(reference) ||
    (isBinary(parent, Kind.AmpersandAmpersandToken) && parent.left === withCasts(reference))
  );
}
