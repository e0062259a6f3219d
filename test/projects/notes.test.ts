import { expect, test } from "vitest";
import { plan, project } from "./migration.js";

const wrapping =
  "module.exports = () => { try { JSON.parse('{'); } catch (e) { throw new Error(`load: ${e}`); } };";
/** The notes but for those that every small first run has. */
const besidesCopy = (notes) => notes.filter(({ id }) => id !== "new-runtime");

test("a widened ladder of checks is converted with a note, and a lone check without", () => {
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
    { widen: true },
  );
  expect(sites.map(({ status }) => status)).toEqual(["converted", "converted", "converted"]);
  expect(sites[0]?.advice).toMatch(/a later branch/);
  expect(sites[2]?.advice).toBeUndefined();
});

test("published code does not import the copy of unpublished scripts", () => {
  const root = project({
    "package.json": { files: ["core"] },
    "bench/run.js": wrapping,
    "core/index.js": `${wrapping}\n`.repeat(11),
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

test("a value that its comment calls a string is not taken for an error by its name", () => {
  const reasons = (type) =>
    plan(
      project({
        "a.js": `/** @param {${type}} error */\nexports.f = (error) => { throw new Error('bad: ' + error); };`,
      }),
    ).sites.map(({ reason }) => reason);
  expect([reasons("string"), reasons("*")]).toEqual([[], ["unproven-error"]]);
});
