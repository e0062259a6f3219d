import { spawnSync } from "node:child_process";
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";
import { onTestFinished } from "vitest";

export const root = join(import.meta.dirname, "../..");
export const errmod = join(root, "bin/errmod.cjs");
export const tsc = join(root, "node_modules/typescript/bin/tsc");

/** File contents by relative path. An object is saved as JSON. */
export type Files = Record<string, string | Buffer | object>;

export function temporaryFolder(): string {
  return realpathSync(mkdtempSync(join(tmpdir(), "errmod-package-")));
}

/** A folder outside the checkout, which lasts as long as the test. */
export function project(files: Files): string {
  const dir = temporaryFolder();
  onTestFinished(() => rmSync(dir, { recursive: true }));
  writeFiles(dir, files);
  return dir;
}

export function writeFiles(dir: string, files: Files): void {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(dir, name)), { recursive: true });
    const isRaw = typeof content === "string" || Buffer.isBuffer(content);
    writeFileSync(join(dir, name), isRaw ? content : JSON.stringify(content));
  }
}

/** Every file below `dir`, one character to a byte. */
export function readFiles(dir: string): Record<string, string> {
  const paths = readdirSync(dir, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));
  return Object.fromEntries(paths.map((path) => [relative(dir, path), readFileSync(path, "latin1")]));
}

export interface Outcome {
  status: number | null;
  stdout: string;
  stderr: string;
}

export function attempt(cwd: string, command: string, args: string[], env?: NodeJS.ProcessEnv): Outcome {
  return spawnSync(command, args, { cwd, env: { ...process.env, NO_COLOR: "1", ...env }, encoding: "utf8" });
}

/** Returns the command's stdout, or throws with all that it printed. */
export function run(cwd: string, command: string, args: string[], env?: NodeJS.ProcessEnv): string {
  const { status, stdout, stderr } = attempt(cwd, command, args, env);
  if (status !== 0) throw new Error(`${command} ${args.join(" ")} exited with ${status}\n${stdout}${stderr}`);
  return stdout;
}

export function node(cwd: string, ...args: string[]): string {
  return run(cwd, process.execPath, args);
}
