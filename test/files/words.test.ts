import { expect, test } from "vitest";
import { openIndex } from "../../src/code-index/code-index.js";
import { getterWord, wordsIn, wordTest } from "../../src/code-index/words.js";

const has = (text: string, phrase: string): boolean => wordTest(phrase)(wordsIn(text));

test.for([
  "e.cause",
  "e?.cause",
  "e\n  .cause",
  'e["cause"]',
  "const { a, cause } = e",
  "e. /* a */ cause",
  'import { type cause } from "e"',
])("%j may read the member", (text) => expect(has(text, ".cause")).toBe(true));

test.for([
  "({ load })",
  "({ load: f })",
  "class A { async load() {} }",
  "a.load = f",
  "a.load ??= f",
  "get load(){}",
])("%j may define the member", (text) => expect(has(text, "load:")).toBe(true));

test("prose has the word, and no such member", () => {
  const text = "// This may cause trouble.";
  expect(["cause", ".cause", "cause:"].map((phrase) => has(text, phrase))).toEqual([true, false, false]);
});

test("a call defines nothing", () => expect(has("a.load(b);", "load:")).toBe(false));

test("a search gives no file that only the filter takes to have the word", () => {
  const text = "const shelf = { get stock() {} };";
  const stranger = Array.from({ length: 99_999 }, (_, n) => `name${n}`).find((name) => has(text, name))!;
  const sources = { wordsOf: () => wordsIn(text), textOf: () => text, isBundle: () => false };
  const index = openIndex(sources as never);
  const phrases = [stranger, "shelf", getterWord("stock")];
  expect(stranger).toBeDefined();
  expect(phrases.map((phrase) => index.filesWith(phrase, ["a.js"]))).toEqual([[], ["a.js"], ["a.js"]]);
  expect(phrases.map((phrase) => index.hasWord("a.js", phrase))).toEqual([false, true, true]);
});
