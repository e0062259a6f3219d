import { expect, test } from "vitest";
import { read } from "../files/scratch.js";
import { type Files, type Options, migrateSafely, project } from "./migration.js";
import { sentinelFile, shop } from "./shop.js";

const reserving = (declarations: string, statement: string): Files => ({
  "src/stock.ts": `${declarations}\n${shop["src/stock.ts"].replace("throw", `${statement}\nthrow`)}`,
});

const doubts: [name: string, files: Files, why: RegExp, options?: Options][] = [
  [
    "a dependency",
    {
      ...reserving(`import { audit } from "audit";`, "audit(sku);"),
      "node_modules/audit/index.js": "exports.audit = () => {};",
      "node_modules/audit/index.d.ts": "export function audit(sku: string): void;",
    },
    /`audit` at src\/stock\.ts:4 /,
  ],
  [
    "another package of the repository",
    {
      ...reserving(`import { audit } from "./audit";`, "audit(sku);"),
      "src/audit/package.json": {},
      "src/audit/index.ts": "export function audit(_sku: string) {}",
    },
    /`audit` at src\/stock\.ts:4 /,
  ],
  [
    "the network",
    reserving("declare function fetch(url: string): void;", "if (!sku) fetch(sku);"),
    /`fetch` at src\/stock\.ts:4 /,
  ],
  [
    "a worker",
    reserving("declare const Worker: new (path: string) => object;", "if (!sku) new Worker(sku);"),
    /`Worker` at src\/stock\.ts:4 /,
  ],
  [
    "a callback",
    reserving(
      "export const listeners: (() => void)[] = [];",
      "for (const listener of listeners) listener();",
    ),
    /`listener` at src\/stock\.ts:4 /,
  ],
  [
    "a method of an interface",
    reserving("export let log: { add(sku: string): void } | undefined;", "log?.add(sku);"),
    /`log\?\.add` at src\/stock\.ts:4 /,
  ],
  [
    "a message made of data",
    reserving("", "if (!sku) throw new Error(sku);"),
    /`new Error\(sku\)` at src\/stock\.ts:\d takes its whole message from data/,
  ],
  [
    "a producer out of reach",
    { "src/returns.ts": `export const refuse = () => new Error("part not in stock");` },
    /another string holds the text, at src\/returns\.ts:1/,
  ],
  [
    "a test double",
    { "test/stock.test.ts": `\nconst stub = () => {\n  throw new Error("not in stock");\n};` },
    /another string holds the text, at test\/stock\.test\.ts:2/,
  ],
  [
    "a mock",
    { "src/__mocks__/stock.ts": `export const reserve = () => Promise.reject(new Error("not in stock"));` },
    /src\/__mocks__\/stock\.ts:1/,
  ],
  [
    "a data file",
    { "locales/en.json": { missing: "not in stock" } },
    /another string holds the text, at locales\/en\.json/,
  ],
  [
    "a check that is not converted",
    { "src/retry.ts": `export const isFinal = (e: Error) => e.message.endsWith("not in stock");` },
    /another string holds the text, at src\/retry\.ts:1/,
  ],
  [
    "a check of an error from anywhere",
    { "src/retry.ts": `export const isFinal = (e: Error) => e.message.includes("not in stock");` },
    /`e` at src\/retry\.ts:1 /,
  ],
  [
    "an ignored producer",
    reserving("", "// errmod-ignore: published wording"),
    /src\/stock\.ts:\d throws this text, and is marked as ignored/,
  ],
  ["a generated producer", reserving("// @generated", ""), /src\/stock\.ts:5 throws this text/],
  [
    "a producer outside the paths",
    {},
    /src\/stock\.ts:2 throws this text, and is outside the files being migrated/,
    { paths: ["src/main.ts", "src/order.ts"] },
  ],
  [
    "a rethrow outside the paths",
    {},
    /src\/order\.ts:7 passes on an error's text without linking/,
    { paths: ["src/main.ts", "src/stock.ts"] },
  ],
  [
    "a rethrow that the run leaves alone",
    {},
    /src\/order\.ts:7 passes on an error's text without linking/,
    { transforms: ["is"] },
  ],
  ["files that are migrated one at a time", {}, /one at a time/, { isolated: true }],
];

test.for(doubts)("the sentinel stays on text, and the report names %s", async ([, files, why, options]) => {
  const root = project({ ...shop, ...files });
  const { sentinels } = await migrateSafely(root, options);
  expect(sentinels).toMatchObject([
    { name: "ErrNotInStock", matchesText: true, why: expect.stringMatching(why) },
  ]);
  expect(read(root, sentinelFile)).toContain('sentinel("not in stock", { text: true })');
});

test("a comment that holds the text is no obstacle", async () => {
  const root = project({
    ...shop,
    "src/notes.ts": "// Throws if it is not in stock.\nexport {};",
    "README.md": "not in stock",
  });
  expect((await migrateSafely(root)).sentinels).toMatchObject([{ matchesText: false, why: undefined }]);
});

test("producers in reach are linked even where the proof fails, and others are left alone", async () => {
  const other = `export const refuse = () => new Error("part not in stock");\n`;
  const root = project({ ...shop, "src/returns.ts": other });
  const { sentinels } = await migrateSafely(root);
  expect(sentinels).toMatchObject([{ matchesText: true, producers: [{ file: "src/stock.ts", line: 2 }] }]);
  expect(read(root, "src/returns.ts")).toBe(other);
});

test("a text that nothing in the package throws has no producers", async () => {
  const root = project({
    ...shop,
    "src/main.ts": shop["src/main.ts"].replace("not in stock", "socket hang up"),
  });
  expect((await migrateSafely(root)).sentinels).toMatchObject([
    {
      name: "ErrSocketHangUp",
      matchesText: true,
      producers: [],
      why: expect.stringContaining("no code in this package throws"),
    },
  ]);
});

test("words that the engine also uses stay on text", async () => {
  const root = project({
    "src/main.js": `
      function parse(text) {
        if (text === "?") throw new Error("Unexpected token ?");
        return JSON.parse(text);
      }
      exports.main = () => {
        for (const text of ["?", "!"]) {
          try {
            parse(text);
          } catch (e) {
            console.log(e.message.includes("Unexpected token"));
          }
        }
      };`,
  });
  expect((await migrateSafely(root)).sentinels).toMatchObject([
    { matchesText: true, why: expect.stringContaining("JavaScript's own errors") },
  ]);
});

test.for([
  ["ignores its message", "constructor(detail: string) { super('refused'); void detail; }"],
  ["shortens its message", "constructor(detail: string) { super(detail.slice(0, 4)); }"],
  ["keeps its argument in a field", "constructor(readonly detail: string) { super('refused'); }"],
])("a class that %s is no producer, or the check would gain a match", async ([, members]) => {
  const root = project({
    ...shop,
    "src/stock.ts": `class Refusal extends Error { ${members} }\n${shop["src/stock.ts"].replace("new Error", "new Refusal")}`,
  });
  expect((await migrateSafely(root)).sentinels).toMatchObject([{ producers: [] }]);
});

test("a producer that uses another copy of the runtime is not linked", async () => {
  const root = project({
    "src/stock.mjs": 'export function reserve() {\n  throw new Error("not in stock");\n}',
    "src/main.js": `
      const { reserve } = require("./stock.mjs");
      exports.main = () => {
        try {
          reserve();
        } catch (e) {
          console.log(e.message.includes("not in stock"));
        }
      };`,
  });
  expect((await migrateSafely(root)).sentinels).toMatchObject([
    { matchesText: true, producers: [], why: expect.stringContaining("can't import the same sentinel") },
  ]);
});
