// The call of a logger that another call comes to.
import { isUnary, methodCallOf, passedTo, variableOf } from "../../facts/reading.js";
import type { Call, Func, Member, Term } from "../../facts/terms.js";
import { logLevels } from "../../known/loggers.js";
import { definitionOf } from "../definitions.js";
import { calleeOf } from "../types/inference.js";

/** A logger's method, and what it is given. */
export interface LogCall {
  method: Member;
  args: readonly Term[];
}

/** Wrappers that lie deeper than this are not followed. */
const wrappersFollowed = 2;

/** It may be bound, or stand in a function of the project's that only hands its arguments on. */
export function logCallOf(callee: Term, args: readonly Term[], depth = 0): LogCall | undefined {
  const definition = definitionOf(callee);
  const bound = definition?.kind === "call" ? methodCallOf(definition) : undefined;
  if (bound?.name === "bind" && bound.args.length === 1) return logCallOf(bound.object, args, depth);
  const fn = calleeOf(callee);
  if (!fn)
    return callee.kind === "member" && logLevels.has(callee.name) ? { method: callee, args } : undefined;
  const inner =
    depth < wrappersFollowed && !args.some((arg) => isUnary(arg, "...")) ? onlyTakerOf(fn) : undefined;
  const argumentsFor = (arg: Term): readonly Term[] => {
    const variable = variableOf(isUnary(arg, "...") ? arg.operand : arg);
    const at = variable ? fn.parameters.indexOf(variable) : -1;
    return at < 0 ? [arg] : args.slice(at, variable!.isRest ? undefined : at + 1);
  };
  return inner && logCallOf(inner.callee, inner.args.flatMap(argumentsFor), depth + 1);
}

/** The one call that a function hands all its parameters, each as it is. */
function onlyTakerOf({ parameters }: Func): Call | undefined {
  const takers = parameters
    .flatMap(({ uses }) => uses)
    .map((use) => passedTo(isUnary(use.parent, "...") ? use.parent : use)?.call);
  return takers.every((each) => each === takers[0]) ? takers[0] : undefined;
}
