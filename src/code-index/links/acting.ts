// Whether code acts on whatever a field of an error holds. To log it is not to, nor is a test for one class or code.
import {
  ancestorOf,
  callOf,
  conditionAround,
  decidedAt,
  elementMethods,
  enclosingFunction,
  findAll,
  findOwn,
  globalName,
  isBinary,
  isCondition,
  isExport,
  isNullish,
  isUnary,
  isUnused,
  isWritten,
  literalText,
  mentionsName,
  nameOf,
  passedTo,
  pathOf,
  rootOf,
  sameValue,
  statementsBehind,
  termsIn,
  variableOf,
} from "../../facts/reading.js";
import type { Binary, Call, Func, Term, Variable } from "../../facts/terms.js";
import { names } from "../../known/names.js";
import { wordsOf } from "../../syntax/spelling.js";
import { isSpecific, requires } from "../checks/condition.js";
import { conditionAt } from "../checks/read-condition.js";
import { constantOf, constantText } from "../constants.js";
import { runtimeCallName } from "../definitions.js";
import { onlyComputes } from "../effects.js";
import { allUsesOf } from "../references.js";
import { calleeOf } from "../types/inference.js";
import { isLogged, isLogger, isLogging } from "./logging.js";

/** How a value is being followed. */
export interface Trail {
  /** The field or variable by which code here names it. */
  by: string | Variable;
  /** It has taken the outer error's place, so that even a test of it may lose a match. */
  replacesOuter?: boolean;
  seen: Set<Term>;
}

const searches = names("includes has test match startsWith endsWith indexOf");

/** Functions whose result stands for their argument. */
const printers = names("seal String stringify inspect format");

/** The classes, and their names, that a new link or a join can make a test of come out another way. */
const commonClasses = names("Error AggregateError Object");

export function actsOn(value: Term, trail: Trail): boolean {
  if (isLogged(value) || isUnused(value) || trail.seen.size === trail.seen.add(value).size) return false;
  if (!trail.replacesOuter && isOfOneKind(value)) return false;
  const parent = value.parent!;
  if (parent.kind === "member") return actsOnMember(parent, parent.name, trail);
  const passed = passedTo(value);
  if (passed) return actsOnArgument(passed.call, passed.index, trail);
  if (parent.kind === "binary") return actsOnOperand(value, parent, trail);
  if (isCondition(value)) return actsOnPresence(value, trail);
  switch (parent.kind) {
    case "assignment": {
      // `while (e.cause) e = e.cause` ends with the last cause alone.
      const loop = ancestorOf(parent, (each) => each.kind === "block" && each.role === "loop");
      const findsRoot =
        loop !== undefined &&
        findOwn(loop, "unary").some((each) => each.operator === "while" && mentionsName(each, "cause"));
      return (
        parent.target.kind !== "name" ||
        actsOnVariable(parent.target, { ...trail, replacesOuter: trail.replacesOuter || findsRoot })
      );
    }
    case "switch":
      return parent.cases.some((each) => isCommon(each, trail));
    case "variable":
      return actsOnVariable(parent, trail);
    case "entry": {
      const isHandedOn = parent.name === "cause" && passedTo(parent.parent!)?.call.isNew;
      return !isHandedOn && actsOn(parent.parent!, trail);
    }
    case "choice":
      return actsOn(parent, {
        ...trail,
        replacesOuter: trail.replacesOuter || ![parent.whenTrue, parent.whenFalse].some(isNullish),
      });
    default:
      if (isUnary(parent, "of"))
        return findOwn(parent.parent!, "variable").some(
          (each) => each.list === value && actsOnVariable(each, trail),
        );
      if (isUnary(parent, "return")) return actsOnResult(enclosingFunction(parent)!, trail);
      return isUnary(parent, "throw", "export") || parent.kind === "block" || actsOn(parent, trail);
  }
}

/** Whether the tests before a value have picked some kinds of it. */
function isOfOneKind(value: Term): boolean {
  return (
    decidedAt(value).some(({ test, holds }) => picksKind(test, holds, value)) ||
    requires(conditionAt(value, value), isSpecific)
  );
}

/** Whether a test has an outcome only if a value, or a field of it, is a constant or is found by a search. */
function picksKind(test: Term, holds: boolean, value: Term, inHelper = false): boolean {
  const isOfValue = (term: Term): boolean =>
    sameValue(term, value) || (term.kind === "member" && sameValue(term.object, value));
  if (test.kind === "binary") {
    const { operator, left, right } = test;
    if (operator === "||")
      return holds && [left, right].every((each) => picksKind(each, true, value, inHelper));
    const constant = (holds ? ["==", "==="] : ["!=", "!=="]).includes(operator)
      ? constantOf(right)
      : undefined;
    return constant !== undefined && isOfValue(left) && !commonClasses.has(String(constant));
  }
  const index = holds && test.kind === "call" ? test.args.findIndex(isOfValue) : -1;
  if (test.kind !== "call" || index < 0) return false;
  const fn = inHelper ? undefined : calleeOf(test.callee);
  const parameter = fn?.hasBody ? fn.parameters[index] : undefined;
  return parameter
    ? fn!.results.every((result) => isNothing(result) || picksKind(result, true, parameter, true))
    : searches.has(nameOf(test.callee));
}

/**
 * The function that only passes a value on: it has no effects, and gives nothing where the value is absent. Whatever
 * it makes of the value counts as the value, so that each of its calls is judged by itself.
 */
export function extractorOf(value: Term): Func | undefined {
  let outer = value;
  while (isBinary(outer.parent, "??", "||") && outer.parent.right === outer) outer = outer.parent;
  const { parent } = outer;
  const holder = parent?.kind === "variable" && parent.initial === outer ? parent : value;
  const fn = enclosingFunction(value);
  const loop = ancestorOf(value, (each) => each === fn || (each.kind === "block" && each.role === "loop"));
  const { first } = loop && loop !== fn ? loop : value;
  const results = fn?.results.filter((result) => !isNothing(result) && result.id >= first) ?? [];
  const isPresence = (test: Term): boolean =>
    sameValue(test, holder) ||
    (isBinary(test, "in") &&
      value.kind === "member" &&
      literalText(test.left) === value.name &&
      sameValue(test.right, value.object));
  const needsValue = (result: Term): boolean =>
    decidedAt(result).some(({ test, holds }) => holds && isPresence(test));
  return results.length > 0 && results.every(needsValue) && onlyComputes(fn!) ? fn : undefined;
}

function actsOnVariable(term: Term, trail: Trail): boolean {
  return (variableOf(term)?.uses ?? []).some(
    (use) => !isWritten(use) && actsOn(use, { ...trail, by: use.name ? use.variable! : trail.by }),
  );
}

function actsOnMember(member: Term, name: string, trail: Trail): boolean {
  const call = callOf(member);
  if (!call) return actsOn(member, trail);
  if (searches.has(name)) return trail.replacesOuter === true;
  if (!elementMethods.has(name)) return actsOn(call, trail);
  const [callback] = call.args;
  const parameter = callback && calleeOf(callback)?.parameters[0];
  return parameter ? actsOnVariable(parameter, trail) : !callback || !isLogger(callback);
}

function actsOnArgument(call: Call, index: number, trail: Trail): boolean {
  const { callee } = call;
  const name = runtimeCallName(call) ?? nameOf(callee);
  if (runtimeCallName(call) === "wrap" && index > 0) return false;
  const fn = call.isNew ? undefined : calleeOf(callee);
  const parameter = fn?.hasBody ? fn.parameters[index] : undefined;
  if (parameter) return actsOnVariable(parameter, trail);
  if (["isArray", "isError", "Boolean"].includes(name)) return actsOnPresence(call, trail);
  if (name === "as" || searches.has(name) || wordsOf(name)[0] === "is") return trail.replacesOuter === true;
  if (name === "push" || name === "add") return actsOnVariable(rootOf(callee), trail);
  return !printers.has(name) || actsOn(call, trail);
}

function actsOnOperand(operand: Term, binary: Binary, trail: Trail): boolean {
  const { left, right, operator } = binary;
  const other = operand === left ? right : left;
  if (["instanceof", "==", "===", "!=", "!=="].includes(operator)) {
    const isOfShape = isNullish(other) || isUnary(operand, "typeof") || nameOf(operand) === "length";
    return (isOfShape || isCommon(other, trail)) && actsOnPresence(binary, trail);
  }
  if (isCondition(operand) || (operator === "&&" && operand === left)) return actsOnPresence(operand, trail);
  if ((operator === "||" || operator === "??") && operand === left)
    return actsOn(binary, { ...trail, replacesOuter: trail.replacesOuter || pathOf(right) !== undefined });
  return isCondition(binary) ? actsOnPresence(binary, trail) : actsOn(binary, trail);
}

function isCommon(target: Term, { replacesOuter }: Trail): boolean {
  return replacesOuter || commonClasses.has(globalName(target) ?? constantText(target) ?? "");
}

function actsOnResult(fn: Func, trail: Trail): boolean {
  const uses = [...allUsesOf(fn)].filter((use) => !isExport(use));
  return (
    uses.length === 0 ||
    uses.some((use) => {
      const mapping = passedTo(use)?.call;
      const call =
        callOf(use) ?? (mapping && elementMethods.has(nameOf(mapping.callee)) ? mapping : undefined);
      return !call || actsOn(call, trail);
    })
  );
}

/** A test that the value is there only serves the code that goes on to use it, which is judged by itself. */
function actsOnPresence(test: Term, trail: Trail): boolean {
  const isValue = (term: Term): boolean =>
    (term.kind === "entry" || term.kind === "member" ? term.name : variableOf(term)) === trail.by;
  const usesValue = (code: Term): boolean => termsIn(code).some(isValue);
  const condition = conditionAround(test);
  const { parent } = condition;
  if (termsIn(condition).some((term) => term.id > test.id && isValue(term)) || isUnary(parent, "while"))
    return false;
  if (isUnused(condition)) return !findAll(condition, "call").every(isLogging);
  if (parent?.kind === "choice" && parent.test === condition)
    return (
      ![parent.whenTrue, parent.whenFalse].every((each) => usesValue(each) || isNothing(each)) &&
      actsOn(parent, { ...trail, replacesOuter: true })
    );
  if (!isUnary(parent, "if")) return actsOn(condition, trail);
  const isHarmless = (statement: Term): boolean =>
    usesValue(statement) ||
    isLogging(statement) ||
    (isUnary(statement, "return") && isNothing(statement.operand)) ||
    decidedAt(statement).some((each) => each.test.id > condition.id && usesValue(each.test));
  return !statementsBehind(parent).every(isHarmless);
}

function isNothing(term: Term): boolean {
  return term.kind === "literal" && (term.value === null || term.value === false);
}
