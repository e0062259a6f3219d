import { createHash } from "node:crypto";
import type { Predicate } from "../code-index/checks/predicate.js";
import { faultWords, linkingVerbs, stateWord } from "../known/words.js";
import { wordsOf } from "../syntax/spelling.js";

const filler =
  /^(a|an|the|is|are|was|were|been|has|have|had|do|does|did|this|that|these|it|its|their|your|you|we|our|my|please|and|any|s)$/;
const label = /^(?:(?:err|error|fatal|remote|warning): *|ERR(?:OR)?_)+(?=\S)/i;
const dangling =
  /^(to|of|in|on|at|for|with|from|by|as|or|be|not|no|cannot|can|could|may|must|should|will|than|when|while|more|too|only|up|because|if|\d{1,2})$/;
const connective = /^(to|of|in|on|at|for|with|from|by|as|if|recently|currently)$/;
/** A long name reads better than one that stops short. */
const [maxLength, maxWords] = [42, 8];

/** The words for system error codes, which run theirs together. */
const codeWords: Record<string, string> = {
  EACCES: "access denied",
  EADDRINUSE: "addr in use",
  EADDRNOTAVAIL: "addr not available",
  EAGAIN: "try again",
  EAI_AGAIN: "dns try again",
  EBADF: "bad descriptor",
  EBUSY: "busy",
  ECANCELED: "canceled",
  ECONNABORTED: "conn aborted",
  ECONNREFUSED: "conn refused",
  ECONNRESET: "conn reset",
  EEXIST: "exist",
  EHOSTUNREACH: "host unreachable",
  EINVAL: "invalid argument",
  EIO: "io",
  EISDIR: "found directory",
  ELOOP: "link loop",
  EMFILE: "too many open files",
  ENAMETOOLONG: "name too long",
  ENETDOWN: "net down",
  ENETUNREACH: "net unreachable",
  ENOENT: "not exist",
  ENOMEM: "no memory",
  ENOSPC: "no space",
  ENOTDIR: "not directory",
  ENOTEMPTY: "not empty",
  ENOTFOUND: "host not found",
  ENOTSUP: "not supported",
  ENXIO: "no such device",
  EPERM: "not permitted",
  EPIPE: "broken pipe",
  EPROTO: "protocol",
  EROFS: "read only",
  ESOCKETTIMEDOUT: "socket timed out",
  ESRCH: "no such process",
  ETIMEDOUT: "timed out",
  EXDEV: "cross device",
};

/** The same for PostgreSQL, MongoDB and Prisma, whose codes are numbers. */
const databaseWords: Record<string, string> = {
  "22001": "value too long",
  "22P02": "invalid text",
  "23502": "not null violation",
  "23503": "foreign key violation",
  "23505": "unique violation",
  "23514": "check violation",
  "23P01": "exclusion violation",
  "3D000": "unknown database",
  "40001": "serialization failure",
  "40P01": "deadlock",
  "42501": "insufficient privilege",
  "42701": "duplicate column",
  "42703": "undefined column",
  "42P01": "undefined table",
  "42P04": "duplicate database",
  "42P07": "duplicate table",
  "55P03": "lock not available",
  "57014": "query canceled",
  11000: "duplicate key",
  P2002: "unique constraint",
  P2003: "foreign key constraint",
  P2025: "record not found",
};

/** Names for a predicate's sentinel, best first, without end. `others` are the file's sentinels. */
export function* namesFor(
  predicate: Predicate,
  others: ReadonlyMap<string, { predicate: Predicate }>,
): Generator<string, never> {
  const words = significantWords(
    predicate.constant?.replace(/^(MSG|MESSAGE)_|_(MSG|MESSAGE|TEXT|RE|REGEX|PATTERN|ERROR)$/g, "") ??
      meaningOf(predicate),
  );
  const spell = (chosen: string[]): string =>
    `Err${chosen.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join("")}`;
  const digest = createHash("sha256").update(predicate.message).digest("hex").slice(0, 4);
  const short = shorten(words.length > 0 ? words : ["text", digest]);
  // A code whose words run together can only be read as it is written.
  const isOpaque = /^E[A-Z\d]+$/.test(String(predicate.code)) && !Object.hasOwn(codeWords, predicate.code!);
  const base = isOpaque ? `Err${predicate.code}` : spell(short);
  yield base;
  if (
    /^e[a-z]+$/i.test(predicate.message) &&
    Object.hasOwn(codeWords, predicate.message.toUpperCase()) &&
    predicate.code === undefined
  )
    yield `Err${predicate.message.toUpperCase()}`;
  const hasTwin = [...others.values()].some((each) => each.predicate.message === predicate.message);
  if (short.length < words.length && !hasTwin)
    yield spell([...shorten(words.slice(0, 2)), ...words.slice(Math.max(2, words.length - 2))]).slice(
      0,
      maxLength + 6,
    );
  yield (
    base +
    qualifier(
      predicate,
      [...others.values()].map((each) => each.predicate.message),
    )
  );
  for (let count = 2; ; count++) yield `${base}${count}`;
}

/** Whether a text says what is wrong, in few enough words for a name to have them all. */
export function statesCondition(message: string): boolean {
  const words = clauseOf(significantWords(message));
  const spoken = wordsOf(message);
  // The words of other scripts can't be judged.
  if (/[\p{Lo}\p{Script=Cyrillic}\p{Script=Greek}]/u.test(message)) return true;
  const isCode = spoken.some((word) => Object.hasOwn(codeWords, word.toUpperCase()));
  const isStatus = words.some((word) => /^[45][\dx]{2}$/.test(word)) && spoken.length > 1;
  // In "associated with", the participle only leads on to something else.
  const isState = (word: string, at: number): boolean =>
    stateWord.test(word) && !(word.endsWith("ed") && connective.test(words[at + 1] ?? ""));
  const isClause = spoken.slice(1, -1).some((word) => linkingVerbs.has(word));
  const kept = shorten(words);
  const says =
    (isClause && kept.length === words.length) ||
    kept.some((word) => faultWords.has(word) || isState(word, words.indexOf(word)));
  // A name may do without connectives, and may stop before one.
  const stopsBeforeOne =
    kept.every((word, at) => word === words[at]) && connective.test(words[kept.length] ?? "");
  const isWhole = stopsBeforeOne || words.every((word) => kept.includes(word) || connective.test(word));
  return isCode || isStatus || (says && isWhole && !/^\d\d?$/.test(words.at(-1)!));
}

function meaningOf({ message, text, code, name }: Predicate): string {
  // Two of a pattern's alternatives are enough to know it by.
  if (typeof text === "string" && text.includes("|")) return message.split(" or ").slice(0, 2).join(" or ");
  if (name !== undefined) return name.replace(/(?<=.)(Error|Exception)$/, "");
  if (code === undefined) return message;
  if (Object.hasOwn(databaseWords, code)) return databaseWords[code]!;
  return /^\d\d?$/.test(message) ? `exit ${message}` : message.replace(/^ER_|_ERR(OR)?$/g, "");
}

function significantWords(message: string): string[] {
  const plain = message
    .replace(label, "")
    .replace(/\bE[A-Z_]+\b/gi, (code) =>
      /^E[a-z]/.test(code) ? code : (codeWords[code.toUpperCase()] ?? code),
    )
    // The start of a status stands for its class.
    .replace(/(?<=^|\b(?:status|http|code)\W*)[1-5]\d?$/i, (start) => start.padEnd(3, "x"))
    // Accents go from Latin letters only: in other scripts a mark makes another word.
    .normalize("NFD")
    .replace(/(?<=[a-z])\p{M}+/giu, "")
    .normalize("NFC")
    .replace(/<\/?\w+>/g, " ")
    .replace(/can['\u2019]t/gi, "cannot")
    .replace(/won['\u2019]t/gi, "will not")
    .replace(/n['\u2019]t\b/gi, " not")
    .replace(/\bnot have\b/gi, "no")
    .replace(/\bcould not be\b/gi, "not");
  const all = (
    plain.match(
      /\p{Lu}+(?!\p{Ll})\d*|\p{Lu}?\p{Ll}[\p{Ll}\p{Mn}]*|\p{Lo}[\p{Lo}\p{Lm}\p{Mn}\p{Mc}]*|\d+(?:x+\b)?/gu,
    ) ?? []
  )
    .map((word) => word.toLowerCase())
    .filter((word) => /^[\0-\uffff]+$/.test(word) && !/\p{Cs}|[\u{10000}-\u{10ffff}]/u.test(word));
  // "Not" needs its verb, unless what follows is a condition by itself, as in "not exist".
  const isAuxiliary = (word: string, at: number): boolean =>
    /^(do|does|did)$/.test(word) && all[at + 1] === "not" && !/^exists?$/.test(all[at + 2] ?? "");
  let words = all.filter((word, at) => !filler.test(word) || isAuxiliary(word, at));
  // A text that stops before its object, as "failed to connect to" does, leaves a word hanging.
  if (words.length > 2 && /^(to|of|for|with|from|by|as|at)$/.test(words.at(-1)!)) words.pop();
  // Of "did you mean", one word would say nothing.
  if (words.length === 0 || (words.length === 1 && all.length > 2 && all.includes("you"))) words = all;
  // A bare number says nothing, and is nearly always a status.
  return words.length > 0 && words.every((word) => /^\d+x*$/.test(word))
    ? [/^[1-5][\dx]{2}$/.test(words[0] ?? "") ? "status" : "code", ...words]
    : words;
}

/** The words before any aside. */
function clauseOf(words: string[]): string[] {
  const aside = words.findIndex((word, at) => at > 1 && /^(because|while|when|since|but|please)$/.test(word));
  return aside < 0 ? words : words.slice(0, aside);
}

/** The first words that fit, not ending on one that needs the next. */
function shorten(all: string[]): string[] {
  const clause = clauseOf(all);
  // A long text does without its aside.
  const fits =
    all.length <= (clause.length === all.length ? maxWords : 5) && all.join("").length <= maxLength;
  // "Unable to open new session in this machine" has a whole phrase before its "in".
  const phrase = clause.slice(
    0,
    Math.max(
      0,
      clause.findLastIndex(
        (word, index) =>
          index > 2 &&
          index <= maxWords &&
          connective.test(word) &&
          !dangling.test(clause[index - 1]!) &&
          clause.slice(0, index).join("").length <= maxLength,
      ),
    ),
  );
  if ((!fits || all.length > 5) && phrase.length > 0) return phrase;
  const words =
    fits || clause.every((word) => connective.test(word))
      ? all
      : clause.filter((word) => !connective.test(word));
  const chosen: string[] = [];
  for (const word of words) {
    if (chosen.length === maxWords || (chosen.length > 0 && chosen.join("").length + word.length > maxLength))
      break;
    chosen.push(word.slice(0, maxLength));
  }
  if (chosen.length < words.length)
    while (chosen.length > 2 && dangling.test(chosen.at(-1) ?? "")) chosen.pop();
  return chosen;
}

/** What sets a predicate apart from another with the same words. */
function qualifier({ message, text, code, name, strings }: Predicate, others: readonly string[]): string {
  if (code !== undefined) return "Code";
  if (name !== undefined) return "Name";
  if (strings) return "OrString";
  if (typeof text !== "string") {
    const lower = message.toLowerCase();
    if (!others.some((other) => other !== message && other.toLowerCase() === lower)) return "Text";
    return message === lower ? "Lowercase" : message === message.toUpperCase() ? "Uppercase" : "Text";
  }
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
