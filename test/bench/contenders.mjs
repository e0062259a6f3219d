import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/** @typedef {import("./measure.mjs").Command} Command */
/** @typedef {{ cwd: string; path: string }} Target A file in a folder, or "." for all of that. */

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
 * The same in a format for review, whose text says less of the run.
 *
 * @param {Command} dryRun
 * @param {string} format
 * @returns {Command}
 */
export function formatted(dryRun, format) {
  return {
    ...dryRun,
    name: `errmod, ${format}`,
    args: [...dryRun.args, "--format", format],
    didWork: (status, output) => status !== null && output.includes("Looked at"),
  };
}

/**
 * The linter without the folder's own configuration. It exits with 1 when it finds something.
 *
 * @param {string} name
 * @param {Target} target
 * @param {string} config
 * @returns {Command}
 */
export function eslint(name, { cwd, path }, config) {
  return {
    name,
    cwd,
    args: [installed("eslint/bin/eslint.js"), "--config", join(here, config), "--no-inline-config", path],
    didWork: (status, output) => status === 0 || (status === 1 && /\d+ problems? \(/.test(output)),
  };
}

/**
 * A dry run of a transform that only parses, and of errmod's `errorf`.
 *
 * @param {Target} target
 * @param {string} [checkout]
 * @returns {Command[]}
 */
export function codemods({ cwd, path }, checkout = root) {
  return [
    ["jscodeshift, parsing only", join(here, "parse-only.cjs")],
    ["jscodeshift, errorf", join(checkout, "dist/transforms/errorf.cjs")],
  ].map(([name = "", transform]) => ({
    name,
    cwd,
    args: [
      installed("jscodeshift/bin/jscodeshift.js"),
      `--transform=${transform}`,
      "--extensions=ts,tsx,mts,cts,js,jsx,mjs,cjs",
      "--ignore-pattern=**/node_modules/**",
      "--no-babel",
      "--dry",
      path,
    ],
    didWork: (status, output) => status === 0 && /\b[1-9]\d* (skipped|ok)/.test(output),
  }));
}

/**
 * A linter in native code, and the least that any tool on ts-morph has to do.
 *
 * @param {Target} target
 * @returns {Command[]}
 */
export function floors({ cwd, path }) {
  return [
    {
      name: "oxlint, preserve-caught-error",
      cwd,
      args: [
        installed("oxlint/bin/oxlint"),
        `--config=${join(here, "one-rule.oxlint.json")}`,
        "--disable-nested-config",
        "--format=default",
        path,
      ],
      didWork: (status, output) =>
        (status === 0 || status === 1) && /on [1-9]\d* files? with 1 rule/.test(output),
    },
    {
      name: "floor: read, filter, parse",
      cwd,
      args: [join(here, "floor.cjs"), path],
      didWork: (status) => status === 0,
    },
  ];
}
