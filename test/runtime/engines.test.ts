import { expect, test } from "vitest";
import { append, chain, combine, wrapf } from "../../src/runtime/combine.js";
import { detail, fromJSON, toJSON } from "../../src/runtime/format.js";
import { all, errorf, is, join, joinWith, sentinel, unwrap, wrap } from "../../src/runtime/index.js";
import { wrapOp } from "../../src/runtime/op.js";
import { temporary } from "../../src/runtime/retry.js";

const [a, b] = [new Error("a"), new Error("b")];

test("each new error's stack starts at its caller", () => {
  const made = [
    errorf("x: %w", a),
    join(a, b),
    joinWith("; ", a, b),
    wrap(sentinel("x"), a),
    combine(a, b),
    append(a, b),
    chain(a, b),
    wrapf(a, "x"),
    wrapOp(a, { op: "x" }),
    temporary(a),
  ] as Error[];
  const firstFrames = made.map(({ stack }) => /\n +at .*/.exec(stack ?? "")?.[0]);
  expect(firstFrames).toEqual(made.map(() => expect.stringContaining("engines.test.ts")));
});

test("a SuppressedError has both its errors as children", () => {
  const ErrQuota = sentinel("quota");
  const closing = new Error("close failed");
  const Native = Reflect.get(globalThis, "SuppressedError");
  // This is what TypeScript makes where the engine has none.
  const likeness = Object.assign(new Error("both"), {
    name: "SuppressedError",
    error: closing,
    suppressed: ErrQuota,
  });
  for (const both of [likeness, ...(Native ? [new Native(closing, ErrQuota, "both")] : [])]) {
    expect([...all(both)].slice(1)).toEqual([closing, ErrQuota]);
    expect(unwrap(both)).toBeUndefined();
    expect(detail(both).match(/close failed/g)).toHaveLength(1);
    expect(is(fromJSON(toJSON(both), [ErrQuota]), ErrQuota)).toBe(true);
  }
  expect([...all(Object.assign(new Error("other"), { error: closing }))]).toHaveLength(1);
});
