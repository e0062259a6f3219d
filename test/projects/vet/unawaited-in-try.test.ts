import { expect, test } from "vitest";
import type { Files } from "../migration.js";
import { advised, findingsIn, repaired, using } from "./findings.js";

const head = `
  class Gone extends Error {}
  async function read() { throw new Gone("gone"); }
  function parse(text = "{}") { return JSON.parse(text); }`;
const tail = "export async function main() { console.log(await load()); }";
const loading = (load: string): Files => using({}, `${head}\n${load}\n${tail}`);
const fallback = 'catch { return "empty"; }';

test.for([
  ["an async function", loading(`async function load() { try { return read(); } ${fallback} }`)],
  ["a plain function", loading(`function load() { try { return read(); } ${fallback} }`)],
  ["an arrow", loading(`const load = () => { try { return read().then(String); } ${fallback} };`)],
  [
    "a handler that tests for its error",
    loading(
      'async function load() { try { parse(); return read(); } catch (e) { if (e instanceof Gone) return "empty"; throw e; } }',
    ),
  ],
  [
    "a typed method",
    {
      "src/main.ts": `${head}
        declare const console: { log(value: unknown): void };
        class Store { public static load(): Promise<unknown> { try { return read(); } catch { return Promise.resolve(parse('"empty"')); } } }
        const load = Store.load;
        ${tail}`,
    },
  ],
] as [string, Files][])("a returned promise is awaited in %s", async ([, files]) =>
  expect(await repaired("unawaited-in-try", files)).toEqual([["rejects: gone"], ["empty"]]),
);

test.for([
  ["awaited twice", "await store.get(1); await store.get(2);", 1],
  ["awaited once", "await store.get(1);", 0],
  ["also used as a value", "await store.get(1); await store.get(2); console.log(store.get(3));", 0],
] as [string, string, number][])(
  "a call that can't be read, and is %s elsewhere",
  async ([, others, count]) => {
    const load = `import store from "a-store"; ${others}\nasync function load() { try { return store.get(0); } ${fallback} }`;
    expect(await findingsIn(loading(load))).toHaveLength(count);
  },
);

test("a handler that would swallow the rejection gets advice", async () => {
  const files = loading("function load() { try { return read(); } catch (e) { console.error(e); } }");
  expect((await advised("unawaited-in-try", files)).advice).toContain("delete the `try`");
});

test("a dropped promise gets advice, since to await it would make its caller wait", async () => {
  const files = loading("function load() { try { read(); } catch (e) { console.error(e); } }");
  expect((await advised("unawaited-in-try", files)).message).toContain("is dropped");
});

test.for([
  ["it is awaited", `async function load() { try { return await read(); } ${fallback} }`],
  ["it has its own handler", `function load() { try { return read().catch(String); } ${fallback} }`],
  ["it is let go on purpose", `function load() { try { void read(); } ${fallback} }`],
  [
    "the handler is there for another call",
    `function load() { try { parse(); return read(); } ${fallback} }`,
  ],
  ["the handler only rethrows", "function load() { try { return read(); } catch (e) { throw e; } }"],
  [
    "the handler only gives a 500",
    'function load() { try { return read(); } catch { throw Object.assign(new Error("no"), { status: 500 }); } }',
  ],
  [
    "a callback gets the error",
    `import { stat } from "node:fs/promises";\nfunction load() { try { stat("a", (error) => console.log(error)); } ${fallback} }`,
  ],
  [
    "the callee deals with its failures",
    `async function quiet(tell) { try { await read(); } catch (e) { tell(e); } }\nfunction load() { try { quiet(); } ${fallback} }`,
  ],
  [
    "it logs and rethrows",
    "function load() { try { return read(); } catch (e) { console.log(e); throw e; } }",
  ],
  [
    "the promise only resolves",
    `function load(child) { try { return new Promise((done) => child.on("exit", done)); } ${fallback} }`,
  ],
  ["the call gives no promise", `function load() { try { return parse(); } ${fallback} }`],
  [
    "the promise can't reject",
    `async function one() { return 1; }\nfunction load() { try { return one(); } ${fallback} }`,
  ],
  ["nothing is known of the call", `async function load(work) { try { return work(); } ${fallback} }`],
])("nothing is claimed where %s", async ([, load]) => expect(await findingsIn(loading(load))).toEqual([]));
