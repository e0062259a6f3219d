import type { ts } from "./compiler.js";
import { builtinError } from "./members.js";
import { globalName } from "./scope.js";
import { present, shapeOf } from "./shapes.js";
import { memberOf } from "./syntax.js";

const plainGlobal =
  /^(String|Number|Boolean|Symbol|Array|Object|Map|Set|WeakMap|WeakSet|Date|Promise|parseInt|parseFloat|isNaN|isFinite|(en|de)codeURI(Component)?|set(Timeout|Immediate)|clear(Timeout|Immediate)|queueMicrotask|Error\.captureStackTrace|(Math|Number|String|Array|Object|Date|JSON|Promise|console)\.\w+)$/;

/** Methods that only the language's own strings, arrays and promises are likely to have. */
const plainMethod =
  /^(trim(Start|End)?|to(Lower|Upper)Case|toFixed|pad(Start|End)|startsWith|endsWith|charAt|charCodeAt|substring|split|indexOf|includes|hasOwnProperty)$/;

/** The words of the errors that the engine and those built-ins raise themselves. */
const engineWording = [
  "Cannot read properties of undefined null (reading)",
  "Cannot set properties of undefined null (setting)",
  "Cannot destructure property of as it is undefined",
  "Cannot convert undefined or null to object, a Symbol value to a string, a number, a BigInt, object to primitive value",
  "Cannot assign to read only property, add delete redefine define property, object is not extensible",
  "Cannot access before initialization, use in operator to search for, mix BigInt and other types",
  "is not a function, constructor, iterable, async iterable, defined, callable, an object, valid JSON",
  "Assignment to constant variable. Maximum call stack size exceeded. Division by zero",
  "Invalid array length, string length, time value, count value, code point, regular expression, value used as weak map key",
  "Unexpected token, end of JSON input, number, string, non-whitespace character after JSON at position, line, column",
  "Expected property name, double-quoted, after value, element. Unterminated string. Bad control character, escaped, escape",
  "Converting circular structure to JSON. Do not know how to serialize a BigInt",
  "Reduce of empty array with no initial value. URI malformed. All promises were rejected",
  "digits radix argument must be between and, out of range, called on incompatible receiver, non-object",
]
  .join(" ")
  .toLowerCase();
const engineWords = new Set(engineWording.match(/[a-z]+/g));

/** Whether an error raised by the language itself might hold this text. */
export function engineMaySay(text: string): boolean {
  const lower = text.toLowerCase();
  const words = lower.match(/[a-z]+/g) ?? [];
  return (
    engineWording.includes(lower) ||
    words.every((word) => engineWords.has(word)) ||
    /\b(is not a function|is not defined|cannot read|unexpected token|in json)\b/.test(lower)
  );
}

/** Whether a callee is a part of the language that throws only in the engine's own words. */
export function isPlainBuiltin(callee: ts.Expression): boolean {
  const global = globalName(callee);
  if (global !== undefined) return plainGlobal.test(global) || builtinError.test(global);
  const member = memberOf(callee);
  if (!member) return false;
  const receiver = present(shapeOf(member.object));
  if (receiver.kind === "named")
    return receiver.global && /^(Readonly|Weak)?(Map|Set)$|^(Date|RegExp)$/.test(receiver.name);
  if (receiver.kind === "unknown" || receiver.kind === "any") return plainMethod.test(member.name);
  return receiver.kind === "array" || receiver.kind === "string" || receiver.kind === "primitive";
}
