import { expect, test } from "vitest";
import { wordsIn, wordTest } from "../../src/code-index/words.js";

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
