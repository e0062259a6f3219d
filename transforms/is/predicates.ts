import { constants } from "node:os";
import { describePattern, literalOfPattern, type Predicate } from "../../src/code-index/checks/predicate.js";
import { constantText } from "../../src/code-index/constants.js";
import type { ReasonId } from "../../src/edits/reasons.js";
import { moduleOf, termOf } from "../../src/module/module.js";
import type { ts } from "../../src/syntax/compiler.js";
import { escapePattern } from "../../src/syntax/literals.js";
import { type Check, constantPattern } from "./checks.js";
import type { Subject } from "./subject.js";

/** Whether the old check could pass on the text that stands in for a missing message. */
export function mayMatchFallback(
  { message, text }: Predicate,
  { fallback, fallsBackToName }: Subject,
): boolean {
  if (fallsBackToName && !/\s|^[A-Z\d_]+$/.test(message)) return true;
  if (!fallback) return false;
  const [, source = "", flags = ""] = /^\/(.*)\/(\w*)$/s.exec(String(text)) ?? [];
  return text === true ? fallback.includes(message) : mayMatch(source, flags, fallback);
}

export function textPredicate(
  needle: ts.Expression,
  kind: Check["kind"],
  { casing }: Subject,
  widen: boolean,
): Predicate | ReasonId {
  const message = constantText(termOf(needle));
  if (message === undefined) return kind === "contains" || widen ? "dynamic-text" : "outermost-only";
  if (casing && message !== (casing === "lower" ? message.toLowerCase() : message.toUpperCase()))
    return "never-matches";
  if (kind === "contains" && !casing)
    return { message, text: true, code: widen && isNodeCode(message) ? message : undefined };
  const start = kind === "equals" || kind === "prefix" ? "^" : "";
  const end = kind === "equals" || kind === "suffix" ? "$" : "";
  const flags = !casing ? "" : /[^\0-\x7f]/.test(message) ? "iu" : "i";
  return { message, text: `/${start}${escapePattern(message)}${end}/${flags}` };
}

export function isNodeCode(text: string): boolean {
  return Object.hasOwn(constants.errno, text) || /^(ENOTFOUND|EAI_[A-Z]+|(UND_)?ERR_[A-Z\d_]+)$/.test(text);
}

export function patternPredicate(needle: ts.Expression, { casing }: Subject): Predicate | ReasonId {
  const pattern = constantPattern(termOf(needle));
  if (!pattern) return "dynamic-text";
  const { source, shared } = pattern;
  const stateful = pattern.flags.includes("y") || (shared && pattern.flags.includes("g"));
  if (stateful || /\bRegExp\.(\$|last|left|right)/.test(moduleOf(needle).text)) return "match-used";
  const literal = literalOfPattern(source);
  if (!literal && mayMatch(source, pattern.flags, "")) return "missing-message";
  // Ignoring case stands in for lowering it only if the pattern has no letter of the other case.
  const letters = source.replace(/\\./g, "");
  const ignoresCase = pattern.flags.includes("i");
  if (casing && !ignoresCase && (casing === "lower" ? /[A-Z]/ : /[a-z]/).test(letters)) return "derived-text";
  const flags = [...new Set(pattern.flags.replace(/[gd]/g, "") + (casing ? "i" : ""))].sort().join("");
  if (literal && !flags.includes("i")) return { message: literal, text: true };
  return {
    message: literal ?? describePattern(source),
    text: `/${literal ? escapePattern(literal) : source}/${flags}`,
  };
}

/** A pattern that this version of Node can't compile may match anything. */
function mayMatch(source: string, flags: string, text: string): boolean {
  try {
    return new RegExp(source, flags).test(text);
  } catch {
    return true;
  }
}
