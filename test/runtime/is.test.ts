import { describe, expect, test } from "vitest";
import { errorf, is, join, sentinel, wrap } from "../../src/runtime/index.js";

const a = new Error("a");
const b = new Error("b");

test.each<[string, unknown, unknown, boolean]>([
  ["itself", a, a, true],
  ["an equal message", new Error("a"), a, false],
  ["two wraps down", errorf("x: %w", errorf("y: %w", a)), a, true],
  ["%v", errorf("x: %v", a), a, false],
  ["a later branch", join(b, errorf("%w", a)), a, true],
  ["a target that wraps it", a, errorf("%w", a), false],
  ["no error and no target", undefined, undefined, true],
  ["null and undefined", null, undefined, true],
  ["no error", undefined, a, false],
  ["no target", a, undefined, false],
  ["a thrown string", errorf("%w", "boom"), "boom", true],
  ["an is method", errorf("%w", { is: (target: unknown) => target === a }), a, true],
  ["an is method that says no, above a match", { is: () => false, cause: a }, a, true],
  ["an is method that is not the protocol's", { is: () => "json" }, a, false],
  ["an is method on the target", a, { is: () => true }, false],
])("is: %s", (_name, err, target, expected) => {
  expect(is(err, target)).toBe(expected);
});

describe("sentinel", () => {
  const byText = sentinel("not found", { text: true });
  const byString = sentinel("not found", { text: true, strings: true });
  const label = sentinel("user not found");
  const outer = sentinel("not found", { text: true, deep: false });

  test("is a plain error with no fields", () => {
    const ErrGone = sentinel("gone", { text: true, code: "GONE" });
    expect([ErrGone.constructor, ErrGone.message, Object.keys(ErrGone)]).toEqual([Error, "gone", []]);
  });

  test.each<[string, unknown, Error, boolean]>([
    ["identity alone ignores text", new Error("user not found"), label, false],
    ["identity alone ignores a twin", sentinel("user not found"), label, false],
    ["text, at the root", new Error("user not found"), byText, true],
    ["text, below", wrap(new Error("x"), { message: "not found here" }), byText, true],
    ["not deep, carried outward", errorf("x: %w", new Error("not found")), outer, true],
    ["not deep, kept back", wrap(new Error("x"), new Error("not found")), outer, false],
    ["not deep, linked below", errorf("%w", wrap(new Error("x"), outer)), outer, true],
    ["not deep, with a foreign is method", { message: "x", is: () => true }, outer, false],
    ["text minds case", new Error("Not Found"), byText, false],
    ["text is not an expression", new Error("abc"), sentinel("a.c", { text: true }), false],
    ["text skips a thrown string", "not found", byText, false],
    ["text reads a message that is an array", { message: ["bad name", "not found"] }, byText, true],
    ["text reads a message that is a number", { message: 404 }, sentinel("404", { text: /^404$/ }), true],
    ["text skips a message that is null", { message: null }, sentinel("null", { text: true }), false],
    ["an is method that accepts anything has another purpose", { is: () => true }, byText, false],
    ["an is method may accept a sentinel with options", { is: (it: unknown) => it === byText }, byText, true],
    ["text skips a linked sentinel", wrap(new Error("x"), label), byText, false],
    ["text reads a thrown sentinel", label, byText, true],
    ["strings reads a thrown string", "not found", byString, true],
    ["strings reads toString", { toString: () => "not found" }, byString, true],
    [
      "strings reads toString beside a message",
      { message: "x", toString: () => "not found" },
      byString,
      true,
    ],
    [
      "strings reads only the message of an error",
      Object.assign(new Error("x"), { name: "not found" }),
      byString,
      false,
    ],
    ["strings reads a thrown undefined", undefined, sentinel("undef", { text: true, strings: true }), true],
    ["an expression", new Error("Timed  Out"), sentinel("timeout", { text: /timed\s+out/i }), true],
    ["an expression replaces the text", new Error("timeout"), sentinel("timeout", { text: /x/ }), false],
    ["a code, below", errorf("%w", { code: "ENOENT" }), sentinel("gone", { code: "ENOENT" }), true],
    ["a code of zero", { code: 0 }, sentinel("zero", { code: 0 }), true],
    ["a code of another type", { code: "404" }, sentinel("gone", { code: 404 }), false],
    ["a code alone ignores text", new Error("gone"), sentinel("gone", { code: 404 }), false],
    ["either text or code", new Error("gone"), sentinel("gone", { text: true, code: 404 }), true],
  ])("%s", (_name, err, target, expected) => {
    expect(is(err, target)).toBe(expected);
  });

  test.each([/busy/g, /busy/y])("%s keeps no state", (text) => {
    const ErrBusy = sentinel("busy", { text });
    expect([1, 2, 3].map(() => is(new Error("busy"), ErrBusy))).toEqual([true, true, true]);
    expect(text.lastIndex).toBe(0);
  });
});

test("a sentinel with a name matches any node that has it", () => {
  const ErrAbort = sentinel("aborted", { name: "AbortError" });
  const { reason } = AbortSignal.abort();
  expect(
    [reason, errorf("stop: %w", reason), new Error("AbortError")].map((each) => is(each, ErrAbort)),
  ).toEqual([true, true, false]);
});
