import { expect, test } from "vitest";
import { type Files, type Options, plan, project } from "./migration.js";
import { shop } from "./shop.js";

const wrapping =
  "module.exports = () => { try { JSON.parse('{'); } catch (e) { throw new Error(`load: ${e}`); } };";
/** The notes but for the one that every first run has. */
const besidesCopy = (notes) => notes.filter(({ id }) => id !== "new-runtime");
const noteIds = (files: Files, options?: Options): string[] =>
  besidesCopy(plan(project(files), options).notes).map(({ id }) => id);

test("a new link names the code that already reads `.cause`", () => {
  const { sites } = plan(
    project({
      ...shop,
      "src/log.ts": "// Prints e.cause too.\nexport const log = (e: Error) => console.log(e.cause ?? e);",
    }),
  );
  expect(sites).toMatchObject([
    { transform: "is", advice: undefined },
    { transform: "errorf", advice: expect.stringContaining("src/log.ts:2") },
  ]);
});

test("a test that reads `.cause` earns no note", () => {
  const { sites } = plan(
    project({ ...shop, "test/order.test.ts": "export const inner = (e: Error) => e.cause;" }),
  );
  expect(sites.map(({ advice }) => advice)).toEqual([undefined, undefined]);
});

test("a ladder of checks is converted with a note, and a lone check without", () => {
  const { sites } = plan(
    project({
      "src/status.ts": `
        export function status(e: Error): number {
          if (e.message.includes("not found")) return 404;
          if (e.message.includes("forbidden")) return 403;
          return 500;
        }
        export const isSlow = (e: Error) => e.message.includes("timed out");`,
    }),
  );
  expect(sites.map(({ status }) => status)).toEqual(["converted", "converted", "converted"]);
  expect(sites[0]?.advice).toMatch(/earlier|order/);
  expect(sites[2]?.advice).toBeUndefined();
});

test("each logger is named once, and only if a link is added", () => {
  const files = { ...shop, "package.json": { dependencies: { pino: "9", "pino-http": "10", axios: "1" } } };
  expect(noteIds(files)).toEqual(["logger-pino", "logger-axios"]);
  expect(noteIds(files, { transforms: ["is"] })).toEqual([]);
});

test("a logger of another package is not named", () => {
  expect(
    noteIds({
      "a/package.json": { dependencies: { pino: "9" } },
      "a/index.js": "module.exports = {};",
      "b/package.json": {},
      "b/index.js": wrapping,
    }),
  ).toEqual([]);
});

test.for([[["index.js"]], [["*.js"]], [["./index.js", "README.md"]], [["index.js", "lib"]]])(
  "a copy that files: %j would leave unpublished is pointed out",
  ([files]) => {
    const { notes } = plan(project({ "package.json": { files }, "index.js": wrapping }));
    expect(besidesCopy(notes)).toEqual([
      { id: "unpublished-runtime", message: expect.stringContaining('Add errmod to the end of "files"') },
    ]);
  },
);

test.for([[["lib"]], [["lib/**/*.js"]], [["/lib/"]]])(
  "a copy that files: %j publishes needs no note",
  ([files]) => {
    expect(noteIds({ "package.json": { files }, "lib/index.js": wrapping })).toEqual([]);
  },
);

test("a pattern that takes in no folders leaves the copy unpublished", () => {
  expect(noteIds({ "package.json": { files: ["lib/*.js"] }, "lib/index.js": wrapping })).toEqual([
    "unpublished-runtime",
  ]);
});

test("published code does not import the copy of unpublished scripts", () => {
  const root = project({
    "package.json": { files: ["core"] },
    "bench/run.js": wrapping,
    "core/index.js": wrapping,
  });
  const { changes, notes } = plan(root);
  expect(besidesCopy(notes)).toEqual([]);
  expect(changes.find(({ path }) => path.endsWith("core/index.js"))?.after).toContain("require('./errmod')");
});

test("an ignore comment that marks no site, and a Flow file, are named", () => {
  const { notes, changes } = plan(
    project({
      "src/a.js": "// errmod-ignore: old\nmodule.exports = {};",
      "src/b.js": `// @flow\n${wrapping}`,
    }),
  );
  expect(notes).toMatchObject([
    { id: "unused-ignore", file: "src/a.js", line: 1 },
    { id: "unsupported-file", file: "src/b.js" },
  ]);
  expect(changes).toEqual([]);
});

test("a file that only Flow can parse is named, where the project uses Flow", () => {
  const { notes, failures } = plan(
    project({ ".flowconfig": "", "src/a.js": `type Row = {| +id: string |};\n${wrapping}` }),
  );
  expect(notes).toMatchObject([{ id: "unsupported-file", file: "src/a.js" }]);
  expect(failures).toEqual([]);
});

test("TypeScript without a tsconfig is a module if its package says so", () => {
  const source = "const isSlow = (e: Error) => e.message.includes('timed out');";
  const sitesIn = (manifest) =>
    plan(project({ "package.json": manifest, "tsconfig.json": undefined, "src/a.ts": source })).sites;
  expect(sitesIn('{ "type": "module" }')).toMatchObject([{ status: "converted" }]);
  expect(sitesIn("{}")).toMatchObject([{ reason: "classic-script" }]);
});
