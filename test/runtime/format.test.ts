import { once } from "node:events";
import { Socket } from "node:net";
import { Worker } from "node:worker_threads";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { detail, fromJSON, toJSON } from "../../src/runtime/format.js";
import { all, as, errorf, is, join, sentinel, split, wrap } from "../../src/runtime/index.js";
import { awkwardValues, bundle, deepChain } from "./hazards.js";
import { hostileText } from "./hostile-text.js";

const ErrGone = sentinel("gone");
const ErrBusy = sentinel("busy");
const hop = (err: unknown, sentinels?: object) =>
  fromJSON(JSON.parse(JSON.stringify(toJSON(err))), sentinels);
const outline = (err: unknown) => detail(err).replace(/\n +at .*/g, "");

describe("detail", () => {
  test("shows one frame for each wrap, and the leaf's stack", () => {
    class DiskError extends Error {
      code = "EIO";
    }
    const read = () => new DiskError("disk failed");
    // A function that ended in the call would have no frame on Bun.
    const load = () => [errorf("load %s: %w", "app.json", read())].pop() as Error;
    const start = () => [errorf("start: %#w", load())].pop() as Error;
    const lines = detail(start()).split("\n");
    expect(lines.slice(0, 8).map((line) => line.replace(/ \(.*format\.test\.ts.*/, ""))).toEqual([
      "Error: start",
      "    at start",
      "caused by Error: load app.json",
      "    at load",
      "caused by DiskError: disk failed",
      '    code: "EIO"',
      "    at read",
      "    at load",
    ]);
  });

  test("indents branches", () => {
    const tree = errorf("sync: %w", join(errorf("a: %w", "boom"), join(new TypeError("b"), { status: 500 })));
    expect(outline(tree).split("\n")).toEqual([
      "Error: sync",
      "caused by AggregateError",
      "  - Error: a",
      "    caused by string: boom",
      "  - AggregateError",
      "      - TypeError: b",
      "      - Object",
      "            status: 500",
    ]);
  });

  test.each<[unknown, string]>([
    [errorf("tried (%w) twice", new Error("x")), "Error: tried (...) twice\ncaused by Error: x"],
    [new Error("read file", { cause: new Error("e") }), "Error: read file\ncaused by Error: e"],
    [errorf("user %w", ErrGone), "Error: user gone"],
    [wrap(new Error("no user"), ErrGone), "Error: no user\n    is: gone"],
    [{ message: "m", detail: () => "two\nlines" }, "Object: m\n    detail: two\n\tlines"],
    [new DOMException("late", "TimeoutError"), "TimeoutError: late\n    code: 23"],
    [undefined, "undefined"],
  ])("prints case %#", (err, expected) => {
    expect(outline(err)).toBe(expected);
  });

  test("marks a cycle", () => {
    const err = new Error("outer");
    err.cause = new Error("inner", { cause: err });
    expect(outline(err)).toBe(
      "Error: outer\ncaused by Error: inner\ncaused by Error: outer\n    (shown above)",
    );
  });

  test("reads the frames of Firefox and Safari", () => {
    const stack = "load@https://example.com/a.js:1:2\n@https://example.com/a.js:3:4\n";
    expect(detail({ name: "Error", message: "x", stack })).toBe(
      "Error: x\n    load@https://example.com/a.js:1:2\n    @https://example.com/a.js:3:4",
    );
  });

  test("a message never passes for a frame or a node", () => {
    const starts = (text: string) =>
      detail(wrap(new Error(`<${text}>`), new Error(`[${text}]`)))
        .split(/\r\n|[\n\r\u2028\u2029]/)
        .filter((line) => !line.startsWith("\t"))
        .map((line) => line.replace(/(Error: .).*|(:\d+:\d+\)?)$/s, "$1"));
    fc.assert(
      fc.property(hostileText, (text) => {
        expect(starts(text)).toEqual(starts("plain"));
      }),
      { seed: 2 },
    );
  });

  test("prints a chain 100,000 deep", () => {
    expect(detail(deepChain("end", 100_000)).split("\n")).toHaveLength(100_001);
  });
});

describe("toJSON", () => {
  test("gives the tree as plain data", () => {
    const inner = Object.assign(new TypeError("bad"), { code: "E1" });
    const outer = errorf("load: %w", inner);
    expect(toJSON(outer)).toStrictEqual({
      name: "Error",
      message: "load: bad",
      stack: outer.stack,
      fields: {},
      children: [
        { name: "TypeError", message: "bad", stack: inner.stack, fields: { code: "E1" }, children: [] },
      ],
    });
  });

  test("tames fields", () => {
    const err = Object.assign(new Error("x"), {
      big: 12n,
      nan: NaN,
      skipped: () => 1,
      when: new Date(0),
      socket: new Socket(),
      original: new TypeError("t"),
      nested: { list: [1, undefined, null] } as object,
    });
    Object.assign(err.nested, { self: err.nested });
    expect(toJSON(err).fields).toStrictEqual({
      big: "12",
      nan: "NaN",
      when: "1970-01-01T00:00:00.000Z",
      socket: "[Socket]",
      original: "[TypeError: t]",
      nested: { list: [1, null, null], self: "[Circular]" },
    });
  });

  test("bounds a field that would grow without limit", () => {
    let graph: unknown[] = [];
    for (let i = 0; i < 40; i++) graph = Array(50).fill(graph);
    expect(JSON.stringify(toJSON({ graph })).length).toBeLessThan(20_000);
  });

  test.each(awkwardValues())("survives %s, as does detail", (_name, value) => {
    for (const err of [value, Object.assign(errorf("outer %w", value), { value })]) {
      expect(detail(err)).not.toBe("");
      expect(toJSON(hop(err)).message).toBe(toJSON(err).message);
    }
  });
});

describe("fromJSON", () => {
  test("is finds the sentinels of an error from a worker thread", async () => {
    const program = `
      import { parentPort } from "node:worker_threads";
      import { readFileSync } from "node:fs";
      import { errorf, join, sentinel } from "errmod/runtime";
      import { toJSON } from "errmod/runtime/format";
      try { readFileSync(""); } catch (err) {
        parentPort.postMessage(toJSON(join(errorf("job: %w", sentinel("gone")), err, new RangeError("busy"))));
      }`;
    const [data] = await once(new Worker(bundle(program, "cjs"), { eval: true }), "message");
    const err = fromJSON(data, { ErrGone, ErrBusy });
    expect([is(err, ErrGone), is(err, ErrBusy)]).toEqual([true, false]);
    expect(split(err)[1]).toMatchObject({ code: "ENOENT", syscall: "open" });
    expect(as(err, RangeError)?.message).toBe("busy");
  });

  test("keeps shared nodes and cycles", () => {
    const shared = new Error("shared");
    const root = join(errorf("a %w %w", ErrGone, shared), errorf("b %w %w", ErrGone, shared));
    shared.cause = root;
    const err = hop(root, [ErrGone]);
    const [a, b] = split(err) as [Error, Error];
    expect(a.cause).toBe(b.cause);
    expect((a.cause as Error).cause).toBe(err);
    expect([...all(b)][1]).toBe(ErrGone);
  });

  test("finds twins, plain errors used as sentinels, and thrown values", () => {
    const twin = sentinel("gone");
    const plain = new Error("EOF");
    const err = hop(join(ErrGone, plain, 0), [twin, ErrGone, plain]);
    expect([twin, ErrGone, plain, 0].map((target) => is(err, target))).toEqual([true, true, true, true]);
    expect(is(hop(errorf("%w", ErrGone)), ErrGone)).toBe(false);
    expect(hop("boom")).toMatchObject({ message: "boom", cause: "boom" });
  });

  test("keeps a sentinel that is 10,000 deep", () => {
    expect(is(hop(deepChain(ErrGone, 10_000), [ErrGone]), ErrGone)).toBe(true);
  });

  test("round trips", () => {
    const fields = fc.dictionary(
      fc.oneof(fc.string(), fc.constantFrom("code", "errors", "is")),
      fc.jsonValue(),
    );
    const { tree } = fc.letrec<{ tree: unknown }>((tie) => ({
      tree: fc.oneof(
        { maxDepth: 4 },
        fc.oneof(
          fc.constantFrom(ErrGone, ErrBusy),
          hostileText.map((text) => new TypeError(text)),
        ),
        fc.tuple(hostileText, tie("tree")).map(([text, inner]) => errorf("%s: %w", text, inner)),
        fc
          .tuple(hostileText, fields, fc.array(tie("tree"), { maxLength: 3 }))
          .map(([name, extra, inner]) => wrap(Object.assign(new Error("x"), extra, { name }), inner)),
        fc.tuple(tie("tree"), fc.oneof(tie("tree"), fc.string(), fc.integer())).map((parts) => join(parts)),
      ),
    }));
    fc.assert(
      fc.property(tree, (err) => {
        const rebuilt = hop(err, [ErrGone, ErrBusy]);
        expect(toJSON(rebuilt)).toEqual(toJSON(err));
        expect([is(rebuilt, ErrGone), is(rebuilt, ErrBusy)]).toEqual([is(err, ErrGone), is(err, ErrBusy)]);
      }),
      { seed: 3, numRuns: 300 },
    );
  });

  const leaf = { name: "Error", message: "x", fields: {}, children: [] };

  test("fields reach no prototype and replace no method", () => {
    const fields = JSON.parse(
      '{"__proto__": {"admin": true}, "constructor": {"prototype": {"admin": true}}, "toString": 1, "cause": 1, "ok": {"__proto__": {"admin": true}}}',
    );
    const err = fromJSON({ ...leaf, name: "Function", fields });
    expect(Object.getPrototypeOf(err)).toBe(Error.prototype);
    expect([String(err), JSON.stringify(err), "admin" in {}]).toEqual(["Function: x", '{"ok":{}}', false]);
  });

  const loop = { ...leaf, children: [] as unknown[] };
  loop.children.push(loop);
  test.each<[unknown, string]>([
    [null, "data is not an object"],
    [JSON.stringify(leaf), "data is not an object"],
    [{ ...leaf, name: 1 }, "data.name is not a string"],
    [{ ...leaf, stack: {} }, "data.stack is not a string"],
    [{ ...leaf, fields: [] }, "data.fields is not an object"],
    [{ ...leaf, children: {} }, "data.children is not an array"],
    [{ ...leaf, children: [{ name: "E" }] }, "data.children[0].message is not a string"],
    [{ ...leaf, value: {} }, "data.value is not a string, number or boolean"],
    [{ ...leaf, value: 1, children: [leaf] }, "data.children is not empty"],
    [{ ...leaf, same: 0 }, "data.same is not the position of an earlier node"],
    [loop, "data.children[0] was met before"],
    [
      Array(257)
        .fill(0)
        .reduce((child) => ({ ...leaf, children: [child] }), leaf),
      "the data is more than 256 levels deep",
    ],
  ])("refuses case %#", (data, problem) => {
    expect(() => fromJSON(data)).toThrow(new TypeError(`fromJSON: ${problem}`));
  });
});
