import { describe, expect, test } from "vitest";
import { vet } from "../../../src/library/index.js";
import { type Files, migrate, output, project } from "../migration.js";
import { advised, findingsIn, using } from "./findings.js";

const store = `
  export class Gone extends Error { code = "EGONE"; }
  export class Refused extends Error {}
  export async function read() { throw new Gone("gone"); }`;

/** `load` is some code between the origin and a handler, which runs `attempt` and then `check`. */
function program(load: string, check = "e instanceof Gone", attempt = "await load();"): Files {
  return {
    "package.json": { type: "module" },
    "src/store.js": store,
    "src/load.js": `import { Gone, Refused, read } from "./store.js";\n${load}`,
    "src/main.js": `
      import { load } from "./load.js";
      import { Gone, Refused, read } from "./store.js";
      export async function main() {
        try {
          ${attempt}
        } catch (e) {
          console.log(${check} ? "gone" : "other");
        }
      }`,
  };
}
const handling = (handler: string): string =>
  `export async function load(signal) { try { await read(); } catch (e) { ${handler} } }`;
const wrapping = handling('throw new Error("load: " + e.message);');
const translating = handling('throw new Refused("no", { cause: e });');

const made = 'const outer = new Error("load", { cause: e });';
const linking = handling(`${made} throw outer;`);
const byCode = 'e.code === "EGONE"';

/** A program whose handler is `body`. */
function handledBy(load: string, body: string, attempt?: string): Files {
  const files = program(load, "§", attempt);
  return { ...files, "src/main.js": (files["src/main.js"] as string).replace(/console.log\(§.*/, body) };
}

describe("a blind check", () => {
  test.for([
    ["a pasted message", wrapping],
    ["a cause", handling('throw new Error("load", { cause: e });')],
    [
      "a promise chain",
      'export const load = () => read().then((row) => row).catch((e) => Promise.reject(new Error("load", { cause: e })));',
    ],
    [
      "a named handler",
      'function fail(error) { throw new Error("load", { cause: error }); }\nexport const load = () => read().catch(fail);',
    ],
    [
      "Promise.all",
      `${wrapping.replace("export async function load", "async function one")}\nexport const load = () => Promise.all([1, 2].map(one));`,
    ],
    [
      "a function that runs a callback",
      'async function run(fn) { try { return await fn(); } catch (e) { throw new Error("run", { cause: e }); } }\nexport const load = () => run(() => read());',
    ],
    [
      "recursion",
      'export async function load(n = 3) { try { await (n ? load(n - 1) : read()); } catch (e) { throw new Error("load", { cause: e }); } }',
    ],
    [
      "a rethrow",
      `${wrapping.replace("export async function load", "async function one")}\nexport async function load() { try { await one(); } catch (e) { throw e; } }`,
    ],
  ])("is found and repaired through %s", async ([, load]) => {
    const root = project(program(load));
    const { findings } = await vet({ cwd: root });
    expect(findings).toMatchObject([{ rule: "blind-check", file: "src/main.js", line: 7 }]);
    expect(findings[0].related.map(({ file }) => file).slice(0, 2)).toEqual(["src/store.js", "src/load.js"]);

    expect(migrate(root).findings).toBeUndefined();
    expect(await output(root)).toEqual(["other"]);
    expect((await vet({ cwd: root, fix: true })).findings).toMatchObject([
      { file: "src/main.js", fixed: true },
    ]);
    expect(await output(root)).toEqual(["gone"]);
    expect((await vet({ cwd: root })).findings).toEqual([]);
  });

  test.for([
    ["nothing wraps the error", program("export const load = () => read();")],
    [
      "the path can't be shown",
      program("export const load = (work) => work().catch((e) => { throw new Error('x', { cause: e }); });"),
    ],
    [
      "the error is let through first",
      program(handling('if (e instanceof Gone) throw e; throw new Error("load", { cause: e });')),
    ],
    [
      "an else-if lets it through",
      program(
        handling(
          'if (e instanceof Refused) return; else if (e.code === "EGONE") throw e; throw new Error("load", { cause: e });',
        ),
      ),
    ],
    [
      "a switch deals with it",
      program(handling('switch (e.code) { case "EGONE": return; } throw new Error("load", { cause: e });')),
    ],
    [
      "it may be let through on other grounds",
      program(handling('if (signal.aborted) throw e; throw new Error("load", { cause: e });')),
    ],
    [
      "the wrap copies the code",
      program(
        handling('throw Object.assign(new Error("load", { cause: e }), { code: e.code });'),
        'e.code === "EGONE"',
      ),
    ],
    ["the handler looks at the cause", program(wrapping, "(e instanceof Gone || e.cause instanceof Gone)")],
    [
      "a local may be the cause",
      {
        ...program(wrapping),
        "src/main.js":
          'import { load } from "./load.js";\nload().catch((e) => { const realErr = e.cause || e; return realErr.code === "EGONE"; });',
      },
    ],
    [
      "the handler searches the text too",
      program(wrapping, '(e instanceof Gone || e.message.includes("gone"))'),
    ],
    [
      "a translation is deliberate, and the error can come bare",
      program(translating, undefined, "await load(); await read();"),
    ],
    [
      "the handler is there for the translation too",
      program(translating, "(e instanceof Gone || e instanceof Refused)"),
    ],
    ["the error can come bare too", program(wrapping, undefined, "await load(); await read();")],
    ["a call can't be followed", program(wrapping, undefined, "await load(); await main.steps.next();")],
    ["a promise can't be followed", program(wrapping, undefined, "await load(); await main.ready;")],
    ["a dependency may throw the code", program(wrapping, byCode, 'await load(); await caches.open("a");')],
    [
      "a stream may throw the code",
      program(wrapping, byCode, "await load(); for await (const part of open());"),
    ],
    ["a dependency is handed the class", program(wrapping, undefined, "await load(); expect({ Gone });")],
    ["a dependency is handed a callback", program(wrapping, undefined, "await load(); retry(() => read());")],
    [
      "a function is handed the wrapper",
      program(handling(`${made} decorate(outer, e); throw outer;`), byCode),
    ],
    ["a method of the wrapper is called", program(handling(`${made} outer.adopt(e); throw outer;`), byCode)],
    [
      "a handler on the way writes to the wrapper",
      program(
        `${wrapping.replace("export async function load", "async function one")}\nexport const load = () => one().catch((e) => { e.code ??= "EGONE"; throw e; });`,
        byCode,
      ),
    ],
    [
      "the wrapper is given fields that can't be read",
      program(handling('throw Object.assign(new Error("load", { cause: e }), signal);'), byCode),
    ],
    ["a comment excuses it", program(wrapping, "// errmod-ignore: known\ne instanceof Gone")],
  ] as [string, Files][])("is not claimed where %s", async ([, files]) =>
    expect(await findingsIn(files)).toEqual([]),
  );

  test("is found across packages that are neither installed nor built", async () => {
    const files = program(wrapping);
    const findings = await findingsIn({
      "package.json": { workspaces: ["packages/*"] },
      "packages/db/package.json": { name: "db", type: "module", exports: "./index.js" },
      "packages/db/index.js": `${store}\n${wrapping}`,
      "packages/app/package.json": { name: "app", type: "module", dependencies: { db: "*" } },
      "packages/app/main.js": (files["src/main.js"] as string).replace(/"\.\/\w+\.js"/g, '"db"'),
    });
    expect(findings).toMatchObject([
      {
        file: "packages/app/main.js",
        related: [
          { file: "packages/db/index.js" },
          { file: "packages/db/index.js" },
          { file: "packages/app/main.js" },
        ],
      },
    ]);
  });

  test.for([
    ["built-ins", byCode, 'console.log([1].map((each) => each + 1).join(), Math.max(1, 2), "a".trim());'],
    [
      "a dependency, which can't make the project's class",
      undefined,
      'const page = await fetch("/"); await page.json();',
    ],
  ])("is found beside %s", async ([, check, beside]) =>
    expect(await findingsIn(program(wrapping, check, `await load(); ${beside}`))).toHaveLength(1),
  );

  test.for([
    ["codes", '["ECONNRESET"]'],
    ["passingError", '["ECONNRESET"]'],
    ["codes", '["ECONNRESET", ...process.argv]'],
  ])("is found behind fetch with the list %s = %s", async ([name, list]) => {
    const findings = await findingsIn({
      "codes.mjs": `export const ${name} = ${list};`,
      "main.mjs": `import { ${name} } from "./codes.mjs";
        try { await fetch("/"); } catch (e) { console.log(${name}.includes(e.code) ? "again" : "no"); }`,
    });
    expect(findings).toHaveLength(1);
  });

  test("behind a wrap that drops the error gets advice, until --all makes the link", async () => {
    const root = project(program(handling('throw new Error("cannot load");')));
    expect(await vet({ cwd: root, fix: true })).toMatchObject({
      changes: [],
      findings: [{ fixed: false, advice: expect.stringMatching(/src\/load\.js:2.*`cause`.*--all/) }],
    });
    migrate(root, { transforms: ["is", "as", "errorf", "join", "cause"] });
    await vet({ cwd: root, fix: true });
    expect(await output(root)).toEqual(["gone"]);
  });

  const twoFiles = `import { readFileSync } from "node:fs";
    function key() { try { readFileSync("key"); } catch (e) { throw new Error("key", { cause: e }); } }
    function data() { try { readFileSync("data"); } catch (e) { throw new Error("data", { cause: e }); } }
    export function load() { key(); data(); }`;
  test.for([
    ["a wrap is of another class", program(translating), /may make a Refused/],
    [
      "a wrap follows a test for the error",
      program(handling('if (!(e instanceof Gone)) return; throw new Error("log in", { cause: e });')),
      /may make an Error/,
    ],
    [
      "a wrap holds several errors",
      program(handling("throw new Error(`${e.message}, ${new RangeError().message}`);")),
      /may make an Error/,
    ],
    ["two files may be missing", program(twoFiles, 'e.code === "ENOENT"'), /can both fail/],
    [
      "the branch hands the error over",
      handledBy(linking, `if (${byCode}) return pathOf(e);`),
      /goes on to use/,
    ],
    [
      "a flag stands for the check",
      handledBy(linking, "let isGone; if (e instanceof Gone) isGone = true; return isGone ? pathOf(e) : 0;"),
      /goes on to use/,
    ],
    [
      "the error is kept for later",
      handledBy(linking, "main.last = e; if (e instanceof Gone) return true;"),
      /goes on to use/,
    ],
    [
      "a later check may want the wrapper",
      handledBy(
        wrapping.replace("e.message)", "e.message, { cause: e })"),
        "if (e instanceof Gone) return 1; if (main.pattern.test(e.message)) return 2;",
      ),
      /A later check/,
    ],
  ] as [string, Files, RegExp][])("gets only advice where %s", async ([, files, advice]) =>
    expect(await vet({ cwd: project(files), fix: true })).toMatchObject({
      changes: [],
      findings: [{ fixed: false, advice: expect.stringMatching(advice) }],
    }),
  );

  test("is repaired at the call, and the guard stays as its other callers know it", async () => {
    const root = project({
      ...program(linking),
      "src/main.js": `
        import { load } from "./load.js";
        import { read } from "./store.js";
        const isGone = (e) => e.code === "EGONE";
        export async function main() {
          await load().catch((e) => console.log(isGone(e) ? "gone" : "other"));
          await Promise.all([load(), read().catch(() => {}).then(read)]).catch((e) => console.log(isGone(e) ? "gone" : "other"));
        }`,
    });
    const { changes } = await vet({ cwd: root, fix: true, dryRun: true });
    expect(changes.find(({ created }) => !created)?.after).toContain(
      'const isGone = (e) => e.code === "EGONE";',
    );
    expect(await output(root)).toEqual(["other", "other"]);
    await vet({ cwd: root, fix: true });
    expect(await output(root)).toEqual(["gone", "other"]);
  });

  const rewording = handling('throw new Error("cannot load", { cause: e });');
  test.for([
    ["a text", 'e.message.includes("gone")'],
    ["a whole message", 'e.message === "gone"'],
    ["a pattern", "/gone/.test(e.message)"],
    ["a list of texts", '["gone", "moved"].some((text) => e.message.includes(text))'],
  ])("of %s is found behind a wrap with other words", async ([, check]) => {
    const files = program(rewording, check);
    expect(await output(project(files))).toEqual(["other"]);
    expect((await advised("blind-check", files)).advice).toContain("`cause`");
    expect(await findingsIn(program("export const load = () => read();", check))).toEqual([]);
  });

  test("of a text is not claimed behind a translation into other words", async () => {
    const load = handling('throw new Refused("the store is out of order", { cause: e });');
    expect(await findingsIn(program(load, 'e.message.includes("gone")'))).toEqual([]);
  });

  test("is not repaired if it would take errors from a blind one that stays", async () => {
    const ladder = 'if (e.message === "gone") return "first"; if (e instanceof Gone) return "second";';
    expect(await vet({ cwd: project(handledBy(rewording, ladder)), fix: true })).toMatchObject({
      changes: [],
      findings: [{ fixed: false }, { fixed: false }],
    });
  });

  test("of a text is not claimed behind a wrap that pastes it", async () => {
    const files = program(wrapping, 'e.message.includes("gone")');
    expect(await output(project(files))).toEqual(["gone"]);
    expect(await findingsIn(files)).toEqual([]);
  });

  test("of a status is found, with its way and what happens instead", async () => {
    const main = `
      class Denied extends Error { status = 403; }
      function check() { throw new Denied("no"); }
      function open() { check(); }
      function load() {
        try { open(); } catch (e) { throw new Error("load", { cause: e }); }
      }
      export function main() {
        try { load(); } catch (e) {
          if (e.status === 403) return "log in";
          return "sorry";
        }
      }`;
    expect((await advised("blind-check", using({}, main))).related).toMatchObject([
      { line: 2, message: "The Denied starts here." },
      { line: 3, message: "It leaves `open`." },
      { line: 5, message: "This wraps it in an Error." },
      { line: 10, message: 'Instead, the code returns `"sorry"`.' },
    ]);
  });

  test.for([
    ["makes another error", 'new Error("request failed", { cause: error })', 1],
    ["passes the error on", "error", 0],
  ] as [string, string, number][])(
    "counts an interceptor of axios's that %s",
    async ([, rejection, count]) => {
      const main = `
      import axios from "axios";
      const api = axios.create();
      api.interceptors.response.use(undefined, (error) => Promise.reject(${rejection}));
      export const main = () => api.get("/").catch((e) => (e.code === "ECONNREFUSED" ? "later" : "never"));`;
      expect(await findingsIn(using({ axios: "^1.7.0" }, main))).toHaveLength(count);
    },
  );

  test.for([
    ["a constraint that the schema names", 'e.message.includes("one_tag_a_name")', 1],
    ["a constraint by its usual ending", 'e.message.includes("tags_name_unique")', 1],
    ["a service's code", 'e.message.includes("not_enabled")', 0],
    ["a word among a sorter's", 'kindOf(e) === "again"', 0],
  ] as [string, string, number][])("behind Drizzle counts a search for %s so", async ([, check, count]) => {
    const main = `
      import { tags } from "./schema.js";
      function kindOf(error) { return error.message.includes("deadlock") ? "again" : "never"; }
      export async function add(db, tell) {
        try { await db.insert(tags).values({}); await tell(); } catch (e) { if (${check}) return null; }
      }`;
    const schema =
      'export const tags = pgTable("tags", {}, (table) => [unique("one_tag_a_name").on(table.name)]);';
    const files = using({ "drizzle-orm": "^0.45.0", pg: "^8.0.0" }, main, { "src/schema.js": schema });
    expect(await findingsIn(files)).toHaveLength(count);
  });

  test("of a broken constraint names the query that writes", async () => {
    const main = `
      export async function add(db, tags) {
        try {
          await db.select().from(tags);
          await db.insert(tags).values({});
        } catch (e) { if (e.code === "23505") return null; }
      }`;
    const [{ related }] = await findingsIn(using({ "drizzle-orm": "^0.45.0", pg: "^8.0.0" }, main));
    expect(related[0].line).toBe(4);
  });

  test.for([
    ["alone", "", 1],
    ["beside a library whose errors pass the check", 'await axios.get("/");', 0],
  ] as [string, string, number][])("behind fetch, %s", async ([, beside, count]) => {
    const main = `import axios from "axios";
      try { await fetch("/"); ${beside} } catch (e) { if (e.code === "ETIMEDOUT") console.log("slow"); }`;
    expect(await findingsIn(using({ axios: "^1.7.0" }, main))).toHaveLength(count);
  });

  test("behind a long chain of calls is found", async () => {
    const chain = Array.from(
      { length: 2000 },
      (_, at) => `async function step${at + 1}() { await step${at}(); }`,
    );
    const load = `${wrapping.replace("export async function load", "async function step0")}\n${chain.join("\n")}\nexport const load = step2000;`;
    expect(await findingsIn(program(load))).toHaveLength(1);
  });

  test("behind a long chain of wraps names its two ends", async () => {
    const chain = Array.from(
      { length: 29 },
      (_, at) =>
        `async function step${at + 1}() { try { await step${at}(); } catch (e) { throw new Error("step: " + e.message, { cause: e }); } }`,
    );
    const load = `${wrapping.replace("export async function load", "async function step0")}\n${chain.join("\n")}\nexport const load = step29;`;
    const { related } = (await findingsIn(program(load)))[0]!;
    expect(related).toHaveLength(12);
    expect(related[6]!.message).toBe("This wraps it in an Error, after 20 more steps.");
  });
});

test("the state of the code counts rethrows and checks, before and after a migration", async () => {
  const root = project(
    program(wrapping, '(e instanceof Gone ? 1 : e.name === "Odd" ? 2 : e.message.includes("timed out"))'),
  );
  const stateOf = async () => (await vet({ cwd: root })).state;
  const checks = (seeThrough: number) =>
    Object.fromEntries(["class", "name", "message"].map((kind) => [kind, { total: 1, seeThrough }]));
  expect(await stateOf()).toMatchObject({ rethrows: { total: 1, keepError: 0 }, checks: checks(0) });
  migrate(root, { widen: true });
  expect(await stateOf()).toMatchObject({ rethrows: { total: 1, keepError: 1 }, checks: checks(1) });
});
