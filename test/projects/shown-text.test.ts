// A link shows nothing that the old error kept out.
import { inspect } from "node:util";
import { expect, test } from "vitest";
import { transformNames } from "../../transforms/rules.js";
import { read } from "../files/scratch.js";
import { load } from "./load.js";
import { type Options, migrate, plan, project } from "./migration.js";

const every = { transforms: transformNames };

const rethrowing = (handler: string, declarations = "", guarded = "work();") =>
  project({
    "package.json": { type: "module", private: true },
    "src/a.js": `${declarations}\nexport function run(work, input) {\n  try { ${guarded} } catch (e) { ${handler} }\n}`,
  });
const outcomes = (root: string, options?: Options) =>
  plan(root, options).sites.map(({ reason, status }) => reason ?? status);

function printed(root: string, inner: Error): string {
  try {
    load<{ run(work: () => void): void }>(root, "src/a.js").run(() => {
      throw inner;
    });
  } catch (error) {
    return inspect(error, { depth: null }) + JSON.stringify(error);
  }
  throw new Error("nothing was thrown");
}

const classWith = (head: string, body: string) =>
  `class Fault extends Error { constructor(${head}) { ${body} } }`;

test.for([
  ["new TypeError(`a: ${e.message}`)", ""],
  ["new Fault(`a: ${e.message}`)", classWith("text", "super(text);")],
  ["new Fault(`a: ${e.message}`)", classWith("text, options", "super(text, options);")],
  ["new Fault(e)", classWith("/** @type {Error} */ inner", "super(`a: ${inner.message}`);")],
  ["failure(`a: ${e.message}`)", "const failure = (text) => new Error(text);"],
  ["failure(`a: ${e.message}`)", "const failure = text => new Error(text);"],
  [
    "failure(`a: ${e.message}`)",
    "function failure(text, cause) { const made = new Error(text); if (cause) made.cause = cause; return made; }",
  ],
])("the link of %s shows the code and no other field, given %s", ([made, declarations]) => {
  const root = rethrowing(`throw ${made};`, declarations);
  const inner = Object.assign(new Error("refused"), { code: "E_REFUSED", headers: { key: "hunter2" } });
  expect(printed(root, inner)).not.toContain("E_REFUSED");
  migrate(root);
  const [inspected, json] = printed(root, inner).split(/(?=\{[^\n]*$)/);
  expect(inspected).toContain("E_REFUSED");
  expect(inspected).not.toContain("hunter2");
  expect(json).toBe("{}");
});

test.for([
  classWith("text, cause", "super(text); if (cause) this.cause = cause;"),
  classWith("text, original", "super(text); this.original = original;"),
])("a field that would be serialised is not filled, given %s", (declarations) => {
  const root = rethrowing("throw new Fault(`a: ${e.message}`);", declarations);
  expect(outcomes(root)).toEqual(["own-field"]);
});

test.for([
  ["return JSON.parse(input);", "{ cause: e }"],
  ["return JSON.parse(work());", "{ cause: seal(e) }"],
  ["return JSON.parse(input, work);", "{ cause: seal(e) }"],
])("around %s the link is %s", ([guarded, link]) => {
  const root = rethrowing("throw new TypeError(e.message);", "", guarded);
  migrate(root);
  expect(read(root, "src/a.js")).toContain(link);
});

test("a bare cause that is there already is no site", () => {
  expect(outcomes(rethrowing("throw new Error(`a: ${e.message}`, { cause: e });"), every)).toEqual([]);
});

const helpers = `import { describe } from "unread";
import chalk from "chalk";
const textOf = (x) => { if (x instanceof Error) return x.message; return "unknown"; };
const firstLine = (x) => x.message.split("\\n")[0];
const indented = (text) => text.split("\\n").map((line) => "  " + line).join("\\n");
class Brief extends Error { constructor(text) { super(text.slice(0, 20)); } }`;

test.for([
  'throw new Error("a: " + e.message.split("\\n")[0]);',
  "throw new Error(e.message.slice(0, 80));",
  "throw new Error(`a: ${e.shortMessage}`);",
  "throw new Error(`a: ${e.stderr || e.message}`);",
  "throw new Error(`a: ${e.response.data.message}`);",
  "throw new Error(`a (${e.code})`);",
  "throw new Error(`a: ${JSON.stringify(e)}`);",
  "throw new Error(`a: ${describe(e)}`);",
  "throw new Error(`a: ${firstLine(e)}`);",
  'throw new Error(e.status < 500 ? e.message : "failed");',
  'let text = "failed"; if (e.status < 500) text = e.message; throw new Error(text);',
  "let text = e.message; text = text.slice(0, 9); throw new Error(text);",
  "throw new Brief(e.message);",
  'throw new Error(e.message.split("at").toString());',
])("%s is left, until --all", (handler) => {
  const root = rethrowing(handler, helpers);
  expect(outcomes(root)).toEqual(["cut-message"]);
  expect(outcomes(root, every)).toEqual(["converted"]);
});

test.for([
  'throw new Error(e.message || "unknown");',
  'throw new Error(e instanceof Error ? e.message : "unknown");',
  "throw new Error(`${e.code}: ${e.message.trim()}`);",
  "throw new Error(`a: ${e.stack}`);",
  "throw new Error(`a: ${textOf(e)}`);",
  "throw new Error(`a: ${indented(e.message)}`);",
  "throw new Error(`a: ${chalk.red(e.message)}`);",
  'let text = "unknown"; if (e instanceof Error) text = e.message; throw new Error(text);',
  'let text = "a: "; text += e.message; if (input) text += input; throw new Error(text);',
  "const { message } = e; throw new TypeError(message);",
])("%s has the whole message", (handler) => {
  expect(outcomes(rethrowing(handler, helpers))).toEqual(["converted"]);
});

test.for([
  ["errors.map((e) => e.message.slice(0, 9)).join()", "cut-message"],
  ["errors.map((e) => e.message).slice(0, 3).join()", "cut-message"],
  ["errors.map((e) => e.message).join().slice(0, 99)", "cut-message"],
  ["[...new Set(errors.map((e) => `- ${e.message}`))].join()", "converted"],
])("a list that is shown as %s is %s", ([text, outcome]) => {
  const root = project({
    "a.js": `exports.f = (/** @type {Error[]} */ errors) => { throw new Error(${text}); };`,
  });
  expect(outcomes(root)).toEqual([outcome]);
});

test.for([
  ["new Error(redact(input) + e.message)", "converted"],
  ["new Error(redact(input) + e.code)", "redacted"],
  ['new Error(e.message.split(input).join("~"))', "redacted"],
  ['new Error(input ? "failed" : e.message)', "redacted"],
  ["redact(new Error(e.message))", "redacted"],
  ['new Error(input.replace("a", "b") + e.code)', "converted"],
  ['new Error("Internal server error.")', "hidden-on-purpose"],
  ['/* This may leak, on purpose. */ new Error("failed")', "converted"],
])("with --all, %s is %s", ([made, outcome]) => {
  const root = rethrowing(`throw ${made};`, 'import { redact } from "unread";');
  expect(outcomes(root, every)).toEqual([outcome]);
});

test("a slice of a list is linked, and not the rest", () => {
  const root = project({
    "src/a.mjs":
      "export const f = (/** @type {Error[]} */ errors) => new Error(errors.slice(0, 2).map((e) => e.message).join());",
  });
  migrate(root);
  const errors = ["one", "two", "three"].map((text) => new Error(text));
  expect(load<{ f(errors: Error[]): AggregateError }>(root, "src/a.mjs").f(errors).errors).toEqual(
    errors.slice(0, 2),
  );
});

test("a class does not link its field while one use keeps the message out", () => {
  const root = project({
    "src/fault.mjs": `export ${classWith("text, original", "super(text); this.original = original;")}`,
    "src/a.mjs":
      'import { Fault } from "./fault.mjs";\ntry { a(); } catch (e) { throw new Fault(e.message, e); }',
    "src/b.mjs": 'import { Fault } from "./fault.mjs";\ntry { b(); } catch (e) { throw new Fault("no", e); }',
  });
  expect(plan(root).classes).toEqual([]);
  expect(plan(root, every).classes).toHaveLength(1);
});

const libraries = `import axios from "axios";
import get from "node-fetch";
import { execSync } from "node:child_process";
import { load } from "js-yaml";
const api = axios.create();
const list = () => api.get("/");
const settingsIn = (text) => load(text);`;

test.for([
  ["settingsIn(input);", "converted", "text"],
  ["get(input);", "converted", "URL"],
  ["execSync(input);", "converted", "command"],
  ["work();", "converted", undefined],
  ["get(input.signedUrl);", "secret", undefined],
  ["const { apiKey } = settingsIn(input); return apiKey;", "secret", undefined],
])("with --all, a rethrow around %s is %s, and the report names its %s", ([guarded, outcome, input]) => {
  const root = rethrowing('throw new Error("failed");', libraries, guarded);
  expect(outcomes(root, every)).toEqual([outcome]);
  const notes = plan(root, every).notes.filter(({ id }) => id === "quotes-input");
  expect(notes.map(({ message, line }) => [/quotes the (\w+)/.exec(message)?.[1], line])).toEqual(
    input ? [[input, 9]] : [],
  );
});

test.for([
  ["list();", "secret"],
  ["execSync(input);", "secret"],
  ['throw new (class extends Error {})("slow", { headers: input });', "secret"],
  ["work();", "converted"],
])("with --no-runtime, a rethrow around %s is %s", ([guarded, outcome]) => {
  const root = rethrowing("throw new Error(`a: ${e.message}`);", libraries, guarded);
  expect(outcomes(root, { runtime: false })).toEqual([outcome]);
  expect(outcomes(root)).toEqual(["converted"]);
});

test("with --no-runtime, a rethrow in a callback of an HTTP client is left", () => {
  const root = project({
    "package.json": { type: "module" },
    "src/api.js": `
      import axios from "axios";
      export const api = axios.create();
      api.interceptors.response.use(undefined, (e) => Promise.reject(new Error(e.message)));`,
  });
  expect(outcomes(root, { runtime: false })).toEqual(["secret"]);
  expect(outcomes(root)).toEqual(["converted"]);
});
