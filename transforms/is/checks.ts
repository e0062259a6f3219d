import type { FieldRead, OuterCheck } from "../../src/code-index/checks/comparisons.js";
import { constantList, constantText } from "../../src/code-index/constants.js";
import { definitionOf } from "../../src/code-index/definitions.js";
import { shapeOf } from "../../src/code-index/types/inference.js";
import { present } from "../../src/code-index/types/shape.js";
import { globalName } from "../../src/facts/reading.js";
import type { List, Term } from "../../src/facts/terms.js";
import { nodeOf, termOf } from "../../src/module/module.js";
import { Kind, ts } from "../../src/syntax/compiler.js";
import { isCondition } from "../../src/syntax/flow.js";
import { importedAs } from "../../src/syntax/imports.js";
import {
  bare,
  equalOperators,
  isBinary,
  isNullish,
  methodCallOf,
  unequalOperators,
  withCasts,
} from "../../src/syntax/nodes.js";
import { nodeOfCheck } from "../ladders.js";
import { subjectOf } from "./subject.js";

/** A comparison of some text with a needle. Whether the text is an error's message is not asked here. */
export interface Check {
  /** The whole comparison. */
  node: ts.Expression;
  text: ts.Expression;
  /** Any one of them makes a match. */
  needles: readonly ts.Expression[];
  kind: "contains" | "equals" | "prefix" | "suffix" | "pattern";
  negated?: boolean;
  /** The code wants the position or the captured text, not only whether there is a match. */
  usesMatch?: boolean;
  /** Through `?.`, missing text does not count as a failed search. */
  tellsMissing?: boolean;
  /** The constant list that the needles are the elements of. */
  list?: List;
  /** Set if the text is an error's code or name. */
  field?: FieldRead;
  /** A loop over that list, which holds nothing but the check and an exit. */
  loop?: ts.ForOfStatement;
}

const methodKinds = new Map<string, Check["kind"]>([
  ["includes", "contains"],
  ["startsWith", "prefix"],
  ["endsWith", "suffix"],
]);

/** A comparison of a code or a name, as a check. */
export function checkOfField(check: OuterCheck): Check {
  const { read, targets, negated, list } = check;
  const node = nodeOfCheck(check);
  return {
    node,
    text: withCasts(nodeOf(read!.value)),
    needles: targets.map(nodeOf),
    kind: "equals",
    negated,
    list,
    field: read,
  };
}

/** The ways to read a node as a check. `a === b` and `a.includes(b)` each have two. */
export function checksAt(node: ts.Node): Check[] {
  if (isBinary(node, ...equalOperators, ...unequalOperators)) {
    const negated = unequalOperators.includes(node.operatorToken.kind);
    const isValue = (side: ts.Expression): boolean =>
      !isNullish(side) &&
      !ts.isTypeOfExpression(side) &&
      !ts.isNumericLiteral(side) &&
      !ts.isPrefixUnaryExpression(side) &&
      !isBoolean(side);
    if (!isValue(node.left) || !isValue(node.right)) return [];
    return [
      { node, text: node.left, needles: [node.right], kind: "equals", negated },
      { node, text: node.right, needles: [node.left], kind: "equals", negated },
    ];
  }
  const method = ts.isCallExpression(node) ? methodCallOf(node) : undefined;
  const [first, second] = method?.args ?? [];
  if (!method || !first) return [];
  const { call, object, name } = method;
  const kind = methodKinds.get(name);

  if (kind && second && /^lodash(-es)?$/.test(importedAs(call.expression)?.specifier ?? "")) {
    return [{ node: call, text: first, needles: [second], kind, usesMatch: method.args.length > 2 }];
  }
  if (kind) {
    const direct = withBooleanTest({
      node: call,
      text: object,
      needles: [first],
      kind,
      usesMatch: second !== undefined,
    });
    return name === "includes" ? [direct, membership(call, object, first)] : [direct];
  }
  if (name === "has") return [membership(call, object, first)];
  if (name === "indexOf" || name === "lastIndexOf" || name === "search") {
    return [
      withPositionTest(
        {
          node: call,
          text: object,
          needles: [first],
          kind: name === "search" ? "pattern" : "contains",
          usesMatch: second !== undefined,
        },
        name,
      ),
    ];
  }
  if (name === "test") return [{ node: call, text: first, needles: [object], kind: "pattern" }];
  if (name === "match")
    return [withMatchTest({ node: call, text: object, needles: [first], kind: "pattern" })];
  const isPattern = (): boolean => {
    const shape = present(shapeOf(termOf(object)));
    return shape.kind === "named" && shape.name === "RegExp";
  };
  return name === "exec" && isPattern()
    ? [withMatchTest({ node: call, text: first, needles: [object], kind: "pattern" })]
    : [];
}

function isBoolean(node: ts.Node): boolean {
  return node.kind === Kind.TrueKeyword || node.kind === Kind.FalseKeyword;
}

/** `["a", "b"].includes(text)`. */
function membership(node: ts.CallExpression, list: ts.Expression, text: ts.Expression): Check {
  // Following a list may open other files, so it is done only for what may be a message.
  const literal = subjectOf(text) ? constantList(termOf(list)) : undefined;
  return { node, text, needles: literal?.elements.map(nodeOf) ?? [list], kind: "equals", list: literal };
}

/** Takes in a comparison with a boolean, as in `text?.includes("x") ?? false`. */
function withBooleanTest(check: Check): Check {
  const outer = withCasts(check.node);
  const { parent } = outer;
  if (!ts.isBinaryExpression(parent) || parent.left !== outer) return check;
  const operator = parent.operatorToken.kind;
  const other = parent.right.kind;
  if (operator === Kind.QuestionQuestionToken)
    return other === Kind.FalseKeyword ? { ...check, node: parent } : { ...check, tellsMissing: true };
  const unequal = unequalOperators.includes(operator);
  if (!unequal && !equalOperators.includes(operator)) return check;
  if (!isBoolean(parent.right)) return { ...check, tellsMissing: true };
  return {
    ...check,
    node: parent,
    negated: unequal === (other === Kind.TrueKeyword),
    tellsMissing: other === Kind.FalseKeyword,
  };
}

/** What a comparison of a position asks: its kind, whether it is negated, and its answer for `undefined`. */
const positionTests: Record<string, { found: boolean; whenMissing: boolean; atStart?: boolean }> = {
  "!= -1": { found: true, whenMissing: true },
  "> -1": { found: true, whenMissing: false },
  ">= 0": { found: true, whenMissing: false },
  "== -1": { found: false, whenMissing: false },
  "< 0": { found: false, whenMissing: false },
  "<= -1": { found: false, whenMissing: false },
  "== 0": { found: true, whenMissing: false, atStart: true },
  "!= 0": { found: false, whenMissing: true, atStart: true },
};

function withPositionTest(check: Check, method: string): Check {
  const outer = withCasts(check.node);
  const { parent } = outer;
  if (ts.isPrefixUnaryExpression(parent) && parent.operator === Kind.TildeToken && isCondition(parent)) {
    return { ...check, node: parent, tellsMissing: true };
  }
  if (!ts.isBinaryExpression(parent)) return { ...check, usesMatch: true };
  const reversed = parent.right === outer;
  const written = parent.operatorToken.getText().slice(0, 2);
  const operator = reversed ? written.replace(/[<>]/, (sign) => (sign === "<" ? ">" : "<")) : written;
  const test = positionTests[`${operator} ${bare(reversed ? parent.left : parent.right).getText()}`];
  if (!test || (test.atStart && method !== "indexOf")) return { ...check, usesMatch: true };
  const kind = test.atStart ? "prefix" : check.kind;
  return {
    ...check,
    node: parent,
    kind,
    negated: !test.found,
    tellsMissing: test.whenMissing === test.found,
  };
}

function withMatchTest(check: Check): Check {
  const outer = withCasts(check.node);
  const { parent } = outer;
  if (isBinary(parent, ...equalOperators, ...unequalOperators) && parent.right.kind === Kind.NullKeyword) {
    return {
      ...check,
      node: parent,
      negated: equalOperators.includes(parent.operatorToken.kind),
      tellsMissing: true,
    };
  }
  return { ...check, usesMatch: !isCondition(outer) };
}

/** Whether a search through `?.` can be skipped. */
export function mayBeSkipped({ node }: Check): boolean {
  return node.getText().includes("?.");
}

export interface Pattern {
  source: string;
  flags: string;
  /** The same object serves every search, so its `lastIndex` may carry over. */
  shared: boolean;
}

/** The regular expression that a needle always is. */
export function constantPattern(needle: Term): Pattern | undefined {
  const value = definitionOf(needle);
  const shared = value !== needle;
  if (value?.kind === "pattern") return { source: value.source, flags: value.flags, shared };
  const isBuilt = value?.kind === "call" && globalName(value.callee) === "RegExp";
  const [source, flags = ""] = isBuilt
    ? value.args.map((arg) => constantText(arg) ?? null)
    : [needle.kind === "member" ? undefined : constantText(needle)];
  if (typeof source !== "string" || flags === null) return undefined;
  try {
    return { source: new RegExp(source, flags).source, flags, shared };
  } catch {
    return undefined;
  }
}
