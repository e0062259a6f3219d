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
  isCondition,
  isExport,
  isNullish,
  isUnary,
  isUnused,
  isWritten,
  mentionsName,
  nameOf,
  passedTo,
  pathOf,
  rootOf,
  statementsBehind,
  termsIn,
  variableOf,
} from "../../facts/reading.js";
import type { Binary, Call, Func, Term } from "../../facts/terms.js";
import { loggingCall, names } from "../../known/names.js";
import { isSpecific, requires } from "../checks/condition.js";
import { conditionAt } from "../checks/read-condition.js";
import { constantText } from "../constants.js";
import { runtimeCallName } from "../definitions.js";
import { allUsesOf } from "../references.js";
import { calleeOf } from "../types/inference.js";

/** How a value is being followed. */
export interface Trail {
  /** The field or variable by which code here names it. */
  name: string;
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
  if (!trail.replacesOuter && requires(conditionAt(value, value), isSpecific)) return false;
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

function actsOnVariable(term: Term, trail: Trail): boolean {
  return (variableOf(term)?.uses ?? []).some(
    (use) => !isWritten(use) && actsOn(use, { ...trail, name: use.name || trail.name }),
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
  if (name === "as" || searches.has(name) || /^is([A-Z]|$)/.test(name)) return trail.replacesOuter === true;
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
  const isValue = (term: Term): boolean => (term.kind === "entry" ? term.name : nameOf(term)) === trail.name;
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

export function isLogger(callee: Term): boolean {
  return loggingCall.test(pathOf(callee) ?? nameOf(callee));
}

function isLogging(term: Term): boolean {
  return term.kind === "call" && isLogger(term.callee);
}

/** Whether a value is part of what a log call is given. */
export function isLogged(value: Term): boolean {
  const call = ancestorOf(value, (each) => isLogging(each) || isUnused(each));
  return !isUnused(value) && call !== undefined && isLogging(call);
}
