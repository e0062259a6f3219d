import { fieldReadOf, printedErrorOf } from "../../src/code-index/checks/error-text.js";
import {
  assignedLater,
  type Construction,
  constructionOf,
} from "../../src/code-index/constructions/construction.js";
import { linksOf } from "../../src/code-index/constructions/links.js";
import { type Mention, mentionsIn } from "../../src/code-index/constructions/mentions.js";
import { isInert } from "../../src/code-index/effects.js";
import { handlerOf } from "../../src/code-index/links/contents.js";
import { type Gain, readerOf } from "../../src/code-index/links/readers.js";
import type { Inner } from "../../src/code-index/links/secrets.js";
import { printsWhole, returnsWhole, showsWhole } from "../../src/code-index/links/whole-message.js";
import { isErrorList, pushedTo } from "../../src/code-index/origins/origins.js";
import { isErrorShape, memberDeclaration, nameOfShape } from "../../src/code-index/types/annotations.js";
import { shapeOf } from "../../src/code-index/types/inference.js";
import { alternatives, elementOf, present } from "../../src/code-index/types/shape.js";
import { type Part, spanOf } from "../../src/edits/edit.js";
import { unlessOwnList } from "../../src/edits/links/own-field.js";
import { unlessHarmful } from "../../src/edits/links/refusals.js";
import type { Outcome, Reach, Transform, TransformOptions } from "../../src/edits/site.js";
import { styleOf } from "../../src/edits/style.js";
import { decidedAt, mentionsName, variableOf } from "../../src/facts/reading.js";
import { payloadWords, responseWords } from "../../src/known/names.js";
import { moduleOf, nodeOf, termOf } from "../../src/module/module.js";
import { ts } from "../../src/syntax/compiler.js";
import { tokensOf } from "../../src/syntax/essence.js";
import { quoted } from "../../src/syntax/literals.js";
import {
  bare,
  contains,
  type FunctionNode,
  hasComment,
  type Invocation,
  isFunction,
  memberOf,
  methodCallOf,
  nameOf,
  pathOf,
  resultsOf,
} from "../../src/syntax/nodes.js";
import { bindingOf, globalName, isVisibleAt, sameValue } from "../../src/syntax/scope.js";
import { speaksOf } from "../../src/syntax/spelling.js";
import { listLink, neatJoin } from "./forms.js";
import { type JoinedList, joinedListsIn, mayHaveChanged, reachesWhole } from "./lists.js";
import { convertStrings } from "./strings.js";

/** Keeps the errors of a list whose messages are joined into one. */
export const join: Transform = {
  find: (landmarks, options) => landmarks.flatMap((node) => findingAt(node, options) ?? []),
};

function findingAt(node: ts.Node, options: TransformOptions & Reach): Outcome | undefined {
  if (
    !ts.isNewExpression(node) &&
    !(
      ts.isCallExpression(node) &&
      (nameOf(node.expression) === "errorf" || nameOf(node.expression).endsWith("Error"))
    )
  )
    return undefined;
  const lists = (node.arguments ?? []).flatMap(joinedListsIn);
  const construction = lists.length > 0 ? constructionOf(termOf(node)) : undefined;
  // An AggregateError follows the protocol already.
  if (!construction || globalName(node.expression) === "AggregateError") return undefined;
  // A join has another name than the error that it replaces.
  const mayJoin = (): boolean => lists.length === 1 && (options.widen || !readerOf(termOf(node), "name"));
  const parts = lists.flatMap((list) => {
    const finding = convertJoined(construction, list, mayJoin);
    return finding
      ? { finding, inner: errorsOf(list, node).map((each) => ({ value: termOf(list.list), ...each })) }
      : [];
  });
  const findings = parts.map(({ finding }) => finding);
  const left = findings.find(({ reason }) => reason);
  if (left || findings.length === 0) return left;
  const edits = findings.flatMap(({ edits = [] }) => edits);
  const links = findings.flatMap(({ links = [] }) => links);
  const own = links.find(({ start }) => start === nodeOf(construction.whole).getStart());
  // `wrap` makes a list of one the `cause`.
  const gains: Gain[] = !own ? ["errors"] : own.format ? ["cause"] : ["cause", "errors"];
  const inner = parts.flatMap((part) => part.inner);
  return unlessOwnList(unlessHarmful({ node, edits, links }, inner, gains, options), construction);
}

/** The errors of a list, or those whose texts it holds, and whether the new message shows all of theirs. */
function errorsOf(joined: JoinedList, made: Invocation): Inner[] {
  const { list, mapper } = joined;
  const isWhole = reachesWhole(joined, made);
  const fn = mapper && bare(mapper);
  const field =
    fn && isFunction(fn) && !isErrorList(termOf(list))
      ? errorField(
          fn,
          resultsOf(fn).flatMap((result) => mentionsIn(termOf(result), true)),
        )
      : undefined;
  if (field)
    return [{ isShown: isWhole && returnsWhole(termOf(fn as FunctionNode), { value: termOf(field) }) }];
  const holdsErrors = isErrorList(termOf(list));
  const isShown = isWhole && (!mapper || printsWhole(termOf(mapper), !holdsErrors));
  const pushed = pushedTo(termOf(list));
  if (holdsErrors)
    return [{ isShown }, ...pushed.map((error) => ({ value: error, handler: handlerOf(error), isShown }))];
  const inTexts = pushed.flatMap((text) =>
    mentionsIn(text, true).flatMap(({ error, verdict }) =>
      error && verdict === "error"
        ? { value: error, handler: handlerOf(error), isShown: isShown && showsWhole(text, { value: error }) }
        : [],
    ),
  );
  return [{ isShown }, ...inTexts];
}

function convertJoined(
  construction: Construction,
  joined: JoinedList,
  mayJoin: () => boolean,
): Outcome | undefined {
  const node = nodeOf(construction.call);
  const { list, mapper } = joined;
  const fn = mapper && bare(mapper);
  const mentions =
    fn && isFunction(fn) ? resultsOf(fn).flatMap((result) => mentionsIn(termOf(result), true)) : [];
  // `["load", e].join(": ")` is a way to spell a message, and `errorf` has seen to it.
  const literal = bare(list);
  if (ts.isArrayLiteralExpression(literal) && !mapper && !literal.elements.some(ts.isSpreadElement))
    return undefined;
  const holdsErrors = isErrorList(termOf(list));
  const field = holdsErrors ? undefined : errorField(fn, mentions);
  if (linksOf(construction).some((link) => linksList(nodeOf(link), list))) return undefined;
  if (!holdsErrors && !field)
    return convertStrings(construction, joined, mayJoin) ?? reportMapped(node, list, mentions);
  if (fn && isFunction(fn) && mentions.length === 0) return undefined;
  if (["cause", "errors"].some((name) => assignedLater(construction, name).length > 0))
    return { node, reason: "cause-set-later" };
  if (
    construction.kind === "super" ||
    !isVisibleAt(list, node) ||
    !isRepeatable(list) ||
    (!contains(node, list) && mayHaveChanged(list))
  )
    return { node, reason: "error-out-of-reach" };

  // A list that is named a second time does not bring its line breaks along.
  const named: Part =
    !list.getText().includes("\n") || hasComment(list)
      ? spanOf(list)
      : list.getText().replace(/\s*\n\s*(\.?)/g, (_, dot: string) => dot || " ");
  const errors = field && fn ? [named, ...fieldMapper(fn as FunctionNode, field)] : [named];
  const exact = printsMessage(fn, field, list) && mayJoin();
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
  const fields = mentions.flatMap(({ error, verdict }) =>
    error && verdict === "error" ? bare(nodeOf(error)) : [],
  );
  return fields.find(
    (error) => element && bindingOf(memberOf(error)?.object ?? error) === element && memberOf(error),
  );
}

/** A mapper prints errors, or what look like errors, and no list of them can be named. */
function reportMapped(node: ts.Node, list: ts.Expression, mentions: Mention[]): Outcome | undefined {
  const own = mentions.filter(({ error }) => !error || !isVisibleAt(nodeOf(error), node));
  if (own.some(({ verdict }) => verdict === "error")) return { node, reason: "error-out-of-reach" };
  const owner = memberOf(list)?.object;
  const isPayload =
    owner && [payloadWords, responseWords].some((words) => speaksOf(pathOf(owner) ?? "", words));
  return own.some(({ field }) => field === "message") && !isPayload
    ? { node, reason: "unproven-error" }
    : undefined;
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
      present(shapeOf(termOf(node))).kind === "array" ||
      ["Set", "ReadonlySet"].includes(nameOfShape(shapeOf(termOf(node)))) ||
      methodCallOf(node)?.name === "values";
    return literal.elements.every((each) =>
      ts.isSpreadElement(each)
        ? isCollection(each.expression) && isRepeatable(each.expression)
        : isInert(termOf(each)),
    );
  }
  if (!method) return isInert(termOf(list));
  if (method.name === "slice") return method.args.map(termOf).every(isInert) && isRepeatable(method.object);
  const isPlainCallback = (arg: ts.Expression): boolean => {
    const fn = bare(arg);
    return ts.isArrowFunction(fn) && !ts.isBlock(fn.body) && isInert(termOf(fn.body));
  };
  return (
    ["filter", "map", "values"].includes(method.name) &&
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
    typescript && isReason && decidedAt(termOf(field)).some(({ test }) => mentionsName(test, "status"));
  const guarded = `${element}.status === ${quoted("rejected", styleOf(fn).quote, "")} ? ${element}.reason : undefined`;
  if (isGuarded) return [".map(", head, " ", guarded, ")"];
  const members =
    typescript && parameter ? alternatives(shapeOf(termOf(parameter.name as ts.Expression))) : [];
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
  const [parameter] = termOf(fn).parameters;
  const read = fieldReadOf(termOf(fn.body));
  // `({ message }) => message`.
  if (read?.local && variableOf(read.error) === parameter)
    return read.field === "message" && read.form === "message";
  const text = printedErrorOf(termOf(fn.body));
  const isElement =
    text && (field ? sameValue(nodeOf(text.error), field) : variableOf(text.error) === parameter);
  if (!text || !isElement || text.form === "string") return false;
  // `join` drops `null` and `undefined`. Only a mapper that would have crashed on them never printed them.
  const crashesOnNothing = text.form === "message" && !fn.body.getText().includes("?.");
  const element = elementOf(shapeOf(termOf(list)));
  return crashesOnNothing || (isErrorShape(element) && element.kind !== "union");
}
