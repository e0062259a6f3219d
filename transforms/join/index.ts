import { type Part, spanOf } from "../../src/edits/edit.js";
import type { Finding, Transform } from "../../src/edits/site.js";
import { styleOf } from "../../src/edits/style.js";
import { assignedLater, type Construction, constructionOf, linksOf } from "../../src/errors/construction.js";
import { errorTextOf, isMessageElement } from "../../src/errors/error-text.js";
import { type Mention, mentionsIn } from "../../src/errors/mentions.js";
import { mayMakeError, showsError } from "../../src/errors/names.js";
import { isErrorList } from "../../src/errors/origins/origins.js";
import { editsMessage, isRedactor, redactsWithin } from "../../src/errors/redaction.js";
import { ts } from "../../src/syntax/compiler.js";
import { tokensOf } from "../../src/syntax/essence.js";
import { factsAt } from "../../src/syntax/flow.js";
import { quoted } from "../../src/syntax/literals.js";
import {
  bare,
  contains,
  type FunctionNode,
  hasComment,
  isFunction,
  memberOf,
  methodCallOf,
  nameOf,
  pathOf,
  resultsOf,
} from "../../src/syntax/nodes.js";
import { bindingOf, globalName, isVisibleAt, sameValue } from "../../src/syntax/scope.js";
import { isInert } from "../../src/code-index/effects.js";
import { shapeOf } from "../../src/code-index/types/inference.js";
import { isErrorShape, memberDeclaration, nameOfShape } from "../../src/code-index/types/lineage.js";
import { moduleOf } from "../../src/code-index/module.js";
import { alternatives, elementOf, present } from "../../src/code-index/types/shape.js";
import { listLink, neatJoin } from "./forms.js";
import { type JoinedList, joinedListsIn, mayHaveChanged } from "./lists.js";
import { convertStrings } from "./strings.js";

const joinCall = /\.\s*join\b/;
const errorListType = /Error(\[\]|>)/;

/** Keeps the errors of a list whose messages are joined into one. */
export const join: Transform = {
  mayHoldSite: (text) =>
    joinCall.test(text) && mayMakeError(text) && (showsError(text) || errorListType.test(text)),
  find: (landmarks) => landmarks.flatMap((node) => findingAt(node) ?? []),
};

function findingAt(node: ts.Node): Finding | undefined {
  if (
    !ts.isNewExpression(node) &&
    !(ts.isCallExpression(node) && /^(\w*Error|errorf)$/.test(nameOf(node.expression)))
  )
    return undefined;
  const lists = (node.arguments ?? []).flatMap(joinedListsIn);
  const construction = lists.length > 0 ? constructionOf(node) : undefined;
  // An AggregateError follows the protocol already.
  if (!construction || globalName(node.expression) === "AggregateError") return undefined;
  const findings = lists.flatMap((list) => convertJoined(construction, list, lists.length === 1) ?? []);
  const left = findings.find(({ reason }) => reason);
  if (left || findings.length === 0) return left;
  return {
    node,
    edits: findings.flatMap(({ edits = [] }) => edits),
    links: findings.flatMap(({ links = [] }) => links),
  };
}

function convertJoined(construction: Construction, joined: JoinedList, alone: boolean): Finding | undefined {
  const { node } = construction;
  const { list, mapper } = joined;
  const fn = mapper && bare(mapper);
  const mentions = fn && isFunction(fn) ? resultsOf(fn).flatMap((result) => mentionsIn(result, true)) : [];
  // `["load", e].join(": ")` is a way to spell a message, and `errorf` has seen to it.
  const literal = bare(list);
  if (ts.isArrayLiteralExpression(literal) && !mapper && !literal.elements.some(ts.isSpreadElement))
    return undefined;
  const holdsErrors = isErrorList(list);
  const field = holdsErrors ? undefined : errorField(fn, mentions);
  const source = holdsErrors || field ? wholeList(list) : undefined;
  if (linksOf(construction).some((link) => linksList(link, source ?? list))) return undefined;
  if (!source) return convertStrings(construction, joined, alone) ?? reportMapped(node, list, mentions);
  if (fn && isFunction(fn) && mentions.length === 0) return undefined;
  if (
    redactsWithin(node) ||
    redactsWithin(fn) ||
    mentions.some(({ redacted }) => redacted) ||
    editsMessage(node) ||
    (fn && isRedactor(nameOf(fn)))
  )
    return { node, reason: "redacted" };
  if (["cause", "errors"].some((name) => assignedLater(construction, name).length > 0))
    return { node, reason: "cause-set-later" };
  if (
    construction.kind === "super" ||
    !isVisibleAt(source, node) ||
    !isRepeatable(source) ||
    (!contains(node, source) && mayHaveChanged(source))
  )
    return { node, reason: "error-out-of-reach" };

  // A list that is named a second time does not bring its line breaks along.
  const named: Part =
    !source.getText().includes("\n") || hasComment(source)
      ? spanOf(source)
      : source.getText().replace(/\s*\n\s*(\.?)/g, (_, dot: string) => dot || " ");
  const errors = field && fn ? [named, ...fieldMapper(fn as FunctionNode, field)] : [named];
  const exact = alone && source === list && printsMessage(fn, field, list);
  return {
    node,
    ...((exact ? neatJoin(construction, joined, errors) : undefined) ?? {
      links: [listLink(construction, errors)],
    }),
  };
}

/** The `r.reason` or `f.error` that a mapper reads from each element. */
function errorField(fn: ts.Expression | undefined, mentions: Mention[]): ts.Expression | undefined {
  const element = fn && isFunction(fn) ? fn.parameters[0] : undefined;
  const fields = mentions.flatMap(({ error, verdict }) => (error && verdict === "error" ? bare(error) : []));
  return fields.find(
    (error) => element && bindingOf(memberOf(error)?.object ?? error) === element && memberOf(error),
  );
}

/** A mapper prints errors, or what look like errors, and no list of them can be named. */
function reportMapped(node: ts.Node, list: ts.Expression, mentions: Mention[]): Finding | undefined {
  const own = mentions.filter(({ error }) => !error || !isVisibleAt(error, node));
  if (own.some(({ verdict }) => verdict === "error")) return { node, reason: "error-out-of-reach" };
  const isPayload = /body|data|json|res/i.test(pathOf(list)?.replace(/\w+$/, "") ?? "");
  return own.some(({ field }) => field === "message") && !isPayload
    ? { node, reason: "unproven-error" }
    : undefined;
}

/** `errors` for `errors.slice(0, 3)`: those that the message leaves out are linked too. */
function wholeList(list: ts.Expression): ts.Expression {
  const method = methodCallOf(list);
  return method?.name === "slice" ? wholeList(method.object) : list;
}

function linksList(link: ts.Expression, list: ts.Expression): boolean {
  const start = (node: ts.Expression): ts.Expression => {
    const method = methodCallOf(node);
    return method ? start(method.object) : node;
  };
  return (
    sameValue(start(link), start(list)) || String(tokensOf(start(link))) === String(tokensOf(start(list)))
  );
}

/** Whether a list can be named a second time without anything being done twice. */
function isRepeatable(list: ts.Expression): boolean {
  const method = methodCallOf(list);
  const literal = bare(list);
  if (ts.isArrayLiteralExpression(literal)) {
    // Spreading an iterator uses it up.
    const isCollection = (node: ts.Expression): boolean =>
      present(shapeOf(node)).kind === "array" ||
      /Set$/.test(nameOfShape(shapeOf(node))) ||
      methodCallOf(node)?.name === "values";
    return literal.elements.every((each) =>
      ts.isSpreadElement(each)
        ? isCollection(each.expression) && isRepeatable(each.expression)
        : isInert(each),
    );
  }
  if (!method) return isInert(list);
  const isPlainCallback = (arg: ts.Expression): boolean => {
    const fn = bare(arg);
    return ts.isArrowFunction(fn) && !ts.isBlock(fn.body) && isInert(fn.body);
  };
  return (
    /^(filter|map|values)$/.test(method.name) &&
    method.args.every(isPlainCallback) &&
    isRepeatable(method.object)
  );
}

/** `.map((r) => r.reason)`, spelled as the mapper spells it, with its casts. */
function fieldMapper(fn: FunctionNode, field: ts.Expression): Part[] {
  const { typescript, linting } = moduleOf(fn);
  const [parameter] = fn.parameters;
  const element = parameter?.name.getText() ?? "";
  const isReason = nameOf(field) === "reason";
  // A `reason` has the type `any`, which linters don't let a function return.
  const head =
    typescript && isReason && linting().isLinted
      ? `(${parameter?.getText()}): unknown =>`
      : ts.isArrowFunction(fn) && fn.parameters.length === 1 && !fn.type
        ? { start: fn.getStart(), end: fn.equalsGreaterThanToken.end }
        : `(${element}) =>`;
  // The mapper's own test of the element narrowed its type, so the compiler needs one here too.
  const isGuarded =
    typescript && isReason && factsAt(field).some(({ condition }) => /\.status\b/.test(condition.getText()));
  const guarded = `${element}.status === ${quoted("rejected", styleOf(fn).quote, "")} ? ${element}.reason : undefined`;
  if (isGuarded) return [".map(", head, " ", guarded, ")"];
  const members = typescript && parameter ? alternatives(shapeOf(parameter.name as ts.Expression)) : [];
  const isPartial = members.length > 1 && !members.every((shape) => memberDeclaration(shape, nameOf(field)));
  const test = `${quoted(nameOf(field), styleOf(fn).quote, "")} in ${element}`;
  return [
    ".map(",
    head,
    " ",
    ...(isPartial ? [`(${test} ? `, spanOf(field), " : undefined)"] : [spanOf(field)]),
    ")",
  ];
}

/** Whether a mapper prints each error just as `join` does. */
function printsMessage(
  fn: ts.Expression | undefined,
  field: ts.Expression | undefined,
  list: ts.Expression,
): boolean {
  if (!fn || !ts.isArrowFunction(fn) || ts.isBlock(fn.body) || fn.parameters.length !== 1) return false;
  const named = bindingOf(fn.body);
  if (named && isMessageElement(named)) return named.parent.parent === fn.parameters[0] && !named.initializer;
  const text = errorTextOf(fn.body);
  const isElement =
    text && (field ? sameValue(text.error, field) : bindingOf(text.error) === fn.parameters[0]);
  if (!text || !isElement || text.form === "string") return false;
  // `join` drops `null` and `undefined`. Only a mapper that would have crashed on them never printed them.
  const crashesOnNothing = text.form === "message" && !fn.body.getText().includes("?.");
  const element = elementOf(shapeOf(list));
  return crashesOnNothing || (isErrorShape(element) && element.kind !== "union");
}
