import { constants } from "node:os";
import type { FieldRead } from "../../src/code-index/checks/error-text.js";
import { describePattern, literalOfPattern, type Predicate } from "../../src/code-index/checks/predicate.js";
import { constantText } from "../../src/code-index/constants.js";
import { definitionOf } from "../../src/code-index/definitions.js";
import { weakMemo } from "../../src/collections/memo.js";
import type { ReasonId } from "../../src/edits/reasons.js";
import { globalName } from "../../src/facts/reading.js";
import type { FileFacts, Term } from "../../src/facts/terms.js";
import { escapePattern } from "../../src/syntax/literals.js";
import type { Check } from "./check.js";

/** Whether the old check could pass on the text that stands in for a missing message. */
export function mayMatchFallback(
  { message, text }: Predicate,
  { fallback, fallsBackToName }: FieldRead,
): boolean {
  if (fallsBackToName && !/\s|^[A-Z\d_]+$/.test(message)) return true;
  if (!fallback) return false;
  const [, source = "", flags = ""] = /^\/(.*)\/(\w*)$/s.exec(String(text)) ?? [];
  return text === true ? fallback.includes(message) : mayMatch(source, flags, fallback);
}

export function textPredicate(
  needle: Term,
  kind: Check["kind"],
  { casing }: FieldRead,
  widen: boolean,
): Predicate | ReasonId {
  const message = constantText(needle);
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

export function patternPredicate(needle: Term, { casing, value }: FieldRead): Predicate | ReasonId {
  const pattern = constantPattern(needle);
  if (!pattern) return "dynamic-text";
  const { source, shared } = pattern;
  const stateful = pattern.flags.includes("y") || (shared && pattern.flags.includes("g"));
  if (stateful || readsLastMatch(value.file)) return "match-used";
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

/** Whether a file reads `RegExp.$1` or its like, which any search may set. */
const readsLastMatch = weakMemo(({ terms }: FileFacts) =>
  terms.some(
    (term) =>
      term.kind === "member" &&
      globalName(term.object) === "RegExp" &&
      !["prototype", "escape"].includes(term.name),
  ),
);

interface Pattern {
  source: string;
  flags: string;
  /** The same object serves every search, so its `lastIndex` may carry over. */
  shared: boolean;
}

/** The regular expression that a needle always is. */
function constantPattern(needle: Term): Pattern | undefined {
  const value = definitionOf(needle);
  const shared = value !== needle;
  if (value?.kind === "pattern") return { source: value.source, flags: value.flags, shared };
  const isBuilt = value?.kind === "call" && globalName(value.callee) === "RegExp";
  const [source, flags = ""] = isBuilt
    ? value.args.map((arg) => constantText(arg) ?? null)
    : [needle.kind === "member" ? undefined : constantText(needle)];
  if (typeof source !== "string" || flags === null) return undefined;
  try {
    return { source: new RegExp(source, flags).source, flags, shared };
  } catch {
    return undefined;
  }
}
