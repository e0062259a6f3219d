// Reading a function as one call of it runs, with that call's arguments in its parameters.

import { Kind, ts } from "../syntax/compiler.js";
import {
  bare,
  fallbackOperators,
  type FunctionNode,
  type Invocation,
  isBinary,
  keyOf,
  memberOf,
  propertyValue,
} from "../syntax/nodes.js";
import { bindingOf, isReassigned } from "../syntax/scope.js";
import { constantText, definitionOf } from "./definitions.js";

/** A function that is being read, and what it was given. */
export interface Call {
  fn: FunctionNode;
  node: Invocation;
  /** Set if the function handles this promise's rejection, and so has no arguments of `node`'s. */
  promise?: ts.Expression;
}

/** Outermost first. */
export type Calls = readonly Call[];

/** An expression, and the calls within which it is to be read. */
export interface Given {
  value: ts.Expression;
  calls: Calls;
}

/** The argument that a parameter stands for, or the part of one that `{ code }` or `options.code` does. */
export function givenFor(node: ts.Expression, calls: Calls): Given | undefined {
  if (calls.length === 0) return undefined;
  const member = memberOf(node);
  if (member) return entryOf(givenFor(member.object, calls), member.name);
  const binding = bindingOf(node);
  return binding && !isReassigned(binding) ? givenTo(binding, calls) : undefined;
}

function givenTo(variable: ts.Node, calls: Calls): Given | undefined {
  if (ts.isBindingElement(variable))
    return entryOf(givenTo(variable.parent.parent, calls), keyOf(variable.propertyName ?? variable.name));
  if (!ts.isParameter(variable) || variable.dotDotDotToken) return undefined;
  const at = calls.findLastIndex(({ fn }) => fn === variable.parent);
  const call = calls[at];
  if (!call || call.promise || call.node.arguments?.some(ts.isSpreadElement)) return undefined;
  const value = call.node.arguments?.[call.fn.parameters.indexOf(variable)] ?? variable.initializer;
  return value && { value, calls: calls.slice(0, at) };
}

function entryOf(owner: Given | undefined, key: string | undefined): Given | undefined {
  if (!owner || key === undefined) return undefined;
  const object = bare(owner.value);
  if (!ts.isObjectLiteralExpression(object)) return entryOf(givenFor(object, owner.calls), key);
  const value = propertyValue(object, key);
  return value && { value, calls: owner.calls };
}

export type Constant = string | number;

/** The text or the number that an expression always is. */
export function constantOf(node: ts.Expression, calls: Calls = []): Constant | undefined {
  const given = givenFor(node, calls);
  if (given) return constantOf(given.value, given.calls);
  const value = bare(node);
  if (isBinary(value, ...fallbackOperators)) return constantOf(value.left, calls) || undefined;
  return constantText(node) ?? numberOf(definitionOf(node));
}

function numberOf(node: ts.Node | undefined): number | undefined {
  const isNegative = node && ts.isPrefixUnaryExpression(node) && node.operator === Kind.MinusToken;
  const digits = isNegative ? node.operand : node;
  return digits && ts.isNumericLiteral(digits) ? Number(digits.text) * (isNegative ? -1 : 1) : undefined;
}
