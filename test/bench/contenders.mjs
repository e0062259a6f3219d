import { join } from "node:path";

/** @typedef {import("./measure.mjs").Command} Command */

const here = import.meta.dirname;
const root = join(here, "../..");

/** @param {string} path */
const installed = (path) => join(root, "node_modules", path);

/**
 * @param {string} name
 * @param {string} cwd
 * @param {string} path
 * @param {string[]} flags
 * @returns {Command}
 */
export function errmod(name, cwd, path, flags) {
  return {
    name,
    cwd,
    args: [join(root, "bin/errmod.cjs"), "migrate", "--dry-run", ...flags, path],
    // Status 2 with a report means that some file could not be parsed, and the others were done.
    didWork: (status, output) => status === 0 || (status === 2 && /\bconverted\b/.test(output)),
  };
}

/** @type {Command} */
export const loadTsMorph = {
  name: "loading ts-morph",
  cwd: root,
  args: ["--eval", 'require("ts-morph")'],
  didWork: (status) => status === 0,
};

/**
 * What people run instead, each without the folder's own configuration, and the least that any tool on
 * ts-morph has to do. The linters exit with 1 when they find something.
 *
 * @param {string} cwd
 * @returns {Command[]}
 */
export function rivals(cwd) {
  return [
    {
      name: "ESLint, preserve-caught-error",
      cwd,
      args: [
        installed("eslint/bin/eslint.js"),
        "--config",
        join(here, "one-rule.eslint.mjs"),
        "--no-inline-config",
        ".",
      ],
      didWork: (status, output) => status === 0 || (status === 1 && /\d+ problems? \(/.test(output)),
    },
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
