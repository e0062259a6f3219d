import { createHash } from "node:crypto";
import type { Predicate } from "../../errors/predicate.js";

const filler =
  /^(a|an|the|is|are|was|were|been|has|have|had|do|does|did|this|that|these|it|its|their|your|you|we|our|my|please|and|any|s)$/;
const label = /^(?:(?:err|error|fatal|remote|warning): *|ERR(?:OR)?_)+(?=\S)/i;
const dangling =
  /^(to|of|in|on|at|for|with|from|by|as|or|be|not|no|cannot|can|could|may|must|should|will|than|when|while|more|too|only|up|because|if)$/;
const connective = /^(to|of|in|on|at|for|with|from|by|as|if|recently|currently)$/;
const maxLength = 29;

/** Names for a predicate's sentinel, best first, without end. */
export function* namesFor(predicate: Predicate): Generator<string, never> {
  const words = significantWords(
    predicate.constant?.replace(/^(MSG|MESSAGE)_|_(MSG|MESSAGE|TEXT|RE|REGEX|PATTERN)$/g, "") ??
      predicate.message,
  );
  const spell = (chosen: string[]): string =>
    `Err${chosen.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join("")}`;
  const digest = createHash("sha256").update(predicate.message).digest("hex").slice(0, 4);
  const short = shorten(words.length > 0 ? words : ["text", digest]);
  const base = spell(short);
  yield base;
  if (short.length < words.length)
    yield spell([...shorten(words.slice(0, 2)), ...words.slice(Math.max(2, words.length - 2))]).slice(
      0,
      maxLength + 6,
    );
  yield base + qualifier(predicate);
  for (let count = 2; ; count++) yield `${base}${count}`;
}

function significantWords(message: string): string[] {
  const plain = message
    .replace(label, "")
    .normalize("NFD")
    .replace(/\p{M}/gu, "")
    .normalize("NFC")
    .replace(/<\/?\w+>/g, " ")
    .replace(/can['\u2019]t/gi, "cannot")
    .replace(/won['\u2019]t/gi, "will not")
    .replace(/n['\u2019]t\b/gi, " not")
    .replace(/\bnot have\b/gi, "no")
    .replace(/\bcould not be\b/gi, "not");
  const all = (plain.match(/\p{Lu}+(?!\p{Ll})\d*|\p{Lu}?\p{Ll}+|[\p{Lo}]+|\d+/gu) ?? [])
    .map((word) => word.toLowerCase())
    .filter((word) => /^[\0-\uffff]+$/.test(word) && !/\p{Cs}|[\u{10000}-\u{10ffff}]/u.test(word));
  let words = all.filter((word) => !filler.test(word));

  if (words.length === 0) words = all;
  // A bare number says nothing, and is nearly always a status.
  return words.length > 0 && words.every((word) => /^\d+$/.test(word))
    ? [/^[1-5]\d\d$/.test(words[0] ?? "") ? "status" : "code", ...words]
    : words;
}

/** The first words that fit, not ending on one that needs the next. */
function shorten(all: string[]): string[] {
  const fits = all.length <= 5 && all.join("").length <= maxLength;
  const aside = all.findIndex(
    (word, index) => index > 1 && /^(because|while|when|since|but|please)$/.test(word),
  );
  const clause = all.slice(0, aside < 0 ? undefined : aside);
  const words =
    fits || clause.every((word) => connective.test(word))
      ? all
      : clause.filter((word) => !connective.test(word));
  const chosen: string[] = [];
  for (const word of words) {
    if (chosen.length === 5 || (chosen.length > 0 && chosen.join("").length + word.length > maxLength)) break;
    chosen.push(word.slice(0, maxLength));
  }
  if (chosen.length < words.length)
    while (chosen.length > 2 && dangling.test(chosen.at(-1) ?? "")) chosen.pop();
  return chosen;
}

/** What sets a predicate apart from another with the same words. */
function qualifier({ text, code, strings }: Predicate): string {
  if (code !== undefined) return "Code";
  if (strings) return "Thrown";
  if (typeof text !== "string") return "Text";
  const [atStart, atEnd] = [text.startsWith("/^"), /\$\/\w*$/.test(text)];
  return atStart && atEnd
    ? "Exact"
    : atStart
      ? "Prefix"
      : atEnd
        ? "Suffix"
        : /\/\w*i\w*$/.test(text)
          ? "AnyCase"
          : "Pattern";
}
