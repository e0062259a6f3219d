import { expect, test } from "vitest";
import { detail, fromJSON, toJSON } from "../../src/runtime/format.js";
import { as, errorf, is, sentinel, unwrap } from "../../src/runtime/index.js";
import { kindOf, OpError, ops, wrapOp } from "../../src/runtime/op.js";
import { awkwardValues, firstFrame, secondCopy } from "./hazards.js";

const ErrMissing = sentinel("item missing");
const ErrDenied = sentinel("denied");
const disk = new Error("no such row");
const inner = Object.freeze(wrapOp(disk, { op: "store.get", kind: ErrMissing, reason: "user 7" }));

test("holds its parts, and is found by its kind", () => {
  expect(inner).toMatchObject({
    name: "OpError",
    op: "store.get",
    kind: ErrMissing,
    reason: "user 7",
    cause: disk,
  });
  expect(inner.message).toBe("store.get: item missing: user 7: no such row");
  expect([is(inner, ErrMissing), is(inner, disk), is(inner, ErrDenied)]).toEqual([true, true, false]);
  expect(unwrap(inner)).toBe(disk);
  expect(firstFrame(inner)).toContain("op.test.ts");
});

test.each([undefined, ErrMissing])("a kind is hoisted, and printed once (given: %s)", (kind) => {
  const err = wrapOp(errorf("cache: %w", inner), { op: "api.user", kind });
  expect(err.kind).toBe(ErrMissing);
  expect(err.message).toBe("api.user: cache: store.get: item missing: user 7: no such row");
  expect(detail(err).match(/item missing/g)).toHaveLength(1);
  expect(ops(err)).toEqual(["api.user", "store.get"]);
});

test("the outermost kind wins, and the inner one is still found", () => {
  const err = errorf("x: %w", wrapOp(inner, { op: "auth", kind: ErrDenied }));
  expect([kindOf(err), is(err, ErrMissing)]).toEqual([ErrDenied, true]);
  expect(as(err, OpError)?.message).toBe(`auth: denied: ${inner.message}`);
});

test("starts a chain with no cause, or with the kind as its cause", () => {
  expect(wrapOp(undefined, { op: "open", kind: ErrDenied }).message).toBe("open: denied");
  expect(wrapOp(ErrDenied, { op: "open", kind: ErrDenied }).message).toBe("open: denied");
  expect(new OpError({ op: "open" })).toMatchObject({ message: "open", kind: undefined });
});

test("kinds and operations cross copies and JSON", () => {
  const other = secondCopy<{ wrapOp: typeof wrapOp }>("op");
  const err = other.wrapOp(inner, { op: "api.user" });
  for (const seen of [err, fromJSON(toJSON(err), [ErrMissing])]) {
    expect(kindOf(seen)).toBe(ErrMissing);
    expect(ops(seen)).toEqual(["api.user", "store.get"]);
  }
});

test.each([...awkwardValues(), ["a foreign op field", { op: "insert", kind: ErrDenied }]])(
  "%s has no kind",
  (_name, value) => {
    const err = wrapOp(value, { op: "x" });
    expect([kindOf(err), ops(err)]).toEqual([undefined, ["x"]]);
  },
);
