// What a reviewer is given: the description of the change, and the explanation of one line.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { project, readFiles } from "../package/project.js";
import { errmod, migrateToJson } from "./errmod.js";

const source = `class LoadError extends Error {
  constructor(message) {
    super(message);
  }
}
export function load(read) {
  try {
    return read();
  } catch (e) {
    if (e.message.includes("no such shelf")) return undefined;
    if (e.message.includes("job")) return null;
    throw new LoadError("load: " + e.message);
  }
}
`;
const app = () => project({ "package.json": { name: "shelf", type: "module" }, "src/a.js": source });

test("the description makes the case, and its command makes the same diff", () => {
  const [described, repeated] = [app(), app()];
  const { stdout } = errmod(described, "migrate", "src", "--all", "--format", "markdown");
  expect(stdout).toMatch(/^## .*`shelf`/);
  expect(stdout).toMatch(/^\+ *if \(is\(e, ErrNoSuchShelf\)\)/m);
  expect(stdout).toMatch(/^\+ *throw new LoadError\("load: " \+ e.message, \{ cause: e \}\)/m);
  expect(stdout).toContain("src/errmod/");

  const [, words] = /errmod(?:@\S+)? (migrate[^`\n]*--all)/.exec(stdout)!;
  errmod(repeated, ...words.split(" "));
  expect(readFiles(repeated)).toEqual(readFiles(described));
});

test("`explain` says of a line what becomes of it, and writes nothing", () => {
  const dir = app();
  const before = readFiles(dir);
  expect(errmod(dir, "explain", "src/a.js:10").stdout).toMatch(
    /is converted[^]*Why it is safe[^]*\n\+ +if \(is\(e, ErrNoSuchShelf\)\)[^]*contains "no such shelf"/,
  );
  expect(errmod(dir, "explain", "src/a.js:12").stdout).toMatch(
    /\n\+ +throw new LoadError[^]*\n\+ +super\(message, options/,
  );
  expect(errmod(dir, "explain", "src/a.js:11").stdout).toContain("common-word");
  const missing = errmod(dir, "explain", "src/b.js:1");
  expect(missing).toMatchObject({ status: 2, stderr: expect.stringContaining("src/b.js") });
  expect(readFiles(dir)).toEqual(before);
});

test("every format counts an edit under the form that it has", () => {
  const dir = app();
  const run = (...args: string[]): string => errmod(dir, "migrate", "--check", ...args).stdout;
  expect(migrateToJson(dir, "--check").report.sites.at(-1)).toMatchObject({
    transform: "errorf",
    edit: "cause",
  });
  expect(run()).toContain("To convert: is 1, { cause } 1\n");
  expect(run("--format", "markdown")).toMatch(/^\| `\{ cause \}`.* 1 \|$/m);
  expect(run("--format", "html")).toMatch(/<td><code>\{ cause \}<\/code>[^<]*<\/td><td>1</);
});

test("the commands of the CI recipe work in a project with no `src`", () => {
  const dir = project({ "package.json": { name: "shelf", type: "module" }, "lib/a.js": source });
  const recipe = readFileSync(new URL("../../docs/ci.md", import.meta.url), "utf8");
  const commands = [...recipe.matchAll(/- run: npx errmod (.*)/g)].map(([, words]) => words.split(" "));
  const statuses = () => commands.map((words) => errmod(dir, ...words).status);
  expect(statuses()).toEqual([0, 1, 1]);
  errmod(dir, "migrate");
  expect(statuses()).toEqual([0, 0, 0]);
});
