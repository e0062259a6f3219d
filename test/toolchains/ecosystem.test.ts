import { join } from "node:path";
import { expect, it } from "vitest";
import { git } from "../files/scratch.js";
import { attempt, project, readFiles, root, writeFiles } from "../package/project.js";

const source =
  'try {\n  JSON.parse("{");\n} catch (e) {\n  exports.error = new Error("load: " + e.message);\n}\n';

function checkout(): string {
  const lint = `node -e "process.exit(+fs.readFileSync('a.js', 'utf8').includes('errorf'))"`;
  const dir = project({ "package.json": { scripts: { lint } }, "a.js": source });
  for (const args of [["init"], ["add", "."], ["commit", "-m", "first"]]) git(dir, args);
  return dir;
}

const ecosystem = (...args: string[]) =>
  attempt(root, process.execPath, ["test/ecosystem/ecosystem.mjs", ...args]);

it("the ecosystem check tells which of a checkout's checks turn red, compares two builds, and leaves no trace", () => {
  const dir = checkout();
  const idle = project({ "bin/errmod.cjs": "console.log(JSON.stringify({ sites: [] }));" });
  const checks = [
    "test=node a.js",
    "types=exit 1",
    "format=grep -q errorf a.js && echo >> a.js; true",
  ].flatMap((each) => ["--check", each]);
  const { status, stdout } = ecosystem(dir, "--against", idle, "--out", join(idle, "out"), ...checks);
  expect(status).toBe(1);
  expect(stdout).toMatch(
    /load +green: 1 of 1.*\n.*format +RED: it rewrites a.js.*\n.*lint +RED.*\n.*types +failed before.*\n.*test +green/,
  );
  expect(stdout).toContain("a.js:4:19 errorf\n  - no site\n  + converted");
  expect(git(dir, ["status", "--porcelain"])).toBe("");
});

it("the ecosystem check refuses a checkout with work that it would lose", () => {
  const dir = checkout();
  writeFiles(dir, { "notes.txt": "mine" });
  expect(ecosystem(dir)).toMatchObject({ status: 2, stderr: `${dir} has changes that are not committed\n` });
  expect(readFiles(dir)["notes.txt"]).toBe("mine");
});
