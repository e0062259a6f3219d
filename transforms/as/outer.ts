// `e instanceof X` and `isX(e)`, which see only the outer error. --widen converts them, and `vet --fix` the blind ones.

import type { OuterCheck } from "../../src/code-index/checks/comparisons.js";
import { requires } from "../../src/code-index/checks/condition.js";
import { isTypePredicate, outerCheckAt } from "../../src/code-index/checks/guards.js";
import { conditionOf } from "../../src/code-index/checks/read-condition.js";
import { isErrorClass } from "../../src/code-index/constructions/construction.js";
import { mentionsIn } from "../../src/code-index/constructions/mentions.js";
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
  ancestorOf,
  isClass,
  termsIn,
  valuesOf as valuesOfTerm,
  variableOf,
} from "../../src/facts/reading.js";
import { builtinErrors, errorTypeName } from "../../src/known/names.js";
import { moduleOf, nodeOf, termOf } from "../../src/module/module.js";
import { branchesOf, controlledBy, type Verdict } from "../../src/syntax/branches.js";
import { ts } from "../../src/syntax/compiler.js";
import { factsAt } from "../../src/syntax/flow.js";
import { importedAs } from "../../src/syntax/imports.js";
import { suppressionAt } from "../../src/syntax/lines.js";
import { contains, hasComment, memberOf, nameOf, pathOf, rootOf, withCasts } from "../../src/syntax/nodes.js";
import { bindingOf, globalName, isReassigned, scopeOf } from "../../src/syntax/scope.js";
import { isInLadder, ladderNote, nodeOfCheck } from "../ladders.js";
import {
  behindOuterTest,
  dependenceOnOuter,
  isAnswerOfPredicate,
  isBehindOuterTest,
  isKeptWhole,
  usesAmong,
} from "../outer-branches.js";
import { textUsesIn } from "../outer-message.js";
import { bind, replaceTest } from "./binding.js";

export function convertOuter(check: OuterCheck, name: Namer): Refusal | Pick<Outcome, "edits" | "detail"> {
  const { error, kind } = check;
  const node = nodeOfCheck(check);
  const matcher = check.targets[0]!;
  // The class or the guard is a second witness that the value is an error.
  if (
    !isError(error) &&
    !(kind === "class" ? isErrorClass(matcher) : errorTypeName.test(nameOf(nodeOf(matcher))))
  )
    return { reason: "unproven-error" };
  if (hasComment(node)) return { reason: "comment-inside" };
  const suppression = suppressionAt(node);
  if (suppression) return { reason: suppression };
  // A guard that says yes to any error would say so to the cause of one that it refuses.
  if (kind === "guard" && !isSelective(check))
    return { reason: "outer-error", detail: "The guard passes errors for what they are not." };

  const control = controlledBy(node);
  const dependence = dependenceOnOuter(control, nodeOf(error));
  if (dependence) return dependence;
  if (isBehindOuterTest(node, nodeOf(error))) return behindOuterTest;
  if (textUsesIn(control.passed, nodeOf(error)).includes("shows") || savesText(control.passed, nodeOf(error)))
    return { reason: "inner-message" };

  const { regions } = branchesOf(node);
  const usesWhen = (outcome: Verdict): ts.Expression[] =>
    usesAmong(
      regions.filter((each) => each.outcome === outcome).flatMap(({ nodes }) => nodes),
      nodeOf(error),
    ).filter((use) => !isKeptWhole(use));
  const uses = usesWhen("passed");
  const isTested = (use: ts.Expression): boolean => outerCheckAt(termOf(withCasts(use).parent)) !== undefined;
  if (isAnswerOfPredicate(node) || !usesWhen("may have passed").every(isTested))
    return { reason: "narrowing" };
  if (kind === "guard" && !fitsAs(node as ts.CallExpression)) return { reason: "unfit-guard" };
  if (moduleOf(node).isChecked() && !keepsTypes(check, uses, usesWhen("failed")))
    return { reason: "narrowing" };

  const found = call("as", errorArgument(nodeOf(error)), [spanOf(nodeOf(matcher))]);
  const variable = bindingOf(nodeOf(error));
  const isMovable = variable !== undefined && !isReassigned(variable) && isConstant(nodeOf(matcher), node);
  const edits =
    uses.length === 0
      ? [replaceTest(node, found)]
      : bind(
          { node, value: withCasts(nodeOf(error)), matcher: nodeOf(matcher), isMovable },
          uses,
          found,
          name,
        );
  if (!edits) return { reason: "narrowing" };
  return { edits, detail: isInLadder(node, nodeOf(error)) ? ladderNote : undefined };
}

function isSelective(check: OuterCheck): boolean {
  const { error } = check;
  const node = nodeOfCheck(check);
  return requires(conditionOf(termOf(node), error), ({ kind }) => kind !== "present" && kind !== "unrelated");
}

/** Whether a branch puts the error's text in a variable that outlasts it. A link to that text's error is made out there. */
function savesText(branch: readonly ts.Node[], error: ts.Expression): boolean {
  return usesAmong(branch, error)
    .map(termOf)
    .some((use) => {
      const holder = ancestorOf(
        use,
        ({ kind }) => kind === "assignment" || kind === "variable" || kind === "function",
      );
      const variable = variableOf(holder?.kind === "assignment" ? holder.target : holder);
      if (!variable || branch.some((each) => contains(each, nodeOf(variable)))) return false;
      return valuesOfTerm(variable).some((value) =>
        mentionsIn(value, true).some(({ error }) => error && termsIn(error).includes(use)),
      );
    });
}

/** `as` calls a guard with one argument and no `this`, and takes a function with a capital for a class. */
function fitsAs({ expression: guard, arguments: args }: ts.CallExpression): boolean {
  const owner = memberOf(guard)?.object;
  const isOfModule = owner !== undefined && importedAs(guard) !== undefined && !/^[A-Z]/.test(nameOf(owner));
  return args.length === 1 && /^[_a-z]/.test(nameOf(guard)) && (!owner || isOfModule);
}

/** Whether naming a class or a guard can't fail, and gives the same at any time. */
function isConstant(matcher: ts.Expression, test: ts.Node): boolean {
  const root = bindingOf(rootOf(matcher));
  if (!root) return builtinErrors.has(globalName(matcher) ?? "");
  const definition = definitionOf(termOf(matcher));
  const isDeclared = isClass(definition) || definition?.kind === "function";
  // What a module lacks is `undefined`, which code may test for first.
  const isTested = factsAt(test).some(
    ({ condition }) => pathOf(condition) !== undefined && bindingOf(rootOf(condition)) === root,
  );
  return (
    scopeOf(root) === root.getSourceFile() &&
    !isReassigned(root) &&
    (isDeclared || (importedAs(matcher) !== undefined && !isTested))
  );
}

/** Whether both branches still compile. A test adds to what a value's own type says, and takes a member from a union. */
function keepsTypes(
  { kind, error, targets }: OuterCheck,
  passed: ts.Expression[],
  failed: ts.Expression[],
): boolean {
  const guard = kind === "guard" ? calleeOf(targets[0]!) : undefined;
  const isTyped =
    kind === "class" ||
    (isTypePredicate(guard) &&
      !termsIn(guard!).some((each) => each.kind === "variable" && each.role === "type"));
  const variable = bindingOf(nodeOf(error));
  const shape = uncastShapeOf(error);
  const isUntyped =
    shape.kind === "any" ||
    (shape.kind === "unknown" && variable !== undefined && ts.isParameter(variable) && isError(error));
  const isOpen =
    isUntyped || alternatives(shape).every((each) => isGlobalError(each) && nameOfShape(each) === "Error");
  if (passed.length > 0 && !(isTyped && isOpen)) return false;
  return failed.length === 0 || isOpen || (shape.kind !== "unknown" && alternatives(shape).length === 1);
}
