import { ts } from "../syntax/compiler.js";
import { findAll, nameOf, pathOf, wordsOf } from "../syntax/nodes.js";

const redactingWord = /^(redact|scrub|mask|saniti[sz]|censor|obfuscat|anonymi[sz]|secrets?$)/;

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
