// Which words a text has, in a few bits for each. It tells in no time that a file can't name something.

/** A Bloom filter: it never misses a word, and now and then claims one that is not there. */
export type Words = Int32Array;

const isInWord = new Uint8Array(128).map((_, code) => Number(/[\w$]/.test(String.fromCharCode(code))));

/** The hash of each run of ASCII letters, digits, `_` and `$`, and where that starts and ends. */
function forEachWord(text: string, visit: (hash: number, start: number, end: number) => void): void {
  let start = 0;
  let hash = 0;
  for (let at = 0; at <= text.length; at++) {
    const code = at < text.length ? text.charCodeAt(at) : 0;
    if (code < 128 && isInWord[code] === 1) hash = Math.imul(hash ^ code, 0x2c1b3c6d);
    else {
      if (at > start) visit(hash, start, at);
      start = at + 1;
      hash = 0;
    }
  }
}

/** A word has a second hash where it may be read as a member. After a space and any word but `type`, as in prose, it is not. */
const asMember = (hash: number): number => Math.imul(hash + 1, 0x297a2d39);

/** And a third where it may name a member that is being defined. That is not so before another word, nor in `.name(`. */
const asKey = (hash: number): number => Math.imul(hash + 2, 0x297a2d39);

/** A word sets three bits of one cell. */
const cellOf = (words: Words, hash: number): number => ((hash >>> 15) ^ hash) & (words.length - 1);
const bitsOf = (hash: number): number => (1 << (hash >>> 27)) | (1 << (hash >>> 22)) | (1 << (hash >>> 17));

/** Stands for a word in each text that may export names which it does not spell. */
export const passesAllOn = "errmod$all";

/** Stands for a word in each text that may declare a getter of a name. */
export const getterWord = (name: string): string => `errmod$get${name.replace("#", "")}`;

export function wordsIn(text: string): Words {
  const words = new Int32Array(2 ** Math.ceil(Math.log2(text.length / 8 + 16)));
  const add = (hash: number): void => void (words[cellOf(words, hash)]! |= bitsOf(hash));
  const isWordAt = (at: number): boolean =>
    at >= 0 && at < text.length && isInWord[text.charCodeAt(at)] === 1;
  forEachWord(text, (hash, start, end) => {
    add(hash);
    const [before, after] = [text.charAt(start - 1), text.charAt(end)];
    if (before !== " " || !isWordAt(start - 2) || text.endsWith("type ", start)) add(asMember(hash));
    const isRead = before === "." && "(.);,".includes(after);
    if (!isRead && !(after === " " && isWordAt(end + 1))) add(asKey(hash));
  });
  if (/export\s*(type\s*)?[*/=]|exports\s*[=/]/.test(text)) forEachWord(passesAllOn, add);
  for (const [, name] of text.matchAll(/\bget\s+#?([\w$]+)\s*\(/g)) forEachWord(getterWord(name!), add);
  return words;
}

/** A test for the texts that may have all the words of a name or a phrase. `.name` asks for a read of a member, and `name:` for its definition. */
export function wordTest(phrase: string): (words: Words) => boolean {
  const hashes: number[] = [];
  forEachWord(phrase, (hash, start, end) => {
    hashes.push(phrase[start - 1] === "." ? asMember(hash) : phrase[end] === ":" ? asKey(hash) : hash);
  });
  return (words) => hashes.every((hash) => (words[cellOf(words, hash)]! & bitsOf(hash)) === bitsOf(hash));
}

/** The slower test of the text itself, for one that has passed `wordTest`. It passes over the words that only stand for something. */
export function spells(text: string, phrase: string): boolean {
  return phrase.split(/[^\w$]+/).every((word) => word.startsWith("errmod$") || text.includes(word));
}
