import { constantText } from "../../src/code-index/constants.js";
import { mayBeError } from "../../src/code-index/origins/verdict.js";
import { calleeOf } from "../../src/code-index/types/inference.js";
import {
  type ErrorText,
  errorTextOf,
  messageOwner,
  stringifiedNode,
  testedNode,
} from "../../src/errors/error-text.js";
import type { Func } from "../../src/facts/terms.js";
import { nodeOf, termOf } from "../../src/module/module.js";
import { Kind, ts } from "../../src/syntax/compiler.js";
import {
  bare,
  equalOperators,
  fallbackOperators,
  hasModifier,
  isBinary,
  isFunction,
  isNullish,
  keyOf,
  methodCallOf,
  pathOf,
  statementsIn,
} from "../../src/syntax/nodes.js";
import {
  type Binding,
  bindingOf,
  constantValue,
  destructuredFrom,
  sameValue,
} from "../../src/syntax/scope.js";

/** The text that a check searches, when that is the message of one value. */
export interface Subject {
  error: ts.Expression;
  /** A value without a message is searched by its string form. */
  strings?: boolean;
  /** Anything but an instance of Error is passed over. */
  onlyErrors?: boolean;
  /** Without a message the text is `undefined`, and a search through `?.` gives that too. */
  optional?: boolean;
  /** The constant that is searched in place of a missing message. */
  fallback?: string;
  /** An error with an empty message is searched by its name. */
  fallsBackToName?: boolean;
  casing?: "lower" | "upper";
  /** The outermost constant through which the text arrives. */
  local?: Binding;
}

export function subjectOf(node: ts.Expression): Subject | undefined {
  const value = bare(node);
  const owner = messageOwner(value);
  if (owner) return { error: owner, optional: true };

  const method = methodCallOf(value);
  const casing =
    method?.args.length === 0 ? /^to(?:Locale)?(Lower|Upper)Case$/.exec(method.name)?.[1] : undefined;
  if (method && casing) return extend(method.object, { casing: casing === "Lower" ? "lower" : "upper" });
  const operand = stringifiedNode(value);
  if (operand) return extend(operand, { optional: false });

  if (isBinary(value, ...fallbackOperators)) {
    const subject = subjectOf(value.left);
    if (!subject) return undefined;
    const whole = !subject.casing && sameValue(stringifiedNode(value.right) ?? value.right, subject.error);
    const fallsBackToName = value.operatorToken.kind === Kind.BarBarToken;
    return whole
      ? { ...subject, strings: true, optional: false, fallsBackToName }
      : withFallback(subject, value.right);
  }
  if (isBinary(value, Kind.AmpersandAmpersandToken)) {
    const subject = subjectOf(value.right);
    return subject && sameValue(value.left, subject.error) ? subject : undefined;
  }
  if (ts.isConditionalExpression(value)) return subjectOfConditional(value);
  if (ts.isCallExpression(value)) {
    const [error, ...others] = value.arguments;
    return error &&
      others.length === 0 &&
      mayBeError(termOf(error)) &&
      givesEitherText(calleeOf(termOf(value.expression)))
      ? { error, strings: true }
      : undefined;
  }

  const local = bindingOf(value);
  const destructured = local && destructuredFrom(local, "message");
  if (destructured) return { error: destructured, optional: true, local };
  const held = constantValue(local);
  const subject = held && held.end <= value.pos ? subjectOf(held) : undefined;
  return subject && { ...subject, local: subject.local ?? local };
}

function extend(node: ts.Expression, more: Partial<Subject>): Subject | undefined {
  const subject = subjectOf(node);
  return subject && { ...subject, ...more };
}

/** The subject, where a constant or nothing takes the place of a missing message. */
function withFallback(subject: Subject, node: ts.Expression): Subject | undefined {
  if (isNullish(node)) return { ...subject, optional: true };
  const fallback = subject.fallback ? undefined : constantText(termOf(node));
  return fallback === undefined ? undefined : { ...subject, fallback, optional: false };
}

function subjectOfConditional({
  condition,
  whenTrue,
  whenFalse,
}: ts.ConditionalExpression): Subject | undefined {
  const test = bare(condition);
  const asksForString =
    isBinary(test, ...equalOperators) && ts.isTypeOfExpression(test.left) && keyOf(test.right) === "string";
  const guarded = asksForString ? (test.left as ts.TypeOfExpression).expression : test;
  if (asksForString && sameValue(guarded, whenTrue) && `${pathOf(guarded)}.message` === pathOf(whenFalse)) {
    return { error: guarded, strings: true };
  }
  const subject = subjectOf(whenTrue);
  if (!subject) return undefined;
  const tested = testedNode(condition);
  if (!tested)
    return sameValue(messageOwner(guarded) ?? guarded, subject.error)
      ? withFallback(subject, whenFalse)
      : undefined;
  if (!sameValue(tested, subject.error)) return undefined;

  const cased = subject.casing ? methodCallOf(whenFalse) : undefined;
  const text = cased?.object ?? whenFalse;
  const sameCasing = cased?.name === (subject.casing && methodCallOf(whenTrue)?.name);
  if (sameCasing && sameValue(stringifiedNode(text) ?? text, tested))
    return { ...subject, strings: true, optional: false };
  return withFallback({ ...subject, onlyErrors: true }, whenFalse);
}

/** Whether a function does nothing but return `e instanceof Error ? e.message : String(e)`. */
function givesEitherText(callee: Func | undefined): boolean {
  const fn = callee?.hasBody ? nodeOf(callee) : undefined;
  if (!fn || !isFunction(fn) || !fn.body || hasModifier(fn, Kind.AsyncKeyword) || fn.asteriskToken)
    return false;
  // A private method that lost its last caller would be a new diagnostic.
  if (hasModifier(fn, Kind.PrivateKeyword) || (fn.name && ts.isPrivateIdentifier(fn.name))) return false;
  const parameter = fn.parameters[0]?.name;
  if (!parameter || !ts.isIdentifier(parameter)) return false;
  const returns = (result: ts.Node | undefined, form: ErrorText["form"]): boolean => {
    const [only, ...others] =
      result && (ts.isBlock(result) || ts.isStatement(result)) ? statementsIn(result) : [result];
    const value = only && ts.isReturnStatement(only) ? only.expression : only;
    const text = value && others.length === 0 && ts.isExpression(value) ? errorTextOf(value) : undefined;
    return text?.form === form && sameValue(text.error, parameter);
  };
  if (returns(fn.body, "either")) return true;
  const [first, last, ...others] = ts.isBlock(fn.body) ? fn.body.statements : [];
  if (!first || !ts.isIfStatement(first) || others.length > 0 || (first.elseStatement && last)) return false;
  const tested = testedNode(first.expression);
  return (
    tested !== undefined &&
    sameValue(tested, parameter) &&
    returns(first.thenStatement, "message") &&
    returns(first.elseStatement ?? last, "string")
  );
}
