import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/** @typedef {import("./measure.mjs").Command} Command */

const here = import.meta.dirname;
const root = join(here, "../..");

/** @param {string} path */
const installed = (path) => join(root, "node_modules", path);

/**
 * @param {string} name
 * @param {string} cwd
 * @param {string[]} args Paths and further flags.
 * @param {string} [checkout] A built checkout of errmod, or its installed package.
 * @returns {Command}
 */
export function errmod(name, cwd, args, checkout = root) {
  return {
    name,
    cwd,
    args: [join(checkout, "bin/errmod.cjs"), "migrate", "--dry-run", ...args],
    // Status 2 with a report means that some file could not be parsed, and the others were done.
    didWork: (status, output) => status !== null && /^Looked at [1-9]/m.test(output),
  };
}

/**
 * `errmod vet` in place of the dry run.
 *
 * @param {Command} dryRun
 * @returns {Command}
 */
export function vet(dryRun) {
  const [script = "", , , ...rest] = dryRun.args;
  return { ...dryRun, args: [script, "vet", ...rest] };
}

/**
 * The same with a cache, before each run of which another function is edited: a line is put above one of its sites.
 *
 * @param {Command} cached
 * @returns {Command}
 */
export function afterEdits(cached) {
  const { cwd, args } = cached;
  /** @type {{ file: string; line: number }[] | undefined} */
  let sites;
  return {
    ...cached,
    prepare(round, rounds) {
      sites ??= JSON.parse(
        spawnSync(process.execPath, [...args, "--format", "json", "--no-cache"], {
          cwd,
          maxBuffer: Infinity,
        }).stdout.toString(),
      ).sites;
      const files = [...new Map(sites.map((site) => [site.file, site.line]))];
      if (files.length === 0) throw new Error("no file has a site to edit");
      const [file, line] = files[Math.floor(((round + 0.5) / rounds) * files.length)];
      const lines = readFileSync(join(cwd, file), "latin1").split("\n");
      writeFileSync(join(cwd, file), lines.toSpliced(line - 1, 0, "").join("\n"), "latin1");
    },
  };
}

/**
 * @param {string} name
 * @param {string} cwd
 * @param {string} config
 * @returns {Command}
 */
function eslint(name, cwd, config) {
  return {
    name,
    cwd,
    args: [installed("eslint/bin/eslint.js"), "--config", join(here, config), "--no-inline-config", "."],
    didWork: (status, output) => status === 0 || (status === 1 && /\d+ problems? \(/.test(output)),
  };
}

/** @param {string} cwd */
export function eslintWithAndWithout(cwd) {
  return [
    eslint("ESLint, recommended", cwd, "recommended.eslint.mjs"),
    eslint("the same, with errmod's plugin", cwd, "plugin.eslint.mjs"),
  ];
}

/**
 * What people run instead, each without the folder's own configuration, and the least that any tool on
 * ts-morph has to do. The linters exit with 1 when they find something.
 *
 * @param {string} cwd
 * @returns {Command[]}
 */
export function rivals(cwd) {
  return [
    eslint("ESLint, preserve-caught-error", cwd, "one-rule.eslint.mjs"),
    {
      name: "jscodeshift, parsing only",
      cwd,
      args: [
        installed("jscodeshift/bin/jscodeshift.js"),
        `--transform=${join(here, "parse-only.cjs")}`,
        "--extensions=ts,tsx,mts,cts,js,jsx,mjs,cjs",
        "--ignore-pattern=**/node_modules/**",
        "--no-babel",
        "--dry",
        ".",
      ],
      didWork: (status, output) => status === 0 && /\b[1-9]\d* skipped/.test(output),
    },
    {
      name: "oxlint, preserve-caught-error",
      cwd,
      args: [
        installed("oxlint/bin/oxlint"),
        `--config=${join(here, "one-rule.oxlint.json")}`,
        "--disable-nested-config",
        "--format=default",
        ".",
      ],
      didWork: (status, output) =>
        (status === 0 || status === 1) && /on [1-9]\d* files? with 1 rule/.test(output),
    },
    {
      name: "floor: read, filter, parse",
      cwd,
      args: [join(here, "floor.cjs")],
      didWork: (status) => status === 0,
    },
  ];
}
