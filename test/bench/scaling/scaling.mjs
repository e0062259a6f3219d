// Prints how many times the CPU time grows when a shape gets ten times as large. Build first.
// Usage: node test/bench/scaling/scaling.mjs [shape...]
import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { shapes } from "./shapes.mjs";

const errmod = join(import.meta.dirname, "../../../bin/errmod.cjs");
const commands = [["vet"], ["migrate", "--dry-run"]];
const sizes = [100, 1000];

/** @param {string} root @param {[string, string][]} modules */
function writeProject(root, modules) {
  mkdirSync(join(root, "src"), { recursive: true });
  writeFileSync(join(root, "package.json"), '{ "name": "scaling", "type": "module" }\n');
  writeFileSync(join(root, "src/missing.js"), "export class Missing extends Error {}\n");
  for (const [name, text] of modules) writeFileSync(join(root, `src/${name}.js`), text);
  execFileSync("git", ["init", "--quiet"], { cwd: root });
}

/** @param {string} cwd @param {string[]} args */
function cpuSeconds(cwd, args) {
  const preload = join(import.meta.dirname, "cpu-time.cjs");
  const { stdout, stderr } = spawnSync(process.execPath, ["--require", preload, errmod, ...args], {
    cwd,
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  // A failed run must not count as a fast one.
  if (!stdout.includes("src/")) throw new Error(`${args.join(" ")} found nothing:\n${stderr}`);
  return Number(stderr.trim().split("\n").at(-1));
}

const scratch = mkdtempSync(join(tmpdir(), "errmod-scaling-"));
try {
  for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(shapes)) {
    for (const size of sizes) writeProject(join(scratch, name + size), shapes[name](size));
    for (const args of commands) {
      const [small, large] = sizes.map((size) => cpuSeconds(join(scratch, name + size), args));
      console.log(
        `${name}, ${args.join(" ")}: ${small.toFixed(1)} s and ${large.toFixed(1)} s, ${(large / small).toFixed(1)} times`,
      );
    }
  }
} finally {
  rmSync(scratch, { recursive: true });
}
