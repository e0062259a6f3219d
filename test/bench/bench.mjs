// Times errmod against linters and a codemod runner. Nothing is written to the folder that it measures.
import { existsSync, mkdtempSync, rmSync, statSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { basename, dirname, join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { errmod, loadTsMorph, rivals } from "./contenders.mjs";
import { generateProject } from "./generate.mjs";
import { measure } from "./measure.mjs";

const usage = `npm run bench -- [dir]              errmod and four others, on dir or on a generated project
npm run bench -- --scaling [file]   ten times the files, ten times the sites, and one file of a large project

  --runs <n>        timed runs of each command, after one to warm up (default 5)
  --files <n>       files in the generated project (default 500)
  --include-tests   errmod also reads test files, as the others do`;

/** @typedef {{ path?: string; runs: number; files: number; flags: string[]; scratch: string }} Settings */

/** @param {Settings} settings */
function compare({ path, runs, files, flags, scratch }) {
  if (path && !statSync(path).isDirectory()) throw new Error(`${path} is not a folder`);
  const dir = path ?? generateProject(join(scratch, "project"), { files });
  console.log(`${path ?? `A generated project of ${files} files`}\n`);
  const results = measure(
    [errmod("errmod migrate --dry-run", dir, ".", flags), ...rivals(dir)],
    runs,
    scratch,
  );
  printTable(
    results.map((result) => [result, results[0]]),
    "errmod",
  );
}

/** @param {Settings} settings */
function scale({ path, runs, files, flags, scratch }) {
  /** @param {string} name @param {{ files: number; sitesPerFile?: number }} size */
  const project = (name, size) => generateProject(join(scratch, name), size);
  const large = project("large", { files: files * 10 });
  const file = path ?? join(large, "area0/module0.ts");
  const results = measure(
    [
      errmod(`${files} files`, project("small", { files }), ".", flags),
      errmod(`${files * 10} files`, large, ".", flags),
      errmod(`one file, ${files} sites`, project("few", { files: 1, sitesPerFile: files }), ".", flags),
      errmod(
        `one file, ${files * 10} sites`,
        project("many", { files: 1, sitesPerFile: files * 10 }),
        ".",
        flags,
      ),
      loadTsMorph,
      errmod(path ? basename(path) : `one file of ${files * 10}`, dirname(file), basename(file), flags),
    ],
    runs,
    scratch,
  );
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
    const path = positionals[0] && resolve(process.env.INIT_CWD ?? ".", positionals[0]);
    if (path && !existsSync(path)) throw new Error(`${path} does not exist`);
    const [runs, files] = [count("--runs", values.runs), count("--files", values.files)];
    const flags = values["include-tests"] ? ["--include-tests"] : [];
    console.log(
      `Node ${process.version}, ${availableParallelism()} cores, ${cpus()[0]?.model}, runs: ${runs}`,
    );
    (values.scaling ? scale : compare)({ path, runs, files, flags, scratch });
  }
} catch (error) {
  console.error(`bench: ${error.message}`);
  process.exitCode = 2;
} finally {
  rmSync(scratch, { recursive: true });
}
