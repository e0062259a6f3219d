import { walksCauses } from "../../src/code-index/checks/cause-walk.js";
import { isSearchedClass } from "../../src/code-index/checks/comparisons.js";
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
import { declaredName } from "../../src/facts/reading.js";
import { causeField } from "../../src/known/names.js";
import { moduleOf, termOf } from "../../src/module/module.js";
import { type Branches, branchesOf, controlledBy, usesIn } from "../../src/syntax/branches.js";
import { Kind, ts } from "../../src/syntax/compiler.js";
import { factsAt } from "../../src/syntax/flow.js";
import { suppressionAt } from "../../src/syntax/lines.js";
import {
  accessOn,
  bare,
  callOf,
  contains,
  enclosingFunction,
  fallbackOperators,
  findAll,
  hasComment,
  isBinary,
  isNullish,
  isWritten,
  keyOf,
  memberOf,
  nameOf,
  passedTo,
  pathOf,
  rootOf,
  withCasts,
} from "../../src/syntax/nodes.js";
import {
  bindingOf,
  constantValue,
  destructuredFrom,
  referencesTo,
  sameValue,
} from "../../src/syntax/scope.js";
import { isInLadder, ladderNote, nodeOfCheck } from "../ladders.js";
import { dependenceOf, textUsesIn } from "../outer-message.js";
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
    const widenedAt = (node: ts.Node): Outcome | [] => {
      const check = outerSiteAt(node, options);
      if (check?.kind !== "class" && check?.kind !== "guard") return [];
      return widened(check, { node: nodeOfCheck(check), ...convertOuter(check, name) }, options);
    };
    return landmarks.flatMap((node) => {
      if (!isBinary(node, Kind.InstanceOfKeyword)) return ts.isCallExpression(node) ? widenedAt(node) : [];
      if (!isSearchedClass(termOf(node.right))) return [];
      const loop = searchLoopAround(node);
      if (loop) return convertLoop(node, loop, name);
      if (!walksCauses(termOf(node.left)) && !causeOwner(node.left)) return widenedAt(node);
      return convert(node, name, options) ?? [];
    });
  },
};

/** The value whose cause an expression is, directly or through a constant. */
function causeOwner(node: ts.Expression): ts.Expression | undefined {
  const member = memberOf(node);
  if (member) return causeField.test(member.name) ? (causeOwner(member.object) ?? member.object) : undefined;
  const value = bare(node);
  // `e.cause ?? e`, and `e instanceof Error ? e.cause : undefined`.
  const [first, second] = ts.isConditionalExpression(value)
    ? [value.whenTrue, value.whenFalse]
    : isBinary(value, ...fallbackOperators)
      ? [value.left, value.right]
      : [];
  if (first && second) {
    const owner = causeOwner(first);
    return owner && (isNullish(second) || sameValue(second, owner)) ? owner : undefined;
  }
  const binding = bindingOf(value);
  if (binding && ts.isBindingElement(binding)) {
    const field = keyOf(binding.propertyName ?? binding.name) ?? "";
    return causeField.test(field) ? destructuredFrom(binding, field) : undefined;
  }
  const held = constantValue(binding);
  return held && held.end <= value.pos ? causeOwner(held) : undefined;
}

/** How far below its owner a cause lies, at the least. */
function levelsOf(cause: ts.Expression): number {
  const inner = memberOf(constantValue(bindingOf(cause)) ?? cause)?.object;
  return inner && memberOf(inner) && causeOwner(inner) ? 1 + levelsOf(inner) : 1;
}

/** The other names that a constant gives a value. */
function aliasesOf(value: ts.Expression): ts.Expression[] {
  const held = constantValue(bindingOf(value));
  if (held) return pathOf(held) === undefined ? [] : [held];
  const root = bindingOf(rootOf(value));
  return (root ? referencesTo(root) : []).flatMap((use) => {
    const variable = ts.findAncestor(use, ts.isVariableDeclaration);
    const name =
      variable && variable.end <= value.pos && ts.isIdentifier(variable.name) ? variable.name : undefined;
    return name && sameValue(constantValue(bindingOf(name)) ?? name, value) ? name : [];
  });
}

function convert(
  node: ts.BinaryExpression,
  name: Namer,
  options: TransformOptions & Reach,
): Outcome | undefined {
  const value = node.left;
  if (walksCauses(termOf(value))) return { node, reason: "search-loop" };
  const owner = causeOwner(value);
  if (!owner) return undefined;
  if (!isError(termOf(owner))) {
    if (verdictOf(termOf(owner)) === "other") return undefined;
    // The class is a second witness: the code takes the value for an error's cause.
    if (!isErrorShape(shapeOfName(termOf(node.right))))
      return isErrorClass(termOf(node.right)) || nameOf(value) === "cause"
        ? { node, reason: "unproven-error" }
        : undefined;
  }
  if (hasComment(node)) return { node, reason: "comment-inside" };
  const suppression = suppressionAt(node);
  if (suppression) return { node, reason: suppression };

  const branches = branchesOf(node);
  const uses = [value, ...aliasesOf(value)].flatMap((each) => usesIn(branches, each, "passed"));
  if (describesEachLevel(node, uses)) return { node, reason: "search-loop" };
  const dependence = dependenceOf(controlledBy(node), owner);
  if (dependence === "outer-message") return { node, reason: dependence };
  if (reliesOnNarrowing(node, branches, uses)) return { node, reason: "narrowing" };
  const refusal = options.widen ? undefined : whyNotDeeper(node, owner, levelsOf(value), uses, options);
  if (refusal) return { node, ...refusal };
  const found = call("as", [spanOf(pathOf(value) === undefined ? value : bare(value))], [spanOf(node.right)]);
  const edits =
    uses.length === 0
      ? [replaceTest(node, found)]
      : (orElse(node, uses, found) ?? bind({ node, value, matcher: node.right }, uses, found, name));
  if (!edits) return { node, reason: "narrowing" };
  return { node, edits, detail: options.widen && isInLadder(node, owner) ? ladderNote : undefined };
}

/** Whether the branch recurses on the cause, or both branches describe it. A deeper match would skip a level. */
function describesEachLevel(node: ts.BinaryExpression, uses: ts.Expression[]): boolean {
  const fn = enclosingFunction(node);
  const name = fn && declaredName(termOf(fn));
  const recurses = (use: ts.Expression): boolean =>
    (accessOn(use)?.name === name &&
      (callOf(accessOn(use)!.node) !== undefined ||
        definitionOf(termOf(node.right)) === termOf(fn!).parent?.parent)) ||
    nameOf(passedTo(use)?.call.expression ?? node) === name;
  const { passed, otherwise } = controlledBy(node);
  return (
    (name !== undefined && uses.some(recurses)) ||
    [passed, otherwise].every((nodes) => textUsesIn(nodes, node.left).includes("shows"))
  );
}

/** Whether some code needs what `instanceof` proved and can't be given what `as` found instead. */
function reliesOnNarrowing(node: ts.BinaryExpression, branches: Branches, uses: ts.Expression[]): boolean {
  const value = node.left;
  const isUsed = (use: ts.Expression): boolean => !isBinary(withCasts(use).parent, Kind.InstanceOfKeyword);
  if (usesIn(branches, value, "may have passed").some(isUsed)) return true;
  // A second test inside the branch would have to start from what the first one found.
  if (uses.some(isSearched) || isInsideSearch(node)) return true;
  const fn = enclosingFunction(node);
  if (fn?.type && ts.isTypePredicateNode(fn.type)) return true;
  const prefixes: ts.Expression[] = [];
  for (let inner = memberOf(value); inner; inner = memberOf(inner.object)) prefixes.push(inner.object);
  // The branch may come by the value under another name.
  const isUnpacked = (use: ts.Expression): boolean => {
    const { parent } = withCasts(use);
    return (
      ts.isVariableDeclaration(parent) &&
      (ts.isIdentifier(parent.name) ||
        findAll(parent.name, ts.isIdentifier).some(({ text }) => causeField.test(text)))
    );
  };
  const owners = [value, ...aliasesOf(value)].flatMap((each) => causeOwner(each) ?? []);
  if (
    [...prefixes, ...owners].some((each) =>
      usesIn(branches, each, "passed", "may have passed").some(isUnpacked),
    )
  )
    return true;
  if (
    uses.length > 0 &&
    [value, ...prefixes].some((each) => usesIn(branches, each, "passed").some(isWritten))
  )
    return true;
  if (!moduleOf(node).typescript) return false;

  // The false branch of a union has learnt something too.
  const shape = uncastShapeOf(termOf(value));
  if (
    (shape.kind === "unknown" || alternatives(shape).length > 1) &&
    usesIn(branches, value, "failed").some(isUsed)
  )
    return true;
  // `a?.cause instanceof B` also proves that `a` is there.
  return prefixes.some((prefix) => {
    const optional = (withCasts(prefix).parent as ts.PropertyAccessExpression).questionDotToken;
    const others = usesIn(branches, prefix, "passed", "may have passed").filter(
      (use) => !uses.some((replaced) => contains(replaced, use)),
    );
    return optional && others.length > 0 && uncastShapeOf(termOf(prefix)).kind !== "any";
  });
}

/** Whether a value, or a cause below it, is tested for a class. */
function isSearched(use: ts.Expression): boolean {
  const { parent } = withCasts(use);
  if (isBinary(parent, Kind.InstanceOfKeyword)) return isSearchedClass(termOf(parent.right));
  const access = accessOn(use);
  return access !== undefined && causeField.test(access.name) && isSearched(access.node);
}

function isInsideSearch(node: ts.BinaryExpression): boolean {
  return factsAt(node).some(({ condition, holds }) => {
    if (!holds || !isBinary(condition, Kind.InstanceOfKeyword) || !isSearchedClass(termOf(condition.right)))
      return false;
    return (
      causeOwner(condition.left) !== undefined &&
      `${pathOf(node.left)}.`.startsWith(`${pathOf(condition.left)}.`)
    );
  });
}
