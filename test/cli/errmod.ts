import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import type { Report } from "../../src/report/report.js";
import type { Files } from "../files/scratch.js";

export const bin = fileURLToPath(new URL("../../bin/errmod.cjs", import.meta.url));

export interface Run {
  status: number | null;
  signal: string | null;
  stdout: string;
  stderr: string;
  bytes: Buffer;
}

function run(cwd: string, command: string, args: string[], env: NodeJS.ProcessEnv = {}): Run {
  const { status, signal, stdout, stderr } = spawnSync(command, args, {
    cwd,
    env: { ...process.env, ...env },
    maxBuffer: Infinity,
  });
  return { status, signal, stdout: stdout.toString(), stderr: stderr.toString(), bytes: stdout };
}

export function node(cwd: string, args: string[], env?: NodeJS.ProcessEnv): Run {
  return run(cwd, process.execPath, args, env);
}

/** Runs the built command line. */
export function errmod(cwd: string, ...args: string[]): Run {
  return node(cwd, [bin, ...args]);
}

/** Runs a script in which `errmod` is the built command line. */
export function shell(cwd: string, script: string): Run {
  const prelude = 'set -o pipefail; errmod() { "$NODE" "$BIN" "$@"; }';
  return run(cwd, "bash", ["-c", `${prelude}; ${script}`], { NODE: process.execPath, BIN: bin });
}

export function migrateToJson(cwd: string, ...args: string[]): Run & { report: Report } {
  const result = errmod(cwd, "migrate", ...args, "--format", "json");
  return { ...result, report: JSON.parse(result.stdout) };
}

/** A function with one site that `errorf` converts. */
export function wrapping(name: string): string {
  return `export function ${name}(text) {
  try {
    return JSON.parse(text);
  } catch (e) {
    throw new Error("${name}: " + e.message);
  }
}
`;
}

/** A function with one site that `is` converts, or leaves if it is an `exact` comparison. */
export function checking(name: string, { exact = false } = {}): string {
  return `export function ${name}(action) {
  try {
    return action();
  } catch (e) {
    return ${exact ? 'e.message === "hang up"' : 'e.message.includes("hang up")'};
  }
}
`;
}

/** A program with two sites to convert and one to leave. */
export const app: Files = {
  "package.json": '{ "name": "app", "type": "module" }\n',
  "src/check.js": checking("check"),
  "src/exact.js": checking("exact", { exact: true }),
  "src/load.js": wrapping("load"),
  "src/main.js": `import { check } from "./check.js";
import { load } from "./load.js";

console.log(check(() => load("[")), check(() => Buffer.from("", "hang up")), load("1"));
`,
};
