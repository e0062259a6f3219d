import { existsSync } from "node:fs";
import { dirname, isAbsolute, join, resolve } from "node:path";
import { type FormatName, formatNames } from "../report/formats.js";
import type { TransformName } from "../report/report.js";
import { choose, chooseTransforms } from "./choices.js";
import { causeOf } from "./files/cause.js";
import type { IgnorePattern } from "./files/globs.js";
import { isJsonObject, readJsonFile } from "./files/json-file.js";
import { foldersUpFrom, relativePath } from "./files/paths.js";
import type { PlanOptions } from "./plan-types.js";

const configName = "errmod.config.json";

/** The config file's values, checked. `report` and `baseline` are absolute; a `runtime` path starts at `cwd`. */
export interface Config {
  transform?: TransformName[];
  widen?: boolean;
  verify?: boolean;
  includeTests?: boolean;
  ignore?: IgnorePattern[];
  format?: FormatName;
  report?: string;
  baseline?: string;
  runtime?: string;
  runtimeDir?: string;
  sentinels?: PlanOptions["sentinels"];
}

/** `folder` holds the config file, and its paths start there. */
type Reader<T> = (value: unknown, folder: string, cwd: string) => T;

const readers: { [Key in keyof Required<Config>]: Reader<Config[Key]> } = {
  transform: (value) => chooseTransforms(strings(value)),
  widen: boolean,
  verify: boolean,
  includeTests: boolean,
  ignore: (value, folder) => strings(value).map((glob) => ({ glob, folder })),
  format: (value) => choose("format", string(value), formatNames),
  report: (value, folder) => resolve(folder, string(value)),
  baseline: (value, folder) => resolve(folder, string(value)),
  runtime: (value, folder, cwd) => specifierFrom(cwd, string(value), folder),
  runtimeDir: (value) => folderInPackage(string(value)),
  sentinels: sentinelMap,
};

export const configKeys = Object.keys(readers) as (keyof Config)[];

/**
 * Reads the file at `path`, or else the nearest `errmod.config.json` from `cwd` up to the git root. Throws an
 * Error that names the file and the key.
 */
export function loadConfig(cwd: string, path?: string): Config {
  const file = path === undefined ? findConfig(cwd) : resolve(cwd, path);
  if (file === undefined) return {};
  try {
    return checkConfig(readJsonFile(file) ?? {}, dirname(file), cwd);
  } catch (error) {
    throw new Error(`${relativePath(cwd, file)}: ${causeOf(error)}`, { cause: error });
  }
}

function findConfig(cwd: string): string | undefined {
  for (const folder of foldersUpFrom(cwd)) {
    if (existsSync(join(folder, configName))) return join(folder, configName);
    if (existsSync(join(folder, ".git"))) break;
  }
  return undefined;
}

function checkConfig(json: unknown, folder: string, cwd: string): Config {
  if (!isJsonObject(json)) throw new Error("must hold a JSON object");
  const config: Record<string, unknown> = {};
  for (const [name, value] of Object.entries(json)) {
    if (name === "$schema") continue;
    if (["check", "dryRun", "updateBaseline"].includes(name)) {
      throw new Error(`"${name}" chooses what a run does, so it belongs on the command line`);
    }
    const key = choose("key", name, configKeys);
    try {
      config[key] = readers[key](value, folder, cwd);
    } catch (error) {
      throw new Error(`"${key}": ${causeOf(error)}`, { cause: error });
    }
  }
  return config;
}

function boolean(value: unknown): boolean {
  if (typeof value !== "boolean") throw new Error("must be true or false");
  return value;
}

function string(value: unknown): string {
  if (typeof value !== "string" || value === "") throw new Error("must be a string that is not empty");
  return value;
}

function strings(value: unknown): string[] {
  const list: unknown[] = Array.isArray(value) ? value : [value];
  if (list.every((item) => typeof item === "string" && item !== "")) return list as string[];
  throw new Error("must be a string or a list of strings, none of them empty");
}

function specifierFrom(cwd: string, specifier: string, folder: string): string {
  if (!specifier.startsWith(".")) return specifier;
  const path = relativePath(cwd, resolve(folder, specifier));
  return /^\.\.?(?:\/|$)/.test(path) ? path : `./${path}`;
}

function folderInPackage(path: string): string {
  if (isAbsolute(path) || path.split(/[\\/]/).includes("..")) {
    throw new Error('must be a folder inside the package, such as "src/errors"');
  }
  return path;
}

function sentinelMap(value: unknown, folder: string): Config["sentinels"] {
  if (!isJsonObject(value)) throw new Error("must be an object from message text to a sentinel");
  const entries = Object.entries(value).map(([text, target]) => {
    const parts =
      typeof target === "string" ? /^(.+)#([\p{ID_Start}$_][\p{ID_Continue}$]*)$/u.exec(target) : null;
    if (!parts) throw new Error(`${JSON.stringify(text)} must map to "path/to/file.ts#ExportName"`);
    const file = resolve(folder, parts[1]!);
    if (!existsSync(file))
      throw new Error(`${JSON.stringify(text)} maps to ${parts[1]}, which does not exist`);
    return [text, { file, name: parts[2]! }] as const;
  });
  return Object.fromEntries(entries);
}
