import { ts } from "../syntax/compiler.js";
import { bare, findAll, methodCallOf, nameOf, pathOf, wordsOf } from "../syntax/nodes.js";

const redactingWord = /^(redact|scrub|mask|saniti[sz]|censor|obfuscat|anonymi[sz]|secrets?$)/;

export function isRedactor(name: string): boolean {
  return wordsOf(name).some((word) => redactingWord.test(word));
}

/** Whether a call is named as if it took secrets out of text, or replaces one. */
export function redacts(call: ts.CallExpression): boolean {
  const namesSecret = (arg: ts.Expression): boolean =>
    /\*\*\*|redact|hidden|masked|secret|passw|token|api_?key/i.test(arg.getText());
  return (
    isRedactor(pathOf(call.expression) ?? nameOf(call.expression)) ||
    (/^(replace|replaceAll|split|join|slice|substring)$/.test(nameOf(call.expression)) &&
      call.arguments.some(namesSecret))
  );
}

export function redactsWithin(node: ts.Node | undefined): boolean {
  return node !== undefined && findAll(node, ts.isCallExpression).some(redacts);
}

/** Whether a call takes something out of the text that it is given, whatever the names. */
export function editsText(call: ts.CallExpression): boolean {
  const name = nameOf(call.expression);
  // As a function of a library, it takes the text first.
  if (/^replace(All|String)?$/.test(name)) return !isLayout(call.arguments.at(-2));
  if (name !== "join") return false;
  let dropsParts = false;
  for (let step = methodCallOf(call); step; step = methodCallOf(step.object)) {
    if (step.name === "split") return dropsParts || !isLayout(step.args[0]);
    dropsParts ||= step.name === "filter" || step.args.some(editsWithin);
  }
  return false;
}

export function editsWithin(node: ts.Node | undefined): boolean {
  return node !== undefined && findAll(node, ts.isCallExpression).some(editsText);
}

/** Whether a pattern matches nothing but white space, in which no secret can be. */
function isLayout(pattern: ts.Expression | undefined): boolean {
  const value = pattern && bare(pattern);
  if (value && ts.isRegularExpressionLiteral(value))
    return /^\/(\\[nrts]|[ ^$+*?|()]|\[(\\[nrts]| )+\]|\{[\d,]+\})+\/\w*$/.test(value.text);
  return (
    value !== undefined &&
    (ts.isStringLiteralLike(value) ? value.text.trim() === "" : nameOf(value) === "EOL")
  );
}

/** Whether code edits a message: its own, or one in a variable of such a name. */
export function editsMessage(node: ts.Node): boolean {
  return findAll(node, ts.isCallExpression).some(
    (call) => editsText(call) && /message|msg|text/i.test(call.expression.getText()),
  );
}

/** Whether the comment above a statement says that it passes no cause. */
export function declinesCause(node: ts.Node): boolean {
  const statement = ts.findAncestor(node, ts.isStatement);
  const comment = statement?.getSourceFile().text.slice(statement.pos, statement.getStart()) ?? "";
  return /(\b(no|not|without|omit\w*|drop\w*)|n't)\b[^.]{0,40}(\b(the|a|as|no) |with|`|\{ ?)cause\b|\b(no|without) cause\b/i.test(
    comment,
  );
}

/** Whether a choice is between a fixed text and another by the mode that the program runs in, as in production. */
export function hidesByMode({ condition, whenTrue, whenFalse }: ts.ConditionalExpression): boolean {
  return (
    [whenTrue, whenFalse].some((branch) => ts.isStringLiteralLike(bare(branch))) &&
    wordsOf(condition.getText()).some((word) =>
      /^(prod(uction)?|dev(elopment)?|debug|verbose|expose)$/.test(word),
    )
  );
}
