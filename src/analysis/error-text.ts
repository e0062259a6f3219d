import { ts } from "./compiler.js";
import { type Verdict, isError, receivesError, suggestsError, verdictOf } from "./origins.js";
import {
  type Binding,
  bindingOf,
  constantValue,
  destructuredFrom,
  globalName,
  isCatchBinding,
  isReassigned,
  isVisibleAt,
  referencesTo,
  sameValue,
  valuesOf,
} from "./scope.js";
import { calleeOf, shapeOf } from "./shapes.js";
import {
  Kind,
  accessOn,
  bare,
  enclosingFunction,
  fallbackOperators,
  findAll,
  isBinary,
  isFunction,
  isWritten,
  keyOf,
  memberOf,
  methodCallOf,
  nameOf,
  passedTo,
  pathOf,
  rootOf,
  wordsOf,
} from "./syntax.js";

/** An expression that is exactly the text of one value. */
export interface ErrorText {
  error: ts.Expression;
  /**
   * `message` is `e.message`, `string` is `String(e)`, and `either` is the first for an Error and the
   * second for anything else.
   */
  form: "message" | "string" | "either";
  /** The constant through which the text arrives. */
  local?: Binding;
}

/** A place where some text of an error goes into an expression. */
export interface Mention {
  /** Absent if the error has no name, as in `catch ({ message })`. */
  error?: ts.Expression;
  verdict: Exclude<Verdict, "other">;
  /** The text passes through something that hides secrets. */
  redacted: boolean;
  /** The variable that the text was saved in on its way. */
  local?: Binding;
  /** The field of the error that is read, if one is. */
  field?: string;
}

const textField = /^(message|stack|shortMessage|msg|stderr|stdout|description|details?|reason|statusText)$/;
const textFunction = /message|msg|text|string|format|describe|inspect|stack/i;
const redactingWord = /^(redact|scrub|mask|saniti[sz]|censor|obfuscat|anonymi[sz]|secrets?$)/;

/** The value whose `.message` an expression reads. */
export function messageOwner(node: ts.Expression): ts.Expression | undefined {
  const member = memberOf(node);
  return member?.name === "message" ? member.object : undefined;
}

/** The operand of `String(x)`, `${x}` or `x.toString()`. */
export function stringified(node: ts.Expression): ts.Expression | undefined {
  const value = bare(node);
  if (ts.isTemplateExpression(value)) {
    const [span, ...others] = value.templateSpans;
    return others.length === 0 && value.head.text === "" && span?.literal.text === ""
      ? span.expression
      : undefined;
  }
  if (!ts.isCallExpression(value)) return undefined;
  if (value.arguments.length === 1 && globalName(value.expression) === "String") return value.arguments[0];
  const method = methodCallOf(value);
  return method?.name === "toString" && method.args.length === 0 ? method.object : undefined;
}

/** The value that `x instanceof Error` tests. */
export function testedForError(node: ts.Expression): ts.Expression | undefined {
  const test = bare(node);
  return isBinary(test, Kind.InstanceOfKeyword) && globalName(test.right) === "Error" ? test.left : undefined;
}

/** Reads an expression that is about to be turned into text. Whether its value is an error is not asked. */
export function errorTextOf(node: ts.Expression): ErrorText | undefined {
  const value = bare(node);
  const owner = messageOwner(value);
  if (owner) return { error: owner, form: "message" };
  if (ts.isConditionalExpression(value)) {
    const error = testedForError(value.condition);
    const whenError = messageOwner(value.whenTrue);
    const otherwise = stringified(value.whenFalse) ?? value.whenFalse;
    const same = error && whenError && sameValue(error, whenError) && sameValue(error, otherwise);
    return same ? { error, form: "either" } : undefined;
  }
  const operand = stringified(value);
  if (operand) return errorTextOf(operand);

  const local = bindingOf(value);
  if (local && !isError(value)) {
    const destructured = destructuredFrom(local, "message");
    const held = constantValue(local);
    const text: ErrorText | undefined = destructured
      ? { error: destructured, form: "message" }
      : held && held.end <= value.pos
        ? errorTextOf(held)
        : undefined;
    if (text && verdictOf(text.error) !== "other") return { ...text, local: text.local ?? local };
  }
  return pathOf(value) === undefined ? undefined : { error: node, form: "string" };
}

export function isMessageElement(binding: Binding): binding is Binding & ts.BindingElement {
  return (
    ts.isBindingElement(binding) &&
    ts.isObjectBindingPattern(binding.parent) &&
    keyOf(binding.propertyName ?? binding.name) === "message"
  );
}

/** Whether `error` still names, at `at`, the error whose text was saved in `local`. */
export function isSameErrorAt(error: ts.Expression, local: Binding | undefined, at: ts.Node): boolean {
  if (!local) return true;
  const root = bindingOf(rootOf(error));
  if (!root) return enclosingFunction(error) === enclosingFunction(at);
  return (
    isVisibleAt(error, at) &&
    !referencesTo(root).some((use) => use.pos >= local.end && writesPath(use, error))
  );
}

function writesPath(use: ts.Expression, error: ts.Expression): boolean {
  if (isWritten(use)) return `${pathOf(error)}.`.startsWith(`${pathOf(use)}.`);
  const access = accessOn(use);
  return access !== undefined && writesPath(access.node, error);
}

/** Whether code that holds this error may change its message. */
export function messageMayChange(error: ts.Expression): boolean {
  const root = bindingOf(rootOf(error));
  if (!root) return false;
  const writesMessage = (node: ts.Node): boolean =>
    findAll(node, ts.isPropertyAccessExpression).some(
      (access) => access.name.text === "message" && isWritten(access),
    );
  return referencesTo(root).some((use) => {
    let access = accessOn(use);
    while (access && access.name !== "message") access = accessOn(access.node);
    if (access) return isWritten(access.node);
    const passed = passedTo(use);
    if (!passed || !ts.isCallExpression(passed.call)) return false;
    if (/^Object\.(assign|defineProperty)$/.test(globalName(passed.call.expression) ?? ""))
      return passed.index === 0;
    const callee = calleeOf(passed.call.expression);
    return callee !== undefined && writesMessage(callee);
  });
}

/** Printed whole, a value named `e` or `reason`, or an `error` that a call returned, is usually text already. */
function mayBeErrorWhole(value: ts.Expression): boolean {
  const held = constantValue(bindingOf(value));
  return (
    nameOf(value).length > 2 &&
    !/^(reason|cause)$/.test(nameOf(value)) &&
    !(held && ts.isCallExpression(bare(held)))
  );
}

export function isRedactor(name: string): boolean {
  return wordsOf(name).some((word) => redactingWord.test(word));
}

/** Whether a call looks as if it takes secrets out of text. */
export function redacts(call: ts.CallExpression): boolean {
  const names = pathOf(call.expression) ?? nameOf(call.expression);
  if (isRedactor(names)) return true;
  const replaces = /^(replace|replaceAll|split|join)$/.test(nameOf(call.expression));
  return (
    replaces &&
    call.arguments.some((arg) =>
      /\*\*\*|redact|hidden|masked|secret|passw|token|api_?key/i.test(arg.getText()),
    )
  );
}

export function redactsWithin(node: ts.Node | undefined): boolean {
  return node !== undefined && findAll(node, ts.isCallExpression).some(redacts);
}

/**
 * The errors whose text goes into an expression. Unless the expression is `printed`, an error that stands
 * in it whole is being passed on, and is no mention.
 */
export function mentionsIn(expression: ts.Expression, printed: boolean, unfollowed?: Binding): Mention[] {
  const mentions: Mention[] = [];
  const followed = new Set(unfollowed ? [unfollowed] : []);

  const visit = (node: ts.Expression, isText: boolean, way: Pick<Mention, "redacted" | "local">): void => {
    const value = bare(node);
    const each = (nodes: readonly ts.Expression[], text = isText): void =>
      nodes.forEach((inner) => visit(inner, text, way));
    const member = memberOf(value);

    if (ts.isTemplateExpression(value))
      each(
        value.templateSpans.map((span) => span.expression),
        true,
      );
    else if (ts.isTaggedTemplateExpression(value)) {
      visit(value.template, true, {
        ...way,
        redacted: way.redacted || isRedactor(nameOf(value.tag)),
      });
    } else if (isBinary(value, Kind.PlusToken)) each([value.left, value.right], true);
    else if (isBinary(value, ...fallbackOperators)) each([value.left, value.right]);
    else if (isBinary(value, Kind.AmpersandAmpersandToken, Kind.CommaToken)) each([value.right]);
    else if (ts.isConditionalExpression(value)) each([value.whenTrue, value.whenFalse]);
    else if (ts.isAwaitExpression(value) || ts.isSpreadElement(value)) each([value.expression]);
    else if (ts.isArrayLiteralExpression(value)) each(value.elements);
    else if (ts.isObjectLiteralExpression(value)) {
      for (const property of value.properties) {
        const inner = ts.isPropertyAssignment(property)
          ? property.initializer
          : ts.isShorthandPropertyAssignment(property)
            ? property.name
            : undefined;
        if (inner) each([inner], isText || keyOf(property.name) === "message");
      }
    } else if (ts.isCallExpression(value)) visitCall(value, isText, way);
    else if (suggestsError(node) && isError(node)) {
      if (isText) mentions.push({ ...way, error: node, verdict: "error" });
    } else if (member && textField.test(member.name)) visitField(member.object, member.name, isText, way);
    else if (ts.isElementAccessExpression(value) && ts.isCallExpression(bare(value.expression)))
      each([value.expression]);
    else if (!visitLocal(value, isText, way) && isText && mayBeErrorWhole(value) && suggestsError(node)) {
      if (verdictOf(node) === "likely") mentions.push({ ...way, error: node, verdict: "likely" });
    }
  };

  const visitField = (
    object: ts.Expression,
    field: string,
    isText: boolean,
    way: Pick<Mention, "redacted" | "local">,
  ): void => {
    if (field !== "message" && !isText) return;
    // In `e.response.data.message`, the text belongs to `e`.
    const source = bare(object);
    if (ts.isCallExpression(source) && redacts(source)) return visitCall(source, true, way);
    for (let error: ts.Expression | undefined = object; error; error = memberOf(error)?.object) {
      const worthAsking = (error === object && field === "message") || suggestsError(error);
      if (worthAsking && isError(error))
        return void mentions.push({
          ...way,
          error,
          verdict: "error",
          field: error === object ? field : `.${field}`,
        });
    }
    const held = constantValue(bindingOf(object));
    if (
      held &&
      held.end <= object.pos &&
      memberOf(held) &&
      suggestsError(rootOf(held)) &&
      isError(rootOf(held))
    )
      visitField(held, field, isText, { ...way, local: way.local ?? bindingOf(object) });
    else if (/^(message|stack)$/.test(field) && verdictOf(object) === "likely")
      mentions.push({ ...way, error: object, verdict: "likely", field });
  };

  const visitCall = (
    call: ts.CallExpression,
    isText: boolean,
    way: Pick<Mention, "redacted" | "local">,
  ): void => {
    const name = nameOf(call.expression);
    if (/^(is|has)[A-Z]|(status|code|count)$/i.test(name) && !textFunction.test(name)) return;
    const before = mentions.length;
    const givesText = isText || textFunction.test(name);
    const receiver = memberOf(call.expression)?.object;
    if (receiver) visit(receiver, givesText, way);
    for (const arg of call.arguments) if (!isFunction(bare(arg))) visit(arg, givesText, way);
    if (mentions.length === before) return;
    if (shapeOf(call).kind === "primitive") mentions.length = before;
    else if (redacts(call) || redactsWithin(calleeOf(call.expression))) {
      for (const mention of mentions.slice(before)) mention.redacted = true;
    }
  };

  const visitLocal = (
    value: ts.Expression,
    isText: boolean,
    way: Pick<Mention, "redacted" | "local">,
  ): boolean => {
    const local = bindingOf(value);
    if (!local || followed.has(local)) return local !== undefined;
    const before = mentions.length;
    followed.add(local);
    const through = { ...way, local: way.local && isReassigned(way.local) ? way.local : local };
    if (isMessageElement(local)) {
      const variable = local.parent.parent;
      if (isCatchBinding(variable as Binding) || (ts.isParameter(variable) && receivesError(variable)))
        mentions.push({ ...through, verdict: "error", field: "message" });
      else if (ts.isVariableDeclaration(variable) && variable.initializer)
        visitField(variable.initializer, "message", isText, through);
    } else if (ts.isVariableDeclaration(local)) {
      for (const held of valuesOf(local)) visit(held, isText, through);
    }
    // `text = redact(text)` hides what every earlier value put there.
    const found = mentions.slice(before);
    if (
      found.length > 0 &&
      valuesOf(local).some((held) => ts.isCallExpression(bare(held)) && redactsWithin(held))
    ) {
      for (const mention of found) mention.redacted = true;
    }
    return found.length > 0;
  };

  visit(expression, printed, { redacted: false });
  return mentions;
}
