// A site's outcome rests on the code that bears on it, and not on where files lie or what else is there.
// ERRMOD_PROPERTY_RUNS sets the number of projects, and ERRMOD_PROPERTY_SEED their seed.
import { basename, dirname, posix } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { memoryHost } from "../../src/host/memory.js";
import { migrateFiles } from "../../src/index.js";
import { discover } from "../../src/project/discover.js";
import { settingsFrom } from "../../src/settings/settings.js";

const numRuns = Number(process.env.ERRMOD_PROPERTY_RUNS ?? 40);
const seed = Number(process.env.ERRMOD_PROPERTY_SEED ?? 1);

const guarded = (name: string, handler: string, body = "run();"): string =>
  `export function ${name}(run) {\n  try {\n    ${body}\n  } catch (e) {\n    ${handler}\n  }\n}\n`;

/** The versions of each module. One imports only those before it, as `"<name>"`. */
const modules: Record<string, string[]> = {
  texts: ['export const BUSY = "is busy";', "export let BUSY = String(Date.now());"],
  base: [
    "export class Base extends Error {}",
    "export class Base extends Error {\n  constructor(message) {\n    super(message);\n  }\n}",
    "export class Base extends Error {\n  constructor(message, inner) {\n    super(message);\n    this.inner = inner;\n  }\n}",
  ],
  errors: [
    'export { Base as StoreError } from "<base>";',
    'import { Base } from "<base>";\nexport class StoreError extends Base {}',
    'import { Base } from "<base>";\nexport class StoreError extends Base {\n  constructor(message) {\n    super(message);\n  }\n}',
  ],
  barrel: ['export * from "<errors>";\nexport * from "<texts>";'],
  advice: [
    'export function advise(err) {\n  return err.message.includes("disk full");\n}',
    'export function advise(err) {\n  return again(err);\n}\nexport function again(err) {\n  return err.message.includes("disk full") || advise(err.cause);\n}',
  ],
  disk: [
    `import { BUSY } from "<barrel>";\n${guarded("write", "throw new Error(`disk ${BUSY}`);")}`,
    `import { StoreError } from "<errors>";\n${guarded("write", "throw new StoreError(`write: ${e.message}`);")}`,
  ],
  load: [
    `import { StoreError } from "<barrel>";\n${guarded("load", "throw new StoreError(`load: ${e.message}`);")}`,
    `import { StoreError as Failed } from "<errors>";\n${guarded("load", 'throw new Failed("load", e);')}`,
    `import * as all from "<barrel>";\n${guarded("load", 'throw new all.StoreError("load");')}`,
  ],
  check: [
    `import { BUSY } from "<barrel>";\nimport { write } from "<disk>";\n${guarded("check", "return e.message.includes(BUSY);", "write(run);")}`,
  ],
  caller: [
    `import { advise } from "<advice>";\n${guarded("save", "return advise(e);")}`,
    `import { advise as ask } from "<advice>";\nexport const save = (run) => run().catch(ask);`,
    'import { advise } from "<advice>";\nexport const save = () => advise({ message: "" });',
  ],
  extra: [
    "export {};",
    'import { StoreError } from "<barrel>";\nexport const made = new StoreError("a", 1, 2);',
  ],
};
const names = Object.keys(modules);

/** Files that have the same names and texts as those above, and nothing to do with them. */
const strangers = [
  "function advise(e) {\n  console.log(e);\n}\n" + guarded("save", "advise(e);"),
  'class StoreError extends Error {}\nexport const made = new StoreError("a", 1, 2, 3);',
  'export class Base {}\nexport class StoreError extends Base {}\nexport const BUSY = "";\nnew StoreError(1, 2, 3);',
  "export const tools = { advise(text) {}, load() {} };\ntools.advise(new Error());",
];

const generated = fc.record({
  texts: fc.tuple(...Object.values(modules).map((versions) => fc.constantFrom(...versions))),
  /** Each module's folder, which decides the order of the paths. */
  folders: fc.array(fc.constantFrom("a", "m", "m/deep", "z"), {
    minLength: names.length,
    maxLength: names.length,
  }),
  order: fc.infiniteStream(fc.nat()),
  strangers: fc.array(fc.constantFrom(...strangers), { maxLength: 40, size: "max" }),
  /** How many of the modules go into a package of their own. */
  split: fc.integer({ min: 1, max: names.length - 1 }),
});

type Files = Record<string, string>;

function filesOf(texts: string[], pathOf: (name: string) => string): Files {
  const packageOf = (name: string): string => pathOf(name).split("/src/")[0]!;
  const specifier = (from: string, to: string): string =>
    packageOf(from) === packageOf(to)
      ? `./${posix.relative(dirname(pathOf(from)), pathOf(to))}`
      : pathOf(to).replace("packages/", "");
  const files: Files = {
    "package.json": '{ "workspaces": ["packages/*"] }',
    "packages/app/package.json": '{ "name": "app", "type": "module", "dependencies": { "core": "*" } }',
    "packages/core/package.json": '{ "name": "core", "version": "1.0.0", "type": "module" }',
  };
  names.forEach((name, at) => {
    files[pathOf(name)] = texts[at]!.replace(/"<(\w+)>"/g, (_, to) => `"${specifier(name, to)}"`);
  });
  return files;
}

function run(files: Files, rank: () => number = () => 0) {
  const host = memoryHost(Object.entries(files).map(([name, text]) => [`/project/${name}`, text]));
  const settings = settingsFrom({ dryRun: true, all: true, runtime: "errmod/runtime" }, "/project", host);
  const found = discover(["."], settings);
  const shuffled = found.files.map((path) => ({ path, rank: rank() })).sort((a, b) => a.rank - b.rank);
  return migrateFiles({ ...found, files: shuffled.map(({ path }) => path) }, settings);
}

/** What becomes of each site and each module, with no trace of where they lie. */
function outcomeOf(files: Files, rank?: () => number): string[] {
  const { report, changes } = run(files, rank);
  expect(report.failures).toEqual([]);
  const isModule = (path: string): boolean => names.includes(basename(path, ".js"));
  const sites = report.sites
    .filter(({ file }) => isModule(file))
    .map(({ file, line, transform, status, reason, advice }) => [
      basename(file),
      line,
      transform,
      status,
      reason,
      advice,
    ]);
  const code = changes
    .filter(({ path }) => isModule(path))
    .map(({ path, after }) => [basename(path), after.replace(/^import [^;]*;|\s|,(?=\s*[)}])/gm, "")]);
  return [...sites, ...code].map((each) => each.join(" ").replace(/packages\/\S*\//g, "")).sort();
}

test("unrelated files, the order of files and splitting a package in two change no outcome", () => {
  const seen = new Set<string>();
  const property = fc.property(generated, ({ texts, folders, order, strangers, split }) => {
    const flat = filesOf(texts, (name) => `packages/app/src/${name}.js`);
    const expected = outcomeOf(flat);
    for (const each of expected) seen.add(each);

    const unrelated = strangers.map((text, at) => [`packages/app/src/${"amz"[at % 3]}${at}.js`, text]);
    expect(outcomeOf({ ...flat, ...Object.fromEntries(unrelated) })).toEqual(expected);
    const scattered = filesOf(texts, (name) => `packages/app/src/${folders[names.indexOf(name)]}/${name}.js`);
    expect(outcomeOf(scattered, () => order.next().value)).toEqual(expected);
    const divided = filesOf(
      texts,
      (name) => `packages/${names.indexOf(name) < split ? "core" : "app"}/src/${name}.js`,
    );
    expect(outcomeOf(divided)).toEqual(expected);
  });
  fc.assert(property, { numRuns, seed });
  // The projects do have sites whose outcome rests on other files.
  for (const sign of ["is converted", "unproven-error", "dynamic-text", "{cause:seal(e)}"])
    expect([...seen].join("\n")).toContain(sign);
});

const depth = 60;
const times = (each: (at: number) => string): string =>
  Array.from({ length: depth }, (_, at) => each(at)).join("\n");
const nested = (open: string, inner: string, close: string): string =>
  `${open}\n`.repeat(depth) + inner + close.repeat(depth);
const handled = (code: string): string => guarded("f", code);

// Work that doubled with each level would never end, so no clock is needed.
test.for<[string, string]>([
  [
    "catch clauses",
    `export function f(run) { ${nested("try { run(); } catch { ", 'throw new Error("none");', "}")} }`,
  ],
  [
    "catch clauses with names",
    handled(nested("try { run(); } catch (e) { ", 'throw new Error("f: " + e.message);', "}")),
  ],
  [
    "promise handlers",
    `export const f = (run) => ${nested("run().catch((e) => ", 'Promise.reject(new Error("f: " + e.message))', ")")};`,
  ],
  ["conditions", handled(nested('if (e.message.includes("a b")) { ', "return 1;", "}"))],
  ["ternaries", handled(`throw new Error(${nested("run.a ? e.message : (", '"none"', ")")});`)],
  ["fallbacks", handled(`throw new Error("f: " + ${nested("(e.message || ", "e", ")")});`)],
  ["templates", handled(`throw new Error(${nested("`a ${", "e.message", "}`")});`)],
  ["calls", handled(`throw new Error(${nested("format(", "e.message", ")")});`)],
  ["constructions", handled(`throw ${nested('new Error("f: " + e.message, { cause: ', "run", " })")};`)],
  [
    "constants that each use the last twice",
    handled(
      `const t0 = e.message;${times((at) => `const t${at + 1} = t${at} + t${at};`)} throw new Error(t${depth});`,
    ),
  ],
  [
    "errors that each use the last twice",
    handled(
      `const error0 = e;${times((at) => `const error${at + 1} = run.a ? error${at} : error${at};`)} throw new Error("f: " + error${depth}.message);`,
    ),
  ],
  [
    "options that each use the last twice",
    handled(
      `const o0 = { a: 1 };${times((at) => `const o${at + 1} = { ...o${at}, ...o${at} };`)} throw new Error("f: " + e.message, o${depth});`,
    ),
  ],
  [
    "functions that each call the next twice",
    `${times((at) => `function g${at}(err) { return g${at + 1}(err) || g${at + 1}(err) || g0(err); }\n`)}function g${depth}(err) { return err.message.includes("a b"); }\n${handled("return g0(e);")}`,
  ],
  [
    "classes",
    `class E0 extends Error {}\n${times((at) => `class E${at + 1} extends E${at} { constructor(message) { super(message); } }\n`)}${handled(`throw new E${depth}("f: " + e.message);`)}`,
  ],
])("deeply nested %s are migrated", ([, code]) => {
  const { report } = run({ "package.json": '{ "type": "module" }', "src/deep.js": code });
  expect(report.failures).toEqual([]);
  expect(report.sites).not.toEqual([]);
});

test("a search for callers and re-exports goes through any number of files", () => {
  const chain = Array.from({ length: depth }, (_, at) => [
    `src/b${at}.js`,
    `export * from "./b${at + 1}.js";\nexport * from "./b0.js";`,
  ]);
  const { report } = run({
    "package.json": '{ "type": "module" }',
    ...Object.fromEntries(chain),
    [`src/b${depth}.js`]: modules.advice![0],
    "src/save.js": modules.caller![0]!.replace("<advice>", "./b0.js"),
  });
  expect(report.sites).toMatchObject([{ status: "converted" }]);
});
