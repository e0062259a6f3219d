import { dirname, isAbsolute, join, resolve } from "node:path";
import type { TransformName } from "../../transforms/rules.js";
import { causeOf } from "../host/failure.js";
import { exists, foldersInRepository, type Host } from "../host/host.js";
import { isJsonObject, readJsonFile } from "../host/json-file.js";
import { relativePath, resolveKeepingSlash } from "../host/paths.js";
import type { ConfiguredSentinels } from "../plan/sentinels/settle.js";
import type { IgnorePattern } from "../project/globs.js";
import type { WorkspaceSettings } from "../project/workspace.js";
import { type FormatName, formatNames } from "../report/formats/index.js";
import { choose, chooseTransforms } from "./choices.js";

export const configName = "errmod.config.json";

/** The config file's values, checked. `report`, `baseline` and `cacheLocation` are absolute; a `runtime` path starts at `cwd`. */
export interface Config {
  transform?: TransformName[];
  all?: boolean;
  widen?: boolean;
  verify?: boolean;
  includeTests?: boolean;
  ignore?: IgnorePattern[];
  format?: FormatName;
  report?: string;
  baseline?: string;
  cache?: boolean;
  cacheLocation?: string;
  runtime?: string | false;
  runtimeDir?: string;
  sentinels?: ConfiguredSentinels;
  causes?: WorkspaceSettings["causeSlots"];
}

/** `folder` holds the config file, and its paths start there. */
type Reader<T> = (value: unknown, folder: string, cwd: string, host: Host) => T;

const readers: { [Key in keyof Required<Config>]: Reader<Config[Key]> } = {
  transform: (value) => chooseTransforms(strings(value)),
  all: boolean,
  widen: boolean,
  verify: boolean,
  includeTests: boolean,
  ignore: (value, folder) => strings(value).map((glob) => ({ glob, folder })),
  format: (value) => choose("format", string(value), formatNames),
  report: (value, folder) => resolve(folder, string(value)),
  baseline: (value, folder) => resolve(folder, string(value)),
  cache: boolean,
  cacheLocation: (value, folder) => resolveKeepingSlash(folder, string(value)),
  runtime: (value, folder, cwd) => (value === false ? value : specifierFrom(cwd, string(value), folder)),
  runtimeDir: (value) => folderInPackage(string(value)),
  sentinels: (value, folder, _cwd, host) => sentinelMap(value, folder, host),
  causes: causeSlots,
};

export const configKeys = Object.keys(readers) as (keyof Config)[];

/**
 * Reads the file at `path`, or else the nearest `errmod.config.json` from `cwd` up to the git root. Throws an
 * Error that names the file and the key.
 */
export function loadConfig(host: Host, cwd: string, path?: string): Config {
  const file = path === undefined ? findConfig(host, cwd) : resolve(cwd, path);
  if (file === undefined) return {};
  try {
    return checkConfig(host, readJsonFile(host, file) ?? {}, dirname(file), cwd);
  } catch (error) {
    throw new Error(`${relativePath(cwd, file)}: ${causeOf(error)}`, { cause: error });
  }
}

function findConfig(host: Host, cwd: string): string | undefined {
  return foldersInRepository(host, cwd)
    .map((folder) => join(folder, configName))
    .find((path) => exists(host, path));
}

export function checkConfig(host: Host, json: unknown, folder: string, cwd: string): Config {
  if (!isJsonObject(json)) throw new Error("must hold a JSON object");
  const config: Record<string, unknown> = {};
  for (const [name, value] of Object.entries(json)) {
    if (name === "$schema") continue;
    if (["check", "dryRun", "updateBaseline", "tidy"].includes(name)) {
      throw new Error(`"${name}" chooses what a run does, so it belongs on the command line`);
    }
    const key = choose("key", name, configKeys);
    try {
      config[key] = readers[key](value, folder, cwd, host);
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
  return path.replaceAll("\\", "/");
}

function sentinelMap(value: unknown, folder: string, host: Host): Config["sentinels"] {
  if (!isJsonObject(value)) throw new Error("must be an object from message text to a sentinel");
  const entries = Object.entries(value).map(([text, target]) => {
    const parts =
      typeof target === "string" ? /^(.+)#([\p{ID_Start}$_][\p{ID_Continue}$]*)$/u.exec(target) : null;
    if (!parts) throw new Error(`${JSON.stringify(text)} must map to "path/to/file.ts#ExportName"`);
    const file = resolve(folder, parts[1]!);
    if (!exists(host, file))
      throw new Error(`${JSON.stringify(text)} maps to ${parts[1]}, which does not exist`);
    return [text, { file, name: parts[2]! }] as const;
  });
  return Object.fromEntries(entries);
}

function causeSlots(value: unknown): Config["causes"] {
  if (!isJsonObject(value))
    throw new Error("must be an object from the name of a class or a function to where it takes a cause");
  const entries = Object.entries(value).map(([name, place]) => {
    const [, position, key] =
      (typeof place === "string" && /^([1-9])(?:\.([A-Za-z_$][\w$]*))?$/.exec(place)) || [];
    if (!position)
      throw new Error(
        `${JSON.stringify(name)} must map to an argument, as "2", or to a key of one, as "1.err"`,
      );
    return [name, { index: Number(position) - 1, key }] as const;
  });
  return Object.fromEntries(entries);
}
