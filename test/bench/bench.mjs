// Times errmod against linters and a codemod runner. Nothing is written to the folder that it measures.
import { cpSync, existsSync, mkdtempSync, readdirSync, rmSync, statSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { dirname, join, relative, resolve } from "node:path";
import { parseArgs } from "node:util";
import { afterEdits, errmod, eslintWithAndWithout, rivals, vet } from "./contenders.mjs";
import { generateProject, generateRoutes } from "./generate.mjs";
import { measure } from "./measure.mjs";

const usage = `npm run bench -- [dir]              errmod, cold and cached, and four others, on dir or on a generated project
npm run bench -- --plugin [dir]     ESLint with and without errmod's plugin
npm run bench -- --scaling [dir]    ten copies of dir; without one, ten times the files, the routes and the sites

--runs <n>          timed runs of each command, after one to warm up (default 5)
--files <n>         files in the generated project (default 500)
--include-tests     errmod also reads test files, as the others do
--errmod <folder>   time the errmod that is installed there, not this checkout
--against <folder>  also time another built checkout of errmod, cold
--only <pattern>    only the commands whose names fit`;

/** @typedef {import("./measure.mjs").Command} Command */
/** @typedef {{ path?: string; runs: number; files: number; flags: string[]; own?: string; against?: string; only: RegExp; scratch: string }} Settings */

/** @param {Settings} settings */
function folderOf({ path, files, scratch }) {
  if (path && !statSync(path).isDirectory()) throw new Error(`${path} is not a folder`);
  console.log(`${path ?? `A generated project of ${files} files`}\n`);
  return path ?? generateProject(join(scratch, "project"), { files });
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
  const { runs, flags, own, against, only, scratch } = settings;
  const dir = folderOf(settings);
  const commands = [
    errmod("errmod, cold", dir, [".", ...flags], own),
    ...(against ? [errmod("the other errmod, cold", dir, [".", ...flags], against)] : []),
    vet(errmod("errmod, vet", dir, [".", ...flags], own)),
    errmod("errmod, nothing changed", dir, [".", ...withCache(settings)], own),
    afterEdits(
      errmod(
        "errmod, one body edited",
        copyOf(dir, join(scratch, "edited")),
        [".", ...withCache(settings)],
        own,
      ),
    ),
    ...rivals(dir),
  ];
  const results = measure(
    commands.filter(({ name }) => only.test(name)),
    runs,
    scratch,
  );
  printTable(
    results.map((result) => [result, results[0]]),
    "first",
  );
}

/** @param {Settings} settings */
function lint(settings) {
  printPairs(eslintWithAndWithout(folderOf(settings)), settings);
}

/** @param {Settings} settings */
function scale(settings) {
  const { path, files, flags, own, scratch } = settings;
  /** @param {string} name @param {number} size @param {(folder: string, size: number) => string} make */
  const pair = (name, size, make) =>
    [size, size * 10].map((each) =>
      errmod(`${name}: ${each}`, make(join(scratch, `${name} ${each}`), each), [".", ...flags], own),
    );
  const commands = path
    ? pair("copies", 1, (folder, count) => copiesOf(path, folder, count))
    : [
        ...pair("files", files, (folder, count) => generateProject(folder, { files: count })),
        ...pair("route files", files, generateRoutes),
        ...pair("sites in one file", files, (folder, count) =>
          generateProject(folder, { files: 1, sitesPerFile: count }),
        ),
      ];
  printPairs(commands, settings);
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

/** @param {Command[]} commands @param {Settings} settings */
function printPairs(commands, { runs, only, scratch }) {
  const chosen = commands.filter((_, at) => only.test(commands[at].name) || only.test(commands[at ^ 1].name));
  const results = measure(chosen, runs, scratch);
  printTable(
    results.map((result, index) => [result, results[index - (index % 2)]]),
    "first of pair",
  );
}

/**
 * @param {import("./measure.mjs").Result[][]} rows Each result, and the one that it is divided by.
 * @param {string} baseName
 */
function printTable(rows, baseName) {
  const cells = [
    ["", "Median", "Range", "Peak memory", `Time / ${baseName}`, `Memory / ${baseName}`],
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
      plugin: { type: "boolean" },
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
    (values.scaling ? scale : values.plugin ? lint : compare)({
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
