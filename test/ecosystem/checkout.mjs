// A git checkout of some project, its own checks, and the way back to its last commit.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { delimiter, join } from "node:path";

/** @typedef {{ name: string; command: string }} Check */
/** @typedef {{ passed: boolean; rewritten: string[]; output: string }} Outcome */

/** For each kind of check, the names that its script may have. The first that is there counts. */
const scriptNames = {
  format: ["format:check", "fmt:check", "prettier:check", "check:format", "check:prettier", "format", "fmt"],
  build: ["build"],
  lint: ["lint:check", "lint"],
  types: ["typecheck", "type-check", "check-types", "check:types"],
  test: ["test:unit", "test"],
};

/** @param {string} dir @param {...string} args */
export function git(dir, ...args) {
  const { status, stdout, stderr } = spawnSync("git", args, {
    cwd: dir,
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  if (status !== 0) throw new Error(`${dir}: git ${args[0]} failed: ${stderr?.trim() ?? "no such folder"}`);
  return stdout;
}

/** The paths that a git command lists. @param {string} dir @param {string} command @param {...string} args */
export function listed(dir, command, ...args) {
  return git(dir, command, "-z", ...args)
    .split("\0")
    .filter(Boolean);
}

/** Everything that is not committed is about to be thrown away, so there must be nothing. @param {string} dir */
export function assertClean(dir) {
  if (git(dir, "rev-parse", "--show-prefix").trim() !== "")
    throw new Error(`${dir} is not the root of its repository`);
  if (git(dir, "status", "--porcelain", "--untracked-files=all") !== "")
    throw new Error(`${dir} has changes that are not committed`);
}

/** @param {string} dir */
export function ignoredIn(dir) {
  return listed(dir, "ls-files", "--others", "--ignored", "--exclude-standard", "--directory");
}

/** Goes back to the last commit. Of the files that git ignores, such as a build's, only `kept` stay. @param {string} dir @param {string[]} kept */
export function restore(dir, kept) {
  git(dir, "reset", "--hard", "--quiet");
  git(dir, "clean", "-fdq");
  const isKept = (path) =>
    kept.some((each) => each.startsWith(path) || (each.endsWith("/") && path.startsWith(each)));
  for (const path of ignoredIn(dir))
    if (!isKept(path)) rmSync(join(dir, path), { recursive: true, force: true });
}

/**
 * The checks that package.json offers, with `given` in place of those of the same name. An empty command leaves one out.
 * @param {string} dir @param {Check[]} given @returns {Check[]}
 */
export function checksOf(dir, given) {
  const path = join(dir, "package.json");
  const { scripts = {} } = existsSync(path) ? JSON.parse(readFileSync(path, "utf8")) : {};
  const locks = { pnpm: "pnpm-lock.yaml", yarn: "yarn.lock" };
  const runner = Object.entries(locks).find(([, lock]) => existsSync(join(dir, lock)))?.[0] ?? "npm";
  const found = Object.entries(scriptNames).map(([name, names]) => {
    const script = names.find((each) => each in scripts);
    return [name, script ? `${runner} run ${script}` : ""];
  });
  return [...new Map([...found, ...given.map(({ name, command }) => [name, command])])]
    .filter(([, command]) => command !== "")
    .map(([name, command]) => ({ name, command }));
}

/**
 * Runs a check on what git has staged, and takes back what it writes. Many scripts pass `--fix` or `--write`, and
 * object only by rewriting a file.
 * @param {string} dir @param {Check} check @param {number} seconds @returns {Outcome}
 */
export function runCheck(dir, { command }, seconds) {
  const PATH = [join(dir, "node_modules", ".bin"), process.env.PATH].join(delimiter);
  const { status, stdout, stderr, error } = spawnSync(command, {
    cwd: dir,
    shell: true,
    stdio: ["ignore", "pipe", "pipe"],
    env: { ...process.env, PATH, CI: "true", NO_COLOR: "1" },
    timeout: seconds * 1000,
    maxBuffer: Infinity,
  });
  const rewritten = listed(dir, "diff", "--name-only");
  const output = `${stdout}${stderr}${error?.message ?? ""}${git(dir, "diff")}`;
  undoUnstaged(dir);
  return { passed: status === 0, rewritten, output };
}

/** @param {string} dir */
function undoUnstaged(dir) {
  git(dir, "checkout", "--quiet", "--", ".");
  git(dir, "clean", "-fdq");
}
