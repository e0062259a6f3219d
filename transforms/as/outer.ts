// `e instanceof X` and `isX(e)`, which see only the outer error. --widen converts them, and `vet --fix` the blind ones.

import { branchesOf, codeWhen, controlledBy } from "../../src/code-index/checks/branches.js";
import type { OuterCheck } from "../../src/code-index/checks/comparisons.js";
import { type Question, requires } from "../../src/code-index/checks/condition.js";
import { isBareConstructor, isTypePredicate, outerCheckAt } from "../../src/code-index/checks/guards.js";
import { isInLadder } from "../../src/code-index/checks/ladders.js";
import { isAnswerOfPredicate, isBehindOuterTest } from "../../src/code-index/checks/needs.js";
import { conditionOf } from "../../src/code-index/checks/read-condition.js";
import { savesText, textUsesIn } from "../../src/code-index/checks/text-uses.js";
import { isErrorClass } from "../../src/code-index/constructions/construction.js";
import { definitionOf } from "../../src/code-index/definitions.js";
import { isError } from "../../src/code-index/origins/origins.js";
import { isGlobalError, nameOfShape } from "../../src/code-index/types/annotations.js";
import { calleeOf, uncastShapeOf } from "../../src/code-index/types/inference.js";
import { alternatives } from "../../src/code-index/types/shape.js";
import { call, spanOf } from "../../src/edits/edit.js";
import { errorArgument } from "../../src/edits/links/links.js";
import type { Namer } from "../../src/edits/new-locals.js";
import type { Outcome, Refusal } from "../../src/edits/site.js";
import {
  decidedAt,
  globalName,
  importedAs,
  isClass,
  nameOf,
  rootOf,
  termsIn,
  variableOf,
} from "../../src/facts/reading.js";
import type { Call, Term } from "../../src/facts/terms.js";
import { builtinErrors, errorTypeName } from "../../src/known/names.js";
import { moduleOf, nodeOf } from "../../src/module/module.js";
import { ts } from "../../src/syntax/compiler.js";
import { withCasts } from "../../src/syntax/nodes.js";
import { bindingOf, scopeOf } from "../../src/syntax/scope.js";
import {
  behindOuterTest,
  dependenceOnOuter,
  ladderNote,
  narrowedUses,
  obstacleIn,
} from "../outer-branches.js";
import { bind, replaceTest } from "./binding.js";

export function convertOuter(check: OuterCheck, name: Namer): Refusal | Pick<Outcome, "edits" | "detail"> {
  const { test, error, kind } = check;
  const node = nodeOf(test);
  const matcher = check.targets[0]!;
  // The class or the guard is a second witness that the value is an error.
  if (!isError(error) && !(kind === "class" ? isErrorClass(matcher) : errorTypeName.test(nameOf(matcher))))
    return { reason: "unproven-error" };
  const obstacle = obstacleIn(node);
  if (obstacle) return { reason: obstacle };
  // A guard that says yes to any error would say so to the cause of one that it refuses.
  const isSelective = ({ kind }: Question): boolean => kind !== "present" && kind !== "unrelated";
  if (kind === "guard" && !requires(conditionOf(test, error), isSelective))
    return { reason: "outer-error", detail: "The guard passes errors for what they are not." };

  const control = controlledBy(test);
  const dependence = dependenceOnOuter(control, error);
  if (dependence) return dependence;
  if (isBehindOuterTest(test, error)) return behindOuterTest;
  if (textUsesIn(control.passed, error).includes("shows") || savesText(control.passed, error))
    return { reason: "inner-message" };

  const branches = branchesOf(test);
  const uses = narrowedUses(codeWhen(branches, "passed"), error);
  const isTested = ({ parent }: Term): boolean => parent !== undefined && outerCheckAt(parent) !== undefined;
  if (
    isAnswerOfPredicate(test) ||
    !narrowedUses(codeWhen(branches, "may have passed"), error).every(isTested)
  )
    return { reason: "narrowing" };
  if (test.kind === "call" ? !fitsAs(test) : isBareConstructor(matcher)) return { reason: "unfit-guard" };
  if (
    moduleOf(test).isChecked() &&
    !keepsTypes(check, uses, narrowedUses(codeWhen(branches, "failed"), error))
  )
    return { reason: "narrowing" };

  const found = call("as", errorArgument(nodeOf(error)), [spanOf(nodeOf(matcher))]);
  const isMovable = variableOf(error)?.isReassigned === false && isConstant(matcher, test);
  const search = { node, value: withCasts(nodeOf(error)), matcher: nodeOf(matcher), isMovable };
  const edits = uses.length === 0 ? [replaceTest(node, found)] : bind(search, uses.map(nodeOf), found, name);
  if (!edits) return { reason: "narrowing" };
  return { edits, detail: isInLadder(test, error) ? ladderNote : undefined };
}

/** `as` calls a guard with one argument and no `this`. */
function fitsAs({ callee: guard, args }: Call): boolean {
  const isFree =
    guard.kind === "name" ||
    (guard.kind === "member" && importedAs(guard) !== undefined && !/^[A-Z]/.test(nameOf(guard.object)));
  return args.length === 1 && isFree;
}

/** Whether naming a class or a guard can't fail, and gives the same at any time. */
function isConstant(matcher: Term, at: Term): boolean {
  const root = variableOf(rootOf(matcher));
  if (!root) return builtinErrors.has(globalName(matcher) ?? "");
  const definition = definitionOf(matcher);
  const isDeclared = isClass(definition) || definition?.kind === "function";
  // What a module lacks is `undefined`, which code may test for first.
  const isTested = decidedAt(at).some(({ test }) => variableOf(rootOf(test)) === root);
  return (
    ts.isSourceFile(scopeOf(bindingOf(nodeOf(rootOf(matcher)))!)) &&
    !root.isReassigned &&
    (isDeclared || (importedAs(matcher) !== undefined && !isTested))
  );
}

/** Whether both branches still compile. A test adds to what a value's own type says, and takes a member from a union. */
function keepsTypes({ kind, error, targets }: OuterCheck, passed: Term[], failed: Term[]): boolean {
  const guard = kind === "guard" ? calleeOf(targets[0]!) : undefined;
  const isTyped =
    kind === "class" ||
    (isTypePredicate(guard) &&
      !termsIn(guard!).some((each) => each.kind === "variable" && each.role === "type"));
  const shape = uncastShapeOf(error);
  const isUntyped =
    shape.kind === "any" ||
    (shape.kind === "unknown" && variableOf(error)?.role === "parameter" && isError(error));
  const isOpen =
    isUntyped || alternatives(shape).every((each) => isGlobalError(each) && nameOfShape(each) === "Error");
  if (passed.length > 0 && !(isTyped && isOpen)) return false;
  return failed.length === 0 || isOpen || (shape.kind !== "unknown" && alternatives(shape).length === 1);
}
