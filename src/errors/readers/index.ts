// The handlers whose decisions a new link can change, and whether a new error can get to one.

import { allUsesOf } from "../../code-index/callers.js";
import { constructionsNear } from "../../code-index/class-uses.js";
import type { CodeIndex } from "../../code-index/code-index.js";
import { moduleOf, placeKey } from "../../code-index/module.js";
import { type Place, placeOf } from "../../code-index/place.js";
import { calleeOf, shapeOf } from "../../code-index/types/inference.js";
import { memo, weakMemo } from "../../collections/memo.js";
import { classOf } from "../../syntax/classes.js";
import { Kind, ts } from "../../syntax/compiler.js";
import { listBehind } from "../../syntax/flow.js";
import { importedAs } from "../../syntax/imports.js";
import {
  bare,
  callOf,
  enclosingFunction,
  findAll,
  type FunctionNode,
  type Invocation,
  isBinary,
  isFunction,
  isNullish,
  isWritten,
  keyOf,
  memberOf,
  nameOf,
  propertyValue,
  walk,
} from "../../syntax/nodes.js";
import { type Binding, bindingOf, constantValue, valuesOf } from "../../syntax/scope.js";
import { answerOf, raisedBy } from "../arrivals/raised.js";
import { variableBehind } from "../checks/aliases.js";
import { allOf, type Condition, isMet } from "../checks/condition.js";
import { conditionAt } from "../checks/read-condition.js";
import { constructorsOf } from "../classes/constructors.js";
import { constructionOf } from "../construction.js";
import { guardedBy } from "../contents.js";
import { packageBehind } from "../library-calls.js";
import { rejectedPromise } from "../origins/handlers.js";
import { receivesError } from "../origins/origins.js";
import { suggestsError, verdictOf } from "../origins/verdict.js";
import { actsOn, actsOnNames } from "./acting.js";
import { mayRunIn } from "./may-run.js";

/** What an edit gives a new error: a `cause`, a list of `errors`, or as a join another `name`. */
export type Gain = "cause" | "errors" | "name";

export interface Reader extends Place {
  /** The library that does the reading, if one does. */
  library?: string;
}

/** One way for errors to get to a reader. */
interface Way {
  /** The keys of the code that they may come from. Absent if that may be any. */
  from?: Set<string>;
  /** The key of their handler, whose own new errors go elsewhere. */
  handler?: string;
  passes: Condition;
}

/** Code that a new error can reach, and that acts on whatever it gains there. In doubt, it can reach it. */
export function readerOf(node: Invocation, gain: Gain): Reader | undefined {
  const { index, path } = moduleOf(node);
  const uses = (from: string, to: string): boolean => index.reachOf(from).includes(index.reachOf(to)[0]!);
  const readers = signs[gain]
    .flatMap((word) => index.filesWith(word, index.filesAround(path)))
    .filter((file) => file === path || (!index.isTest(file) && (uses(file, path) || uses(path, file))))
    .flatMap((file) => readersIn(index)(gain)(file));
  const made = readers.length > 0 ? constructionsOf(node) : [];
  return readers.find(({ ways }) => made.some((each) => ways.some((way) => mayTake(each, way, gain))));
}

/** Functions of the runtime and of pony-cause that give an error's cause, or its text. */
const causeGetters = ["unwrap", "getErrorCause", "messageWithCauses"];

/** A file that has none of these words has no reader. */
const signs: Record<Gain, string[]> = {
  cause: [
    "cause",
    ...causeGetters,
    "modern-errors",
    "unstable_rethrow",
    "middlewareStack",
    "aws-sdk",
    "smithy",
  ],
  errors: ["errors"],
  name: ["name", "constructor", "AggregateError"],
};

/** A link in a constructor is one at each construction of its class. */
function constructionsOf(node: Invocation): Invocation[] {
  const constructor = node.expression.kind === Kind.SuperKeyword ? enclosingFunction(node) : undefined;
  if (!constructor) return [node];
  return [...constructionsNear(constructor.parent, 0)].filter(
    (call) =>
      ts.isNewExpression(call) && constructorsOf(classOf(call)).map(placeKey).includes(placeKey(constructor)),
  );
}

function mayTake(node: Invocation, { from, handler, passes }: Way, gain: Gain): boolean {
  const isWithin = (test: (key: string) => boolean): boolean =>
    ts.findAncestor(node, (each) => test(placeKey(each))) !== undefined;
  if (isWithin((key) => key === handler) || (from && !isWithin((key) => from.has(key)))) return false;
  const construction = constructionOf(node);
  const raised = construction && raisedBy(construction, []);
  return isMet(passes, (question) => {
    const isChanged =
      "field" in question
        ? question.field === gain
        : question.kind === "class" && question.key === "AggregateError" && gain === "name";
    const isUnknown = !raised || isChanged || question.isDeep || construction.kind === "factory";
    const answer = isUnknown ? undefined : answerOf(question, raised);
    return answer !== (question.negated ?? false);
  });
}

const readersIn = weakMemo((index: CodeIndex) =>
  memo((gain: Gain) =>
    memo((path: string): (Reader & { ways: Way[] })[] => {
      const readers: (Reader & { ways: Way[] })[] = [];
      const tree = index.moduleAt(path)?.tree;
      if (tree)
        walk(tree, (node) => {
          const followed = gain === "cause" && ts.isCallOrNewExpression(node) ? followerAt(node) : undefined;
          const error = followed ? undefined : errorActedOn(node, gain);
          const found = followed ?? (error && { ways: waysTo(error, node, new Set()) });
          if (found) readers.push({ ...placeOf(node), ...found });
        });
      return readers;
    }),
  ),
);

/** The error whose gain some code acts on at a node. */
function errorActedOn(node: ts.Node, gain: Gain): ts.Expression | undefined {
  const trail = { name: gain, seen: new Set<ts.Node>() };
  const isGain = (name: string | undefined): boolean =>
    name === gain || (gain === "name" && name === "constructor");
  const mayBeError = (value: ts.Expression): boolean => mayHaveGain(value, gain);
  if (ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node)) {
    const { expression: error } = node;
    if (!isGain(memberOf(node)?.name) || !mayBeError(error)) return undefined;
    // A field that is assigned later would no longer be enumerable.
    return (isWritten(node) ? gain !== "name" : actsOn(node, trail)) ? error : undefined;
  }
  const [first, second] = ts.isCallExpression(node) ? node.arguments : [];
  // `Object.hasOwn(e, "cause")`, `get(e, "cause")` and `unwrap(e)`.
  if (
    first &&
    ts.isCallExpression(node) &&
    (second ? ts.isStringLiteral(second) && isGain(second.text) : readsCause(node, gain))
  )
    return mayBeError(first) && actsOn(node, trail) ? first : undefined;
  if (isBinary(node, Kind.InKeyword) && isGain(keyOf(node.left)))
    return mayBeError(node.right) && actsOn(node, trail) ? node.right : undefined;
  if (isBinary(node, Kind.InstanceOfKeyword) && gain === "name")
    return nameOf(node.right) === "AggregateError" ? node.left : undefined;
  if (!ts.isBindingElement(node) || !isGain(keyOf(node.propertyName ?? node.name))) return undefined;
  const owner = node.parent.parent;
  const source = ts.isVariableDeclaration(owner) ? owner.initializer : undefined;
  const isOfError = source ? mayBeError(source) : takesError(owner);
  return isOfError && actsOnNames(node.name, trail)
    ? (source ?? findAll(node.name, ts.isIdentifier)[0])
    : undefined;
}

function mayHaveGain(value: ts.Expression, gain: Gain): boolean {
  if (bare(value).kind === Kind.ThisKeyword)
    return gain === "cause" && !isJudgedWithClass(enclosingFunction(value)) && verdictOf(value) === "error";
  if (gain !== "cause") return suggestsError(value) && verdictOf(value) !== "other";
  // Little else has a `cause`, so a parameter that says nothing of itself is judged by what its callers pass.
  const variable = variableBehind(value);
  const isUntold =
    variable !== undefined &&
    ts.isParameter(variable) &&
    !ts.isConstructorDeclaration(variable.parent) &&
    ["any", "unknown"].includes(shapeOf(variable.name).kind);
  return isUntold || verdictOf(value) !== "other";
}

function readsCause({ expression: callee }: ts.CallExpression, gain: Gain): boolean {
  return gain === "cause" && causeGetters.includes(importedAs(callee)?.name ?? "");
}

/** What a constructor, or a getter of the message, makes of a cause is no matter for --widen. */
function isJudgedWithClass(member: FunctionNode | undefined): boolean {
  return member?.kind === Kind.Constructor || keyOf(member?.name) === "message";
}

function takesError(pattern: ts.Node): boolean {
  return ts.isParameter(pattern) ? receivesError(pattern) : ts.isCatchClause(pattern.parent);
}

/** The ways by which errors get into a value that is used at a node. */
function waysTo(error: ts.Expression, at: ts.Node, seen: Set<Binding>): Way[] {
  const value = bare(error);
  if (value.kind === Kind.ThisKeyword) {
    const owner = ts.findAncestor(value, ts.isClassLike);
    return [{ passes: owner ? { kind: "class", key: placeKey(owner) } : allOf([]) }];
  }
  if (isNullish(value) || ts.isObjectLiteralExpression(value) || ts.isLiteralExpression(value)) return [];
  if (ts.isNewExpression(value)) return [{ ...anyWay, from: new Set([placeKey(value)]) }];
  const variable = variableBehind(value);
  const here = conditionAt(at, value);
  if (variable && seen.size === seen.add(variable).size) return [];
  const ways = variable ? waysInto(variable, seen) : [anyWay];
  return ways.map((way) => ({ ...way, passes: allOf([way.passes, here]) }));
}

const anyWay: Way = { passes: allOf([]) };

function waysInto(variable: Binding, seen: Set<Binding>): Way[] {
  const wayFrom = (code: ts.Node, handler: ts.Node): Way => ({
    ...anyWay,
    from: mayRunIn(code),
    handler: placeKey(handler),
  });
  const declared = ts.walkUpBindingElementsAndPatterns(variable as ts.BindingElement);
  const { parent: owner } = ts.isBindingElement(variable) ? declared : variable;
  if (ts.isCatchClause(owner)) return [wayFrom(guardedBy(owner)!, owner)];
  const list = bare(listBehind(variable) ?? variable.name);
  if (ts.isArrayLiteralExpression(list)) return list.elements.flatMap((each) => waysTo(each, each, seen));
  if (!isFunction(owner)) {
    // A variable that steps to the next cause holds nothing new by that.
    const values = valuesOf(variable).filter((value) => nameOf(value) !== "cause");
    return values.length > 0 ? values.flatMap((value) => waysTo(value, value, seen)) : [anyWay];
  }
  const index = owner.parameters.findIndex((each) => each === (variable as ts.Node));
  const { index: files, path } = moduleOf(owner);
  const uses = allUsesOf(owner).filter(
    (use) => moduleOf(use).path === path || !files.isTest(moduleOf(use).path),
  );
  return (uses.length > 0 ? uses : [undefined]).flatMap((use) => {
    const promise = use && rejectedPromise(use);
    const arg = use && callOf(use)?.arguments[index];
    if (promise) return wayFrom(promise, owner);
    if (arg && nameOf(arg) === "cause" && enclosingFunction(arg) === owner) return [];
    if (use && callOf(use) && !arg && index >= 0) return [];
    return arg ? waysTo(arg, arg, seen) : { ...anyWay, handler: placeKey(owner) };
  });
}

/** A call by which a library that follows `cause` gets the project's errors. */
function followerAt(call: Invocation): { library: string; ways: Way[] } | undefined {
  const { expression: callee } = call;
  const [first] = call.arguments ?? [];
  if (!first) return undefined;
  if (importedAs(callee)?.name === "unstable_rethrow")
    return { library: "Next's `unstable_rethrow`", ways: waysTo(first, call, new Set()) };
  // These put the messages of all its causes into an error's own.
  const from = importedAs(callee)?.specifier;
  if (from === "merge-error-cause") return { library: from, ways: waysTo(first, call, new Set()) };
  if (from === "modern-errors") return { library: from, ways: [anyWay] };
  // The AWS SDK retries whatever its middleware, a provider or a handler throws, if a transient error is inside.
  const isMiddleware = nameOf(memberOf(callee)?.object ?? callee) === "middlewareStack";
  const options = bare(constantValue(bindingOf(first)) ?? first);
  const isClient =
    ts.isObjectLiteralExpression(options) && /^@(aws-sdk|smithy)\//.test(packageBehind(callee) ?? "");
  const callbacks = isMiddleware
    ? [first]
    : isClient
      ? ["credentials", "token", "requestHandler"].flatMap((key) => propertyValue(options, key) ?? [])
      : [];
  const ways = callbacks.map((each) => ({ ...anyWay, from: mayRunIn(calleeOf(each) ?? each, true) }));
  return ways.length > 0 ? { library: "The AWS SDK's retries", ways } : undefined;
}
