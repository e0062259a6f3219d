// Edits and reports that depend on other files of the package.
import { expect, test } from "vitest";
import { read } from "../files/scratch.js";
import { type Files, migrate, migrateSafely, plan, project } from "./migration.js";

const outcomes = (files: Files): string[] =>
  plan(project(files)).sites.map(({ status, reason }) => reason ?? status);

const body = `(text) {
  try {
    return JSON.parse(text);
  } catch (e) {
    if (e.message.includes("Unexpected end")) return "empty";
    throw new Error("state: " + e.message);
  }
}`;

test.for([
  ["export function read", 'import { read } from "./page.js";', "page.evaluate(read)"],
  ["export function read", 'import { read as other } from "./page.js";', "page.evaluate(other)"],
  ["export function read", 'import * as all from "./page.js";', "page.evaluate(all.read)"],
  ["export default function read", 'import other from "./page.js";', "page.evaluate(other)"],
  ["export function read", 'import { read } from "./page.js";', "page.run(read.toString())"],
  ["export function read", 'import { read } from "./page.js";', "page.run(`(${read})`)"],
])("%s, sent from another file by %s %s, gets no import", async ([head, imports, call]) => {
  const root = project({
    "package.json": { type: "module" },
    "src/page.js": `${head}${body}\n`,
    "src/main.js": `${imports}
      const page = { run: (code) => (0, eval)("(" + code + ")"), evaluate: (fn) => page.run(String(fn)) };
      export const main = () => console.log(${call}(""));`,
  });
  const { sites } = await migrateSafely(root);
  expect(sites.map(({ reason }) => reason)).toEqual(["serialised", undefined]);
  expect(read(root, "src/page.js")).toContain("{ cause: e }");
});

test.for([
  ['import { useWorker } from "@koale/useworker";', "useWorker(§)", "serialised"],
  ['import { useDerivedValue as derive } from "react-native-reanimated";', "derive(§)", "serialised"],
  ['import { Gesture } from "react-native-gesture-handler";', "Gesture.Pan().onEnd(§)", "serialised"],
  ['import { stream } from "stream";', "stream.onEnd(§)", "converted"],
  ['import { vi } from "vitest";', 'vi.mock("./store", §)', "sandboxed"],
])("%s %s is %s", ([imports, call, outcome]) => {
  expect(outcomes({ "src/a.mjs": `${imports}\n${call!.replace("§", `function ${body}`)};` })[0]).toBe(
    outcome,
  );
});

test("a preload script gets an import only if it has one of its own", () => {
  const script = `const { ipcRenderer } = require("electron");\nwindow.read = function ${body};`;
  const main = 'new BrowserWindow({ webPreferences: { preload: __dirname + "/bridge.js" } });';
  expect(outcomes({ "src/preload.js": script })).toEqual(["sandboxed", "converted"]);
  expect(outcomes({ "src/bridge.js": script, "src/main.js": main })).toEqual(["sandboxed", "converted"]);
  expect(outcomes({ "src/preload.js": `require("./log");\n${script}` })).toEqual(["converted", "converted"]);
  expect(outcomes({ "src/other.js": script, "src/main.js": main })).toEqual(["converted", "converted"]);
});

test.for(["src/setupTests.js", "jest.setup.js", "src/test-setup.js", "vitest.setup.mjs"])(
  "%s counts as a test",
  (name) => expect(outcomes({ [name]: `export function read${body}` })).toEqual([]),
);

const check = 'e.message.includes("gone")';

test.for([
  ["app.use((e, req, res, next) => §)"],
  ["app.setErrorHandler((e) => §)"],
  ['app.addHook("onError", (request, reply, e) => §)'],
  ['socket.on("connect_error", (e) => §)'],
  ["useSave({ onError(e) { return §; } })"],
  ["useQuery({ retry: (count, e) => § })"],
  ["class Boundary { componentDidCatch(e) { return §; } }"],
  ["source.pipe(catchError((e) => §))"],
  ["source.subscribe({ error: (e) => § })"],
  ['import { retry } from "rxjs"; retry({ delay: (e) => § })'],
  ["result.mapErr((e) => §)"],
  ['import "neverthrow"; result.match(String, (e) => §)'],
  [
    "async function again(work, { when }) { try { work(); } catch (x) { when(x); } } again(f, { when: (e) => § })",
  ],
])("the parameter of %s is an error", ([code]) => {
  expect(outcomes({ "src/a.mjs": code!.replace("§", check) })).toEqual(["converted"]);
});

test.for([
  ['socket.on("data", (e) => §)'],
  ['app.addHook("onSend", (request, reply, e) => §)'],
  ["source.subscribe({ next: (e) => § })"],
  ["result.match(String, (e) => §)"],
])("the parameter of %s is not known to be one", ([code]) => {
  expect(outcomes({ "src/a.mjs": code!.replace("§", check) })).toEqual(["unproven-error"]);
});

test.for([
  ["export const handle = (e) => §;", 'import { handle } from "./handle.mjs"; work().catch(handle);'],
  ["export default (e) => §;", 'import gone from "./handle.mjs"; emitter.on("error", gone);'],
  [
    "export const handle = (e) => §;",
    'import { handle as gone } from "./handle.mjs"; try { work(); } catch (x) { gone(x); }',
  ],
])("%s is given an error by %s", ([declaration, use]) => {
  const files = { "src/handle.mjs": declaration!.replace("§", check), "src/use.mjs": use };
  expect(outcomes(files)).toEqual(["converted"]);
});

test("the advice for JavaScript can be followed in JavaScript", () => {
  const [site] = plan(project({ "src/a.mjs": `export const isGone = (e) => ${check};` })).sites;
  const comment = /`(\/\*\*.*?\*\/)`/.exec(site?.advice ?? "")?.[1];
  expect(outcomes({ "src/a.mjs": `export const isGone = (${comment} e) => ${check};` })).toEqual([
    "converted",
  ]);
});

test.for([
  ['process.env.MODE ??= "on";', true],
  ["globalThis.count++;", true],
  ["delete process.env.MODE;", true],
  ["new Server();", true],
  ["await ready;", true],
  ['import { other } from "./acts.mjs"; export { other };', true],
  ['import other from "library"; export { other };', true],
  ["export class Clock { static start = Date.now(); }", true],
  ['import { join } from "node:path"; export const under = (name) => join("a", name);', false],
  ["export const KNOWN = Object.freeze(new Set([1])); export class Clock { start = Date.now(); }", false],
] as const)("an import of a module with %s stays: %s", ([code, stays]) => {
  const root = project({
    "src/acts.mjs": "export const other = start();",
    "src/texts.mjs": `${code}\nexport const GONE = "gone";`,
    "src/a.mjs": 'import { GONE } from "./texts.mjs";\nwork().catch((e) => e.message.includes(GONE));',
  });
  migrate(root);
  expect(read(root, "src/a.mjs")).not.toContain("GONE");
  expect(read(root, "src/a.mjs").includes('import "./texts.mjs"')).toBe(stays);
});

test("an `onError` whose parameter is named as something else is no handler", () => {
  expect(
    outcomes({ "src/a.mjs": 'stream({ onError: (update) => update.message.includes("gone") });' }),
  ).toEqual([]);
});
