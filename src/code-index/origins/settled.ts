// The results of `Promise.allSettled`, whose `reason` is an error.
import { recursiveMemo } from "../../collections/fixpoint.js";
import {
  decidedAt,
  globalName,
  heldBy,
  isBinary,
  isUnary,
  listBehind,
  literalText,
  methodCallOf,
  passedTo,
  sameValue,
  valuesOf,
  variableOf,
} from "../../facts/reading.js";
import type { Element, Member, Term, Variable } from "../../facts/terms.js";
import { sublistMethods } from "../../known/names.js";
import { nameOfShape } from "../types/annotations.js";
import { shapeOf, uncastShapeOf } from "../types/inference.js";
import { alternatives, elementOf, present, type Shape } from "../types/shape.js";

export function isSettled(term: Term): boolean {
  if ([shapeOf(term), uncastShapeOf(term)].some((shape) => isSettledShape(present(shape)))) return true;
  const tested = decidedAt(term).flatMap(({ test, holds }) => testedForRejection(test, holds) ?? []);
  if (tested.some((each) => sameValue(each, term)) && isUntyped(term)) return true;
  if (isElement(term)) return isSettledList(term.object);
  const method = methodCallOf(term);
  if (method) return method.name === "find" && isSettledList(method.object);
  const variable = variableOf(term);
  const [list, held] = [variable && listBehind(variable), heldBy(term)];
  return list ? isSettledList(list) : held !== undefined && isSettled(held);
}

/** `list[at]` or `list[0]`. */
export function isElement(term: Term): term is (Element | Member) & { parent: Term } {
  return term.kind === "element" || (term.kind === "member" && String(Number(term.name)) === term.name);
}

/** The `r` of `r.status === "rejected"`, where the test had the given outcome. */
function testedForRejection(test: Term, holds: boolean): Term | undefined {
  if (!isBinary(test, "==", "===", "!=", "!==") || test.left.kind !== "member") return undefined;
  const isEqual = test.operator.startsWith("=") === holds;
  return test.left.name === "status" && literalText(test.right) === (isEqual ? "rejected" : "fulfilled")
    ? test.left.object
    : undefined;
}

/** A declared type with a "rejected" status is the project's own: an order, say. */
function isUntyped(term: Term): boolean {
  return alternatives(shapeOf(term)).every(({ kind }) => kind !== "declared");
}

function isSettledShape(shape: Shape): boolean {
  return ["PromiseSettledResult", "PromiseRejectedResult"].includes(nameOfShape(shape));
}

const listOnce = recursiveMemo<Variable, boolean>({ least: false });

function isSettledList(term: Term): boolean {
  if (isUnary(term, "await")) return isSettledList(term.operand);
  if (isSettledShape(elementOf(shapeOf(term)))) return true;
  if (term.kind === "call" && globalName(term.callee) === "Promise.allSettled") return true;
  const method = methodCallOf(term);
  const test = method?.name === "filter" ? method.args[0] : undefined;
  const rejected =
    test?.kind === "function" ? test.results.flatMap((result) => testedForRejection(result, true) ?? []) : [];
  if (rejected.some(isUntyped)) return true;
  if (method) return sublistMethods.has(method.name) && isSettledList(method.object);
  const variable = variableOf(term);
  if (variable?.role !== "parameter")
    return variable !== undefined && listOnce(variable, () => valuesOf(variable).some(isSettledList));
  const call = passedTo(variable.parent!)?.call;
  const then = call && methodCallOf(call);
  return then?.name === "then" && isSettledList(then.object);
}
