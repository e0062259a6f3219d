// Migrates a checkout of some project, and runs that project's own checks before and after.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { assertClean, checksOf, git, ignoredIn, listed, restore, runCheck } from "./checkout.mjs";
import { loadedBetter, loaderOf } from "./loading.mjs";

const usage = `npm run ecosystem -- <checkout> [options] [-- flags of migrate, by default --all]

This runs the checkout's own scripts and loads its modules. Install it first, and read what they do.

--against <folder>       also try another built checkout of errmod, and list the sites on which the two differ
--errmod <folder>        try that built checkout, not this one
--check <name=command>   run this in place of the script that was found: format, build, lint, types, test, or a new name
--no-checks              only migrate and compare
--out <folder>           where logs, diffs and reports go. What the checks said before the migration is reused from there.
--timeout <seconds>      for each check (default 900)

Exits with 1 if something that passed before fails after this errmod's run.`;

/** @typedef {import("./checkout.mjs").Check} Check */
/** @typedef {import("./checkout.mjs").Outcome} Outcome */
/** @typedef {{ dir: string; out: string; ignored: string[]; checks: Check[]; flags: string[]; seconds: number; loadsModules: boolean }} Trial */

/** @param {Trial} trial @param {Check} check @returns {Outcome} */
function outcomeBefore({ dir, out, seconds }, check) {
  const path = join(out, `before.${check.name}.json`);
  const key = `${git(dir, "rev-parse", "HEAD").trim()} ${check.command}`;
  const stored = existsSync(path) ? JSON.parse(readFileSync(path, "utf8")) : undefined;
  if (stored?.key === key && check.name !== "build") return stored;
  const outcome = runCheck(dir, check, seconds);
  writeFileSync(path, JSON.stringify({ key, ...outcome }));
  writeFileSync(join(out, `before.${check.name}.log`), outcome.output);
  return outcome;
}

/** Migrates, and stages the result. @param {Trial} trial @param {string} errmod */
function migrate({ dir, flags }, errmod) {
  const args = [join(errmod, "bin", "errmod.cjs"), "migrate", ...flags, "--format", "json"];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    cwd: dir,
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  if (!stdout.startsWith("{")) throw new Error(`${errmod} failed with status ${status}:\n${stderr}`);
  git(dir, "add", "--all");
  return { report: JSON.parse(stdout), status };
}

/** What is wrong with a check's outcome that was not wrong before. @param {Outcome} before @param {Outcome} after */
function verdictOf(before, after) {
  const complaints = ({ output }) => output.match(/\b(FAIL|not ok|error)\b|●/g)?.length ?? 0;
  if (!before.passed)
    return complaints(after) > complaints(before)
      ? "RED: it failed before, and now in more places"
      : "failed before";
  if (!after.passed) return "RED";
  const rewritten = after.rewritten.filter((file) => !before.rewritten.includes(file));
  return rewritten.length > 0 ? `RED: it rewrites ${rewritten.join(", ")}` : "green";
}

/** Only what is in doubt afterwards is tried on the code as it was. @param {Trial} trial @param {string} name @param {string} errmod */
function tryBuild(trial, name, errmod) {
  const { dir, out, checks, seconds } = trial;
  const { report, status } = migrate(trial, errmod);
  git(dir, "diff", "--cached", "--binary", `--output=${join(out, `${name}.diff`)}`);
  writeFileSync(join(out, `${name}.json`), JSON.stringify(report, undefined, 2));
  const size = git(dir, "diff", "--cached", "--shortstat").trim();
  const outcomes = (size ? checks : []).map((check) => ({ check, after: runCheck(dir, check, seconds) }));
  const edited = trial.loadsModules ? listed(dir, "diff", "--cached", "--name-only", "--diff-filter=M") : [];
  const loaders = edited.map((file) => ({ file, loader: loaderOf(dir, file) }));
  restore(dir, trial.ignored);

  const broken = loaders
    .filter(({ file, loader }) => loadedBetter(dir, file, loader))
    .map(({ file }) => file);
  restore(dir, trial.ignored);
  const isInDoubt = ({ after }) => !after.passed || after.rewritten.length > 0;
  const rows = [
    ["migrate", status === 0 ? "green" : `RED: it exits with ${status}`],
    ["size", size || "no change"],
    [
      "load",
      broken.length > 0
        ? `RED: ${broken.join(", ")}`
        : `green: ${loaders.filter(({ loader }) => loader).length} of ${edited.length} edited files load on their own`,
    ],
  ];
  for (const [index, { check, after }] of outcomes.entries()) {
    writeFileSync(join(out, `${name}.${check.name}.log`), after.output);
    // Later checks may need the output of the old code.
    const isNeeded = (check.name === "build" ? outcomes.slice(index) : [{ after }]).some(isInDoubt);
    rows.push([
      check.name,
      `${isNeeded ? verdictOf(outcomeBefore(trial, check), after) : "green"} (${check.command})`,
    ]);
  }

  console.log(`${name}\n${rows.map(([label, text]) => `  ${label.padEnd(8)} ${text}`).join("\n")}\n`);
  return { report, isGreen: !rows.some(([, text]) => text.startsWith("RED")) };
}

/** A line for each site that only one report has, or that the two treat differently. */
function differences(ours, theirs) {
  const [own, other] = [ours, theirs].map(
    ({ sites }) =>
      new Map(sites.map((site) => [`${site.file}:${site.line}:${site.column} ${site.transform}`, site])),
  );
  const fate = (site) => site?.reason ?? site?.status ?? "no site";
  return [...new Set([...own.keys(), ...other.keys()])]
    .sort()
    .filter((key) => fate(own.get(key)) !== fate(other.get(key)))
    .map((key) => `${key}\n  - ${fate(other.get(key))}\n  + ${fate(own.get(key))}`);
}

function main() {
  const all = process.argv.slice(2);
  const end = all.includes("--") ? all.indexOf("--") : all.length;
  const { values, positionals } = parseArgs({
    args: all.slice(0, end),
    allowPositionals: true,
    options: {
      against: { type: "string" },
      errmod: { type: "string" },
      check: { type: "string", multiple: true, default: [] },
      "no-checks": { type: "boolean" },
      out: { type: "string" },
      timeout: { type: "string", default: "900" },
      help: { type: "boolean" },
    },
  });
  if (values.help) return console.log(usage);
  if (positionals.length !== 1 || !(Number(values.timeout) > 0)) throw new Error(usage);

  const from = (path) => resolve(process.env.INIT_CWD ?? ".", path);
  const dir = from(positionals[0]);
  const given = values.check.map((each) => {
    const [, name, command] = /^([\w-]+)=(.*)$/s.exec(each) ?? [];
    if (!name) throw new Error(`--check takes name=command, not ${each}`);
    return { name, command };
  });
  assertClean(dir);
  const out = values.out ? from(values.out) : mkdtempSync(join(tmpdir(), "errmod-ecosystem-"));
  if (join(out, "/").startsWith(join(dir, "/"))) throw new Error(`--out must lie outside ${dir}`);
  mkdirSync(out, { recursive: true });
  const trial = {
    dir,
    out,
    ignored: ignoredIn(dir),
    checks: values["no-checks"] ? [] : checksOf(dir, given),
    loadsModules: !values["no-checks"],
    flags: end < all.length ? all.slice(end + 1) : ["--all"],
    seconds: Number(values.timeout),
  };

  try {
    const ours = tryBuild(
      trial,
      "this",
      values.errmod ? from(values.errmod) : join(import.meta.dirname, "../.."),
    );
    if (values.against) {
      const lines = differences(ours.report, tryBuild(trial, "other", from(values.against)).report);
      const [own, other] = ["this", "other"].map((name) => readFileSync(join(out, `${name}.diff`)));
      const diffs = own.equals(other) ? "are the same" : "differ: compare this.diff with other.diff";
      console.log([...lines, `Sites that differ: ${lines.length}. The diffs ${diffs}.\n`].join("\n"));
    }
    console.log(`Logs, diffs and reports are in ${out}`);
    process.exitCode = ours.isGreen ? 0 : 1;
  } finally {
    restore(dir, trial.ignored);
  }
}

try {
  main();
} catch (error) {
  console.error(error.message);
  process.exitCode = 2;
}
