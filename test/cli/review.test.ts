// What a reviewer is given: the description of the change, and the explanation of one line.
import { expect, test } from "vitest";
import { project, readFiles } from "../package/project.js";
import { errmod } from "./errmod.js";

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
