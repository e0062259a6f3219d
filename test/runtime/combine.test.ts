import { setImmediate as tick } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { append, chain, combine, ErrorList, group, wrapf } from "../../src/runtime/combine.js";
import { all, as, is, join, sentinel, split, unwrap, wrap } from "../../src/runtime/index.js";
import { explode, failureOf, firstFrame } from "./hazards.js";

const a = new Error("a");
const b = new TypeError("b");
const c = new RangeError("c");
const ErrGone = sentinel("gone");

describe("combine and append", () => {
  test("give nothing for none, and one as it is", () => {
    const joined = join(a, b);
    expect([combine(), combine(null, []), append(null, undefined)]).toEqual([
      undefined,
      undefined,
      undefined,
    ]);
    expect(combine(null, [a])).toBe(a);
    expect(append(undefined, joined)).toBe(joined);
  });

  test("open joins, and change none", () => {
    const left = join(a, join(b));
    const err = append(left, c);
    expect([split(err), err?.message]).toEqual([[a, b, c], "a\nb\nc"]);
    expect(left.errors).toHaveLength(2);
    expect(firstFrame(err)).toContain("combine.test.ts");
  });

  test("lose no link", () => {
    expect(is(combine(wrap(join(a, b), ErrGone), c), ErrGone)).toBe(true);
  });

  test("end on joins that hold each other", () => {
    const left = new AggregateError([]);
    const right = new AggregateError([left]);
    left.errors.push(right);
    expect(is(combine(left, right), right)).toBe(true);
  });
});

test("wrapf", () => {
  expect(wrapf(a, "read %s", "f")).toMatchObject({ message: "read f: a", cause: a });
  expect(wrapf(null, "read %s", "f")).toBeUndefined();
  expect(wrapf(a, "")).toBe(a);
});

describe("chain", () => {
  test("is found by is, as and all", () => {
    const err = chain(ErrGone, null, b, c);
    expect([err?.message, is(err, ErrGone), as(err, TypeError), as(err, RangeError)]).toEqual([
      "gone: b: c",
      true,
      b,
      c,
    ]);
    expect([...all(err)].map((node) => (node as Error).message)).toEqual([
      "gone: b: c",
      "gone",
      "b: c",
      "b",
      "c",
    ]);
  });

  test("unwrap steps through it", () => {
    const rest = unwrap(chain(a, b, c));
    expect([is(rest, a), is(rest, b)]).toEqual([false, true]);
    expect(unwrap(rest)).toBe(c);
    expect([chain(a), chain()]).toEqual([a, undefined]);
  });
});

test("ErrorList reads each message for its text and its seal alone, however many it holds", () => {
  const list = new ErrorList();
  list.add(undefined);
  expect(list.error()).toBeUndefined();
  list.add(a);
  expect(list.error()).toBe(a);

  let reads = 0;
  for (let i = 0; i < 50_000; i++)
    list.add({
      get message() {
        return `${reads++}`;
      },
    });
  expect([list.length, split(list.error()).length, reads]).toEqual([50_001, 50_001, 100_000]);
});

describe("group", () => {
  test("resolves to the results in order", async () => {
    expect(await group([tick(1), () => "two", async () => 3n])).toEqual([1, "two", 3n]);
    expect(await group([])).toEqual([]);
  });

  test("waits for all, and joins the failures in order", async () => {
    let finished = false;
    const slow = async () => void (finished = await tick(await tick(true)));
    const err = await failureOf(() => group([tick().then(() => Promise.reject(a)), explode, slow]));
    expect([err.message, is(err, a), finished]).toEqual(["a\ntrap", true, true]);
  });

  test("a rejection with no reason is still a failure", async () => {
    await expect(group([1, Promise.reject()])).rejects.toThrow("task 1 failed with undefined");
  });
});
