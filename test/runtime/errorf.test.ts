import fc from "fast-check";
import { expect, test } from "vitest";
import { all, errorf, is, join, joinWith, sentinel, unwrap, wrap } from "../../src/runtime/index.js";
import { firstFrame } from "./hazards.js";

const a = new Error("a");
const b = new TypeError("b");
const ErrGone = sentinel("gone");

test.each<[string, unknown[], string, unknown[]]>([
  ["", [], "", []],
  ["100%% %%w", [], "100% %w", []],
  ["read %s: %w", ["f", a], "read f: a", [a]],
  ["%#w", [b], "TypeError: b", [b]],
  ["%s|%v", [b, b], "TypeError: b|b", []],
  ["%d %d %d", [1, 1.5, 2n], "1 1.5 2", []],
  ["%q %q", ['say "hi"\n', a], '"say \\"hi\\"\\n" "a"', []],
  ["%w and %w", [a, b], "a and b", [a, b]],
  ["%[2]w, %[1]w", [a, b], "b, a", [a, b]],
  ["%[1]w %#[1]w", [a], "a Error: a", [a]],
  ["%[2]s %s", [1, 2, 3, 4], "2 3", []],
  ["%s %s", ["%w", "$&"], "%w $&", []],
  ["%w", ["text"], "text", ["text"]],
  ["%w", [0], "0", [0]],
  ["%w", [[a, b]], "Error: a,TypeError: b", [[a, b]]],
  ["%w", [{ message: "plain" }], "plain", [{ message: "plain" }]],
  ["%w", [new Error("")], "", [new Error("")]],
  ["%w %w", [undefined, null], "undefined null", []],
  ["%s %s", [Symbol("s"), Object.create(null)], "Symbol(s) [object Object]", []],
  ["%s", [{ valueOf: () => 1, toString: () => "text" }], "text", []],
  ["%w", [], "%!w(MISSING)", []],
  ["%[2]w %[0]w %[x]w", [a], "%!w(BADINDEX) %!w(BADINDEX) %!w(BADINDEX)", []],
  ["x", [1, a, null], "x%!(EXTRA number=1, object=a, null)", []],
  ["%d", ["1"], "%!d(string=1)", []],
  ["%z %😀", [1, 2], "%!z(number=1) %!😀(number=2)", []],
  ["50%", [], "50%!(NOVERB)", []],
])("errorf(%j) #%#", (format, operands, message, wrapped) => {
  const err = errorf(format, ...operands);
  expect(err.message).toBe(message);
  expect([...all(err)].slice(1)).toEqual(wrapped);
});

test("prints what the template literal printed", () => {
  const operand = fc.oneof(fc.string(), fc.double(), fc.bigInt(), fc.array(fc.integer()), fc.constant(b));
  const text = fc.string({ unit: fc.constantFrom(..."%sw#[1]$ ") });
  fc.assert(
    fc.property(fc.array(fc.tuple(text, operand)), (parts) => {
      const format = parts.map(([literal]) => literal.replaceAll("%", "%%") + "%s").join("");
      const expected = parts.map(([literal, value]) => `${literal}${value}`).join("");
      expect(errorf(format, ...parts.map(([, value]) => value)).message).toBe(expected);
    }),
    { seed: 1 },
  );
});

test("converts each operand once, left to right", () => {
  const log: string[] = [];
  const operand = (name: string) => ({
    get message() {
      return (log.push(`${name}.message`), name);
    },
    toString: () => (log.push(`${name}.toString`), name),
  });
  errorf("%s %w %#w %v", operand("a"), operand("b"), operand("c"), operand("d"));
  // What is wrapped is then sealed, which reads its message.
  expect(log.slice(0, 4)).toEqual(["a.toString", "b.message", "c.toString", "d.message"]);
});

test("gives a plain Error with standard, non-enumerable links", () => {
  const one = errorf("%w", a);
  const two = errorf("%w %w", a, b);
  expect(Object.getPrototypeOf(two)).toBe(Error.prototype);
  expect(Object.getOwnPropertyDescriptor(one, "cause")).toEqual(
    Object.getOwnPropertyDescriptor(new Error("", { cause: a }), "cause"),
  );
  expect(two).toHaveProperty("errors", [a, b]);
  expect([{ ...one }, { ...two }, "cause" in two, "cause" in errorf("%w", null)]).toEqual([
    {},
    {},
    false,
    false,
  ]);
});

test("a sentinel is a link, but never the cause", () => {
  const alone = errorf("user %w", ErrGone);
  const both = errorf("%w: %w", ErrGone, a);
  expect(["cause" in alone, unwrap(alone) === ErrGone]).toEqual([false, true]);
  expect([both.cause, "errors" in both]).toEqual([a, false]);
  expect([...all(both)]).toEqual([both, ErrGone, a]);
});

test("a thrown function is linked, not called", () => {
  let calls = 0;
  const thrown = () => calls++;
  expect([is(errorf("%w", thrown), thrown), calls]).toEqual([true, 0]);
});

test.each<[string, () => unknown]>([
  ["errorf", () => errorf("x: %w", a)],
  ["join", () => join(a, b)],
  ["joinWith", () => joinWith(", ", a, b)],
  ["sentinel", () => sentinel("x")],
  ["wrap of a sentinel", () => wrap(ErrGone, a)],
])("the stack of %s starts at the caller", (_name, make) => {
  const limit = Error.stackTraceLimit;
  const err = make() as Error;
  expect(firstFrame(err)).toContain("errorf.test.ts");
  expect(err.stack).toContain(`${err.name}: ${err.message}\n`);
  expect(Error.stackTraceLimit).toBe(limit);
});
