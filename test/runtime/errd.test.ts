import { expect, test, vi } from "vitest";
import { add, apply, trace, wrap } from "../../src/runtime/errd.js";
import { detail } from "../../src/runtime/format.js";
import { is, sentinel } from "../../src/runtime/index.js";
import { explode, failureOf, firstFrame, isBun } from "./hazards.js";

const boom = new Error("boom");
const fail = (): never => {
  throw boom;
};
const both = test.each([
  ["sync", fail],
  ["async", async () => fail()],
]);

test("a success passes through, and nothing is formatted", async () => {
  const operand = { toString: vi.fn() };
  expect([wrap(() => 1, "%s", operand), add(() => 2, "x"), apply(() => 3, explode), trace(() => 4)]).toEqual([
    1, 2, 3, 4,
  ]);
  expect(await wrap(async () => 5, "%s", operand)).toBe(5);
  expect(operand.toString).not.toHaveBeenCalled();
});

test("a sync failure is thrown at once, from the caller's frame", async () => {
  expect(() => wrap(fail, "x")).toThrow("x: boom");
  // JavaScriptCore drops the frame of a call in tail position.
  expect(firstFrame(await failureOf(() => [wrap(fail, "x")]))).toContain("errd.test.ts");
});

test.skipIf(isBun)("an async failure names the function that awaited it", async () => {
  async function loadUser() {
    await wrap(() => new Promise((_, reject) => setImmediate(reject, boom)), "load");
  }
  expect(detail(await failureOf(loadUser)).split("\n")[1]).toContain("loadUser");
});

both("wrap, %s", async (_name, fn) => {
  const err = await failureOf(() => wrap(fn, "copy %[2]s to %[1]s", "b", "a"));
  expect([err.message, err.cause]).toEqual(["copy a to b: boom", boom]);
});

both("add, %s", async (_name, fn) => {
  const ErrCopy = sentinel("copy");
  const err = await failureOf(() => add(fn, "%w", ErrCopy));
  expect([err.message, is(err, boom), is(err, ErrCopy)]).toEqual(["copy: boom", false, true]);
});

both("apply, %s", async (_name, fn) => {
  expect(await failureOf(() => apply(fn, (...args) => args))).toEqual([boom]);
});

both("trace, %s", async (_name, fn) => {
  const log = vi.fn(explode as (text: string) => void);
  expect(await failureOf(() => trace(fn, log))).toBe(boom);
  expect(log.mock.calls).toEqual([[expect.stringMatching(/^Error: boom\n[^]*\ntraced\n/)]]);
  // Bun keeps no frame of a function that awaits.
  if (!isBun) expect(log.mock.calls[0]![0]).toMatch(/\ntraced\n +at /);
});

test("trace prints to console.error by default", () => {
  const printed = vi.spyOn(console, "error").mockImplementation(() => {});
  expect(() => trace(fail)).toThrow(boom);
  expect(printed.mock.calls).toEqual([[expect.stringContaining("Error: boom")]]);
  printed.mockRestore();
});
