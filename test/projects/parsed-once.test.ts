// How often a run parses the files that it does not edit, and what a review derives from the one plan.
import { join, relative } from "node:path";
import { afterAll, expect, test, vi } from "vitest";
import { reportOptionsFor } from "../../src/commands/report-options.js";
import { migrate, migrateFiles } from "../../src/index.js";
import { discover } from "../../src/project/discover.js";
import { openWorkspace } from "../../src/project/open-workspace.js";
import { formats } from "../../src/report/formats/index.js";
import { forVetting, settingsFrom } from "../../src/settings/settings.js";
import { parse } from "../../src/syntax/parse.js";
import { install, scratch } from "../files/scratch.js";

// Other files in this worker have loaded these modules without the spy, and are to have them so again.
vi.hoisted(() => vi.resetModules());
afterAll(() => void vi.resetModules());
vi.mock("../../src/syntax/parse.js", { spy: true });

const handling = (name: string, call: string, handler: string): string =>
  `export function ${name}() {\n  try {\n    ${call}();\n  } catch (e) {\n    ${handler}\n  }\n}\n`;

const files = {
  "package.json": '{ "name": "depot", "type": "module" }',
  ".prettierrc": "{}",
  "src/bay.js":
    'export class Full extends Error {}\nexport function park() {\n  throw new Full("bay is full");\n}\n',
  "src/dock.js": `import { park } from "./bay.js";\n${handling("dock", "park", 'throw new Error("dock: " + e.message);')}`,
  "src/wait.js": `import { dock } from "./dock.js";\n${handling("wait", "dock", 'return e.message.includes("bay is full");')}`,
  "src/main.js": `import { Full } from "./bay.js";\nimport { dock } from "./dock.js";\n${handling("main", "dock", "return e instanceof Full;")}`,
  "src/sign.js": 'export const notice = "sorry, bay is full";\n',
};
/** A check for a text that nothing here throws, so that no other file is edited for it. */
const waiting = files["src/wait.js"].replace("bay is full", "sorry, bay is full");
const component = {
  "src/Gate.vue": `<script>\n${handling("gate", "open", 'return e.code === "EBUSY";')}</script>\n`,
};

function run(root: string, flags: object, isVetting = false) {
  const given = settingsFrom(flags, root);
  const settings = isVetting ? forVetting(given) : given;
  vi.mocked(parse).mockClear();
  const { report, changes } = migrate([], settings);
  formats[settings.format](report, reportOptionsFor([], settings, changes));
  const untouched = vi
    .mocked(parse)
    .mock.calls.map(([path]) => path)
    .filter((path) => path.startsWith(root) && !changes.some((change) => change.path === path));
  return { report, parsed: untouched.map((path) => relative(root, path)) };
}

test.each([
  ["a dry run", { dryRun: true }, false],
  ["a writing run", {}, false],
  ["vet", { check: true }, true],
  ["the review page", { dryRun: true, format: "html" }, false],
  ["the description", { format: "markdown" }, false],
])("%s parses a file that it does not edit at most once", (_, flags, isVetting) => {
  // A review asks again about a bug that the change touches.
  const own = { ...files, "src/wait.js": waiting, ...("format" in flags && { "src/main.js": "" }) };
  for (const project of [own, { ...own, ...component }]) {
    const { parsed } = run(install(scratch(project), "vue"), flags, isVetting);
    expect(parsed).toContain("src/bay.js");
    expect(parsed).toEqual([...new Set(parsed)]);
  }
});

test("a run keeps the trees of the files that it edits, and only the facts of the others", () => {
  const root = scratch(files);
  const settings = settingsFrom({ dryRun: true }, root);
  const workspace = openWorkspace(settings);
  const paths = ["dock", "wait", "main"].map((name) => join(root, `src/${name}.js`));
  migrateFiles(discover(paths, settings), settings, workspace);
  const isParsedBy = (open) => (name) => {
    vi.mocked(parse).mockClear();
    open(join(root, `src/${name}.js`));
    return vi.mocked(parse).mock.calls.length > 0;
  };
  const names = ["bay", "dock", "wait", "main"];
  expect(names.filter(isParsedBy(workspace.factsOf))).toEqual([]);
  expect(names.filter(isParsedBy(workspace.module))).toEqual(["bay", "main"]);
});

test("a search of the repository passes over a bundle, unless that loads a file of the project", () => {
  const reader = "export const reasonOf = (error) => error.cause;\n";
  const bundle = `var __defProp = Object.defineProperty;\n${reader}`;
  const root = scratch({
    ...files,
    "lib/reader.js": `${bundle}require("../src/dock.js");\n`,
    "lib/bundle.js": bundle,
  });
  const { parsed } = run(root, { dryRun: true });
  expect(parsed).toContain("lib/reader.js");
  expect(parsed).not.toContain("lib/bundle.js");
});

test("a review gives the step that vet names once the change is made", () => {
  const root = scratch(files);
  const vet = () =>
    run(root, { check: true }, true).report.findings!.find(({ file }) => file === "src/main.js")!;
  const before = vet();
  const { findings } = run(root, { format: "markdown" }).report;
  expect(vet().advice).not.toBe(before.advice);
  expect(findings).toContainEqual({
    ...before,
    fixed: false,
    advice: `Once this change is made: ${vet().advice}`,
  });
});

test("a review marks a bug as fixed only if vet no longer finds it", () => {
  const linked = files["src/dock.js"].replace("e.message", "e.message, { cause: e }");
  const root = scratch({ ...files, "src/dock.js": linked });
  const marks = (widen: boolean) => run(root, { dryRun: true, format: "html", widen }).report.findings;
  expect(marks(false)).toMatchObject([{ file: "src/main.js", fixed: false }]);
  expect(marks(true)).toMatchObject([{ file: "src/main.js", fixed: true }]);
});

test("a sentinel that is asked of the outer error alone sees through no wrap", () => {
  const root = scratch(files);
  expect(run(root, {}).report.sites).toContainEqual(expect.objectContaining({ edit: "is" }));
  expect(run(root, { check: true }, true).report.state!.checks.message).toEqual({ total: 1, seeThrough: 0 });
});
