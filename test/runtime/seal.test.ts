import assert from "node:assert";
import { inspect } from "node:util";
import { runInNewContext } from "node:vm";
import { describe, expect, test } from "vitest";
import { chain, combine, wrapf } from "../../src/runtime/combine.js";
import * as errd from "../../src/runtime/errd.js";
import { detail, fromJSON, toJSON } from "../../src/runtime/format.js";
import * as runtime from "../../src/runtime/index.js";
import { wrapOp } from "../../src/runtime/op.js";
import { temporary } from "../../src/runtime/retry.js";
import { awkwardValues, secondCopy } from "./hazards.js";

const { all, as, errorf, is, join, joinWith, seal, sentinel, split, unwrap, wrap } = runtime;

// In two pieces, since some engines print the source around an error.
const SECRET = ["hunter", "2"].join("");

class HttpError extends Error {
  #token = SECRET;
  code = "E_HTTP";
  status = 401;
  request = { headers: { authorization: SECRET } };
  get token() {
    return this.#token;
  }
  hasToken(token: string) {
    return token === this.#token;
  }
}

const withFields = (fields: object) => Object.assign(new Error("boom"), fields);

function ofClassWith(members: PropertyDescriptorMap) {
  class Odd extends Error {}
  Object.defineProperties(Odd.prototype, members);
  return new Odd("boom");
}

const telling: [string, () => unknown][] = [
  ["fields", () => new HttpError("boom")],
  [
    "a field that is not enumerable",
    () => Object.defineProperty(new Error("boom"), "sql", { value: SECRET }),
  ],
  ["a symbol's field", () => withFields({ [Symbol("options")]: SECRET })],
  ["a code that is an object", () => withFields({ code: { SECRET } })],
  ["a message that is an object", () => withFields({ message: { SECRET } })],
  ["a list of details", () => withFields({ errors: [SECRET, { value: SECRET }] })],
  ["a table of details", () => withFields({ errors: { password: SECRET } })],
  ["its class's toJSON", () => ofClassWith({ toJSON: { value: () => SECRET } })],
  ["its class's toString", () => ofClassWith({ toString: { value: () => SECRET } })],
  ["its class's inspector", () => ofClassWith({ [inspect.custom]: { value: () => SECRET } })],
  ["its class's getter", () => ofClassWith({ token: { get: () => SECRET, enumerable: true } })],
  ["its class's field", () => ofClassWith({ token: { value: SECRET, enumerable: true } })],
  [
    "a cause behind a getter",
    (cause = new HttpError("deep")) => ofClassWith({ cause: { get: () => cause } }),
  ],
  ["a cause's cause", () => new Error("a", { cause: new Error("b", { cause: new HttpError("c") }) })],
  ["a cause that is data", () => new Error("boom", { cause: { headers: { SECRET } } })],
  ["a part", () => new AggregateError([new Error("a"), new HttpError("b")], "both")],
  ["another realm", () => runInNewContext(`Object.assign(new Error("boom"), { SECRET })`, { SECRET })],
  ["a frozen error", () => Object.freeze(new HttpError("boom"))],
  ["a plain object", () => ({ message: "boom", body: SECRET })],
  ["a Map", () => new Map([["token", SECRET]])],
  [
    "a Response",
    () => new Response("", { status: 401, statusText: SECRET, headers: { "set-cookie": SECRET } }),
  ],
];

function thrownBy(action: () => unknown): unknown {
  try {
    return action();
  } catch (err) {
    return err;
  }
}

const links: ((err: unknown) => unknown)[] = [
  (err) => new Error("outer", { cause: seal(err) }),
  (err) => errorf("outer: %w", err),
  (err) => errorf("%w %w", new Error("other"), err),
  (err) => errorf("%w %w", sentinel("kind"), err),
  (err) => wrap(new Error("outer"), err),
  (err) => wrap(new Error("taken", { cause: undefined }), err),
  (err) => join(err),
  (err) => joinWith("; ", new Error("other"), err),
  (err) => combine(errorf("%w", err), new Error("other")),
  (err) => chain(err, new Error("other")),
  (err) => wrapf(err, "outer"),
  (err) => wrapOp(err, { op: "outer", kind: sentinel("kind") }),
  (err) => temporary(err),
  (err) =>
    thrownBy(() =>
      errd.wrap(() => {
        throw err;
      }, "outer"),
    ),
];

/** What a logger finds that lists keys its own way, and asks for the usual fields by name. */
function listed(value: unknown, keysOf: (value: object) => PropertyKey[], depth = 0): unknown {
  if (typeof value !== "object" || value === null || depth > 8) return value;
  const keys = [...keysOf(value), "message", "code", "cause", "errors"];
  return keys.map((key) => listed(Reflect.get(value, key), keysOf, depth + 1));
}

function forIn(value: object): string[] {
  const keys = [];
  for (const key in value) keys.push(key);
  return keys;
}

const everything = { depth: null, showHidden: true, getters: true, showProxy: true };

const outputs: Record<string, (err: AggregateError & { cause?: object }) => unknown> = {
  inspect: (err) => inspect(err, { depth: null }),
  "inspect, with all its options": (err) => inspect(err, everything),
  "inspect, without custom": (err) => inspect(err, { ...everything, customInspect: false }),
  json: (err) => JSON.stringify([err, err.cause, err.errors]),
  "own keys": (err) => JSON.stringify(listed(err, Reflect.ownKeys)),
  "for in": (err) => JSON.stringify(listed(err, forIn)),
  spread: (err) => inspect({ ...err.cause }, everything),
  string: (err) => `${err.cause} ${err.errors}`,
  clone: (err) => inspect(structuredClone(err), everything),
  assert: (err) => String(thrownBy(() => assert.deepStrictEqual(err, new Error("else")))),
  detail: (err) => detail(err),
  toJSON: (err) => JSON.stringify(toJSON(err)),
};

describe.each(telling)("a secret in %s", (_name, make) => {
  test("is printed by no route, from any link", () => {
    const leaks = links.flatMap((link) =>
      Object.entries(outputs)
        .filter(([, print]) => String(print(link(make()) as never)).includes(SECRET))
        .map(([name]) => `${name} of ${link}`),
    );
    expect(leaks).toEqual([]);
  });

  test("is printed from a bare cause", () => {
    const bare = new Error("outer", { cause: make() });
    expect(
      Object.values(outputs).some((print) => String(thrownBy(() => print(bare as never))).includes(SECRET)),
    ).toBe(true);
  });

  test("is found as it was", () => {
    const inner = make();
    const before = inspect(inner, everything);
    for (const link of links) expect([...all(link(inner))].includes(inner)).toBe(true);
    expect(inspect(inner, everything)).toBe(before);
  });
});

test.each<[string, unknown]>([
  ["a plain error", new TypeError("boom")],
  ["codes", withFields({ code: "ENOENT", errno: -2, syscall: "open", status: 404 })],
  ["a class with methods", ofClassWith({ name: { value: "Odd" }, isFatal: { value: () => true } })],
  ["causes and parts", new Error("a", { cause: new AggregateError([new Error("b"), "c"]) })],
  ["another realm's error", runInNewContext(`new RangeError("boom")`)],
  ["a sentinel below", errorf("%w: %w", sentinel("kind"), new Error("boom"))],
  ["a plain object", { message: "boom", code: 7 }],
  ["a string", "boom"],
  ["undefined", undefined],
])("%s has nothing to hide", (_name, err) => expect(seal(err) === err).toBe(true));

describe("a stand-in", () => {
  const real = new HttpError("boom", { cause: new RangeError("root") });
  const outer = errorf("load: %w", real);
  const standIn = outer.cause as HttpError;

  test("shows the class, the codes and the frames", () => {
    expect(Object.keys(standIn)).toEqual(["code", "status"]);
    expect([standIn.message, standIn.stack, standIn.constructor]).toEqual(["boom", real.stack, HttpError]);
    expect(inspect(outer)).toContain("E_HTTP");
    expect(structuredClone(standIn).message).toBe("boom");
  });

  test("answers as the real error does", () => {
    expect([standIn instanceof HttpError, "request" in standIn, "other" in standIn]).toEqual([
      true,
      true,
      false,
    ]);
    expect([standIn.token, standIn.hasToken(SECRET)]).toEqual([SECRET, true]);
    expect([standIn.request === real.request, standIn.cause === real.cause]).toEqual([true, true]);
    const invalid = seal(Object.assign(new Error("invalid"), { errors: [{ path: "age" }] }));
    expect(invalid.errors.map(({ path }) => path)).toEqual(["age"]);
  });

  test("takes a write for itself", () => {
    const inner = new HttpError("boom");
    Object.assign(seal(inner), { seen: true, token: "other" });
    expect(["seen" in inner, inner.token]).toEqual([false, SECRET]);
  });

  test("is one for each error, and follows its changes when sealed again", () => {
    const inner = new HttpError("before");
    const first = seal(inner);
    inner.message = "after";
    expect([seal(inner) === first, seal(first) === first, first.message]).toEqual([true, true, "after"]);
  });

  test.each([runtime, secondCopy<typeof runtime>("index")])("gives way to the real error", (copy) => {
    const found = [
      copy.as(outer, HttpError),
      copy.as(standIn, (err): err is object => err instanceof HttpError),
      copy.unwrap(outer),
      copy.unwrap(wrapOp(real, { op: "load" })),
      [...copy.all(outer)][1],
      ...copy.allAs(outer, HttpError),
      ...copy.split(join(real)),
      ...copy.split(standIn),
    ];
    expect(found.map((each) => each === real)).toEqual(Array(8).fill(true));
    expect([copy.is(outer, real), copy.is(real, standIn), copy.seal(standIn) === standIn]).toEqual([
      true,
      true,
      true,
    ]);
  });

  test("is linked once, and passes on what is wrapped under it", () => {
    const [inner, later] = [new HttpError("boom"), new Error("later")];
    const err = wrap(errorf("%w", inner), inner, seal(inner));
    wrap(err.cause, later);
    expect([...all(err)].map((node) => [err, inner, later].indexOf(node as Error))).toEqual([0, 1, 2]);
  });
});

test("a cycle stays a cycle", () => {
  const [a, b] = [new HttpError("a"), new Error("b")];
  Object.assign(a, { cause: b });
  Object.defineProperty(b, "cause", { get: () => a });
  const standIn = seal(a);
  expect((standIn.cause as Error).cause === standIn).toBe(true);
  expect(inspect(standIn, everything)).not.toContain(SECRET);
});

test("a secret at the end of a long chain is sealed", () => {
  const leaf = new HttpError("leaf");
  let top: Error = leaf;
  for (let i = 0; i < 20_000; i++) top = { name: "Error", message: "layer", cause: top };
  let node = seal(top);
  while (node.cause) node = node.cause as Error;
  expect([node instanceof HttpError, node === leaf, as(seal(top), HttpError) === leaf]).toEqual([
    true,
    false,
    true,
  ]);
});

test("to wrap a long chain again does not walk it again", () => {
  let listings = 0;
  const leaf = new Proxy(new Error("leaf"), { ownKeys: (target) => (listings++, Reflect.ownKeys(target)) });
  let top: Error = leaf;
  for (let i = 0; i < 2000; i++) {
    const outer = wrap(new Error("layer"), top);
    expect(outer.cause === top).toBe(true);
    top = outer;
  }
  expect(listings).toBeLessThan(30);
  expect(seal(Object.assign(top, { SECRET })) === top).toBe(false);
});

test.each(awkwardValues())("%s can be sealed", (_name, value) => {
  const outer = new Error("outer", { cause: seal(value) });
  expect(inspect(outer, everything)).toContain("outer");
  expect(value == null || is(outer, value)).toBe(true);
});

test("detail and toJSON give every field when asked", () => {
  const err = Object.assign(errorf("load: %w", new HttpError("boom")), { id: 7 });
  expect(detail(err)).toContain('code: "E_HTTP"');
  expect(detail(err, { fields: true })).toContain(SECRET);
  expect(toJSON(err)).toMatchObject({ fields: { id: 7 }, children: [{ fields: { status: 401 } }] });
  const back = fromJSON(toJSON(err, { fields: true }));
  expect(split(unwrap(back))).toMatchObject([{ request: { headers: { authorization: SECRET } } }]);
  expect(inspect(back, everything)).not.toContain(SECRET);
});

test.each([[["too short", "no digit"]], [404], [null], [{}]])(
  "a message of %j keeps its bytes",
  (message) => {
    const thrown = { message };
    expect([errorf("save: %w", thrown).message, join(thrown)?.message]).toEqual([
      `save: ${message}`,
      `${message}`,
    ]);
  },
);
