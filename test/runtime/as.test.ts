import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { allAs, as, errorf, join } from "../../src/runtime/index.js";
import { explode } from "./hazards.js";

class HttpError extends Error {}
class NotFound extends HttpError {}

test("finds the first instance, depth first", () => {
  const deep = new NotFound("deep");
  const shallow = new HttpError("shallow");
  const tree = join(errorf("%w", deep), shallow);
  expect(as(tree, HttpError)).toBe(deep);
  expect(as(tree, Error)).toBe(tree);
  expect([as(tree, TypeError), as(undefined, Error)]).toEqual([undefined, undefined]);
  expect([...allAs(tree, HttpError)]).toEqual([deep, shallow]);
});

// Sloppy-mode sources, as an old library would ship them. `called` records a call without `new`.
test.each([
  "(class Plain {})",
  "(class { constructor(x) { return; } })",
  "(function () { function t() { called(new.target); return; } t.prototype.kind = 1; return t; })()",
  "(function () { function t() { called(new.target); return; } t.prototype = { kind: 1 }; return t; })()",
  "(function () { function t() { called(new.target); return; } t.prototype = Object.create(Error.prototype); return t; })()",
  "Map",
])("agrees with instanceof, and never calls %s", (source) => {
  let calls = 0;
  const Class = runInNewContext(source, { called: (target: unknown) => (calls += target ? 0 : 1) });
  const instance = new Class();
  expect(as(errorf("%w", instance), Class)).toBe(instance);
  expect(as(errorf("%w", "other"), Class)).toBeUndefined();
  expect(calls).toBe(0);
});

// Nothing but a name tells these from a guard, so they are called, with a `this` of their own.
test.each([
  "(function Legacy(message) { this.message = message; })",
  "(function isLegacy(e) { this.message = e; return this; })",
  "(function t() {})",
  "(function t(e) { if (!(this instanceof t)) return new t(e); })",
  "(function Legacy() {}).bind(null)",
  "(class Plain {}).bind(null)",
])("agrees with instanceof on %s", (source) => {
  const realm = {};
  const Class = runInNewContext(source, realm);
  const instance = new Class();
  const other = new Error("other");
  expect(as(errorf("%w", instance), Class)).toBe(instance);
  expect(as(errorf("%w", other), Class)).toBeUndefined();
  expect([Object.keys(realm), Object.keys(other), other.message]).toEqual([[], [], "other"]);
});

test("a function that makes an error is no guard", () => {
  function Refusal(message: unknown) {
    return new Error(String(message));
  }
  expect(as(new Error("x"), Refusal as never)).toBeUndefined();
});

test("does not call a built-in constructor", () => {
  expect([as("text", String), as(1, Object), as(1, Symbol)]).toEqual([undefined, undefined, undefined]);
});

test("follows Symbol.hasInstance", () => {
  const test = (value: unknown) => value === "branded";
  class Branded {
    static [Symbol.hasInstance] = test;
  }
  const arrow = Object.defineProperty(() => true, Symbol.hasInstance, { value: test });
  for (const matcher of [Branded, arrow, { [Symbol.hasInstance]: test }]) {
    expect(as(join(new Branded(), "branded"), matcher)).toBe("branded");
  }
});

test.each([
  "(e) => e.status === 404",
  "(function isMissing(e) { /* this is a guard */ return e.status === 404; })",
  "(function IsMissing(e) { return e.status === 404; })",
  "(function t(e) { return e.status === 404; })",
  "(function T(e) { return e.status === 404 && e; })",
  "(function T(e) { return e.status === 404 && 'yes'; }).bind(null)",
  "Object.freeze(function T(e) { return e.status === 404; })",
  "(function (e) { return e.status === 404; })",
  "({ test(e) { return e.status === 404; } }).test",
  "(function has(status, e) { return e.status === status; }).bind(null, 404)",
])("calls the guard %s", (source) => {
  const missing = { status: 404 };
  expect(as(join({ status: 500 }, missing), runInNewContext(source))).toBe(missing);
});

test("a guard may find a falsy node, and one that throws says no", () => {
  expect(as(errorf("%w", 0), (value) => typeof value === "number")).toBe(0);
  expect(as(new Error("x"), explode)).toBeUndefined();
});

test("takes what an as method offers, if it is of the class", () => {
  const offer = new NotFound("offered");
  const below = new HttpError("below");
  expect(as({ as: (type: unknown) => type === HttpError && offer, cause: below }, HttpError)).toBe(offer);
  expect(as({ as: () => "alias", cause: below }, HttpError)).toBe(below);
  expect(as({ as: explode, cause: below }, HttpError)).toBe(below);
});

test.each([undefined, null, "HttpError", {}, new HttpError("an instance")])("%s is no matcher", (matcher) => {
  expect(() => as(new Error("x"), matcher as never)).toThrow(TypeError);
  expect(() => allAs(undefined, matcher as never)).toThrow("a class or a type guard");
});
