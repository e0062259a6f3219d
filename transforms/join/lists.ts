import { runtimeCallName } from "../../src/code-index/definitions.js";
import { isLogger } from "../../src/code-index/links/logging.js";
import { keepsAll, takesWhole } from "../../src/code-index/links/whole-message.js";
import { isErrorList } from "../../src/code-index/origins/origins.js";
import { decidedAt } from "../../src/facts/reading.js";
import { names } from "../../src/known/names.js";
import { nodeOf, termOf } from "../../src/module/module.js";
import { Kind, ts } from "../../src/syntax/compiler.js";
import {
  accessOn,
  bare,
  callOf,
  type Invocation,
  isFunction,
  isInvocation,
  isWritten,
  memberOf,
  methodCallOf,
  passedTo,
  pathOf,
  rootOf,
  walk,
} from "../../src/syntax/nodes.js";
import {
  type Binding,
  bindingOf,
  constantValue,
  globalName,
  isReassigned,
  referencesTo,
  sameValue,
} from "../../src/syntax/scope.js";

/** `list.map(mapper).join(separator)`, or `list.join(separator)`. */
export interface JoinedList {
  call: ts.CallExpression;
  list: ts.Expression;
  mapper?: ts.Expression;
  separator?: ts.Expression;
  /** Something else stands between the list and the message: a constant, a filter, a second mapper. */
  indirect: boolean;
}

/** The lists that are joined into the text of an expression. */
export function joinedListsIn(expression: ts.Expression): JoinedList[] {
  const found: JoinedList[] = [];
  const followed = new Set<Binding>();
  const search = (root: ts.Node, indirect: boolean): void =>
    walk(root, (node) => {
      if (isFunction(node) || ts.isNewExpression(node)) return false;
      const method = ts.isCallExpression(node) ? methodCallOf(node) : undefined;
      if (method?.name === "join" && method.args.length <= 1) {
        const { list, mapper, direct } = sourceOf(method.object);
        found.push({
          call: method.call,
          list,
          mapper,
          separator: method.args[0],
          indirect: indirect || !direct,
        });
        return false;
      }
      const binding =
        ts.isIdentifier(node) && !ts.isPropertyAccessExpression(node.parent) ? bindingOf(node) : undefined;
      const held = constantValue(binding);
      if (binding && held && !followed.has(binding)) {
        followed.add(binding);
        search(held, true);
      }
      return true;
    });
  search(expression, false);
  return found;
}

/** The first `.map` that a joined list went through, looking past filters, sorting, sets and constants. */
function sourceOf(joined: ts.Expression): Pick<JoinedList, "list" | "mapper"> & { direct: boolean } {
  let source: ReturnType<typeof sourceOf> = { list: joined, direct: true };
  for (let stage: ts.Expression | undefined = joined; stage; stage = previousStage(stage)) {
    const method = methodCallOf(stage);
    if (method && ["map", "flatMap"].includes(method.name)) {
      source = {
        list: method.object,
        mapper: method.args[0],
        direct: stage === joined && method.name === "map",
      };
      if (isErrorList(termOf(method.object))) break;
    } else if (!source.mapper && stage !== joined && pathOf(stage) !== undefined)
      source = { list: stage, direct: false };
  }
  return source;
}

const stageMethods = names("map flatMap filter slice sort toSorted reverse flat");

function previousStage(list: ts.Expression): ts.Expression | undefined {
  const value = bare(list);
  const method = methodCallOf(value);
  if (method && stageMethods.has(method.name)) return method.object;
  if (isInvocation(value) && ["Set", "Array.from"].includes(globalName(value.expression) ?? ""))
    return value.arguments?.[0];
  const [only, ...others] = ts.isArrayLiteralExpression(value) ? value.elements : [];
  if (only && ts.isSpreadElement(only) && others.length === 0) return only.expression;
  const held = constantValue(bindingOf(value));
  return held && held.end <= value.pos && !isGrown(value) ? held : undefined;
}

function methodsCalledOn(list: ts.Expression): string[] {
  const binding = bindingOf(rootOf(list));
  return (binding ? referencesTo(binding) : []).flatMap((reference) => {
    let use: ts.Expression | undefined = reference;
    while (use && !sameValue(use, list)) use = accessOn(use)?.node;
    const access = use && accessOn(use);
    if (use && isWritten(use)) return "=";
    if (access && isWritten(access.node)) return "=";
    return access && callOf(access.node) ? access.name : [];
  });
}

/** Whether a list may have lost elements since its messages were read. */
export function mayHaveChanged(list: ts.Expression): boolean {
  const method = methodCallOf(list);
  return method
    ? mayHaveChanged(method.object)
    : methodsCalledOn(list).some((name) => ["pop", "shift", "splice", "="].includes(name));
}

function isGrown(list: ts.Expression): boolean {
  return methodsCalledOn(list).some((name) => ["push", "unshift", "splice", "="].includes(name));
}

/** Whether a list is sure to have an element when `at` runs. */
export function isNonEmptyAt(list: ts.Expression, at: ts.Node): boolean {
  const value = bare(list);
  if (ts.isArrayLiteralExpression(value))
    return value.elements.some((element) => !ts.isSpreadElement(element));
  const map = methodCallOf(value);
  if (map?.name === "map") return isNonEmptyAt(map.object, at);
  const binding = bindingOf(value);
  if (!binding || isReassigned(binding)) return false;
  if (mayHaveChanged(value)) return false;

  // The test that a `case` stands for has no parent, and no node.
  const guard = decidedAt(termOf(at)).find(
    ({ test, holds }) => test.parent && showsElements(nodeOf(test), holds, value),
  );
  if (!guard) {
    const held = constantValue(binding);
    return (
      held !== undefined &&
      held.end <= value.pos &&
      ts.isArrayLiteralExpression(bare(held)) &&
      isNonEmptyAt(held, at) &&
      !isLentBetween(binding, held, at)
    );
  }
  return !isLentBetween(binding, nodeOf(guard.test), at);
}

/** A function that is handed the list may empty it. */
function isLentBetween(binding: Binding, from: ts.Node, to: ts.Node): boolean {
  return referencesTo(binding).some((use) => {
    const call = use.pos >= from.end && use.end <= to.pos ? passedTo(use)?.call : undefined;
    return call !== undefined && !runtimeCallName(termOf(call)) && !isLogger(termOf(call.expression));
  });
}

function showsElements(condition: ts.Expression, holds: boolean, list: ts.Expression): boolean {
  const isLength = (node: ts.Expression): boolean => {
    const member = memberOf(node);
    return member?.name === "length" && sameValue(member.object, list);
  };
  if (isLength(condition)) return holds;
  if (!ts.isBinaryExpression(condition)) return false;
  const reversed = isLength(condition.right);
  const number = bare(reversed ? condition.left : condition.right);
  if (!(reversed || isLength(condition.left)) || !ts.isNumericLiteral(number)) return false;
  // The condition shows that there are elements if an empty list would have gone the other way.
  const [left, right] = reversed ? [Number(number.text), 0] : [0, Number(number.text)];
  const whenEmpty: Partial<Record<ts.SyntaxKind, boolean>> = {
    [Kind.GreaterThanToken]: left > right,
    [Kind.GreaterThanEqualsToken]: left >= right,
    [Kind.LessThanToken]: left < right,
    [Kind.LessThanEqualsToken]: left <= right,
    [Kind.EqualsEqualsToken]: left === right,
    [Kind.EqualsEqualsEqualsToken]: left === right,
    [Kind.ExclamationEqualsToken]: left !== right,
    [Kind.ExclamationEqualsEqualsToken]: left !== right,
  };
  return whenEmpty[condition.operatorToken.kind] === !holds;
}

/** Whether each text that the mapper gives, or the list holds, gets whole into the error that `made` makes. */
export function reachesWhole({ call, list, mapper }: JoinedList, made: Invocation): boolean {
  let stage: ts.Expression | undefined = memberOf(call.expression)!.object;
  for (; stage && stage !== list; stage = previousStage(stage)) {
    const method = methodCallOf(stage);
    const isOwn = method && !globalName(method.call.expression) && !(mapper && method.args[0] === mapper);
    if (isOwn && !keepsAll(termOf(method.call))) return false;
  }
  return takesWhole(termOf(made), { value: termOf(call), isText: true });
}
