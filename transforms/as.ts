import { type Branches, branchesOf, isInLadder, ladderNote, usesIn } from "../src/analysis/branches.js";
import { ts } from "../src/analysis/compiler.js";
import { isErrorClass } from "../src/analysis/construction.js";
import { factsAt, isCondition } from "../src/analysis/flow.js";
import { moduleOf } from "../src/analysis/module.js";
import { type Namer, declareBefore, namer } from "../src/analysis/new-locals.js";
import { causeField, isError, verdictOf } from "../src/analysis/origins.js";
import { bindingOf, constantValue, globalName, isReassigned, sameValue } from "../src/analysis/scope.js";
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
  hasComment,
  isBinary,
  isFunction,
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
export const as: Transform = (module) => {
  const name = namer();
  return module.landmarks.flatMap((node) => {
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
  if (ts.isConditionalExpression(value))
    return isNullish(value.whenFalse) ? causeOwner(value.whenTrue) : undefined;
  const binding = bindingOf(value);
  if (
    binding &&
    ts.isBindingElement(binding) &&
    causeField.test(keyOf(binding.propertyName ?? binding.name) ?? "")
  ) {
    const variable = binding.parent.parent;
    return ts.isVariableDeclaration(variable) && !isReassigned(binding) ? variable.initializer : undefined;
  }
  const held = constantValue(binding);
  return held && held.end <= value.pos ? causeOwner(held) : undefined;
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
  const uses = usesIn(branches, value, "passed");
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
  return replace(node, ...found, " !== undefined");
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
  const guarded = movableGuard(node, host, uses);
  if (guarded) {
    const declaration = [`const ${local} = `, spanOf(guarded.left), " ? ", ...found, " : undefined"];
    return [...declareBefore(host, declaration), replace(guarded, local), ...edits];
  }
  // A function may run after the variable has been assigned again, and the compiler assumes that it does.
  if (uses.some((use) => enclosingFunction(use) !== enclosingFunction(node))) return undefined;
  const assigned = [`(${local} = `, ...found, ")"];
  return [...declareBefore(host, [`let ${local}`]), replaceTest(node, assigned), ...edits];
}

function replaceUse(use: ts.Expression, type: ts.Expression, local: string): Edit[] {
  if (ts.isShorthandPropertyAssignment(use.parent)) return [insert(use.end, `: ${local}`)];
  const outer = dressed(use);
  let redundant = !hasComment(outer);
  for (let inner = outer; inner !== use; inner = (inner as ts.ParenthesizedExpression).expression) {
    if (ts.isAssertionExpression(inner) && inner.type.getText() !== type.getText()) redundant = false;
  }
  const tidy = redundant && outer !== use ? [{ ...replace(outer, spanOf(use)), cosmetic: true }] : [];
  return [...tidy, replace(use, local)];
}

/** Whether `node` is the first thing that `host` evaluates, once and always. */
function runsFirst(node: ts.Node, host: ts.Node): boolean {
  for (let child = node; child !== host; child = child.parent) {
    const { parent } = child;
    const first = ts.isBinaryExpression(parent)
      ? parent.left
      : ts.isConditionalExpression(parent)
        ? parent.condition
        : ts.isIfStatement(parent)
          ? parent.expression
          : ts.isVariableDeclarationList(parent)
            ? parent.declarations[0]
            : undefined;
    const transparent =
      ts.isParenthesizedExpression(parent) ||
      isNot(parent) ||
      ts.isReturnStatement(parent) ||
      ts.isThrowStatement(parent) ||
      ts.isExpressionStatement(parent) ||
      ts.isVariableDeclaration(parent) ||
      ts.isVariableStatement(parent) ||
      ts.isArrowFunction(parent);
    if (child !== first && !transparent) return false;
  }
  return true;
}

/** `guard && test`, if the guard can move into the declaration with the search because nothing else needs it. */
function movableGuard(
  node: ts.BinaryExpression,
  host: ts.Node,
  uses: ts.Expression[],
): ts.BinaryExpression | undefined {
  const both = node.parent;
  if (!isBinary(both, Kind.AmpersandAmpersandToken) || both.right !== node || hasComment(both))
    return undefined;
  const guard = bare(both.left);
  const root = rootOf(node.left);
  const guardsRoot = sameValue(isBinary(guard, Kind.InstanceOfKeyword) ? guard.left : guard, root);
  if (!guardsRoot || !runsFirst(both, host) || !isCondition(both)) return undefined;
  const others = usesIn(branchesOf(both), root, "passed", "may have passed").filter(
    (use) => use.pos >= both.end,
  );
  const narrowsElse = alternatives(shapeOf(root)).length > 1;
  return !narrowsElse && others.every((other) => uses.some((use) => contains(use, other))) ? both : undefined;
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
