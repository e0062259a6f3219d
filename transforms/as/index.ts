import { variableAround } from "../../src/code-index/checks/aliases.js";
import { branchesOf, codeWhen, controlledBy, isAmong, usesIn } from "../../src/code-index/checks/branches.js";
import { walksCauses } from "../../src/code-index/checks/cause-walk.js";
import { isSearchedClass } from "../../src/code-index/checks/comparisons.js";
import { hasName } from "../../src/code-index/checks/error-text.js";
import { isBareConstructor, isTypePredicate } from "../../src/code-index/checks/guards.js";
import { isInLadder } from "../../src/code-index/checks/ladders.js";
import { textUsesIn } from "../../src/code-index/checks/text-uses.js";
import { isErrorClass } from "../../src/code-index/constructions/construction.js";
import { definitionOf } from "../../src/code-index/definitions.js";
import { isError } from "../../src/code-index/origins/origins.js";
import { verdictOf } from "../../src/code-index/origins/verdict.js";
import { isErrorShape, shapeOfName } from "../../src/code-index/types/annotations.js";
import { uncastShapeOf } from "../../src/code-index/types/inference.js";
import { alternatives } from "../../src/code-index/types/shape.js";
import { call, spanOf } from "../../src/edits/edit.js";
import { namer, type Namer } from "../../src/edits/new-locals.js";
import type { Outcome, Reach, Transform, TransformOptions } from "../../src/edits/site.js";
import {
  accessOn,
  callOf,
  choicesOf,
  constantValue,
  decidedAt,
  declaredName,
  enclosingFunction,
  heldBy,
  isBinary,
  isNullish,
  isUnary,
  isWritten,
  nameOf,
  ownerOf,
  passedTo,
  pathOf,
  rootOf,
  sameValue,
  variableOf,
} from "../../src/facts/reading.js";
import type { Binary, Term } from "../../src/facts/terms.js";
import { causeField } from "../../src/known/names.js";
import { nodeOf, termOf } from "../../src/module/module.js";
import { Kind, ts } from "../../src/syntax/compiler.js";
import { dependenceOnText, hasQuestionDot, ladderNote, nodeOfCheck, obstacleIn } from "../outer-branches.js";
import { outerSiteAt } from "../outer-sites.js";
import { widened } from "../widening.js";
import { bind, convertLoop, orElse, replaceTest } from "./binding.js";
import { whyNotDeeper } from "./deeper.js";
import { convertOuter } from "./outer.js";
import { searchLoopAround } from "./search-loop.js";

/** Turns `instanceof` on an error's cause into `as`, and with --widen a test of the error itself. */
export const as: Transform = {
  find(landmarks, options) {
    const name = namer();
    const widenedAt = (test: Term): Outcome | [] => {
      const check = outerSiteAt(test, options);
      if (check?.kind !== "class" && check?.kind !== "guard") return [];
      return widened(check, { node: nodeOfCheck(check), ...convertOuter(check, name) }, options);
    };
    return landmarks.flatMap((node) => {
      if (ts.isCallExpression(node)) return options.widen ? widenedAt(termOf(node)) : [];
      if (!ts.isBinaryExpression(node) || node.operatorToken.kind !== Kind.InstanceOfKeyword) return [];
      const test = termOf(node) as Binary;
      if (!isSearchedClass(test.right)) return [];
      const loop = isBareConstructor(test.right) ? undefined : searchLoopAround(node);
      if (loop) return convertLoop(node, loop, name);
      if (walksCauses(test.left)) return { node, reason: "search-loop" };
      const owner = causeOwner(test.left);
      return owner ? (convert(test, owner, name, options) ?? []) : widenedAt(test);
    });
  },
};

/** The value whose cause a term is, directly or through a constant. */
function causeOwner(value: Term): Term | undefined {
  if (value.kind === "member") {
    const owner = ownerOf(value);
    return causeField.test(value.name) && hasName(owner) ? (causeOwner(owner) ?? owner) : undefined;
  }
  // `e.cause ?? e`, and `e instanceof Error ? e.cause : undefined`.
  const [first = heldBy(value), second] = choicesOf(value) ?? [];
  const owner = first && causeOwner(first);
  return owner && (!second || isNullish(second) || sameValue(second, owner)) ? owner : undefined;
}

/** How far below its owner a cause lies, at the least. */
function levelsOf(cause: Term): number {
  const access = heldBy(cause) ?? cause;
  const inner = access.kind === "member" ? ownerOf(access) : undefined;
  return inner?.kind === "member" && causeOwner(inner) ? 1 + levelsOf(inner) : 1;
}

/** A value, and the other names that a constant gives it. */
function namesOf(value: Term): Term[] {
  const held = heldBy(value);
  if (held && hasName(held)) return pathOf(held) === undefined ? [value] : [value, held];
  const aliases = (variableOf(rootOf(value))?.uses ?? [])
    .flatMap((use) => variableAround(use) ?? [])
    .filter((alias) => alias.name && alias.id < value.id && sameValue(constantValue(alias) ?? alias, value));
  return [value, ...aliases];
}

function convert(
  test: Binary,
  owner: Term,
  name: Namer,
  options: TransformOptions & Reach,
): Outcome | undefined {
  const { left: value, right: matcher } = test;
  const node = nodeOf(test) as ts.BinaryExpression;
  if (!isError(owner)) {
    if (verdictOf(owner) === "other") return undefined;
    // The class is a second witness: the code takes the value for an error's cause.
    if (!isErrorShape(shapeOfName(matcher)))
      return isErrorClass(matcher) || nameOf(heldBy(value) ?? value) === "cause"
        ? { node, reason: "unproven-error" }
        : undefined;
  }
  const obstacle = isBareConstructor(matcher) ? "unfit-guard" : obstacleIn(node);
  if (obstacle) return { node, reason: obstacle };

  const uses = namesOf(value).flatMap((each) => usesIn(codeWhen(branchesOf(test), "passed"), each));
  const recursions = uses.filter((use) => recursesOn(use, test));
  if (recursions.some(isAnswer)) return { node, reason: "search-loop" };
  // Code that describes each level of the chain searches for nothing.
  if (recursions.length > 0 || showsEitherWay(test)) return undefined;
  const dependence = dependenceOnText(controlledBy(test), owner);
  if (dependence === "outer-message") return { node, reason: dependence };
  if (reliesOnNarrowing(test, uses)) return { node, reason: "narrowing" };
  const refusal = options.widen ? undefined : whyNotDeeper(test, owner, levelsOf(value), uses, options);
  if (refusal) return { node, ...refusal };
  const found = call(
    "as",
    [spanOf(pathOf(value) === undefined ? node.left : nodeOf(value))],
    [spanOf(node.right)],
  );
  const places = uses.map(nodeOf);
  const edits =
    uses.length === 0
      ? [replaceTest(node, found)]
      : (orElse(node, places, found) ??
        bind({ node, value: node.left, matcher: node.right }, places, found, name));
  if (!edits) return { node, reason: "narrowing" };
  return { node, edits, detail: options.widen && isInLadder(test, owner) ? ladderNote : undefined };
}

/** Whether a use of the cause hands it to the function that the test is in, or asks it the same. */
function recursesOn(use: Term, test: Binary): boolean {
  const fn = enclosingFunction(test);
  const name = fn && declaredName(fn);
  const access = accessOn(use);
  if (name === undefined) return false;
  if (!access) return nameOf(passedTo(use)?.call.callee ?? test) === name;
  return (
    access.name === name && (callOf(access) !== undefined || definitionOf(test.right) === fn!.parent?.parent)
  );
}

/** Whether what a recursion gives is its function's own result, as in a search. */
function isAnswer(use: Term): boolean {
  const access = accessOn(use);
  const result = access ? (callOf(access) ?? access) : passedTo(use)!.call;
  const isReturned = ({ parent }: Term): boolean =>
    isUnary(parent, "return") ||
    ((parent?.kind === "choice" || isBinary(parent, "&&", "||", "??")) && isReturned(parent));
  return isReturned(result);
}

function showsEitherWay(test: Binary): boolean {
  const { passed, otherwise } = controlledBy(test);
  return [passed, otherwise].every((code) => textUsesIn(code, test.left).includes("shows"));
}

/** Whether some code needs what `instanceof` proved and can't be given what `as` found instead. */
function reliesOnNarrowing(test: Binary, uses: Term[]): boolean {
  const value = test.left;
  const branches = branchesOf(test);
  const [passed, unsure] = [codeWhen(branches, "passed"), codeWhen(branches, "may have passed")];
  const behind = [...passed, ...unsure];
  const isUsed = ({ parent }: Term): boolean => !isBinary(parent, "instanceof");
  if (usesIn(unsure, value).some(isUsed) || isTypePredicate(enclosingFunction(test))) return true;
  // A second test inside the branch would have to start from what the first one found.
  if (uses.some(isSearched) || isInsideSearch(test)) return true;
  const prefixes: Term[] = [];
  for (let inner = value; inner.kind === "member"; inner = inner.object) prefixes.push(inner.object);
  // The branch may come by the value under another name.
  const leadsToIt = (name: string | undefined): boolean =>
    name === undefined || causeField.test(name) || prefixes.some((each) => nameOf(each) === name);
  const isUnpacked = ({ parent }: Term): boolean =>
    parent?.kind === "variable" &&
    (parent.name !== "" || parent.uses.some((part) => leadsToIt(accessOn(part)?.name)));
  const owners = namesOf(value).flatMap((each) => causeOwner(each) ?? []);
  if ([...prefixes, ...owners].some((each) => usesIn(behind, each).some(isUnpacked))) return true;
  if (uses.length > 0 && [value, ...prefixes].some((each) => usesIn(passed, each).some(isWritten)))
    return true;
  if (!test.file.isTypeScript) return false;

  // The false branch of a union has learnt something too.
  const shape = uncastShapeOf(value);
  const mayBeUnion = shape.kind === "unknown" || alternatives(shape).length > 1;
  if (mayBeUnion && usesIn(codeWhen(branches, "failed"), value).some(isUsed)) return true;
  // `a?.cause instanceof B` also proves that `a` is there.
  return prefixes.some(
    (prefix) =>
      hasQuestionDot(prefix) &&
      usesIn(behind, prefix).some((use) => !isAmong(uses, use)) &&
      uncastShapeOf(prefix).kind !== "any",
  );
}

/** Whether a value, or a cause below it, is tested for a class. */
function isSearched({ parent }: Term): boolean {
  if (isBinary(parent, "instanceof")) return isSearchedClass(parent.right);
  return parent?.kind === "member" && causeField.test(parent.name) && isSearched(parent);
}

function isInsideSearch(inner: Binary): boolean {
  return decidedAt(inner).some(
    ({ test, holds }) =>
      holds &&
      isBinary(test, "instanceof") &&
      isSearchedClass(test.right) &&
      causeOwner(test.left) !== undefined &&
      `${pathOf(inner.left)}.`.startsWith(`${pathOf(test.left)}.`),
  );
}
