import { existsSync } from "node:fs";
import { join, relative } from "node:path";
import { expect } from "vitest";
import { diskHost } from "../../src/host/disk.js";
import { writeChanges } from "../../src/host/write.js";
import type { Settings } from "../../src/settings/settings.js";
import { put, read, scratch } from "../files/scratch.js";
import { typeErrors } from "./compile.js";
import { load } from "./load.js";
import { type Planned, dryRun } from "./plan.js";

/** File contents by path. An object is saved as JSON, and `undefined` leaves a default file out. */
export type Files = Record<string, string | object | undefined>;

export interface Options extends Partial<Settings> {
  paths?: string[];
}

export const strict = { strict: true, noUnusedLocals: true, target: "es2022", lib: ["es2022"] };

/** A temporary package. If it holds TypeScript, it is strict and its imports resolve as in a bundler. */
export function project(files: Files): string {
  const root = scratch();
  const typescript = Object.keys(files).some((name) => /^src\/.*\.ts$/.test(name));
  const tsconfig = { compilerOptions: { ...strict, module: "preserve", noEmit: true }, include: ["src"] };
  save(root, {
    "package.json": { name: "app" },
    "tsconfig.json": typescript ? tsconfig : undefined,
    ...files,
  });
  return root;
}

export function save(root: string, files: Files): void {
  for (const [name, content] of Object.entries(files)) {
    if (content !== undefined)
      put(root, { [name]: typeof content === "string" ? unindent(content) : JSON.stringify(content) });
  }
}

function unindent(text: string): string {
  const margin = /^\n( *)/.exec(text)?.[1] ?? "";
  return `${text.replaceAll(`\n${margin}`, "\n").trim()}\n`;
}

/** Changes a file as its owner would. */
export function edit(root: string, name: string, from: string | RegExp, to: string): void {
  expect(read(root, name)).toMatch(from);
  put(root, { [name]: read(root, name).replace(from, to) });
}

export function plan(root: string, { paths = ["."], ...options }: Options = {}): Planned {
  return dryRun(paths, options.cwd ?? root, options);
}

/** Less the line that goes with each new copy. */
export function changedFiles(root: string, { changes }: Planned): string[] {
  return changes.map(({ path }) => relative(root, path)).filter((name) => !name.endsWith(".gitattributes"));
}

/** Migrates, and expects that no file fails and that a second run changes nothing. */
export function migrate(root: string, options: Options = {}): Planned {
  const first = plan(root, options);
  expect(first.failures).toEqual([]);
  expect(writeChanges(diskHost, first.changes).failures).toEqual([]);
  const second = plan(root, options);
  expect(second.changes.map(({ after }) => after)).toEqual([]);
  expect(second.failures).toEqual([]);
  return first;
}

/** What the `main` that src/main exports logs. */
export async function output(root: string): Promise<string[]> {
  const lines: string[] = [];
  const entry = existsSync(join(root, "src/main.ts")) ? "src/main.ts" : "src/main.js";
  await load<{ main(): unknown }>(root, entry, lines).main();
  return lines;
}

/** Migrates, and also expects that the project type-checks and logs what it did before. */
export async function migrateSafely(root: string, options: Options = {}): Promise<Planned> {
  const before = await output(root);
  expect(before).not.toEqual([]);
  const result = migrate(root, options);
  const sources = result.changes.filter(({ kind }) => kind !== "runtime").map(({ after }) => after);
  expect(await output(root), sources.join("\n")).toEqual(before);
  expect(typeErrors(root), sources.join("\n")).toEqual([]);
  return result;
}
