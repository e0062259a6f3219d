// What the code around a check does with the error that was tested, which a deeper match would no longer be about.

import {
  isInnerField,
  usesOfError,
  variableAround,
  variableBehind,
} from "../src/code-index/checks/aliases.js";
import { negation, requires } from "../src/code-index/checks/condition.js";
import { isOfOuter, isTypePredicate } from "../src/code-index/checks/guards.js";
import { conditionOf } from "../src/code-index/checks/read-condition.js";
import { isAssignTarget } from "../src/code-index/constructions/construction.js";
import { isHandedOn } from "../src/code-index/constructions/raising.js";
import { runtimeCallName } from "../src/code-index/definitions.js";
import type { Span } from "../src/edits/edit.js";
import type { Refusal } from "../src/edits/site.js";
import type { Term, Variable } from "../src/facts/terms.js";
import { builtinErrors } from "../src/known/names.js";
import { nodeOf, termOf } from "../src/module/module.js";
import { branchesOf, controlledBy, usesIn } from "../src/syntax/branches.js";
import { Kind, ts } from "../src/syntax/compiler.js";
import { factsAt, isCondition } from "../src/syntax/flow.js";
import {
  accessOn,
  bare,
  contains,
  enclosingFunction,
  findOwn,
  isBinary,
  isWritten,
  keyOf,
  nameOf,
  passedTo,
  resultsOf,
  withCasts,
} from "../src/syntax/nodes.js";
import { type Binding, bindingOf, globalName, referencesTo } from "../src/syntax/scope.js";
import { testsIn } from "./ladders.js";
import { isLogged } from "./outer-message.js";

type Control = ReturnType<typeof controlledBy>;

/** The uses of an error, under any of its names, in some code. */
export function usesAmong(nodes: readonly ts.Node[], error: ts.Expression): ts.Expression[] {
  const variable = variableBehind(termOf(error));
  if (!variable)
    return usesIn({ regions: [{ nodes, outcome: "passed" }], condition: error }, error, "passed");
  // A name that the code itself gives the error follows the use that it is made from.
  const isWithin = (node: ts.Node): boolean => nodes.some((each) => contains(each, node));
  return usesOfError(variable)
    .map(nodeOf)
    .filter((use) => isWithin(use) && !isWithin(bindingOf(use)!));
}

/** A rethrow, a log or a cause, which any value will do for and the outer error tells most. */
export function isKeptWhole(use: ts.Expression): boolean {
  const { parent } = withCasts(use);
  const holder = ts.isObjectLiteralElement(parent) && keyOf(parent.name) === "cause" ? parent.parent : use;
  const callee = globalName(passedTo(holder as ts.Expression)?.call.expression ?? use) ?? "";
  return (
    ts.isThrowStatement(parent) ||
    /^(console\.\w+|Promise\.reject)$/.test(callee) ||
    (holder !== use && builtinErrors.has(callee))
  );
}

/** Whether a use could go wrong with an error that only holds the one that matched. Its text and a log can't. */
export function needsItself(use: ts.Expression): boolean {
  if (isKeptWhole(use) || isLogged(use)) return false;
  const call = passedTo(use)?.call;
  if (call && (runtimeCallName(termOf(call)) || globalName(call.expression) === "String")) return false;
  const { parent } = withCasts(use);
  if (isCondition(use) || ts.isTemplateSpan(parent) || isBinary(parent, Kind.InstanceOfKeyword)) return false;
  return accessOn(use) ? readsField(use) : true;
}

/** Whether a use reads an error's cause, or hands the error to code that may. */
export function readsCause(use: ts.Expression): boolean {
  const access = accessOn(use);
  return access ? isInnerField(access.name) && !isKeptWhole(access.node) : needsItself(use);
}

/** Whether code after a test's branch may rely on the result, and come by the tested error without it. */
export function isKeptForLater(
  test: ts.Expression,
  error: ts.Expression,
  negated = false,
  relies = needsItself,
): boolean {
  const variable = variableBehind(termOf(error));
  const { passed } = controlledBy(test, negated);
  const isOutside = (use: ts.Node): boolean => !passed.some((each) => contains(each, use));
  const isStored = (use: ts.Expression): boolean => {
    const { parent } = withCasts(use);
    return (
      (isBinary(parent, Kind.EqualsToken) && parent.right === withCasts(use)) ||
      nameOf(passedTo(use)?.call.expression ?? use) === "push"
    );
  };
  const shared = branchesOf(test, negated).regions.flatMap(({ nodes, isShared }) => (isShared ? nodes : []));
  const tests = testsIn(shared, error);
  const isTested = (use: ts.Node): boolean => tests.some((each) => contains(each, use));
  return (
    (variable ? usesOfError(variable) : []).some((use) => isOutside(nodeOf(use)) && isStored(nodeOf(use))) ||
    usesAmong(shared, error).some((use) => isOutside(use) && relies(use) && !isTested(use))
  );
}

function isPassedOn(use: ts.Expression): boolean {
  const outer = withCasts(use);
  const { parent } = outer;
  return (
    isHandedOn(termOf(use)) ||
    ts.isReturnStatement(parent) ||
    (ts.isConditionalExpression(parent) && parent.condition !== outer)
  );
}

function isChanged(use: ts.Expression): boolean {
  const access = accessOn(use);
  return isWritten(use) || isAssignTarget(termOf(use)) || (access !== undefined && isChanged(access.node));
}

/** Whether a use reads a field in which errors differ, and which a wrapper lacks. */
export function readsField(use: ts.Expression): boolean {
  const { parent } = withCasts(use);
  const isText = (name: string | undefined): boolean => /^(message|stack|toString)$/.test(name ?? "");
  if (ts.isVariableDeclaration(parent) && ts.isObjectBindingPattern(parent.name))
    return !parent.name.elements.every((each) => isText(keyOf(each.propertyName ?? each.name)));
  if (ts.isVariableDeclaration(parent) && ts.isIdentifier(parent.name))
    return referencesTo(parent as Binding).some(readsField);
  const access = accessOn(use);
  return access
    ? !isText(access.name)
    : ts.isElementAccessExpression(parent) ||
        ts.isSpreadAssignment(parent) ||
        isBinary(parent, Kind.InKeyword);
}

/** Why a check has to stay, whatever its branch is given. The uses in `replaced` are about to go. */
export function dependenceOnOuter(
  { passed, otherwise }: Control,
  error: ts.Expression,
  replaced: readonly Span[] = [],
): Refusal | undefined {
  const variable = variableBehind(termOf(error));
  const uses = usesAmong(passed, error);
  const left = (detail: string): Refusal => ({ reason: "outer-error", detail });
  if (uses.some(isChanged) || usesAmong(otherwise, error).some(isWritten))
    return left("A branch changes the error.");
  // Where both ways end with the same error, the test does not choose what is thrown.
  const others = usesAmong(otherwise, error).filter(isPassedOn);
  const throwsAnother = otherwise
    .flatMap((node) => findOwn(node, ts.isThrowStatement))
    .some((each) => !others.includes(bare(each.expression)));
  if (uses.some(isPassedOn) && (others.length === 0 || throwsAnother))
    return left("The branch passes the error on as it is.");

  const isHanded = variable !== undefined && variable.role === "parameter";
  if (isHanded && throwsAnother && others.length === 0 && passed.length === 0)
    return left("The function vouches for the error to its caller.");

  const isInBranch = (node: ts.Node): boolean => passed.some((each) => contains(each, node));
  const saved = (variable ? usesOfError(variable) : [])
    .filter((use) => !isInBranch(nodeOf(use)) && readsField(nodeOf(use)))
    .flatMap((use) => usesOfParts(variableAround(use)))
    .filter((use) => variableBehind(use) !== variable)
    .map(nodeOf);
  const stays = (use: ts.Node): boolean =>
    !replaced.some(({ start, end }) => start < use.end && use.end <= end);
  return saved.some((use) => isInBranch(use) && stays(use) && !isCondition(use))
    ? left("The branch uses a field that was read from the error before.")
    : undefined;
}

/** Whether a test's result tells the compiler, or a caller, what the tested value itself is. */
export function isAnswerOfPredicate(test: ts.Expression): boolean {
  const fn = enclosingFunction(test);
  const call = fn && ts.isExpression(fn) ? passedTo(fn)?.call : undefined;
  const picks = call !== undefined && /^(filter|find|findLast|every)$/.test(nameOf(call.expression));
  return (
    isTypePredicate(fn && termOf(fn)) || (picks && resultsOf(fn!).some((result) => contains(result, test)))
  );
}

/** Whether a wrapper would be stopped before a check, by tests other than those that are `dropped`. */
export function isBehindOuterTest(
  at: ts.Node,
  error: ts.Expression,
  dropped: readonly ts.Node[] = [],
): boolean {
  return factsAt(at).some(({ condition, holds }) => {
    const asked = conditionOf(termOf(condition), termOf(error));
    return (
      !dropped.some((each) => contains(each, condition)) &&
      requires(holds ? asked : negation(asked), isOfOuter)
    );
  });
}

export const behindOuterTest: Refusal = {
  reason: "outer-error",
  detail: "An earlier test asks for a field of the outer error.",
};

/** The uses of a variable, or of a pattern's parts. */
function usesOfParts(variable: Variable | undefined): Term[] {
  return variable?.name === ""
    ? variable.uses.flatMap((use) => usesOfParts(variableAround(use)))
    : (variable?.uses ?? []);
}
