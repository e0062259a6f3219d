import { resolve } from "node:path";
import { causeOf } from "../host/failure.js";
import type { Host } from "../host/host.js";
import { isJsonObject } from "../host/json-file.js";
import { choose } from "../settings/choices.js";
import { checkConfig, configKeys } from "../settings/config.js";
import { type Flags, type Settings, settingsFrom } from "../settings/settings.js";
import { OptionsError } from "./options.js";

/** The options that the config file does not have, and what each must be. */
const ownOptions: Record<string, "a string" | "true or false" | "a list of strings"> = {
  cwd: "a string",
  config: "a string",
  paths: "a list of strings",
  dryRun: "true or false",
  check: "true or false",
  fix: "true or false",
  updateBaseline: "true or false",
  tidy: "true or false",
  keepText: "true or false",
};

/** Settings from a caller's options, of which `own` are allowed besides the config's. Throws an OptionsError. */
export function settingsOf(
  options: unknown,
  own: readonly string[],
  host: Host,
  defaultCwd?: string,
): Settings {
  try {
    if (!isJsonObject(options)) throw new Error("the options must be an object");
    const given = Object.entries(options).filter(([, value]) => value !== undefined);
    const isOwn = ([name]: [string, unknown]): boolean =>
      name === "cwd" || name === "config" || own.includes(name);
    for (const [name, value] of given) {
      choose("option", name, ["cwd", "config", ...own, ...configKeys]);
      if (isOwn([name, value]) && kindOf(value) !== ownOptions[name])
        throw new Error(`"${name}" must be ${ownOptions[name]}`);
    }
    const { cwd: folder = defaultCwd ?? ".", ...flags } = Object.fromEntries(given.filter(isOwn)) as Flags & {
      cwd?: string;
    };
    if (host.kindOf(resolve(folder)) !== "folder") throw new Error(`"cwd": ${folder} is no folder`);
    const cwd = host.realPath(resolve(folder));
    const overrides = checkConfig(host, Object.fromEntries(given.filter((each) => !isOwn(each))), cwd, cwd);
    return { ...settingsFrom(flags, cwd, host, overrides), isUnseen: false };
  } catch (error) {
    throw new OptionsError(causeOf(error), { cause: error });
  }
}

function kindOf(value: unknown): (typeof ownOptions)[string] | undefined {
  if (Array.isArray(value))
    return value.every((item) => typeof item === "string") ? "a list of strings" : undefined;
  return typeof value === "string" ? "a string" : typeof value === "boolean" ? "true or false" : undefined;
}
