import { runInNewContext } from "node:vm";
import { describe, expect, test } from "vitest";
import * as runtime from "../../src/runtime/index.js";
import { awkwardValues, bundle, deepChain, explode, secondCopy, withThrowingGetters } from "./hazards.js";

const { all, allAs, as, errorf, is, join, sentinel, split, unwrap, wrap } = runtime;
const [a, b, c] = ["a", "b", "c"].map((text) => new Error(text)) as [Error, Error, Error];

test("the core has twelve exports", () => {
  expect(Object.keys(runtime).sort().join(" ")).toBe(
    "all allAs as errorf is join joinWith seal sentinel split unwrap wrap",
  );
});

describe("children", () => {
  class Batch extends AggregateError {
    override name = "Batch";
  }
  test.each<[string, unknown, unknown[]]>([
    ["cause", new Error("x", { cause: a }), [a]],
    ["a falsy cause", { cause: 0 }, [0]],
    ["a null cause", { cause: null }, []],
    [
      "a cause method",
      {
        inner: a,
        cause() {
          return this.inner;
        },
      },
      [a],
    ],
    ["an AggregateError", new AggregateError([a, null, b]), [a, b]],
    ["a renamed AggregateError", new Batch([a, b]), [a, b]],
    ["validation details", Object.assign(new Error("invalid"), { errors: [a] }), []],
    ["an unwrap method", { unwrap: () => a }, [a]],
    ["an unwrap method with a list", { unwrap: () => [a, undefined, b] }, [a, b]],
    ["a cause that unwrap also gives", { cause: "x", unwrap: () => "x" }, ["x"]],
    ["cause, then errors", new AggregateError([b, c], "", { cause: a }), [a, b, c]],
    ["a throwing getter beside a cause", Object.assign(withThrowingGetters("errors"), { cause: a }), [a]],
    [
      "a throwing cause beside a method",
      Object.assign(withThrowingGetters("cause"), { unwrap: () => a }),
      [a],
    ],
    ["a throwing method beside a cause", { cause: a, unwrap: explode }, [a]],
  ])("%s", (_name, err, expected) => {
    expect([...all(err)].slice(1)).toEqual(expected);
  });
});

describe("all", () => {
  test("goes depth first, pre-order, left to right", () => {
    const tree = join(errorf("left %w", join(a, b)), errorf("right %w", c));
    expect([...allAs(tree, Error)].map((err) => err.message.replaceAll("\n", "|"))).toEqual([
      "left a|b|right c",
      "left a|b",
      "a|b",
      "a",
      "b",
      "right c",
      "c",
    ]);
  });

  test("is empty for no error", () => {
    expect([...all(undefined), ...all(null)]).toEqual([]);
  });

  test("reads no further than it is asked to", () => {
    let reads = 0;
    const [first] = all({
      get cause() {
        return reads++;
      },
    });
    expect([typeof first, reads]).toEqual(["object", 0]);
  });

  test("visits a shared node once, so a diamond ladder stays linear", () => {
    let err: unknown = a;
    for (let i = 0; i < 100; i++) err = new AggregateError([err, err]);
    expect([...all(err)]).toHaveLength(101);
  });

  test.each([1, 2, 16, 17, 50])("ends on a cycle of %i", (length) => {
    const last: { cause?: unknown } = {};
    last.cause = deepChain(last, length - 1);
    expect([...all(last)]).toHaveLength(length);
  });
});

test.each<[string, unknown, unknown]>([
  ["a leaf", a, undefined],
  ["no error", undefined, undefined],
  ["a string", "text", undefined],
  ["one %w", errorf("%w", a), a],
  ["two %w", errorf("%w %w", a, b), undefined],
  ["a join of one", join(a), undefined],
  ["a method", { unwrap: () => a, cause: a }, a],
  ["a method with a list of one", { unwrap: () => [a] }, undefined],
  ["a method that gives nothing", { unwrap: () => undefined, cause: a }, a],
])("unwrap of %s", (_name, err, expected) => {
  expect(unwrap(err)).toBe(expected);
});

test("split opens one join, and nothing else", () => {
  const inner = join(a, b);
  const wrapped = errorf("%w %w", a, b);
  const empty = new AggregateError([]);
  expect(split(join(inner, c))).toEqual([inner, c]);
  expect(split(inner)).not.toBe(inner.errors);
  expect([split(wrapped), split(empty), split(""), split(null)]).toEqual([[wrapped], [empty], [""], []]);
});

describe("hazards", () => {
  test("a chain 100,000 deep", () => {
    const err = deepChain(a, 100_000);
    expect([is(err, a), is(err, b), as(err, Error)]).toEqual([true, false, a]);
  });

  test("a join 200,000 wide", () => {
    const errors = Array.from({ length: 200_000 }, (_, i) => ({ message: `${i}` }));
    expect(is(join(errors), errors.at(-1))).toBe(true);
    expect(is(wrap(new Error("outer"), errors), errors.at(-1))).toBe(true);
  });

  test("a getter that invents causes for ever", () => {
    class Endless {
      get cause(): unknown {
        return new Endless();
      }
    }
    expect(is(new Endless(), a)).toBe(false);
  });

  test.each(awkwardValues())("%s may be a node", (_name, value) => {
    const tree = join(errorf("%w %[1]s %[1]q %[1]d", value), wrap(new Error("outer"), value), b);
    expect(is(tree, b)).toBe(true);
    expect(is(tree, value)).toBe(value != null);
    expect(is(tree, sentinel("absent", { text: true, code: "X", strings: true }))).toBe(false);
    expect(as(tree, RangeError)).toBeUndefined();
    expect(Object.is(wrap(value, c), value)).toBe(true);
  });

  test("errors of another realm", () => {
    const foreign = runInNewContext(
      `new (class extends AggregateError { name = "Batch" })([new Error("x", { cause: inner })], "far away")`,
      { inner: a },
    );
    expect(is(foreign, a)).toBe(true);
    expect(errorf("got %w", foreign).message).toBe("got far away");
    expect(is(foreign, sentinel("far", { text: true }))).toBe(true);
  });

  test("two copies understand each other", () => {
    const other = secondCopy<typeof runtime>("index");
    const ErrGone = other.sentinel("gone", { code: 410 });
    expect(other.is).not.toBe(is);
    expect(is({ code: 410 }, ErrGone)).toBe(true);
    expect(errorf("%w", ErrGone)).not.toHaveProperty("cause");
    expect(is(other.errorf("%w %w", a, b), b)).toBe(true);
    const frozen = wrap(other.wrap(Object.freeze(new Error("frozen")), a), b);
    expect([...other.all(frozen)]).toEqual([frozen, a, b]);
  });

  test.each([
    [
      "without AggregateError or stack trimming",
      "delete globalThis.AggregateError; delete Error.captureStackTrace;",
    ],
    ["with a frozen Error", "Object.freeze(Error);"],
  ])("an engine %s", (_name, prelude) => {
    const module = { exports: {} as typeof runtime };
    runInNewContext(`"use strict"; ${prelude} ${bundle(`export * from "./index.js"`, "cjs")}`, { module });
    const err = module.exports.join(module.exports.errorf("%w", a), b);
    expect([err.name, err.message, is(err, a)]).toEqual(["AggregateError", "a\nb", true]);
    expect(err.stack).toMatch(/\n +at |@/);
  });
});
