// The code that is given an error because something failed.
import { isBuiltin } from "node:module";
import { weakMemo } from "../../collections/memo.js";
import {
  ancestorOf,
  type Decided,
  decidedAt,
  elementMethods,
  importedAs,
  isBinary,
  isClass,
  isCondition,
  isNullish,
  literalText,
  methodCallOf,
  nameOf,
  passedTo,
  rootOf,
  variableOf,
} from "../../facts/reading.js";
import type { Catch, FileFacts, Func, Term, Variable } from "../../facts/terms.js";
import { type Callback, callbacks } from "../../known/callbacks.js";
import { errorName, errorWord, listeningMethods, names } from "../../known/names.js";
import { surroundingsOf } from "../code-index.js";
import { isErrorShape, lineageOf, memberDeclaration, shapeOfType } from "../types/annotations.js";
import { calleeOf, shapeOf } from "../types/inference.js";
import { present, unknown } from "../types/shape.js";

/** A `catch` clause, a rejection handler, an error listener or an error-first callback. */
export interface Handler {
  code: Catch | Func;
  /** Absent if it takes no error. */
  variable?: Variable;
}

/** The handler whose failure is being dealt with when a term runs. */
export function handlerAround(term: Term): Handler | undefined {
  const code = ancestorOf(term, (each) => each.kind === "catch" || each.kind === "function" || isClass(each));
  if (code?.kind === "catch") return { code, variable: code.variable };
  if (code?.kind !== "function") return undefined;
  const [variable] = code.parameters;
  if (handlesEveryFailure(code)) return variable?.isRest ? undefined : { code, variable };
  if (!variable?.name || !isErrorHandler(code, variable)) return undefined;
  // An error-first callback also runs when all went well.
  const hasFailed = ({ test, holds }: Decided): boolean => {
    if (isBinary(test, "==", "===", "!=", "!==") && isNullish(test.right))
      return variableOf(test.left) === variable && test.operator.startsWith("!") === holds;
    return (
      holds && variableOf(isBinary(test, "instanceof", "==", "===") ? rootOf(test.left) : test) === variable
    );
  };
  return decidedAt(term).some(hasFailed) ? { code, variable } : undefined;
}

/** The promise whose rejection is handled by the function that `use` stands for. */
export function rejectedPromise(use: Term): Term | undefined {
  const passed = passedTo(use);
  const method = passed && methodCallOf(passed.call);
  return method && method.name === ["catch", "then"][passed.index] ? method.object : undefined;
}

export const specifiersIn = weakMemo(({ terms }: FileFacts) => [
  ...new Set(terms.flatMap((term) => (term.kind === "import" ? term.specifier : []))),
]);

/** Whether a file imports a package, or its own package depends on that. */
function usesPackage(term: Term, name: string): boolean {
  const isIt = (specifier: string): boolean => specifier === name || specifier.startsWith(`${name}/`);
  return specifiersIn(term.file).some(isIt) || surroundingsOf(term).versionOf(name) !== undefined;
}

/** The rows that fit a term which stands for a function. */
function rowsAt(use: Term): Callback[] {
  const entry = use.parent?.kind === "entry" ? use.parent : undefined;
  const passed = passedTo(entry?.parent ?? use);
  if (!passed && !entry) return [];
  const name = passed ? nameOf(passed.call.callee) : "";
  if ((name === "catch" || name === "then") && isNoPromise(methodCallOf(passed!.call)?.object)) return [];
  return callbacks.filter(
    (row) =>
      (row.key ? row.key.has(entry?.name ?? "") : !entry && row.at === passed?.index) &&
      (row.call?.has(name) ?? true) &&
      (row.event?.test(literalText(passed?.call.args[0]) ?? "") ?? true) &&
      (!row.from || usesPackage(use, row.from)),
  );
}

const leavingSchema = names("parse parseAsync safeParse safeParseAsync then");

/** Schemas have a `catch` too, which gives a fallback. */
function isNoPromise(receiver: Term | undefined): boolean {
  if (!receiver) return false;
  let start = receiver;
  for (let method; (method = methodCallOf(start)) && !leavingSchema.has(method.name);) start = method.object;
  const [library] = (start.kind === "name" && importedAs(start)?.specifier.split("/")) || [];
  if (library === "zod" || library === "valibot") return true;
  const shape = receiver.kind === "name" ? present(shapeOf(receiver)) : unknown;
  return (
    shape.kind === "declared" &&
    lineageOf(shape).every(({ kind }) => kind === "declared") &&
    !memberDeclaration(shape, "then")
  );
}

/** Whether a library passes an error as a parameter. Other code uses such names too, so the parameter's must agree. */
export function isGivenError(use: Term, parameter: Variable): boolean {
  const index = (parameter.parent as Func).parameters.indexOf(parameter);
  const agrees = (): boolean =>
    errorWord.test(parameter.name) ||
    (parameter.name === "" && parameter.uses.some(({ parent }) => errorWord.test(nameOf(parent!))));
  return rowsAt(use).some(({ error = 0, isHandler }) => error === index && (isHandler || agrees()));
}

/** Whether the function that `use` stands for runs whenever something has failed, and only then. */
export function handlesEveryFailure(use: Term): boolean {
  return rowsAt(use).some(({ isHandler }) => isHandler);
}

/** Express tells its error handlers by their four parameters. */
export function isExpressHandler({ parameters }: Func): boolean {
  return /^_?(e|err|error),_*req(uest)?,_*res(ponse)?,_*(next)?$/.test(
    parameters.map(({ name }) => name).join(),
  );
}

/** Whether the function that `use` stands for gets an error as its first parameter. */
export function isErrorHandler(use: Term, parameter: Variable): boolean {
  if (isGivenError(use, parameter)) return true;
  const { call, index } = passedTo(use) ?? {};
  const name = call ? nameOf(call.callee) : "";
  if (!call || listeningMethods.has(name)) return false;
  const expected = calleeOf(call.callee)?.parameters[index!]?.type;
  const announced = expected?.kind === "function" ? expected.parameters[0]?.type : undefined;
  if (announced && isErrorShape(shapeOfType(announced))) return true;
  // An error-first callback comes last, and asks whether its first parameter is there at all.
  if (use !== call.args.at(-1) || ["then", "each", "reduce"].includes(name) || elementMethods.has(name))
    return false;
  const isNamed = errorName.test(parameter.name);
  if (isNamed && name === "use" && (parameter.parent as Func).parameters.length === 4) return true;
  if (!isNamed && !isBuiltin(importedAs(call.callee)?.specifier ?? "")) return false;
  const declared = parameter.type ? present(shapeOf(parameter)).kind : "any";
  return ["any", "named", "unknown"].includes(declared) && parameter.uses.some(isPresenceTest);
}

function isPresenceTest(use: Term): boolean {
  const { parent } = use;
  if (isBinary(parent, "==", "===", "!=", "!==")) return isNullish(parent.right);
  return isCondition(use) || (isBinary(parent, "&&") && parent.left === use);
}

export const catchesIn = weakMemo(({ terms }: FileFacts): Catch[] =>
  terms.filter((term) => term.kind === "catch"),
);
