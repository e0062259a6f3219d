import { calleeOf, shapeOf } from "../code-index/types/inference.js";
import { Kind, ts } from "../syntax/compiler.js";
import { listBehind } from "../syntax/flow.js";
import {
  accessOn,
  bare,
  fallbackOperators,
  isBinary,
  isFunction,
  isWritten,
  keyOf,
  memberOf,
  nameOf,
  rootOf,
  withCasts,
} from "../syntax/nodes.js";
import {
  type Binding,
  bindingOf,
  constantValue,
  identifiersWithin,
  isCatchBinding,
  isReassigned,
  referencesTo,
  valuesOf,
} from "../syntax/scope.js";
import { isMessageElement, stringified } from "./error-text.js";
import { isError, isErrorList, receivesError } from "./origins/origins.js";
import { suggestsError, type Verdict, verdictOf } from "./origins/verdict.js";
import { editsText, editsWithin, hidesByMode, isRedactor, redacts, redactsWithin } from "./redaction.js";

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

/**
 * Printed whole, a value named `e` or `reason`, or an `error` that a call returned, is usually text already.
 * A `ParseError` is a class or a member of an enum.
 */
function mayBeErrorWhole(value: ts.Expression): boolean {
  const binding = bindingOf(value);
  const held = constantValue(binding);
  // What a function takes as `unknown`, or turns into a string, is not text yet.
  const isRaw =
    binding &&
    ts.isParameter(binding) &&
    (binding.type?.kind === Kind.UnknownKeyword || stringified(withCasts(value).parent as ts.Expression));
  return (
    (nameOf(value).length > 2 || (Boolean(isRaw) && !listBehind(binding!))) &&
    !/^(reason|cause)$|^[A-Z]/.test(nameOf(value)) &&
    !(binding && ts.isFunctionDeclaration(binding)) &&
    !(held && ts.isCallExpression(bare(held)))
  );
}

/** Whether a value that is not printed is followed any further. If not, it is no matter whether it is an error. */
function mayLeadToText(value: ts.Expression): boolean {
  if (ts.isPropertyAccessExpression(value)) return textField.test(value.name.text);
  const binding = bindingOf(value);
  return !binding || !ts.isParameter(binding);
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
    else if (ts.isConditionalExpression(value))
      for (const branch of [value.whenTrue, value.whenFalse])
        visit(branch, isText, hidesByMode(value) ? { ...way, redacted: true } : way);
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
    else if ((isText || mayLeadToText(value)) && suggestsError(node) && isError(node)) {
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
    // A list whose errors are each turned into text is a site for `join`.
    if (name === "map" && mentions.length > before && isErrorList(receiver!)) mentions.length = before;
    for (const arg of call.arguments) if (!isFunction(bare(arg))) visit(arg, givesText, way);
    if (mentions.length === before) return;
    if (shapeOf(call).kind === "primitive") mentions.length = before;
    else if (hidesText(call)) {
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
      valuesOf(local).some(
        (held) => ts.isCallExpression(bare(held)) && (redactsWithin(held) || editsOwnText(held, local)),
      )
    ) {
      for (const mention of found) mention.redacted = true;
    }
    return found.length > 0;
  };

  visit(expression, printed, { redacted: false });
  return mentions.map((each) => (each.error && wasEdited(each.error) ? { ...each, redacted: true } : each));
}

function hidesText(call: ts.CallExpression): boolean {
  if (
    redacts(call) ||
    editsText(call) ||
    call.arguments.some((arg) => isFunction(bare(arg)) && editsWithin(arg))
  )
    return true;
  const callee = calleeOf(call.expression);
  return redactsWithin(callee) || editsWithin(callee);
}

/** `text = text.replace(...)`. */
function editsOwnText(value: ts.Expression, variable: Binding): boolean {
  return editsWithin(value) && identifiersWithin(value, variable.name.text).length > 0;
}

/** Whether an error's message has been edited in place. Its stack still holds the old one. */
function wasEdited(error: ts.Expression): boolean {
  const binding = bindingOf(error);
  return (binding ? referencesTo(binding) : []).some((use) => {
    const access = use.pos < error.pos ? accessOn(use) : undefined;
    const assignment = access?.name === "message" && isWritten(access.node) ? access.node.parent : undefined;
    return redactsWithin(assignment) || editsWithin(assignment);
  });
}
