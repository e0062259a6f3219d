import { Kind, ts } from "../syntax/compiler.js";
import { type Fact, factsAt } from "../syntax/flow.js";
import {
  equalOperators,
  type FunctionNode,
  isBinary,
  isFunction,
  isNullish,
  rootOf,
  unequalOperators,
} from "../syntax/nodes.js";
import { sameValue } from "../syntax/scope.js";
import { handlesEveryFailure } from "./origins/frameworks.js";
import { isErrorHandler } from "./origins/handlers.js";

/** Code that runs because something failed. */
export interface Handler {
  /** A `catch` clause, a rejection handler, an error listener or an error-first callback. */
  node: ts.CatchClause | FunctionNode;
  /** What it calls the error. Absent if it takes none. */
  name?: ts.BindingName;
}

/** The handler whose failure is being dealt with when `node` runs. */
export function handlerAround(node: ts.Node): Handler | undefined {
  const owner = ts.findAncestor(
    node,
    (each) => ts.isCatchClause(each) || isFunction(each) || ts.isClassLike(each),
  );
  if (owner && ts.isCatchClause(owner)) return { node: owner, name: owner.variableDeclaration?.name };
  if (!owner || !isFunction(owner) || !ts.isExpression(owner)) return undefined;
  const [parameter] = owner.parameters;
  if (handlesEveryFailure(owner))
    return parameter?.dotDotDotToken ? undefined : { node: owner, name: parameter?.name };
  if (!parameter || !ts.isIdentifier(parameter.name) || !isErrorHandler(owner, parameter)) return undefined;
  // An error-first callback also runs when all went well.
  const { name } = parameter;
  const hasFailed = ({ condition, holds }: Fact): boolean => {
    if (isBinary(condition, ...equalOperators, ...unequalOperators) && isNullish(condition.right))
      return (
        sameValue(condition.left, name) && unequalOperators.includes(condition.operatorToken.kind) === holds
      );
    const tested = isBinary(condition, Kind.InstanceOfKeyword, ...equalOperators)
      ? rootOf(condition.left)
      : condition;
    return holds && sameValue(tested, name);
  };
  return factsAt(node).some(hasFailed) ? { node: owner, name } : undefined;
}
