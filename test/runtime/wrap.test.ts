import { deepStrictEqual } from "node:assert";
import { inspect } from "node:util";
import { describe, expect, test } from "vitest";
import { all, is, join, joinWith, sentinel, unwrap, wrap } from "../../src/runtime/index.js";

const [a, b, c] = ["a", "b", "c"].map((text) => new Error(text)) as [Error, Error, Error];
const ErrGone = sentinel("gone");
const below = (err: unknown) => [...all(err)].slice(1);

class AppError extends Error {
  status = 500;
}

describe("wrap", () => {
  test("returns the same error, with a cause", () => {
    const outer = new AppError("save");
    expect(wrap(outer, a)).toBe(outer);
    expect([outer.message, outer.cause, Object.keys(outer)]).toEqual(["save", a, ["status"]]);
  });

  test("several errors become errors, and sentinels stay out of both", () => {
    const several = wrap(new AppError(), [a, null], ErrGone, undefined, b);
    expect(several).toHaveProperty("errors", [a, b]);
    expect(below(several)).toEqual([a, ErrGone, b]);
    expect(wrap(new AppError(), ErrGone, a).cause).toBe(a);
  });

  class Inherited extends Error {
    override get cause() {
      return undefined;
    }
  }
  test.each<[string, () => Error]>([
    ["a cause", () => new Error("x", { cause: c })],
    ["an undefined cause", () => new Error("x", { cause: undefined })],
    ["an enumerable cause", () => Object.assign(new Error("x"), { cause: c })],
    ["an inherited cause", () => new Inherited("x")],
    ["a frozen error", () => Object.freeze(new Error("x"))],
    ["a sealed error", () => Object.seal(new Error("x"))],
    ["a read-only proxy", () => new Proxy(new Error("x"), { defineProperty: () => false })],
  ])("hides the link beside %s", (_name, make) => {
    const outer = make();
    const look = () => [
      Object.getOwnPropertyDescriptor(outer, "cause"),
      inspect(outer),
      JSON.stringify(outer),
      { ...outer },
    ];
    const before = look();
    wrap(outer, a);
    expect(below(outer).at(-1)).toBe(a);
    deepStrictEqual(look(), before);
    deepStrictEqual(outer, make());
  });

  test("leaves existing errors alone", () => {
    const details = ["name is required"];
    const outer = wrap(Object.assign(new Error("invalid"), { errors: details }), a, b);
    expect([outer.errors, below(outer)]).toEqual([["name is required"], [a, b]]);
    expect(wrap(new AggregateError([a]), b, c).errors).toEqual([a]);
  });

  test("adds no link twice, and none to itself", () => {
    const outer = new Error("x", { cause: a });
    expect(unwrap(wrap(outer, a, [a], outer))).toBe(a);
    expect(unwrap(wrap(new Error("x"), "text", "text"))).toBe("text");
    expect(wrap(new AggregateError([a]), a)).not.toHaveProperty("cause");
    expect(Reflect.ownKeys(wrap(new Error("x"), null, []))).toEqual(Reflect.ownKeys(new Error("x")));
  });

  test("keeps earlier links in order, even across a freeze", () => {
    const outer = wrap(Object.freeze(wrap(wrap(new Error("x"), a, b), ErrGone)), c);
    expect(below(outer)).toEqual([a, b, ErrGone, c]);
  });

  test("never changes a sentinel", () => {
    const err = wrap(ErrGone, a);
    expect([err.message, err.cause, is(err, ErrGone), is(err, a)]).toEqual(["gone", a, true, true]);
    expect(below(ErrGone)).toEqual([]);
  });
});

describe("join", () => {
  test("gives an AggregateError of what is there", () => {
    const err = join(a, null, Object.freeze([b, undefined]), "text");
    expect(err).toBeInstanceOf(AggregateError);
    expect([err.message, err.errors, Object.keys(err)]).toEqual(["a\nb\ntext", [a, b, "text"], []]);
  });

  test("of nothing is undefined", () => {
    expect([join(), join([]), join(null, [undefined]), joinWith(", ")]).toEqual(Array(4).fill(undefined));
  });

  test("keeps a lone error, a repeat and a nested join as parts", () => {
    const inner = join(a);
    expect(join(inner, b, b).errors).toEqual([inner, b, b]);
  });

  test("does not follow later changes to the array", () => {
    const errors = [a, b];
    const err = joinWith("; ", errors);
    errors.length = 0;
    expect([err?.message, err?.errors]).toEqual(["a; b", [a, b]]);
  });
});
