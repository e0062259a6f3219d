import { type Branches, branchesOf, isInLadder, ladderNote, usesIn } from "../src/analysis/branches.js";
import { ts } from "../src/analysis/compiler.js";
import { isErrorClass } from "../src/analysis/construction.js";
import { factsAt, isCondition } from "../src/analysis/flow.js";
import { moduleOf } from "../src/analysis/module.js";
import { type Namer, declareBefore, namer } from "../src/analysis/new-locals.js";
import { causeField, isError, verdictOf } from "../src/analysis/origins.js";
import {
  bindingOf,
  constantValue,
  destructuredFrom,
  globalName,
  referencesTo,
  sameValue,
} from "../src/analysis/scope.js";
import { type SearchLoop, searchLoopAround, walksCauses } from "../src/analysis/search-loop.js";
import { alternatives, isErrorShape, shapeOf, shapeOfName } from "../src/analysis/shapes.js";
import { expectsTypeError, indentAt, lineEndAt, styleOf } from "../src/analysis/style.js";
import {
  Kind,
  accessOn,
  bare,
  contains,
  dressed,
  enclosingFunction,
  fallbackOperators,
  findOwn,
  hasComment,
  isBinary,
  isFunction,
  isInvocation,
  isNot,
  isNullish,
  isWritten,
  keyOf,
  memberOf,
  nameOf,
  pathOf,
  rootOf,
  siblingsOf,
} from "../src/analysis/syntax.js";
import {
  type Edit,
  type Finding,
  type Part,
  type Transform,
  call,
  insert,
  replace,
  spanOf,
} from "../src/engine/site.js";

/** Turns `instanceof` on an error's cause into `as`, which searches the whole tree below it. */
export const as: Transform = (landmarks) => {
  const name = namer();
  return landmarks.flatMap((node) => {
    if (!isBinary(node, Kind.InstanceOfKeyword) || !isSearchedClass(node.right)) return [];
    const loop = searchLoopAround(node);
    return (loop ? convertLoop(node, loop, name) : convert(node, name)) ?? [];
  });
};

/** `instanceof Error` and its like are type guards, not searches. */
function isSearchedClass(node: ts.Expression): boolean {
  return !/^(Error|Object|Array|Function|Promise|String|Map|Set|Date|RegExp|Buffer|Uint8Array)$/.test(
    globalName(node) ?? "",
  );
}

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

function convert(node: ts.BinaryExpression, name: Namer): Finding | undefined {
  const value = node.left;
  if (walksCauses(value)) return { node, reason: "search-loop" };
  const owner = causeOwner(value);
  if (!owner) return undefined;
  if (!isError(owner)) {
    if (verdictOf(owner) === "other") return undefined;
    // The class is a second witness: the code takes the value for an error's cause.
    if (!isErrorShape(shapeOfName(node.right)))
      return isErrorClass(node.right) || nameOf(value) === "cause"
        ? { node, reason: "unproven-error" }
        : undefined;
  }
  if (hasComment(node)) return { node, reason: "comment-inside" };
  if (expectsTypeError(node)) return { node, reason: "ts-expect-error" };

  const branches = branchesOf(node);
  const uses = [value, ...aliasesOf(value)].flatMap((each) => usesIn(branches, each, "passed"));
  if (reliesOnNarrowing(node, branches, uses)) return { node, reason: "narrowing" };
  const found = call("as", [spanOf(pathOf(value) === undefined ? value : bare(value))], [spanOf(node.right)]);
  const edits = uses.length === 0 ? [replaceTest(node, found)] : bind(node, uses, found, name);
  if (!edits) return { node, reason: "narrowing" };
  return { node, edits, detail: isInLadder(node, owner) ? ladderNote : undefined };
}

/** Whether some code needs what `instanceof` proved and can't be given what `as` found instead. */
function reliesOnNarrowing(node: ts.BinaryExpression, branches: Branches, uses: ts.Expression[]): boolean {
  const value = node.left;
  const isUsed = (use: ts.Expression): boolean => !isBinary(dressed(use).parent, Kind.InstanceOfKeyword);
  if (usesIn(branches, value, "may have passed").some(isUsed)) return true;
  // A second test inside the branch would have to start from what the first one found.
  if (uses.some(isSearched) || isInsideSearch(node)) return true;
  const fn = enclosingFunction(node);
  if (fn?.type && ts.isTypePredicateNode(fn.type)) return true;
  const prefixes: ts.Expression[] = [];
  for (let inner = memberOf(value); inner; inner = memberOf(inner.object)) prefixes.push(inner.object);
  if (
    uses.length > 0 &&
    [value, ...prefixes].some((each) => usesIn(branches, each, "passed").some(isWritten))
  )
    return true;
  if (!moduleOf(node).typescript) return false;

  // The false branch of a union has learnt something too.
  const shape = shapeOf(bare(value));
  if (
    (shape.kind === "unknown" || alternatives(shape).length > 1) &&
    usesIn(branches, value, "failed").some(isUsed)
  )
    return true;
  // `a?.cause instanceof B` also proves that `a` is there.
  return prefixes.some((prefix) => {
    const optional = (dressed(prefix).parent as ts.PropertyAccessExpression).questionDotToken;
    const others = usesIn(branches, prefix, "passed", "may have passed").filter(
      (use) => !uses.some((replaced) => contains(replaced, use)),
    );
    return optional && others.length > 0 && shapeOf(bare(prefix)).kind !== "any";
  });
}

/** Whether a value, or a cause below it, is tested for a class. */
function isSearched(use: ts.Expression): boolean {
  const { parent } = dressed(use);
  if (isBinary(parent, Kind.InstanceOfKeyword)) return isSearchedClass(parent.right);
  const access = accessOn(use);
  return access !== undefined && causeField.test(access.name) && isSearched(access.node);
}

function isInsideSearch(node: ts.BinaryExpression): boolean {
  return factsAt(node).some(({ condition, holds }) => {
    if (!holds || !isBinary(condition, Kind.InstanceOfKeyword) || !isSearchedClass(condition.right))
      return false;
    return (
      causeOwner(condition.left) !== undefined &&
      `${pathOf(node.left)}.`.startsWith(`${pathOf(condition.left)}.`)
    );
  });
}

/** Puts `found`, which is an error or `undefined`, where a boolean was. */
function replaceTest(node: ts.BinaryExpression, found: Part[]): Edit {
  const outer = dressed(node);
  if (isCondition(node)) return replace(isNot(outer.parent) && !hasComment(outer) ? outer : node, ...found);
  const isOperand =
    ts.isBinaryExpression(node.parent) &&
    !isBinary(node.parent, Kind.AmpersandAmpersandToken, Kind.EqualsToken, ...fallbackOperators);
  return isOperand
    ? replace(node, "(", ...found, " !== undefined)")
    : replace(node, ...found, " !== undefined");
}

/** Stores what `as` finds, and has the branch use that. */
function bind(
  node: ts.BinaryExpression,
  uses: ts.Expression[],
  found: Part[],
  name: Namer,
): Edit[] | undefined {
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
    uses.some(expectsTypeError)
  )
    return undefined;
  const local = name(nameOf(node.right), host);
  const edits = uses.flatMap((use) => replaceUse(use, node.right, local));

  if (runsFirst(node, host))
    return [...declareBefore(host, [`const ${local} = `, ...found]), replaceTest(node, [local]), ...edits];
  const guarded = guardedTest(node, host);
  if (guarded) {
    const declaration = [`const ${local} = `, spanOf(guarded.left), " ? ", ...found, " : undefined"];
    const test = needsGuard(guarded, rootOf(node.left), uses)
      ? replaceTest(node, [local])
      : replace(guarded, local);
    return [...declareBefore(host, declaration), test, ...edits];
  }
  // A function may run after the variable has been assigned again, and the compiler assumes that it does.
  if (uses.some((use) => enclosingFunction(use) !== enclosingFunction(node))) return undefined;
  const assigned = [`(${local} = `, ...found, ")"];
  // Linters take a bare assignment in a ternary's test for a slip.
  const test = ts.isConditionalExpression(dressed(node).parent)
    ? replace(node, ...assigned, " !== undefined")
    : replaceTest(node, assigned);
  return [...declareBefore(host, [`let ${local}`]), test, ...edits];
}

function replaceUse(use: ts.Expression, type: ts.Expression, local: string): Edit[] {
  if (ts.isShorthandPropertyAssignment(use.parent)) return [insert(use.end, `: ${local}`)];
  const outer = dressed(use);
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
function guardedTest(node: ts.BinaryExpression, host: ts.Node): ts.BinaryExpression | undefined {
  const both = node.parent;
  if (!isBinary(both, Kind.AmpersandAmpersandToken) || both.right !== node || hasComment(both))
    return undefined;
  const guard = bare(both.left);
  const guardsRoot = sameValue(
    isBinary(guard, Kind.InstanceOfKeyword) ? guard.left : guard,
    rootOf(node.left),
  );
  return guardsRoot && runsFirst(both, host) ? both : undefined;
}

/** Whether anything but the test needs what the guard shows. */
function needsGuard(both: ts.BinaryExpression, root: ts.Expression, uses: ts.Expression[]): boolean {
  const others = usesIn(branchesOf(both), root, "passed", "may have passed").filter(
    (use) => use.pos >= both.end,
  );
  return (
    !isCondition(both) ||
    alternatives(shapeOf(root)).length > 1 ||
    others.some((other) => !uses.some((use) => contains(use, other)))
  );
}

function convertLoop(node: ts.BinaryExpression, loop: SearchLoop, name: Namer): Finding {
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
