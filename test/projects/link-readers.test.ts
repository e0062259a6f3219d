// A new link changes nothing that other code decides, and no test.
import { expect, test } from "vitest";
import { transformNames } from "../../transforms/rules.js";
import { read } from "../files/scratch.js";
import { type Files, type Options, migrate, migrateSafely, plan, project } from "./migration.js";

const syncing = `export function sync(work) {
  try { work(); } catch (e) { throw new Error("cannot sync: " + e.message); }
}`;
const joining = `export function sync(/** @type {Error[]} */ errors) {
  if (errors.length) throw new Error(errors.map((e) => e.message).join("\\n"));
}`;

const app = (files: Files) =>
  project({ "package.json": { type: "module", private: true }, "src/sync.js": syncing, ...files });
const outcomeIn = (root: string, options?: Options) =>
  plan(root, options)
    .sites.filter(({ file }) => file === "src/sync.js")
    .map(({ reason, status }) => reason ?? status)
    .join();
const handling = (handler: string, guarded = "sync(job);") => ({
  "src/main.js": `import { sync } from "./sync.js";
    export async function main(job, res) {\n  try { ${guarded} } catch (err) { ${handler} }\n}`,
});

test.for([
  "res.status(err.cause?.status ?? 500);",
  "res.json({ cause: err.cause });",
  "if (err.cause) return 502; return 500;",
  "if (!err.cause) res.retry();",
  'if ("cause" in err) res.retry();',
  "throw err.cause ?? err;",
  'if ((err.cause || err).code === "E_SYNC") res.retry();',
  "const { cause } = err; res.send(cause);",
  "if (err.cause instanceof Error) res.retry();",
  "let root = err; while (root.cause) root = root.cause; res.send(root.message);",
  "const reply = (error) => res.send(error.cause); reply(err);",
  'if (Object.hasOwn(err, "cause")) res.retry();',
  'err.cause = "row 7"; res.json(err);',
])("a link that reaches %s waits for --widen", (handler) => {
  const root = app(handling(handler));
  expect(outcomeIn(root)).toBe("link-is-read");
  expect(outcomeIn(root, { widen: true })).toBe("converted");
});

test.for([
  "console.error(err.cause ?? err);",
  "if (err.cause) logger.warn(`because ${err.cause}`);",
  "const inner = err.cause; console.log({ inner });",
  "const why = (error) => String(error.cause); console.log(why(err));",
  'if (err.cause?.code === "ENOENT") res.retry();',
  'if (err.cause && ["A", "B"].includes(err.cause.code)) res.retry();',
  "if (err.cause instanceof RangeError) res.send(err.cause.message);",
  'for (let at = err; at; at = at.cause) if (at.code === "ENOENT") return true;',
  "if (err instanceof RangeError) res.send(err.cause);",
  "res.send(err.errors);",
  'const made = (options) => options.cause; res.send(made({ cause: "none" }));',
])("%s is no obstacle", (handler) => {
  expect(outcomeIn(app(handling(handler)))).toBe("converted");
});

test.for([
  ["await fetch(job.url);", "converted"],
  ["JSON.parse(job.text.trim());", "converted"],
  ["await fetch(job.url).then(sync);", "link-is-read"],
  ["job();", "link-is-read"],
  ["await job;", "link-is-read"],
  ["job.start();", "link-is-read"],
])("with a reader around %s, the site is %s", ([guarded, outcome]) => {
  const job = 'import { sync } from "./sync.js";\nexport class Job { start() { sync(); } }';
  expect(outcomeIn(app({ ...handling("res.send(err.cause);", guarded), "src/job.js": job }))).toBe(outcome);
});

test.for([
  ["try { sync(); } catch (e) { console.log(e.message); }", "converted"],
  ["try { sync(); } catch (e) { return textOf(e); }", "converted"],
  ["Promise.resolve().then(sync).catch((e) => textOf(e));", "converted"],
  ["try { sync(); } catch (e) { if (e.code) throw e; }", "link-is-read"],
  ["try { sync(); } catch (e) { throw same(e); }", "link-is-read"],
  ["try { sync(); } catch (e) { const result = { error: e }; throw result.error; }", "link-is-read"],
  ["try { sync(); } catch (e) { waiting.reject(e); }", "link-is-read"],
  ["try { return Promise.resolve().then(sync); } catch {}", "link-is-read"],
  ["try { jobs.push(sync); } catch {}", "link-is-read"],
])("where a reader may run anything and the only caller does %s, the site is %s", ([code, outcome]) => {
  const step = `import { sync } from "./sync.js";
    const same = (e) => e;
    const textOf = (e) => String(same(e).message);
    export function step() { ${code} }`;
  const root = app({ ...handling("res.send(err.cause);", "await job();"), "src/step.js": step });
  expect(outcomeIn(root)).toBe(outcome);
});

test.for([
  ["if (inner(err)?.code === 403) res.retry();", "converted"],
  ["const found = inner(err); if (found && found.code === 403) res.send(found.text);", "converted"],
  ["const found = inner(err); if (found && isFlaky(found.code)) res.send(found.code);", "converted"],
  ["res.status(inner(err)?.code ?? 500);", "link-is-read"],
  ["if (inner(err)) res.retry();", "link-is-read"],
  ["res.send(inner(new Error()));", "converted"],
])(
  "a function that only digs out the cause is judged by its call: at %s the site is %s",
  ([handler, outcome]) => {
    const helpers = `const isFlaky = (code) => code === "EPIPE" || /^E_TLS/.test(code);
    function inner(error) {
      if (!error.cause) return undefined;
      const lines = [];
      if (error.cause.message) lines.push(error.cause.message.trim());
      return { code: error.cause.code ?? error.code, text: lines.join() };
    }`;
    expect(outcomeIn(app({ "src/main.js": handling(handler)["src/main.js"] + helpers }))).toBe(outcome);
  },
);

test("a reader in a test, or in a package that has nothing to do with the site's, is no obstacle", () => {
  const reader = "export default (err, req, res, next) => res.send(err.cause);";
  expect(outcomeIn(app({ "src/reply.js": reader }))).toBe("link-is-read");
  expect(outcomeIn(app({ "test/reply.js": reader }))).toBe("converted");
  expect(outcomeIn(app({ "site/package.json": { name: "site" }, "site/reply.js": reader }))).toBe(
    "converted",
  );
});

test("a class that reads its own cause holds back its errors alone", () => {
  const declared = "class Fault extends Error { get code() { return this.cause?.code ?? 1; } }\n";
  expect(outcomeIn(app({ "src/sync.js": declared + syncing }))).toBe("converted");
  expect(outcomeIn(app({ "src/sync.js": declared + syncing.replace("new Error", "new Fault") }))).toBe(
    "link-is-read",
  );
});

const aws = 'import { S3Client } from "@aws-sdk/client-s3";\nimport { sync } from "./sync.js";\n';

test.for([
  [`${aws}new S3Client().middlewareStack.add((next) => (args) => sync(() => next(args)));`, "link-is-read"],
  [`${aws}new S3Client({ credentials: async () => sync() });`, "link-is-read"],
  [
    `${aws}new S3Client({ region: sync() }).middlewareStack.add((next) => (args) => next(args));`,
    "converted",
  ],
  [
    'import { unstable_rethrow } from "next/navigation";\nimport { sync } from "./sync.js";\ntry { sync(); } catch (e) { unstable_rethrow(e); }',
    "link-is-read",
  ],
  ['import merge from "merge-error-cause";\nexport default (error) => merge(error);', "link-is-read"],
  [
    'import { unwrap } from "errmod/runtime";\nexport const reply = (problem) => send(unwrap(problem));',
    "link-is-read",
  ],
])("beside %s, the site is %s", ([code, outcome]) => {
  expect(outcomeIn(app({ "src/main.js": code }))).toBe(outcome);
});

test("a join waits where a handler acts on `errors`", () => {
  const root = app({ "src/sync.js": joining, ...handling("if (err.errors) res.status(400);") });
  expect(outcomeIn(root)).toBe("link-is-read");
});

test.for(['err.name === "Error"', "err.constructor === Error", "err instanceof AggregateError"])(
  "a join keeps its class where a handler asks %s",
  async (question) => {
    const root = app({
      "src/sync.js": joining,
      "src/main.js": `import { sync } from "./sync.js";
        export function main() {
          let status = 500;
          try { sync([new Error("a"), new Error("b")]); } catch (err) { if (${question}) status = 400; }
          console.log(String(status));
        }`,
    });
    await migrateSafely(root, { transforms: ["join"] });
    expect(read(root, "src/sync.js")).toContain("throw wrap(");
  },
);

test.for([
  ["", 'assert.deepStrictEqual(run(), { error: new Error("cannot sync: no") });', "compared-in-test"],
  [
    "jest",
    'const expected = new Error("cannot sync: no"); expect(run()).toEqual(expected);',
    "compared-in-test",
  ],
  ["jest", 'expect(run).toThrowErrorMatchingInlineSnapshot(`"cannot sync: Error"`);', "compared-in-test"],
  ["jest", 'work.mockRejectedValue(new Error("cannot sync: no")); expect(1).toEqual(1);', "converted"],
  ["vitest", 'expect(run()).toEqual(new Error("cannot sync: no"));', "converted"],
])("under %j, with the test %s the site is %s", ([runner, code, outcome]) => {
  const manifest = { type: "module", devDependencies: runner ? { [runner]: "30" } : {} };
  expect(outcomeIn(app({ "package.json": manifest, "test/a.test.js": code }))).toBe(outcome);
});

test("a stored snapshot of the error leaves its site", () => {
  const outcomeWith = (text: string) =>
    outcomeIn(app({ "test/a.test.js.snap": `exports[\`a\`] = \`${text}\`;` }));
  expect([outcomeWith("[Error: cannot sync: no]"), outcomeWith("1")]).toEqual([
    "compared-in-test",
    "converted",
  ]);
});

const declaring = "class Fault extends Error { constructor(text) { super(text); } }\n";

test("a class that a stored API report declares gains no parameter", () => {
  const root = app({
    "src/sync.js": declaring + syncing.replace("new Error", "new Fault"),
    "etc/app.api.md": "export class Fault extends Error {}",
  });
  expect(migrate(root).classes).toEqual([]);
  expect(read(root, "src/sync.js")).toContain("throw wrap(");
});

test("a method that a subclass overrides is handed nothing more", async () => {
  const root = app({
    "src/main.js": `
      class Reader {
        fault(text) { return new Error(text); }
        read() { try { JSON.parse(""); } catch (e) { throw this.fault("read: " + e.message); } }
      }
      class LoudReader extends Reader {
        fault(text, isLoud) { return new Error(isLoud ? text.toUpperCase() : text); }
      }
      export function main() { try { new LoudReader().read(); } catch (e) { console.log(e.message); } }`,
  });
  expect((await migrateSafely(root)).summary.converted).toBe(2);
});

test.for([
  ["const { AggregateError } = globalThis;", "throw new AggregateError([e], e.message);", []],
  ["", "throw new AggregateError([e]);", []],
  ["", "throw new e();", []],
  [
    "",
    'if (a) { var x = new Error("a"); throw x; } var x = new Error("b"); throw x;',
    ["converted", "converted"],
  ],
] as const)("%s %s has the sites %j", ([declarations, handler, statuses]) => {
  const root = app({
    "src/sync.js": `${declarations}\ntry { work(); } catch (e) { ${handler} }\nexport {};`,
  });
  expect(outcomeIn(root, { transforms: transformNames })).toBe(statuses.join());
});

test.for([
  ["", "`load ${id}: ${e.message}`", "errorf("],
  ["/** @param {string} id */", '"load " + id + ": " + e.message', "errorf("],
  ["", '"load " + id + ": " + e.message', "errorf("],
  ['run("a");\nrun(process.argv[2]);', '"load " + id + ": " + e.message', "errorf("],
  [
    'import { parse } from "versions";\nrun(parse("1"));',
    '"load " + id + ": " + e.message',
    "{ cause: seal(e) }",
  ],
  ["export const each = (ids) => ids.map(run);", '"load " + id + ": " + e.message', "{ cause: seal(e) }"],
  ["", '"load " + id.version + ": " + e.message', "{ cause: seal(e) }"],
  ["", "`${e.message} at ${id.position}`", "{ cause: seal(e) }"],
  ["", "`${e.message} at ${id.line}`", "errorf("],
])("given %j, the message %s gets %s", ([declarations, message, form]) => {
  const root = app({
    "src/cursor.js": "export class Cursor { get position() { return ++this.line; } }",
    "src/sync.js": `${declarations}\nexport function run(id) { try { work(); } catch (e) { throw new Error(${message}); } }`,
  });
  migrate(root);
  expect(read(root, "src/sync.js")).toContain(form);
});
