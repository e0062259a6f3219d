// Whether a value is an error, by where it comes from.
import { recursiveMemo } from "../../collections/fixpoint.js";
import { some } from "../../collections/grouping.js";
import {
  accessOn,
  callOf,
  choicesOf,
  decidedAt,
  findAll,
  heldBy,
  importedAs,
  isBinary,
  isObject,
  isUnary,
  listBehind,
  methodCallOf,
  namedIn,
  nameOf,
  ownerOf,
  passedTo,
  propertyValue,
  sameValue,
  valuesOf,
  variableOf,
} from "../../facts/reading.js";
import type { Call, Func, Member, Term, Variable } from "../../facts/terms.js";
import { causeField, errorName, names, pickingMethods, sublistMethods } from "../../known/names.js";
import { runtimeCallName } from "../definitions.js";
import { allUsesOf, usesOf } from "../references.js";
import { isErrorShape, lineageOf, nameOfShape, shapeOfType } from "../types/annotations.js";
import { calleeOf, isPrimitive, isString, shapeOf, uncastShapeOf } from "../types/inference.js";
import { alternatives, elementOf, present } from "../types/shape.js";
import { handlesEveryFailure, isErrorHandler, isExpressHandler, isGivenError } from "./handlers.js";
import { isElement, isSettled } from "./settled.js";

const errorOnce = recursiveMemo<Variable, boolean>({ least: false });

const givingError = names("errorf wrap seal join joinWith as");

/** Its name alone never decides. */
export function isError(term: Term): boolean {
  const variable = variableOf(term);
  const own = uncastShapeOf(term);
  if (own.kind === "string") return false;
  if (variable?.role === "caught" || isErrorShape(own) || (term.cast && isErrorShape(shapeOf(term))))
    return true;
  if (variable) return errorOnce(variable, () => holdsError(variable));
  const choices = choicesOf(term);
  if (choices) return isErrorAmong(choices);
  if (isElement(term)) return isErrorList(term.object);
  if (term.kind === "member") return isErrorField(term);
  if (term.kind !== "call" || term.isNew) return false;
  const method = methodCallOf(term);
  if (method && pickingMethods.has(method.name)) return isErrorList(method.object);
  return givingError.has(runtimeCallName(term) ?? "") || normalisesError(term);
}

/** `e.message || e` is text, though one of its values is an error. */
function isErrorAmong(values: Term[]): boolean {
  const isText = (value: Term): boolean =>
    isBinary(value, "||", "??")
      ? isText(value.left) || isText(value.right)
      : isString(value) || (value.kind === "member" && (value.name === "message" || value.name === "stack"));
  return values.some(isError) && !values.some(isText);
}

const spawningModules = names("child_process node:child_process cross-spawn");

/** Calls that return their failure in an `error` field: Node's `spawnSync`, and schema validators. */
function returnsErrorField(term: Term): boolean {
  const value = heldBy(term) ?? term;
  const call = isUnary(value, "await") ? value.operand : value;
  if (call.kind !== "call") return false;
  const { specifier = "", name = "" } = importedAs(call.callee) ?? {};
  const spawns = spawningModules.has(specifier) && (name === "spawnSync" || name === "sync");
  return spawns || ["safeParse", "safeParseAsync"].includes(methodCallOf(call)?.name ?? "");
}

/** A result of neverthrow's, or of its like, that has been tested. */
function isFailedResult(term: Term): boolean {
  return decidedAt(term).some(({ test, holds }) => {
    const method = methodCallOf(test);
    return method?.name === (holds ? "isErr" : "isOk") && sameValue(method.object, term);
  });
}

function isErrorField(member: Member): boolean {
  const [owner, { name }] = [ownerOf(member), member];
  if (name === "error" && (returnsErrorField(owner) || isFailedResult(owner))) return true;
  // An element of a list that records such as `{ file, error }` are put in.
  const element = variableOf(owner);
  const list = element && listBehind(element);
  const records = list ? pushedTo(list).filter(isObject) : [];
  if (records.some((record) => isErrorAmong([propertyValue(record, name) ?? []].flat()))) return true;
  return name === "reason"
    ? isSettled(owner) || nameOf(owner).toLowerCase().endsWith("signal")
    : causeField.test(name) && isError(owner);
}

/** A call such as `toError(e)`, which may hand back the error that it is given. */
function normalisesError({ callee, args: [first] }: Call): boolean {
  const fn = first && isError(first) ? calleeOf(callee) : undefined;
  return fn !== undefined && fn.results.some((result) => alternatives(shapeOf(result)).some(isErrorShape));
}

function holdsError(variable: Variable): boolean {
  if (variable.role === "parameter") return receivesError(variable) || isErrorAmong(valuesOf(variable));
  return variable.list
    ? isErrorList(variable.list)
    : !variable.isRest && !importedAs(variable) && isErrorAmong(valuesOf(variable));
}

function receivesError(parameter: Variable): boolean {
  const fn = parameter.parent as Func;
  if (!fn.hasBody || parameter.isRest) return false;
  const list = listBehind(parameter);
  if (list) return isErrorList(list);
  const index = fn.parameters.indexOf(parameter);
  const isHandled = (use: Term): boolean =>
    (index === 0 ? isErrorHandler(use, parameter) : isGivenError(use, parameter)) ||
    isCalledWithError(use, index);
  // What a parameter's own type says outweighs a library's habit.
  const declared = parameter.type && present(shapeOfType(parameter.type));
  const isOpen =
    !declared || declared.kind === "any" || (declared.kind === "named" && !declared.name.endsWith("Event"));
  if (
    isOpen &&
    (isGivenError(fn, parameter) || isCalledWithError(fn, index) || (index === 0 && isExpressHandler(fn)))
  )
    return true;
  if (
    usesOf(fn).some(
      (use) => (isOpen || handlesEveryFailure(use) || !isGivenError(use, parameter)) && isHandled(use),
    )
  )
    return true;
  if (parameter.name === "" || isPrimitive(parameter)) return false;
  const passesError = (use: Term): boolean => [callOf(use)?.args[index] ?? []].flat().some(isError);
  if (usesOf(fn).some(passesError)) return true;
  // Other files are read only for a parameter that is named or used as an error would be.
  const isUsedSo = (use: Term): boolean => ["message", "stack", "cause"].includes(accessOn(use)?.name ?? "");
  if (!errorName.test(parameter.name) && !(isOpen && parameter.uses.some(isUsedSo))) return false;
  return some(allUsesOf(fn), (use) => (isOpen && isHandled(use)) || passesError(use));
}

/** Whether a function of the project is handed this callback, and calls it with an error. */
function isCalledWithError(use: Term, index: number): boolean {
  const entry = use.parent?.kind === "entry" ? use.parent : undefined;
  const passed = passedTo(entry?.parent ?? use);
  const fn = passed && calleeOf(passed.call.callee);
  const parameter = fn?.parameters[passed!.index];
  if (!fn || !parameter) return false;
  const isIt = (callee: Term): boolean => {
    if (!entry) return variableOf(callee) === parameter;
    const member = variableOf(callee)?.initial ?? callee;
    return (
      member.kind === "member" && member.name === entry.name && variableOf(ownerOf(member)) === parameter
    );
  };
  return findAll(fn, "call").some(
    ({ callee, args }) => isIt(callee) && args[index] !== undefined && isError(args[index]),
  );
}

const listOnce = recursiveMemo<Term, boolean>({ least: false });

/** Whether a value is an array that errors are put in. */
export function isErrorList(term: Term): boolean {
  if (isErrorShape(elementOf(shapeOf(term)))) return true;
  if (term.kind === "list") return term.elements.some(addsError);
  const method = methodCallOf(term);
  const mapper = method?.name === "map" || method?.name === "flatMap" ? method.args[0] : undefined;
  if (mapper)
    return (
      mapper.kind === "function" && mapper.results.some((result) => isError(result) || isErrorList(result))
    );
  if (method)
    return (sublistMethods.has(method.name) || method.name === "flat") && isErrorList(method.object);
  if (term.kind === "member") {
    const isAggregate =
      term.name === "errors" &&
      lineageOf(shapeOf(term.object)).some((shape) => nameOfShape(shape) === "AggregateError");
    return isAggregate || listOnce(term, () => pushedTo(term).some(addsError));
  }
  const variable = variableOf(term);
  return (
    variable !== undefined &&
    listOnce(variable, () => givenTo(variable).some(isErrorList) || pushedTo(term).some(addsError))
  );
}

/** What a variable is assigned, or what its own file's calls pass for a parameter that may hold an object. */
function givenTo(variable: Variable): Term[] {
  if (variable.role !== "parameter") return valuesOf(variable);
  const fn = variable.parent as Func;
  return isPrimitive(variable)
    ? []
    : usesOf(fn).flatMap((use) => callOf(use)?.args[fn.parameters.indexOf(variable)] ?? []);
}

function addsError(element: Term): boolean {
  return isUnary(element, "...") ? isErrorList(element.operand) : isError(element);
}

/** Everything that its file adds to the array in a variable or a field. */
export function pushedTo(list: Term): Term[] {
  const uses: Term[] =
    variableOf(list)?.uses ??
    (namedIn(list.file).get(nameOf(list)) ?? []).filter((each) => sameValue(each, list));
  return uses.flatMap((use) => {
    const access = accessOn(use);
    return access?.name === "push" || access?.name === "unshift" ? (callOf(access)?.args ?? []) : [];
  });
}
