// Migrates a checkout of some project, and runs that project's own checks before and after.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { assertClean, checksOf, git, listed, restore, runCheck, undoUnstaged } from "./checkout.mjs";
import { loaderOf, loads } from "./loading.mjs";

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
/** @typedef {{ dir: string; out: string; checks: Check[]; flags: string[]; seconds: number; loadsModules: boolean }} Trial */

/** @param {Trial} trial @param {Check} check @returns {Outcome} */
function outcomeBefore({ dir, out, seconds }, check) {
  const path = join(out, `before.${check.name}.json`);
  const key = `${git(dir, "rev-parse", "HEAD").trim()} ${check.command}`;
  const stored = existsSync(path) ? JSON.parse(readFileSync(path, "utf8")) : undefined;
  if (stored?.key === key) return stored;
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

/** @param {Outcome} before @param {Outcome} after */
function verdictOf(before, after) {
  if (!before.passed) return "failed before";
  if (!after.passed) return "RED";
  const rewritten = after.rewritten.filter((file) => !before.rewritten.includes(file));
  return rewritten.length > 0 ? `RED: it rewrites ${rewritten.join(", ")}` : "green";
}

/** @param {Trial} trial @param {string} name @param {string} errmod @param {Outcome[]} before */
function tryBuild(trial, name, errmod, before) {
  const { dir, out, checks, seconds } = trial;
  const { report, status } = migrate(trial, errmod);
  const patch = join(out, `${name}.diff`);
  git(dir, "diff", "--cached", "--binary", `--output=${patch}`);
  writeFileSync(join(out, `${name}.json`), JSON.stringify(report, undefined, 2));
  const size = git(dir, "diff", "--cached", "--shortstat").trim();
  const rows = [
    ["migrate", status === 0 ? "green" : `RED: it exits with ${status}`],
    ["size", size || "no change"],
  ];

  const edited = trial.loadsModules ? listed(dir, "diff", "--cached", "--name-only", "--diff-filter=M") : [];
  if (edited.length > 0) {
    restore(dir);
    const loaders = edited
      .map((file) => ({ file, loader: loaderOf(dir, file) }))
      .filter(({ loader }) => loader);
    restore(dir);
    git(dir, "apply", "--index", "--whitespace=nowarn", patch);
    const broken = loaders.filter(({ file, loader }) => !loads(dir, file, loader)).map(({ file }) => file);
    undoUnstaged(dir);
    const count = `${loaders.length} of ${edited.length} edited files load on their own`;
    rows.push(["load", broken.length > 0 ? `RED: ${broken.join(", ")}` : `green: ${count}`]);
  }
  for (const [index, check] of checks.entries()) {
    const after = size ? runCheck(dir, check, seconds) : before[index];
    writeFileSync(join(out, `${name}.${check.name}.log`), after.output);
    rows.push([check.name, `${verdictOf(before[index], after)} (${check.command})`]);
  }
  restore(dir);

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
    checks: values["no-checks"] ? [] : checksOf(dir, given),
    loadsModules: !values["no-checks"],
    flags: end < all.length ? all.slice(end + 1) : ["--all"],
    seconds: Number(values.timeout),
  };

  try {
    const before = trial.checks.map((check) => outcomeBefore(trial, check));
    const ours = tryBuild(
      trial,
      "this",
      values.errmod ? from(values.errmod) : join(import.meta.dirname, "../.."),
      before,
    );
    if (values.against) {
      const lines = differences(ours.report, tryBuild(trial, "other", from(values.against), before).report);
      const [own, other] = ["this", "other"].map((name) => readFileSync(join(out, `${name}.diff`)));
      const diffs = own.equals(other) ? "are the same" : "differ: compare this.diff with other.diff";
      console.log([...lines, `Sites that differ: ${lines.length}. The diffs ${diffs}.\n`].join("\n"));
    }
    console.log(`Logs, diffs and reports are in ${out}`);
    process.exitCode = ours.isGreen ? 0 : 1;
  } finally {
    restore(dir);
  }
}

try {
  main();
} catch (error) {
  console.error(error.message);
  process.exitCode = 2;
}
