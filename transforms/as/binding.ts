import { branchesOf, codeWhen, usesIn } from "../../src/code-index/checks/branches.js";
import { definitionOf } from "../../src/code-index/definitions.js";
import { isInert } from "../../src/code-index/effects.js";
import { shapeOf } from "../../src/code-index/types/inference.js";
import { alternatives } from "../../src/code-index/types/shape.js";
import { weakMemo } from "../../src/collections/memo.js";
import { call, type Edit, insert, type Part, replace, spanOf } from "../../src/edits/edit.js";
import { declareBefore, type Namer } from "../../src/edits/new-locals.js";
import type { Outcome } from "../../src/edits/site.js";
import { styleOf } from "../../src/edits/style.js";
import { conditionAround, isClass, isCondition } from "../../src/facts/reading.js";
import { moduleOf, nodeOf, termOf } from "../../src/module/module.js";
import { Kind, ts } from "../../src/syntax/compiler.js";
import { commentLinesAbove, indentAt, lineEndAt, suppressionAt } from "../../src/syntax/lines.js";
import {
  bare,
  contains,
  enclosingFunction,
  fallbackOperators,
  findAll,
  findOwn,
  hasComment,
  isBinary,
  isFunction,
  isInvocation,
  isNot,
  isWritten,
  nameOf,
  rootOf,
  siblingsOf,
  withCasts,
} from "../../src/syntax/nodes.js";
import { bindingOf, globalName, isVisibleAt, sameValue } from "../../src/syntax/scope.js";
import type { SearchLoop } from "./search-loop.js";

/** Puts `found`, which is an error or `undefined`, where a boolean was. */
export function replaceTest(node: ts.Expression, found: Part[]): Edit {
  const outer = withCasts(node);
  if (isCondition(termOf(node)))
    return replace(isNot(outer.parent) && !hasComment(outer) ? outer : node, ...found);
  const isOperand =
    ts.isBinaryExpression(node.parent) &&
    !isBinary(node.parent, Kind.AmpersandAmpersandToken, Kind.EqualsToken, ...fallbackOperators);
  return isOperand
    ? replace(node, "(", ...found, " !== undefined)")
    : replace(node, ...found, " !== undefined");
}

/** `found ?? other` for `test ? value : other`. */
export function orElse(node: ts.BinaryExpression, uses: ts.Expression[], found: Part[]): Edit[] | undefined {
  const choice = withCasts(node).parent;
  if (!ts.isConditionalExpression(choice) || hasComment(choice)) return undefined;
  const { whenTrue, whenFalse } = choice;
  if (uses.length !== 1 || uses[0] !== bare(whenTrue)) return undefined;
  if (globalName(whenFalse) === "undefined") return [replace(choice, ...found)];
  if (!ts.isLeftHandSideExpression(whenFalse) || fallsBackOnLookalike(node)) return undefined;
  const { typescript, hasCauseOption } = moduleOf(node);
  const operator = typescript || hasCauseOption() ? " ?? " : " || ";
  return [{ start: choice.getStart(), end: whenFalse.getStart(), parts: [...found, operator] }];
}

/** To the compiler, any error is an instance of a class that adds no member. Linters object to one as its fallback. */
function fallsBackOnLookalike(test: ts.BinaryExpression): boolean {
  const choice = withCasts(test).parent;
  const { typescript, linting } = moduleOf(test);
  if (!typescript || !ts.isConditionalExpression(choice) || !sameValue(choice.whenTrue, test.left))
    return false;
  const owner = linting().isLinted ? definitionOf(termOf(test.right)) : undefined;
  return isClass(owner) && owner.entries.every(({ role }) => role === "constructor");
}

/** A test that is to become a call of `as`. */
export interface Search {
  node: ts.Expression;
  value: ts.Expression;
  /** The class or the guard. */
  matcher: ts.Expression;
  /** The call reads only constants, so it gives the same wherever they are in scope. */
  isMovable?: boolean;
}

/** The results that a file's earlier sites have stored. A later search for the same takes that one. */
const searchesBy = weakMemo<Namer, (Search & { block: ts.Node; local: string; declaration: Edit[] })[]>(
  () => [],
);

/** Stores what `as` finds, and has the branch use that. */
export function bind(search: Search, uses: ts.Expression[], found: Part[], name: Namer): Edit[] | undefined {
  const { node, value, matcher, isMovable } = search;
  const host = ts.findAncestor(
    node,
    (each) =>
      isFunction(each) ||
      ts.isClassLike(each) ||
      (siblingsOf(each) !== undefined && !ts.isCaseOrDefaultClause(each.parent)),
  );
  const inArrow = host && ts.isArrowFunction(host) && contains(host.body, node);
  if (
    !host ||
    (!inArrow && siblingsOf(host) === undefined) ||
    ts.isClassLike(host) ||
    ts.isFunctionDeclaration(host) ||
    uses.some(suppressionAt) ||
    // What a comment above the statement silences would move out from under it.
    commentLinesAbove(host.getSourceFile().text, host.getStart()).some(({ text }) => text.includes("@ts-"))
  )
    return undefined;
  const isInScope =
    isMovable && [value, matcher].every((each) => isVisibleAt(each, inArrow ? host.body : host.parent));
  const earlier = isInScope
    ? searchesBy(name).find(
        (each) =>
          contains(each.block, node) && sameValue(each.value, value) && sameValue(each.matcher, matcher),
      )
    : undefined;
  const local = earlier?.local ?? name(nameOf(matcher).replace(/^_?(is|has)(?=[A-Z])/, ""), host);
  const edits = uses.flatMap((use) => replaceUse(use, matcher, local));

  // Linters ask for `?.` in `found && found.status`, which gives `undefined` where the test gave `false`.
  const isLinted = (): boolean => moduleOf(node).linting().isLinted;
  if (uses.some((use) => givesResult(use, node)) && isLinted()) return undefined;
  if (ts.isBinaryExpression(node) && fallsBackOnLookalike(node)) return undefined;

  if (isInScope || runsFirst(node, host) || followsSameTest(search, host)) {
    const declaration = earlier?.declaration ?? declareBefore(host, [`const ${local} = `, ...found]);
    if (isInScope && !inArrow && !earlier)
      searchesBy(name).push({ ...search, block: host.parent, local, declaration });
    return [...declaration, optionalChain(node, uses, local) ?? replaceTest(node, [local]), ...edits];
  }
  const guarded = guardedTest(search, host);
  if (guarded) {
    const declaration = [`const ${local} = `, spanOf(guarded.left), " ? ", ...found, " : undefined"];
    const chain = optionalChain(guarded, uses, local);
    const test = needsGuard(guarded, rootOf(value), uses)
      ? ((chain && { ...chain, start: node.getStart() }) ?? replaceTest(node, [local]))
      : (chain ?? replace(guarded, local));
    return [...declareBefore(host, declaration), test, ...edits];
  }
  // Linters object to an assignment inside a condition.
  if (isLinted()) return undefined;
  // A function may run after the variable has been assigned again, and the compiler assumes that it does.
  if (uses.some((use) => enclosingFunction(use) !== enclosingFunction(node))) return undefined;
  const assigned = [`(${local} = `, ...found, ")"];
  // Linters take a bare assignment in a ternary's test for a slip.
  const test = ts.isConditionalExpression(withCasts(node).parent)
    ? replace(node, ...assigned, " !== undefined")
    : replaceTest(node, assigned);
  return [...declareBefore(host, [`let ${local}`]), test, ...edits];
}

/** Whether `use` starts the `value.status` of a `test && value.status` whose result is used as a value. */
function givesResult(use: ts.Expression, test: ts.Expression): boolean {
  const both = ts.findAncestor(use.parent, ts.isBinaryExpression);
  return (
    both !== undefined &&
    isBinary(both, Kind.AmpersandAmpersandToken) &&
    both.left.end === test.end &&
    both.right.getStart() === use.getStart() &&
    (ts.isPropertyAccessExpression(both.right) || ts.isCallExpression(both.right)) &&
    !isCondition(termOf(both))
  );
}

/** `found?.status === 404` for `test && value.status === 404`, as linters ask of `found && found.status`. */
function optionalChain(node: ts.Expression, uses: ts.Expression[], local: string): Edit | undefined {
  const both = node.parent;
  const { typescript, hasCauseOption } = moduleOf(node);
  if (!isBinary(both, Kind.AmpersandAmpersandToken) || both.left !== node || hasComment(both))
    return undefined;
  const { right } = both;
  const use = uses.find((each) => each.getStart() === right.getStart());
  if (!use || !ts.isPropertyAccessExpression(use.parent)) return undefined;
  // A check of the found error's text is a site for `is`, whose edit would overlap this one.
  if (/^(message|stack)$/.test(use.parent.name.text)) return undefined;
  const chain =
    isBinary(right, Kind.EqualsEqualsEqualsToken) && ts.isLiteralExpression(right.right)
      ? right.left
      : isCondition(termOf(both))
        ? right
        : undefined;
  const isChain = chain && (ts.isPropertyAccessExpression(chain) || ts.isCallExpression(chain));
  return isChain && (typescript || hasCauseOption())
    ? { start: node.getStart(), end: use.end, parts: [use.parent.questionDotToken ? local : `${local}?`] }
    : undefined;
}

/** Whether a test is a later rung of a ladder that has read the same value already, with nothing done in between. */
function followsSameTest({ node, value, matcher }: Search, host: ts.Node): boolean {
  const conditions: ts.Expression[] = [];
  let rung = withCasts(nodeOf(conditionAround(termOf(node)))).parent;
  if (!runsFirst(node, rung)) return false;
  for (; ts.isIfStatement(rung.parent) && rung.parent.elseStatement === rung; rung = rung.parent)
    conditions.unshift(rung.parent.expression);
  const reads = conditions[0]
    ? findAll(conditions[0], ts.isExpression).filter((each) => sameValue(each, value))
    : [];
  const type = bindingOf(rootOf(matcher));
  return (
    rung === host &&
    conditions.map(termOf).every(isInert) &&
    reads.some((each) => runsFirst(each, host)) &&
    !(type && type.pos > host.pos)
  );
}

function replaceUse(use: ts.Expression, type: ts.Expression, local: string): Edit[] {
  if (ts.isShorthandPropertyAssignment(use.parent)) return [insert(use.end, `: ${local}`)];
  const outer = withCasts(use);
  let redundant = !hasComment(outer);
  for (let inner = outer; inner !== use; inner = (inner as ts.ParenthesizedExpression).expression) {
    if (ts.isAssertionExpression(inner) && inner.type.getText() !== type.getText()) redundant = false;
  }
  const tidy = redundant && outer !== use ? [{ ...replace(outer, spanOf(use)), cosmetic: true }] : [];
  // Another site may drop the use, as `errorf` drops a repeated `cause`.
  return [...tidy, { ...replace(use, local), cosmetic: true }];
}

/** Whether `host` evaluates `node` once and always, and does nothing that matters before it. */
function runsFirst(node: ts.Node, host: ts.Node): boolean {
  for (let child = node; child !== host; child = child.parent) {
    const { parent } = child;
    const isSkippable = ts.isConditionalExpression(parent)
      ? child !== parent.condition
      : ts.isIfStatement(parent)
        ? child !== parent.expression
        : isBinary(parent, Kind.AmpersandAmpersandToken, ...fallbackOperators) && child === parent.right;
    if (
      isSkippable ||
      ts.isOptionalChain(parent) ||
      ts.isIterationStatement(parent, false) ||
      ts.isCaseOrDefaultClause(parent) ||
      ts.isBindingElement(parent)
    )
      return false;
  }
  const acts = (each: ts.Node): each is ts.Node =>
    isInvocation(each) ||
    ts.isAwaitExpression(each) ||
    ts.isYieldExpression(each) ||
    ts.isVariableDeclaration(each) ||
    (ts.isExpression(each) && isWritten(each));
  return !findOwn(host, acts).some((each) => each.end <= node.pos);
}

/** `guard && test`, if the guard only asks what the tested value's owner is. */
function guardedTest({ node, value }: Search, host: ts.Node): ts.BinaryExpression | undefined {
  const both = node.parent;
  if (!isBinary(both, Kind.AmpersandAmpersandToken) || both.right !== node || hasComment(both))
    return undefined;
  const guard = bare(both.left);
  const guardsRoot = sameValue(isBinary(guard, Kind.InstanceOfKeyword) ? guard.left : guard, rootOf(value));
  return guardsRoot && runsFirst(both, host) ? both : undefined;
}

/** Whether anything but the test needs what the guard shows. */
function needsGuard(both: ts.BinaryExpression, root: ts.Expression, uses: ts.Expression[]): boolean {
  const others = usesIn(codeWhen(branchesOf(termOf(both)), "passed", "may have passed"), termOf(root)).map(
    nodeOf,
  );
  return (
    !isCondition(termOf(both)) ||
    alternatives(shapeOf(termOf(root))).length > 1 ||
    others.some((other) => !uses.some((use) => contains(use, other)))
  );
}

export function convertLoop(node: ts.BinaryExpression, loop: SearchLoop, name: Namer): Outcome {
  const { first, last, start, body, uses } = loop;
  const found = call("as", [spanOf(bare(start))], [spanOf(node.right)]);
  const { text } = node.getSourceFile();
  const { semicolon, indent } = styleOf(node);
  const range = { start: first.getStart(), end: last.end };

  const [only] = body;
  const next = siblingsOf(last)?.find((each) => each.pos === last.end);
  if (
    body.length === 1 &&
    only &&
    ts.isReturnStatement(only) &&
    only.expression &&
    next &&
    ts.isReturnStatement(next) &&
    !/\/[/*]/.test(text.slice(last.end, next.end))
  ) {
    const otherwise = next.expression?.getText() ?? "undefined";
    const returnsFound = uses.includes(bare(only.expression));
    const tail = returnsFound
      ? { undefined: "", null: " ?? null" }[otherwise]
      : only.expression.getText() === "true" && otherwise === "false"
        ? " !== undefined"
        : undefined;
    if (typeof tail === "string")
      return { node, edits: [{ ...range, end: next.end, parts: ["return ", ...found, tail, semicolon] }] };
  }

  const margin = lineEndAt(text, range.start) + indentAt(text, range.start);
  const local = uses.length > 0 ? name(nameOf(node.right), first) : undefined;
  const head: Part[] = local
    ? [`const ${local} = `, ...found, semicolon, margin, `if (${local}) `]
    : ["if (", ...found, ") "];
  const inline = body.length === 1 && !loop.braced;
  const statements = body.flatMap((statement): Part[] => [
    inline ? "" : margin + indent,
    { ...spanOf(statement), reindent: true },
  ]);
  const edits = local ? uses.flatMap((use) => replaceUse(use, node.right, local)) : [];
  return {
    node,
    edits: [
      { ...range, parts: [...head, inline ? "" : "{", ...statements, inline ? "" : `${margin}}`] },
      ...edits,
    ],
  };
}
