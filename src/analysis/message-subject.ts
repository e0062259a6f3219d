import { ts } from "./compiler.js";
import { type ErrorText, errorTextOf, messageOwner, stringified, testedForError } from "./error-text.js";
import { type Binding, bindingOf, constantValue, destructuredFrom, sameValue } from "./scope.js";
import { calleeOf } from "./shapes.js";
import {
  Kind,
  bare,
  equalOperators,
  fallbackOperators,
  hasModifier,
  isBinary,
  isFunction,
  keyOf,
  methodCallOf,
  statementsIn,
} from "./syntax.js";

/** The text that a check searches, when that is the message of one value. */
export interface Subject {
  error: ts.Expression;
  /** A value without a message is searched by its string form. */
  strings?: boolean;
  /** Anything but an instance of Error is passed over. */
  onlyErrors?: boolean;
  /** Without a message the text is `undefined`, and a search through `?.` gives that too. */
  optional?: boolean;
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
  const operand = stringified(value);
  if (operand) return extend(operand, { optional: false });

  if (isBinary(value, ...fallbackOperators)) {
    if (isEmptyText(value.right)) return extend(value.left, { optional: false });
    const subject =
      value.operatorToken.kind === Kind.QuestionQuestionToken ? subjectOf(value.left) : undefined;
    const whole =
      subject && !subject.casing && sameValue(stringified(value.right) ?? value.right, subject.error);
    return whole ? { ...subject, strings: true, optional: false } : undefined;
  }
  if (isBinary(value, Kind.AmpersandAmpersandToken)) {
    const subject = subjectOf(value.right);
    return subject && sameValue(value.left, subject.error) ? subject : undefined;
  }
  if (ts.isConditionalExpression(value)) return subjectOfConditional(value);
  if (ts.isCallExpression(value)) {
    const [error, ...others] = value.arguments;
    return error && others.length === 0 && givesEitherText(calleeOf(value.expression))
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

function isEmptyText(node: ts.Expression): boolean {
  const value = bare(node);
  return ts.isStringLiteralLike(value) && value.text === "";
}

function subjectOfConditional(node: ts.ConditionalExpression): Subject | undefined {
  const subject = subjectOf(node.whenTrue);
  if (!subject) return undefined;
  const tested = testedForError(node.condition);
  if (tested && sameValue(tested, subject.error)) {
    if (isEmptyText(node.whenFalse)) return { ...subject, onlyErrors: true, optional: false };
    const otherwise = subject.casing ? methodCallOf(node.whenFalse) : undefined;
    if (subject.casing && otherwise?.name !== methodCallOf(node.whenTrue)?.name) return undefined;
    const text = otherwise?.object ?? node.whenFalse;
    return sameValue(stringified(text) ?? text, tested)
      ? { ...subject, strings: true, optional: false }
      : undefined;
  }
  const test = bare(node.condition);
  const asksForString =
    isBinary(test, ...equalOperators) && ts.isTypeOfExpression(test.left) && keyOf(test.right) === "string";
  const guarded = asksForString ? (test.left as ts.TypeOfExpression).expression : test;
  const guardsMessage = sameValue(messageOwner(guarded) ?? guarded, subject.error);
  return guardsMessage && isEmptyText(node.whenFalse) ? { ...subject, optional: false } : undefined;
}

/** Whether a function does nothing but return `e instanceof Error ? e.message : String(e)`. */
function givesEitherText(fn: ts.SignatureDeclaration | undefined): boolean {
  if (!fn || !isFunction(fn) || !fn.body || hasModifier(fn, Kind.AsyncKeyword) || fn.asteriskToken)
    return false;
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
  const tested = testedForError(first.expression);
  return (
    tested !== undefined &&
    sameValue(tested, parameter) &&
    returns(first.thenStatement, "message") &&
    returns(first.elseStatement ?? last, "string")
  );
}
