// Whether some text has all of an error's message. A link shows all of it, so anything less was kept out.

import { calleeOf } from "../code-index/types/inference.js";
import { classOf } from "../syntax/classes.js";
import { Kind, ts } from "../syntax/compiler.js";
import { factsAt } from "../syntax/flow.js";
import {
  bare,
  contains,
  fallbackOperators,
  findAll,
  findOwn,
  type FunctionNode,
  type Invocation,
  isBinary,
  isFunction,
  isInvocation,
  memberOf,
  methodCallOf,
  resultsOf,
  rootOf,
} from "../syntax/nodes.js";
import {
  type Binding,
  bindingOf,
  destructuredFrom,
  globalName,
  identifiersWithin,
  sameValue,
  scopeOf,
  valuesOf,
} from "../syntax/scope.js";
import { isSameError } from "./checks/aliases.js";
import { isMet, type Question } from "./checks/condition.js";
import { conditionOf } from "./checks/read-condition.js";
import { firstConstructorOf } from "./classes/first-constructor.js";
import { constructionOf } from "./construction.js";
import { isMessageElement, stringified } from "./error-text.js";
import { packageBehind } from "./library-calls.js";
import { isError } from "./origins/origins.js";
import { editsText } from "./redaction.js";

/** An error, or a text that has all of its message. */
export interface Subject {
  value: ts.Expression;
  isText?: boolean;
  /** The functions that it has been followed into. */
  within?: ts.Node[];
}

/** Methods of texts and lists that drop none of the words. */
const keepingMethods = new Set(
  "trim trimStart trimEnd toLowerCase toUpperCase padStart padEnd concat split join sort toSorted reverse flat".split(
    " ",
  ),
);

/** Packages whose functions lay out or colour the text that they are given. */
const formatters = new Set(
  "util chalk colorette picocolors kleur colors ansi-colors cli-color strip-ansi indent-string dedent ts-dedent common-tags".split(
    " ",
  ),
);

/** Whether the error that a call makes gets the whole message, past whatever its class or function does. */
export function takesWhole(call: Invocation, subject: Subject): boolean {
  const kind = constructionOf(call)?.kind;
  const first = firstConstructorOf(classOf(call));
  const fn = first.kind === "own" ? first.constructor : calleeOf(call.expression);
  return (call.arguments ?? []).some((arg, index) => {
    const inner = fn && isFunction(fn) && kind !== "errorf" ? subjectIn(fn, index, arg, subject) : undefined;
    return inner
      ? isKeptIn(fn as FunctionNode, inner)
      : showsWhole(arg, subject, index === 0 || kind === "errorf");
  });
}

function isKeptIn(fn: FunctionNode, subject: Subject): boolean {
  const isField = subject.isText && ts.isParameterPropertyDeclaration(subject.value.parent, fn);
  const makesError = (call: Invocation): boolean =>
    ts.isNewExpression(call) ||
    call.expression.kind === Kind.SuperKeyword ||
    constructionOf(call) !== undefined;
  return (
    isField ||
    identifiersWithin(fn, "arguments").length > 0 ||
    findOwn(fn, isInvocation).some((call) => makesError(call) && takesWhole(call, subject)) ||
    findOwn(fn, ts.isBinaryExpression).some(
      (each) =>
        isBinary(each, Kind.EqualsToken) && memberOf(each.left) && showsWhole(each.right, subject, false),
    )
  );
}

/** The parameter that an argument makes the subject, if it is the error or has all its text. */
function subjectIn(
  fn: FunctionNode,
  index: number,
  arg: ts.Expression,
  subject: Subject,
): Subject | undefined {
  const { name, dotDotDotToken } = fn.parameters[index] ?? {};
  const { within = [] } = subject;
  if (!name || !ts.isIdentifier(name) || dotDotDotToken || within.includes(fn)) return undefined;
  const isText = !isTheError(arg, subject);
  if (isText && (ts.isObjectLiteralExpression(bare(arg)) || !showsWhole(arg, subject, false)))
    return undefined;
  return { value: name, isText, within: [...within, fn] };
}

function isTheError(node: ts.Expression, { value, isText }: Subject): boolean {
  return !isText && isSameError(node, value);
}

/** Whether an expression has the whole message whenever the subject is an Error. The error itself counts if it is `printed`. */
export function showsWhole(node: ts.Expression, subject: Subject, printed = true): boolean {
  const value = bare(node);
  const shows = (part: ts.Expression, asText = printed): boolean => showsWhole(part, subject, asText);
  if (isTheError(value, subject)) return printed;
  if (value === bare(subject.value)) return true;
  if (ts.isTemplateExpression(value)) return value.templateSpans.some((span) => shows(span.expression, true));
  if (ts.isTaggedTemplateExpression(value)) return isFormatter(value.tag) && shows(value.template);
  if (isBinary(value, Kind.PlusToken)) return shows(value.left, true) || shows(value.right, true);
  if (isBinary(value, ...fallbackOperators))
    return shows(outcomeOf(value.left, subject) === false ? value.right : value.left);
  if (isBinary(value, Kind.AmpersandAmpersandToken))
    return outcomeOf(value.left, subject) === true && shows(value.right);
  if (ts.isConditionalExpression(value)) {
    if (asksForRecord(value.condition, subject)) return shows(value.whenTrue) || shows(value.whenFalse);
    const outcome = outcomeOf(value.condition, subject);
    return (outcome === false || shows(value.whenTrue)) && (outcome === true || shows(value.whenFalse));
  }
  if (ts.isAwaitExpression(value) || ts.isSpreadElement(value)) return shows(value.expression);
  if (ts.isArrayLiteralExpression(value)) return value.elements.some((each) => shows(each));
  if (ts.isObjectLiteralExpression(value))
    return value.properties.some((each) =>
      ts.isPropertyAssignment(each)
        ? shows(each.initializer, false)
        : ts.isShorthandPropertyAssignment(each) && shows(each.name, false),
    );
  if (ts.isCallExpression(value)) return callShowsWhole(value, subject);
  const member = memberOf(value);
  if (member) return ["message", "stack"].includes(member.name) && isTheError(member.object, subject);
  const variable = bindingOf(value);
  return variable !== undefined && holdsWhole(variable, value, subject, printed);
}

function callShowsWhole(call: ts.CallExpression, subject: Subject): boolean {
  const { expression: callee, arguments: args } = call;
  const printed = stringified(call);
  if (printed) return showsWhole(printed, subject);
  if (globalName(callee) === "JSON.stringify") return args.length > 0 && showsWhole(args[0]!, subject, false);
  if (isFormatter(callee)) return args.some((arg) => showsWhole(arg, subject));
  const fn = calleeOf(callee);
  if (fn && isFunction(fn))
    return args.some((arg, index) => returnsWhole(fn, subjectIn(fn, index, arg, subject)));
  const method = methodCallOf(call);
  if (!method) return false;
  if (method.name === "concat" && args.some((arg) => showsWhole(arg, subject))) return true;
  return keepsAll(call) && showsWhole(method.object, subject, !isTheError(method.object, subject));
}

/** Whether a method gives back all the words of its text, or of each text in its list. */
export function keepsAll(call: ts.CallExpression): boolean {
  const { name, args } = methodCallOf(call)!;
  const [first] = args;
  if (name === "map" || name === "flatMap") return first !== undefined && printsWhole(first, true);
  if (name === "filter") return first !== undefined && globalName(first) === "Boolean";
  if (name === "replace" || name === "replaceAll") return !editsText(call);
  return keepingMethods.has(name) && !(name === "split" && args.length > 1);
}

/** Whether a function gives all the text of the error, or with `isText` the text, that it is handed. */
export function printsWhole(mapper: ts.Expression, isText: boolean): boolean {
  const fn = calleeOf(mapper);
  const name = fn?.parameters[0]?.name;
  if (!fn || !isFunction(fn)) return globalName(mapper) === "String" || isFormatter(mapper);
  if (!name || ts.isIdentifier(name)) return name !== undefined && returnsWhole(fn, { value: name, isText });
  const message = findAll(name, ts.isIdentifier).find((each) => isMessageElement(each.parent as Binding));
  return message !== undefined && returnsWhole(fn, { value: (message.parent as Binding).name, isText: true });
}

export function returnsWhole(fn: FunctionNode, subject: Subject | undefined): boolean {
  const results = subject ? resultsOf(fn).filter((result) => !isRuledOut(result, subject)) : [];
  return results.length > 0 && results.every((result) => showsWhole(result, subject!));
}

function isFormatter(callee: ts.Expression): boolean {
  return globalName(callee) === "String.raw" || formatters.has(packageBehind(callee) ?? "");
}

/** Whether a variable has the whole message at one of its uses. */
function holdsWhole(variable: Binding, use: ts.Expression, subject: Subject, printed: boolean): boolean {
  const owner = destructuredFrom(variable, "message") ?? destructuredFrom(variable, "stack");
  if (owner) return isTheError(owner, subject);
  const source = bindingOf(rootOf(subject.value));
  const scope = source && !subject.isText ? scopeOf(source) : use.getSourceFile();
  // Text that is saved in a `catch` is judged there.
  const values = valuesOf(variable).filter((value) =>
    contains(scope, use) ? value.end <= use.pos : contains(scope, value),
  );
  const known = new Set(factsAt(use).map(({ condition }) => condition));
  const isSure = (value: ts.Expression): boolean =>
    factsAt(value).every(
      ({ condition, holds }) =>
        known.has(condition) || !contains(scope, condition) || outcomeOf(condition, subject) === holds,
    );
  let isWhole = subject.isText && variable.name === subject.value ? true : undefined;
  for (const value of values.filter((each) => !isRuledOut(each, subject))) {
    const shows = showsWhole(value, subject, printed);
    if (isBinary(value.parent, Kind.PlusEqualsToken)) isWhole ||= shows && isSure(value);
    else isWhole = shows && (isSure(value) || isWhole !== false);
  }
  return isWhole === true;
}

/** Whether a test asks which kind of record has the error as a field, as `result.ok` does for `result.error`. */
function asksForRecord(test: ts.Expression, { value }: Subject): boolean {
  const record = memberOf(value)?.object;
  const reads = (some: ts.Expression): boolean =>
    findAll(test, ts.isExpression).some((each) => sameValue(each, some));
  return record !== undefined && !isError(record) && reads(record) && !reads(value);
}

function isRuledOut(node: ts.Node, subject: Subject): boolean {
  return factsAt(node).some(({ condition, holds }) => outcomeOf(condition, subject) === !holds);
}

/** What a test comes to for any Error that has a message. Undefined if that depends on more. */
function outcomeOf(test: ts.Expression, { value, isText }: Subject): boolean | undefined {
  if (isText) return sameValue(test, value) || undefined;
  const condition = conditionOf(test, value);
  const isOfAll = (question: Question): boolean =>
    question.kind === "present" ||
    (question.kind === "has" && ["message", "stack", "name"].includes(question.field));
  if (isMet(condition, (each) => isOfAll(each) && !each.negated)) return true;
  return isMet(condition, (each) => !isOfAll(each) || !each.negated) ? undefined : false;
}
