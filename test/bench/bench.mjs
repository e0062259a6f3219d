// Times errmod against linters and a codemod runner. Nothing is written to the folder that it measures.
import { cpSync, existsSync, mkdtempSync, readdirSync, rmSync, statSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { basename, dirname, join, relative, resolve } from "node:path";
import { parseArgs } from "node:util";
import { afterEdits, codemods, errmod, eslint, floors, formatted, vet } from "./contenders.mjs";
import { generateProject, generateRoutes } from "./generate.mjs";
import { measure } from "./measure.mjs";

const usage = `npm run bench -- [path]             every way in, on a folder, a file or a generated project
npm run bench -- --scaling [dir]    ten copies of dir; without one, ten times the files, the routes and the sites

--runs <n>          timed runs of each command, after one to warm up (default 5)
--files <n>         files in the generated project (default 500)
--include-tests     errmod also reads test files, as the others do
--errmod <folder>   time the errmod that is installed there, not this checkout
--against <folder>  also time another built checkout of errmod, cold
--only <pattern>    only the commands whose names fit, and those that they are compared with`;

/** @typedef {import("./measure.mjs").Command} Command */
/** @typedef {{ path?: string; runs: number; files: number; flags: string[]; own?: string; against?: string; only: RegExp; scratch: string }} Settings */

/** @param {Settings} settings */
function targetOf({ path, files, scratch }) {
  console.log(`${path ?? `A generated project of ${files} files`}\n`);
  if (path && !statSync(path).isDirectory()) return { cwd: dirname(path), path: basename(path) };
  return { cwd: path ?? generateProject(join(scratch, "project"), { files }), path: "." };
}

/** Copies the project around a folder, and gives that folder's copy. @param {string} dir @param {string} target */
function copyOf(dir, target) {
  /** @param {string} name @param {string} from @returns {string | undefined} */
  const above = (name, from) =>
    existsSync(join(from, name)) ? from : dirname(from) === from ? undefined : above(name, dirname(from));
  const root = above(".git", dir) ?? above("package.json", dir) ?? dir;
  cpSync(root, target, { recursive: true, verbatimSymlinks: true });
  return join(target, relative(root, dir));
}

/** Flags for a cache of one command's own. @param {Settings} settings */
function withCache({ flags, scratch }) {
  return [...flags, "--cache", "--cache-location", mkdtempSync(join(scratch, "cache-"))];
}

/** @param {Settings} settings */
function compare(settings) {
  const { flags, own, against, scratch } = settings;
  const target = targetOf(settings);
  const { cwd, path } = target;
  const cold = errmod("errmod, cold", cwd, [path, ...flags], own);
  const linter = eslint("ESLint, preserve-caught-error", target, "one-rule.eslint.mjs");
  /** @param {string} name @param {string} dir */
  const cached = (name, dir) => errmod(name, dir, [path, ...withCache(settings)], own);
  printGroups(
    [
      [linter, cold, vet({ ...cold, name: "errmod, vet" }), ...floors(target)],
      [
        cold,
        ...(against ? [errmod("the other errmod, cold", cwd, [path, ...flags], against)] : []),
        formatted(cold, "html"),
        formatted(cold, "markdown"),
        cached("errmod, nothing changed", cwd),
        afterEdits(cached("errmod, one body edited", copyOf(cwd, join(scratch, "edited")))),
      ],
      codemods(target, own),
      [
        eslint("ESLint, recommended", target, "recommended.eslint.mjs"),
        eslint("ESLint, recommended and errmod's plugin", target, "plugin.eslint.mjs"),
      ],
    ],
    settings,
  );
}

/** @param {Settings} settings */
function scale(settings) {
  const { path, files, flags, own, scratch } = settings;
  /** @param {string} name @param {number} size @param {(folder: string, size: number) => string} make */
  const pair = (name, size, make) =>
    [size, size * 10].map((each) =>
      errmod(`${name}: ${each}`, make(join(scratch, `${name} ${each}`), each), [".", ...flags], own),
    );
  const groups = path
    ? [pair("copies", 1, (folder, count) => copiesOf(path, folder, count))]
    : [
        pair("files", files, (folder, count) => generateProject(folder, { files: count })),
        pair("route files", files, generateRoutes),
        pair("sites in one file", files, (folder, count) =>
          generateProject(folder, { files: 1, sitesPerFile: count }),
        ),
      ];
  printGroups(groups, settings);
}

/** The project around a folder, with several copies of what that folder holds in its place. @param {string} dir @param {string} target @param {number} count */
function copiesOf(dir, target, count) {
  const copy = copyOf(dir, target);
  const parts = readdirSync(dir).filter(
    (name) => !/^(\.|node_modules$|(package|tsconfig)\b.*\.json$)/.test(name),
  );
  for (let number = 1; number < count; number++)
    for (const name of parts) cpSync(join(dir, name), join(copy, `copy${number}`, name), { recursive: true });
  return copy;
}

/** Times each command once a round, and compares it with the first of its group. @param {Command[][]} groups @param {Settings} settings */
function printGroups(groups, { runs, only, scratch }) {
  const chosen = groups
    .map((group) => group.filter(({ name }, at) => at === 0 || only.test(name)))
    .filter((group) => group.length > 1);
  const commands = [...new Set(chosen.flat())];
  const results = measure(commands, runs, scratch);
  const resultsOf = (/** @type {Command[]} */ group) => group.map((each) => results[commands.indexOf(each)]);
  printTable(chosen.map(resultsOf).flatMap((group) => group.map((result) => [result, group[0]])));
}

/** @param {import("./measure.mjs").Result[][]} rows Each result, and the one that it is divided by. */
function printTable(rows) {
  const cells = [
    ["", "Median", "Range", "Peak memory", "Time ratio", "Memory ratio"],
    ...rows.map(([result, base]) => [
      result.name,
      `${result.seconds.toFixed(2)} s`,
      result.range.map((seconds) => seconds.toFixed(2)).join("-"),
      `${result.megabytes.toFixed(0)} MB`,
      (result.seconds / base.seconds).toFixed(2),
      (result.megabytes / base.megabytes).toFixed(2),
    ]),
  ];
  const widths = cells[0].map((_, column) => Math.max(...cells.map((row) => row[column].length)));
  for (const row of cells) {
    console.log(
      row.map((cell, i) => (i === 0 ? cell.padEnd(widths[i]) : cell.padStart(widths[i]))).join("   "),
    );
  }
}

/** @param {string} flag @param {string} value */
function count(flag, value) {
  if (!/^[1-9]\d*$/.test(value)) throw new Error(`${flag} takes a whole number above 0, not "${value}"`);
  return Number(value);
}

const scratch = mkdtempSync(join(tmpdir(), "errmod-bench-"));
try {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      scaling: { type: "boolean" },
      errmod: { type: "string" },
      against: { type: "string" },
      only: { type: "string", default: "" },
      runs: { type: "string", default: "5" },
      files: { type: "string", default: "500" },
      "include-tests": { type: "boolean" },
      help: { type: "boolean" },
    },
  });
  if (values.help) {
    console.log(usage);
  } else {
    if (positionals.length > 1) throw new Error("give one path at most");
    // npm runs a script in the package's root, and keeps the user's folder in INIT_CWD.
    const [path, own, against] = [positionals[0], values.errmod, values.against].map(
      (each) => each && resolve(process.env.INIT_CWD ?? ".", each),
    );
    if (path && !existsSync(path)) throw new Error(`${path} does not exist`);
    const [runs, files] = [count("--runs", values.runs), count("--files", values.files)];
    const flags = values["include-tests"] ? ["--include-tests"] : [];
    console.log(
      `Node ${process.version}, ${availableParallelism()} cores, ${cpus()[0]?.model}, runs: ${runs}`,
    );
    const only = new RegExp(values.only);
    (values.scaling ? scale : compare)({
      path,
      runs,
      files,
      flags,
      own,
      against,
      only,
      scratch,
    });
  }
} catch (error) {
  console.error(`bench: ${error.message}`);
  process.exitCode = 2;
} finally {
  rmSync(scratch, { recursive: true });
}
