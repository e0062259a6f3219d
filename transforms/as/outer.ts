// `e instanceof X` and `isX(e)`, which see only the outer error. They are sites if they are blind, or under --widen.

import { constantOf } from "../../src/code-index/calls.js";
import { moduleOf } from "../../src/code-index/module.js";
import { shapeOfType } from "../../src/code-index/types/annotations.js";
import { calleeOf, shapeOf } from "../../src/code-index/types/inference.js";
import { builtinError, isGlobalError, nameOfShape } from "../../src/code-index/types/lineage.js";
import { alternatives } from "../../src/code-index/types/shape.js";
import { call, type Part, spanOf } from "../../src/edits/edit.js";
import { errorArgument } from "../../src/edits/links/links.js";
import type { Namer } from "../../src/edits/new-locals.js";
import type { Finding, Reach, Refusal, TransformOptions } from "../../src/edits/site.js";
import { styleOf } from "../../src/edits/style.js";
import type { OuterCheck } from "../../src/errors/checks/comparisons.js";
import { questionsIn, requires } from "../../src/errors/checks/condition.js";
import { isTypePredicate, outerCheckAt } from "../../src/errors/checks/guards.js";
import { conditionOf } from "../../src/errors/checks/read-condition.js";
import { isErrorClass } from "../../src/errors/construction.js";
import { isError } from "../../src/errors/origins/origins.js";
import { type Outcome, branchesOf, controlledBy } from "../../src/syntax/branches.js";
import { ts } from "../../src/syntax/compiler.js";
import { suppressionAt } from "../../src/syntax/lines.js";
import { bare, hasComment, memberOf, nameOf, rootOf, withCasts } from "../../src/syntax/nodes.js";
import { bindingOf, globalName, isReassigned, mentionsName, scopeOf } from "../../src/syntax/scope.js";
import { isInLadder, ladderNote } from "../ladders.js";
import { missFor, withMiss } from "../misses.js";
import {
  behindOuterTest,
  dependenceOnOuter,
  isAnswerOfPredicate,
  isBehindOuterTest,
  isKeptWhole,
  usesAmong,
} from "../outer-branches.js";
import { textUsesIn } from "../outer-message.js";
import { outerSiteAt } from "../outer-sites.js";
import { bind, replaceTest } from "./binding.js";

export function convertOuter(
  node: ts.Node,
  name: Namer,
  options: TransformOptions & Reach,
): Finding | undefined {
  const check = outerSiteAt(node, options);
  if (check?.kind !== "class" && check?.kind !== "guard") return undefined;
  const miss = missFor(check, options);
  return options.widen || miss?.isBug
    ? withMiss({ node: check.node, ...convert(check, name) }, miss, options)
    : undefined;
}

function convert(check: OuterCheck, name: Namer): Refusal | Pick<Finding, "edits" | "detail"> {
  const { node, error, kind } = check;
  const matcher = check.targets[0]!;
  // The class is a second witness that the value is an error.
  if (!isError(error) && !(kind === "class" && isErrorClass(matcher))) return { reason: "unproven-error" };
  if (hasComment(node)) return { reason: "comment-inside" };
  const suppression = suppressionAt(node);
  if (suppression) return { reason: suppression };
  // A guard that says yes to any error would say so to the cause of one that it refuses.
  if (kind === "guard" && !isSelective(check))
    return { reason: "outer-error", detail: "The guard passes errors for what they are not." };

  const control = controlledBy(node);
  const dependence = dependenceOnOuter(control, error);
  if (dependence) return dependence;
  if (isBehindOuterTest(node, error)) return behindOuterTest;
  if (textUsesIn(control.passed, error).includes("shows")) return { reason: "inner-message" };

  const { regions } = branchesOf(node);
  const usesWhen = (outcome: Outcome): ts.Expression[] =>
    usesAmong(
      regions.filter((each) => each.outcome === outcome).flatMap(({ nodes }) => nodes),
      error,
    ).filter((use) => !isKeptWhole(use));
  const uses = usesWhen("passed");
  const isTested = (use: ts.Expression): boolean => outerCheckAt(withCasts(use).parent) !== undefined;
  if (isAnswerOfPredicate(node) || !usesWhen("may have passed").every(isTested))
    return { reason: "narrowing" };
  const search = matcherFor(check);
  if (!search || (moduleOf(node).isChecked() && !keepsTypes(check, search, uses, usesWhen("failed"))))
    return { reason: "narrowing" };

  const found = call("as", errorArgument(error), search.parts);
  const variable = bindingOf(error);
  const isMovable = variable !== undefined && !isReassigned(variable) && search.isConstant;
  const edits =
    uses.length === 0
      ? [replaceTest(node, found)]
      : bind({ node, value: error, matcher: search.namedBy, isMovable }, uses, found, name);
  if (!edits) return { reason: "narrowing" };
  return { edits, detail: isInLadder(node, error) ? ladderNote : undefined };
}

function isSelective({ node, error }: OuterCheck): boolean {
  const asked = conditionOf(node, error);
  return questionsIn(asked).length === 1
    ? !questionsIn(asked)[0]!.negated
    : requires(asked, ({ kind }) => kind !== "present" && kind !== "unrelated") ||
        questionsIn(asked).some(({ isDeep }) => isDeep);
}

/** What `as` is given to look for. */
interface Matcher {
  parts: Part[];
  /** The name that the found error is called after. */
  namedBy: ts.Expression;
  /** `as` gives the type that the test gave. */
  isTyped: boolean;
  /** Evaluating it can't fail, and gives the same at any time. */
  isConstant: boolean;
}

function matcherFor({ node, kind, targets }: OuterCheck): Matcher | undefined {
  const target = targets[0]!;
  const root = bindingOf(rootOf(target));
  const isConstant = root
    ? scopeOf(root) === root.getSourceFile() && !isReassigned(root)
    : builtinError.test(globalName(target) ?? "");
  const plain = { parts: [spanOf(target)], namedBy: target, isConstant };
  if (kind === "class") return { ...plain, isTyped: true };

  const guard = calleeOf(target);
  const [, ...others] = (node as ts.CallExpression).arguments;
  // The runtime calls a function without `this`, and takes one with a capital for a class.
  if (ts.isIdentifier(target) && others.length === 0 && /^[_a-z]/.test(target.text))
    return { ...plain, isTyped: isTypePredicate(guard) && !guard?.typeParameters };
  const { typescript, isChecked } = moduleOf(node);
  const type = guard?.parameters[0]?.type;
  const isLiteral = (arg: ts.Expression): boolean => constantOf(arg) !== undefined;
  if (
    !others.every(isLiteral) ||
    mentionsName(node, "inner") ||
    (isChecked() && type && shapeOfType(type).kind !== "any")
  )
    return undefined;
  const head = typescript ? "(inner: unknown)" : styleOf(node).arrowParens ? "(inner)" : "inner";
  return {
    parts: [`${head} => `, spanOf(target), "(inner", ...others.flatMap((arg) => [", ", spanOf(arg)]), ")"],
    namedBy: nameOf(target) === "isInstance" ? memberOf(target)!.object : target,
    isTyped: false,
    isConstant: others.every(ts.isLiteralExpression),
  };
}

/** Whether both branches still compile. A test adds to what a value's own type says, and takes a member from a union. */
function keepsTypes(
  { error }: OuterCheck,
  { isTyped }: Matcher,
  passed: ts.Expression[],
  failed: ts.Expression[],
): boolean {
  const variable = bindingOf(error);
  const shape = shapeOf(bare(error));
  const isUntyped =
    shape.kind === "any" ||
    (shape.kind === "unknown" && variable !== undefined && ts.isParameter(variable) && isError(error));
  const isOpen =
    isUntyped || alternatives(shape).every((each) => isGlobalError(each) && nameOfShape(each) === "Error");
  if (passed.length > 0 && !(isTyped && isOpen)) return false;
  return failed.length === 0 || isOpen || (shape.kind !== "unknown" && alternatives(shape).length === 1);
}
