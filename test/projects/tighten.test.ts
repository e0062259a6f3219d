import { relative } from "node:path";
import { describe, expect, test } from "vitest";
import { tighten } from "../../src/commands/tighten.js";
import type { Place } from "../../src/plan/place.js";
import type { TightenSettings } from "../../src/plan/tighten/survey.js";
import { type Settings, settingsFrom } from "../../src/settings/settings.js";
import { contents, read } from "../files/scratch.js";
import { typeErrors } from "./compile.js";
import {
  changedFiles,
  edit,
  type Files,
  migrate,
  migrateSafely,
  type Options,
  output,
  plan,
  project,
  save,
} from "./migration.js";
import { checking, sentinelFile, shop } from "./shop.js";

function run(root: string, names = ["ErrNotInStock"], settings: Partial<Settings & TightenSettings> = {}) {
  const result = tighten(names, { ...settingsFrom({}, root), ...settings });
  const shown = (places: Place[]): string[] =>
    places.map(({ path, line }) => `${relative(root, path)}:${line}`);
  expect(result.failures).toEqual([]);
  return {
    changed: result.changes.map(({ path }) => relative(root, path)),
    linked: shown(result.sentinels.flatMap(({ linked }) => linked)),
    strings: shown(result.sentinels.flatMap(({ strings }) => strings)),
    rethrows: shown(result.rethrows),
  };
}

/** Leaves the producers to `tighten`: a run links only those in the files that it is given. */
function migrateChecksFirst(root: string, options: Options = {}) {
  const first = migrate(root, { ...options, paths: ["**/main.*"], transforms: ["is"] });
  migrate(root, options);
  return first;
}

/** Migrates and tightens, and expects that the check still matches, by identity, and that messages stay. */
async function tightenSafely(files: Files): Promise<{ root: string } & ReturnType<typeof run>> {
  const root = project({ ...shop, ...files });
  const before = await output(root);
  expect(before.join()).toContain("true");
  const { sentinels } = migrateChecksFirst(root);
  const result = run(root);
  expect(sentinels[0]?.producers.map(({ file, line }) => `${file}:${line}`)).toEqual(result.linked);
  expect(read(root, sentinels[0]!.file)).toMatch(/sentinel\(["']not in stock["']\)/);
  expect(await output(root)).toEqual(before);
  expect(typeErrors(root)).toEqual([]);
  expect(run(root).changed).toEqual([]);
  expect(plan(root).changes).toEqual([]);
  return { root, ...result };
}

const stock = (body: string, declarations = ""): Files => ({
  "src/stock.ts": `${declarations}\nexport function reserve(sku: string): void {\n  console.log(sku);\n  ${body}\n}`,
});

describe("migrate", () => {
  test("lists a text's producers and the command, and links those that reach the check", async () => {
    const root = project({ ...shop, "test/stub.ts": 'throw new Error("not in stock");' });
    const result = await migrateSafely(root);
    expect(result.sentinels).toMatchObject([
      {
        matchesText: true,
        producers: [{ file: "src/stock.ts", line: 2 }],
        linked: [{ file: "src/stock.ts", line: 2 }],
        why: expect.stringContaining("`errmod tighten ErrNotInStock`"),
      },
    ]);
    expect(changedFiles(root, result)).not.toContain("test/stub.ts");
    edit(root, "src/stock.ts", "item %s", "article %s");
    edit(root, sentinelFile, "not in stock", "sold out");
    expect(await output(root)).toEqual(["true Error: order: article a sold out"]);
    expect(run(root)).toMatchObject({ changed: [sentinelFile], linked: [] });
  });

  test("links no producer that the sentinel's file loads", async () => {
    const root = project({
      ...shop,
      "src/main.ts": "",
      "src/stock.ts": `export const shelf = "top";
        const soldOut = new Error("not in stock");
        export function reserve(sku: string): void {
          throw sku ? soldOut : new Error("not in stock");
        }`,
      "src/retry.ts": checking('e.message.includes("timed out")'),
    });
    migrate(root);
    edit(root, sentinelFile, /$/, 'export { shelf } from "../stock";\n');
    save(root, { "src/main.ts": shop["src/main.ts"] });
    expect(changedFiles(root, await migrateSafely(root))).toEqual([sentinelFile, "src/main.ts"]);
  });

  test.for([
    ["throws another text", stock('throw new Error("sold out");')],
    ["only logs it", stock('console.log("not in stock");')],
    ["may throw it", stock('throw new Error(sku ? "not in stock" : "no sku");')],
    [
      "passes it to a class that ignores it",
      stock(
        'throw new Refusal("not in stock");',
        "class Refusal extends Error { constructor(readonly detail: string) { super('refused'); } }",
      ),
    ],
  ] as const)("lists no producer in a package that %s", ([, files]) => {
    expect(plan(project({ ...shop, ...files })).sentinels).toMatchObject([
      { producers: [], why: expect.stringContaining("no code in this project throws") },
    ]);
  });
});

describe("a producer is linked", () => {
  const custom =
    "class StockError extends Error { constructor(message: string, readonly status: number) { super(message); } }";
  test.for([
    ['errorf("item %s %w", sku, ErrNotInStock)', "throw new Error(`item ${sku} not in stock`);"],
    ['errorf("%w", ErrNotInStock)', 'throw new Error("not in stock");'],
    ['errorf("%w: %s", ErrNotInStock, sku)', 'throw new Error("not in stock: " + sku);'],
    [
      'errorf("100%% of %s %w.", sku, ErrNotInStock)',
      'throw new Error("100% of " + sku + " not in " + "stock.");',
    ],
    [
      'wrap(new Error("The not in stock list is full."), ErrNotInStock)',
      'throw new Error("The not in stock list is full.");',
    ],
    ['wrap(new Error("not in stockroom"), ErrNotInStock)', 'throw new Error("not in stockroom");'],
    ['wrap(new RangeError("not in stock"), ErrNotInStock)', 'throw new RangeError("not in stock");'],
    [
      'wrap(new StockError("not in stock", 409), ErrNotInStock)',
      'throw new StockError("not in stock", 409);',
      custom,
    ],
    ["{ cause: sku }), ErrNotInStock)", 'throw new Error("not in stock", { cause: sku });'],
    ["Object.assign(errorf(", 'throw Object.assign(new Error("not in stock"), { status: 409 });'],
    [
      "wrap(new Error(message), ErrNotInStock)",
      "const message = `${sku} not in stock`; throw new Error(message);",
    ],
    [
      'errorf("%s %w: %w", sku, ErrNotInStock, e)',
      'try { JSON.parse("{"); } catch (e) { throw new Error(`${sku} not in stock: ${(e as Error).message}`); }',
    ],
    [
      "409, { cause: e }), ErrNotInStock)",
      'try { JSON.parse("{"); } catch (e) { throw new StockError(`not in stock: ${e}`, 409); }',
      custom,
    ],
    [
      "wrap(this, ErrNotInStock)",
      "throw new StockError(sku);",
      "class StockError extends Error { constructor(sku: string) { super(`${sku} not in stock`); Object.freeze(this); } }",
    ],
    [
      'const soldOut = errorf("%w", ErrNotInStock)',
      "throw soldOut;",
      'const soldOut = new Error("not in stock");',
    ],
  ])("as %s", async ([expected, body, declarations]) => {
    const root = project({ ...shop, ...stock(body!, declarations) });
    const before = await output(root);
    migrateChecksFirst(root);
    expect(run(root)).toMatchObject({
      linked: [expect.stringContaining("src/stock.ts")],
      strings: [],
      rethrows: [],
    });
    expect(
      read(root, "src/stock.ts")
        .replace(/\(\s+/g, "(")
        .replace(/,?\s+\)/g, ")")
        .replace(/\s+/g, " "),
    ).toContain(expected);
    expect(read(root, sentinelFile)).not.toContain("text:");
    expect(await output(root)).toEqual(before);
    expect(before.join()).toContain("true");
    expect(typeErrors(root)).toEqual([]);
    expect(run(root).changed).toEqual([]);
  });

  test.for([
    ["a named import", 'export const TEXT = "not in stock";', 'import { TEXT } from "./texts";', "TEXT"],
    [
      "a renamed import",
      'export const TEXT = "not in stock";',
      'import { TEXT as T } from "./texts.js";',
      "T",
    ],
    ["a namespace", 'export const TEXT = "not in stock";', 'import * as texts from "./texts";', "texts.TEXT"],
    ["an enum", 'export enum Text { Out = "not in stock" }', 'import { Text } from "./texts";', "Text.Out"],
    [
      "a table",
      'export const texts = { out: "not in stock" } as const;',
      'import { texts } from "./texts";',
      "texts.out",
    ],
    [
      "another constant",
      'const A = "not in stock";\nexport const B = `is ${A}`;',
      'import { B } from "./texts";',
      "B",
    ],
    [
      "a class",
      'export class Texts { static readonly OUT = "not in stock"; }',
      'import { Texts } from "./texts";',
      "Texts.OUT",
    ],
  ])("where its text comes through %s", async ([, texts, imports, name]) => {
    const files = { "src/texts.ts": texts, ...stock(`throw new RangeError(sku + ": " + ${name});`, imports) };
    expect((await tightenSafely(files)).linked).toEqual(["src/stock.ts:4"]);
  });

  test("where its class comes from another package", async () => {
    const { linked } = await tightenSafely({
      "node_modules/refusals/index.js": "exports.Conflict = class extends Error {};",
      "node_modules/refusals/index.d.ts":
        "export class Conflict extends Error { constructor(text: string); }",
      ...stock('throw new Conflict("not in stock");', 'import { Conflict } from "refusals";'),
    });
    expect(linked).toEqual(["src/stock.ts:4"]);
  });

  test("in CommonJS, while its module is still loading", async () => {
    const root = project({
      "src/texts.js": 'exports.OUT = "not in stock";',
      "src/stock.js":
        'const soldOut = new Error(require("./texts").OUT);\nexports.reserve = () => { throw soldOut; };',
      "src/main.js":
        'exports.main = () => { try { require("./stock").reserve(); } catch (e) { console.log(e.message.includes("not in stock")); } };',
    });
    migrateChecksFirst(root);
    expect(run(root).linked).toEqual(["src/stock.js:1"]);
    expect(await output(root)).toEqual(["true"]);
  });

  test.for([
    [["ErrNotInStock", "ErrReserved"]],
    [["ErrNotInStock"], ["ErrReserved"]],
    [["ErrReserved"], ["ErrNotInStock"]],
  ])("to each sentinel whose text it holds: %j", async (runs) => {
    const root = project({
      ...shop,
      "src/stock.ts": shop["src/stock.ts"].replace("item", "reserved item"),
      "src/main.ts": shop["src/main.ts"].replace(
        "String(e)",
        '(e as Error).message.includes("reserved"), $&',
      ),
    });
    migrateChecksFirst(root);
    for (const names of runs) run(root, names);
    expect(read(root, sentinelFile)).not.toContain("text:");
    expect(await output(root)).toEqual(["true true Error: order: reserved item a not in stock"]);
  });
});

test("the wording is free afterwards, and other errors with the text no longer match", async () => {
  const { root } = await tightenSafely({});
  edit(root, sentinelFile, "not in stock", "sold out");
  expect(await output(root)).toEqual(["true Error: order: item a sold out"]);
  save(root, stock('throw new Error("sold out");'));
  expect(await output(root)).toEqual(["a", "false Error: order: sold out"]);
});

test("a sentinel that matches by a code is linked to the errors that have it", async () => {
  const root = project({
    ...stock('throw Object.assign(new Error("none left"), { code: "SOLD_OUT" });'),
    "src/main.ts": `import { reserve } from "./stock";
      export function main(): void {
        try { reserve("a"); } catch (e: any) { console.log(e.code === "SOLD_OUT"); }
      }`,
  });
  migrate(root, { widen: true });
  expect(run(root, ["ErrSoldOut"]).linked).toEqual(["src/stock.ts:3"]);
  expect(read(root, sentinelFile)).toContain('sentinel("SOLD_OUT")');
  expect(await output(root)).toEqual(["a", "true"]);
});

test("a worker, which an error leaves without its link, is named", () => {
  const root = project({ ...shop, "src/pool.ts": 'export const start = () => new Worker("./stock.js");' });
  migrateChecksFirst(root);
  const [sentinel] = tighten(["ErrNotInStock"], settingsFrom({}, root)).sentinels;
  expect(sentinel.crossings.map(({ path }) => relative(root, path))).toEqual(["src/pool.ts"]);
});

test("--keep-text links and keeps the option, which a later run removes", () => {
  const root = project(shop);
  migrateChecksFirst(root);
  expect(run(root, undefined, { keepText: true }).changed).toEqual(["src/stock.ts"]);
  expect(run(root)).toMatchObject({ changed: [sentinelFile], linked: [] });
});

test("the sentinel's file is written last, and nothing is written in a dry run", () => {
  const root = project(shop);
  migrateChecksFirst(root);
  const before = contents(root);
  expect(run(root, undefined, { mode: "dry-run" }).changed).toEqual(["src/stock.ts", sentinelFile]);
  expect(contents(root)).toEqual(before);
});

test.for([
  ["{ text: true, strings: true }", 'sentinel("not in stock");'],
  ["{\n  // The shop says this.\n  text: true,\n}", 'sentinel("not in stock" /* The shop says this. */);'],
])("the options %j go, and their comments stay", ([options, expected]) => {
  const root = project(shop);
  migrateChecksFirst(root);
  edit(root, sentinelFile, /\{\s+text: true,\s+deep: false,?\s+\}/, options!);
  run(root);
  expect(read(root, sentinelFile)).toContain(expected);
});

test("what could still carry the text is named", async () => {
  const rethrow = (handler: string): string =>
    `export function run(task: () => void) { try { task(); } catch (e) { ${handler} } }`;
  const { strings, rethrows } = await tightenSafely({
    "src/labels.ts":
      '// not in stock\nexport const label = (left: number) => (left ? "ok" : "not in stock");',
    "test/stub.ts": 'export const stub = () => new Error("not in stock");',
    "locales/en.json": '{\n  "out": "not in stock"\n}',
    "README.md": "not in stock",
    "src/thrown.ts": rethrow("throw `run: ${e}`;"),
    "src/ignored.ts": `// errmod-ignore: on purpose\n${rethrow("throw new Error(`run: ${e}`);")}`,
    "src/linked.ts": rethrow("throw new Error(`run: ${e}`);"),
    "src/retry.ts":
      'export function retry(task: () => void) { try { task(); } catch (e) { return (e as Error).message.includes("not in stock"); } }',
    "src/printed.ts": `import { errorf } from "./errmod";\n${rethrow('throw errorf("run: %v", e);')}`,
  });
  expect(strings).toEqual(["locales/en.json:2", "src/labels.ts:2", "test/stub.ts:1"]);
  expect(rethrows).toEqual(["src/ignored.ts:2", "src/printed.ts:2", "src/thrown.ts:1"]);
});

test("a rethrow is named only between a producer and a check", () => {
  const rethrow = (name: string, attempt: string): string =>
    `import { reserve } from "./stock";
    export function ${name}() {
      try { ${attempt}; } catch (e) {
        // errmod-ignore: on purpose
        throw new Error(\`${name}: \${e}\`);
      }
    }`;
  const root = project({
    ...shop,
    "src/between.ts": rethrow("between", 'reserve("a")'),
    "src/unreached.ts": rethrow("unreached", 'JSON.parse("{")'),
    "src/unchecked.ts": rethrow("unchecked", 'reserve("a")'),
    "src/main.ts": `import { between } from "./between";
      import { unreached } from "./unreached";
      ${shop["src/main.ts"].replace('order("a");', 'order("a"); between(); unreached();')}`,
  });
  migrateChecksFirst(root);
  expect(run(root).rethrows).toEqual(["src/between.ts:5"]);
});

test("producers in tests are linked on request", () => {
  const root = project({
    ...shop,
    "src/stock.test.ts": 'export const stub = () => new Error("not in stock");',
  });
  migrateChecksFirst(root);
  expect(run(root, undefined, { includeTests: true })).toMatchObject({
    linked: ["src/stock.test.ts:1", "src/stock.ts:2"],
    strings: [],
  });
});

test("in a monorepo, a name that two packages declare is given with its file", () => {
  const check = 'e.message.includes("not in stock")';
  const inPackage = (name: string): Files =>
    Object.fromEntries(
      Object.entries({ ...shop, "src/more/main.ts": checking(check, check), "package.json": {} }).map(
        ([path, text]) => [`${name}/${path}`, text],
      ),
    );
  const root = project({ ...inPackage("a"), ...inPackage("b") });
  const qualified = "b/src/errmod/sentinels.ts#ErrNotInStock";
  expect(migrateChecksFirst(root).sentinels[1]?.why).toContain(`errmod tighten ${qualified}`);
  expect(() => run(root)).toThrow(qualified);
  expect(run(root, [qualified]).linked).toEqual(["b/src/stock.ts:2"]);
});

describe("it refuses, and changes nothing, for", () => {
  const extra = (text: string, name = "src/returns.ts"): Files => ({ [name]: text });
  const refuse = 'export const refuse = () => new Error("not in stock");';
  test.for<[string, Files, RegExp, string?]>([
    ["an unknown name", {}, /unknown sentinel "ErrNotInStok". Did you mean "ErrNotInStock"/, "ErrNotInStok"],
    [
      "a text that nothing throws",
      extra(checking('e.message.includes("hang up")')),
      /ErrHangUp has to go on matching by text/,
      "ErrHangUp",
    ],
    [
      "a pattern",
      extra(checking("/out of stocks?/.test(e.message)")),
      /matches by a pattern/,
      "ErrOutOfStocks",
    ],
    ["a generated producer", extra(`// @generated\n${refuse}`), /^src\/returns.ts:2: .*is generated/],
    [
      "an ignored producer",
      extra(`// errmod-ignore: published\n${refuse}`),
      /^src\/returns.ts:2: .*errmod-ignore/,
    ],
    [
      "an ignored file",
      { ...extra(refuse), "errmod.config.json": { ignore: "returns.ts" } },
      /^src\/returns.ts:1: .*ignore pattern/,
    ],
    ["a script", extra('window.refuse = () => new Error("not in stock");', "src/page.js"), /classic-script/],
    ["a producer that uses another copy", extra(refuse, "src/returns.mjs"), /can't load the sentinel's file/],
    [
      "a message that changes",
      extra('export const e = new Error("not in stock");\ne.message = "gone";'),
      /changed afterwards/,
    ],
    [
      "a constructor that may return early",
      extra('export class Out extends Error { constructor(a: 1) { super("not in stock"); if (a) return; } }'),
      /constructor may end/,
    ],
  ])("%s", ([, files, cause, name]) => {
    const root = project({ ...shop, ...files });
    migrateChecksFirst(root);
    const before = contents(root);
    expect(() => run(root, ["ErrNotInStock", ...(name ? [name] : [])])).toThrow(cause);
    expect(contents(root)).toEqual(before);
  });

  test("both a text and a code", () => {
    const root = project(shop);
    migrateChecksFirst(root);
    edit(root, sentinelFile, "text: true", 'text: true, code: "OUT"');
    expect(() => run(root)).toThrow("matches by a text and by a code");
  });

  test("a package without the runtime that it was migrated with", () => {
    const root = project(shop);
    migrateChecksFirst(root, { runtime: "errmod/runtime" });
    expect(() => run(root)).toThrow("Pass the --runtime");
    expect(run(root, undefined, { runtime: "errmod/runtime" }).linked).toEqual(["src/stock.ts:2"]);
  });
});
