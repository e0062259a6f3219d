// What `vet` finds, and what it keeps silent about.
import { describe, expect, test } from "vitest";
import { tighten, vet } from "../../src/library/index.js";
import { vetRules } from "../../transforms/rules.js";
import { type Files, migrate, output, project, save } from "./migration.js";

async function findingsIn(files: Files) {
  const { findings, failures } = await vet({ cwd: project(files) });
  expect(failures).toEqual([]);
  return findings;
}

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
    [
      "a dependency may throw the code",
      program(wrapping, byCode, 'await load(); await caches.open("a");'),
    ],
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
    ["the promise is not awaited", program(wrapping, undefined, "return load();")],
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
        related: [{ file: "packages/db/index.js" }, { file: "packages/db/index.js" }],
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
        "if (e instanceof Gone) return 1; if (/load/.test(e.message)) return 2;",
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
    expect(related).toHaveLength(11);
    expect(related[6]!.message).toBe("This wraps it in an Error, after 20 more wraps.");
  });
});

describe("misuse", () => {
  const using = (code: string): Files => ({
    "package.json": { type: "module" },
    "src/main.js": `
      import { errorf, is, join, sentinel, wrap } from "errmod/runtime";
      const ErrEmpty = sentinel("empty");
      class Dry extends Error { constructor(text) { super(text); } }
      class Kept extends Error { constructor(text, options) { super(text, options); } }
      class Stored extends Error { constructor(text, options) { super(text); this.inner = options.cause; } }
      class Wiped extends Error { cause; }
      export function run(work, format, list) { try { work(); } catch (e) {\n${code}\n} }`,
  });

  test.for([
    ["is-target", "return is(ErrEmpty, e);"],
    ["is-target", "return is(e, Dry);"],
    ["is-target", "return is(e, TypeError);"],
    ["is-target", 'return is(e, "empty");'],
    ["sentinel-comparison", "return e === ErrEmpty;"],
    ["sentinel-comparison", "return ErrEmpty !== e;"],
    ["sentinel-comparison", "switch (e) { case ErrEmpty: return 1; }"],
    ["errorf-format", 'throw errorf("a: %w", e.message);'],
    ["errorf-format", 'throw errorf("a: %w", String(e));'],
    ["errorf-format", "throw errorf(`a: ${e.message}`);"],
    ["errorf-format", 'throw errorf("a: %x", e);'],
    ["errorf-format", 'throw errorf("%d: %w", "one", e);'],
    ["errorf-format", 'throw errorf("%s: %w", e);'],
    ["errorf-format", 'throw errorf("a: %w", e, 1);'],
    ["errorf-format", 'throw errorf("%[2]w", e);'],
    ["errorf-format", 'throw errorf("full: 100%");'],
    ["unused-error", 'errorf("a: %w", e);'],
    ["unused-error", "join(list);"],
    ["unused-error", 'if (work) wrap(new Dry("a"), e);'],
    ["dropped-cause", 'throw new Dry("a", { cause: e });'],
    ["dropped-cause", 'throw new Wiped("a", { cause: e });'],
  ])("%s finds %s", async ([rule, code]) =>
    expect(await findingsIn(using(code))).toMatchObject([{ rule, line: 8 }]),
  );

  test.for([
    ["return is(ErrEmpty, e);", "return is(e, ErrEmpty);"],
    ["return is(e, Dry);", "return as(e, Dry) !== undefined;"],
    ["return e === ErrEmpty;", "return is(e, ErrEmpty);"],
    ['throw errorf("a: %w", e.message);', 'throw errorf("a: %w", e);'],
  ])("--fix mends %s", async ([before, after]) => {
    const root = project(using(before!));
    const { changes } = await vet({ cwd: root, fix: true, runtime: "errmod/runtime" });
    expect(changes).toMatchObject([{ after: expect.stringContaining(after!) }]);
    expect((await vet({ cwd: root })).findings).toEqual([]);
  });

  test("right use is no finding", async () => {
    const code = `
      if (is(e, ErrEmpty) || is(ErrEmpty, ErrEmpty) || is(e, list[0])) throw errorf("%[2]s: %[1]w, 100%%", e, "a");
      if (work) throw errorf(format, e);
      if (list) throw errorf("%v %d %q", e.message, list.length, "a");
      wrap(e, ErrEmpty);
      list.push({ is(error) { return error === ErrEmpty; } });
      throw work ? new Kept("a", { cause: e }) : new Stored("a", { cause: e });`;
    expect(await findingsIn(using(code))).toEqual([]);
  });

  test.for(
    vetRules.filter(({ name }) => /^(is-target|sentinel-comparison|errorf-format|unused-error)$/.test(name)),
  )("the example of $name is a finding until it is mended", async ({ name, example: [before, after] }) => {
    expect(await findingsIn(using(before))).toMatchObject([{ rule: name }]);
    expect(await findingsIn(using(after))).toEqual([]);
  });

  test("a new throw of a tightened sentinel's text is found, and one of a person's own sentinel is not", async () => {
    const root = project({
      "package.json": { type: "module" },
      "src/main.js": `
        export function seat(id) { throw new Error(\`seat \${id} is taken\`); }
        export function busy(run) { try { run(); } catch (e) { return e.message.includes("is taken"); } }`,
    });
    migrate(root);
    await tighten({ cwd: root, sentinels: ["ErrTaken"] });
    expect((await vet({ cwd: root })).findings).toEqual([]);
    save(root, { "src/later.js": "export function row(id) { throw new Error(`row ${id} is taken`); }" });
    expect((await vet({ cwd: root })).findings).toMatchObject([
      { rule: "unlinked-sentinel", file: "src/later.js" },
    ]);
    await tighten({ cwd: root, sentinels: ["ErrTaken"] });
    expect((await vet({ cwd: root })).findings).toEqual([]);
    expect(await findingsIn(using('throw new Error("the list is empty", { cause: e });'))).toEqual([]);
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
