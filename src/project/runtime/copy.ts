import { createRequire } from "node:module";
import { isTypeScriptFile } from "../file-kinds.js";
import type { Flavor } from "./flavor.js";
import { withCopyHeader } from "./header.js";
import { Checkers } from "../tools/checkers.js";

/** One file of the runtime, in each language and module system. Its imports end in ".js". */
export interface RuntimeText {
  /** The files that it imports, without extension. */
  imports: string[];
  ts: string;
  esm: string;
  cjs: string;
}

/** What the build prepares, so that nothing is transpiled while migrating. */
export interface RuntimeTexts {
  /** The names of the optional modules. */
  modules: string[];
  /** The whole core. */
  index: RuntimeText;
  /** The types of `index`, for a copy that is a package. */
  declarations: string;
  /** The optional modules, and the files that they share. */
  files: Record<string, RuntimeText>;
  /** For each file of a copy in format 1, one that passes on the same exports from the index. */
  forwarders: Record<string, RuntimeText>;
}

function runtimeTexts(): RuntimeTexts {
  return createRequire(import.meta.url)("#runtime-texts") as RuntimeTexts;
}

/** The names that `errmod runtime` accepts. */
export function optionalModules(): readonly string[] {
  return runtimeTexts().modules;
}

export function assertKnownModules(modules: readonly string[]): void {
  const known = optionalModules();
  const unknown = modules.find((name) => !known.includes(name));
  if (unknown !== undefined) {
    throw new Error(`unknown runtime module ${JSON.stringify(unknown)}; the modules are ${known.join(", ")}`);
  }
}

/** The files besides the index that the core has in format 1, without extension. */
export function formerFiles(): string[] {
  return Object.keys(runtimeTexts().forwarders);
}

export interface CopyContents {
  /** Optional modules. */
  modules?: readonly string[];
  /** Former files that must stay importable. */
  forwarded?: readonly string[];
  /** The tools to keep out of it. */
  checkers?: Checkers;
}

const noCheckers: Checkers = { tools: [], rulesOnHeaders: [] };

/** The types of a copy that is a package. */
export function runtimeDeclarations(checkers: Checkers): { name: string; text: string } {
  const flavor: Flavor = { extension: ".ts", syntax: "esm", importSuffix: "", checkJs: false, oldLib: false };
  return { name: declarationsName, text: withCopyHeader(runtimeTexts().declarations, flavor, checkers) };
}

export const declarationsName = "index.d.ts";

/** The files of a copy of the runtime, each after those that it imports. Throws on an unknown module. */
export function runtimeFiles(
  flavor: Flavor,
  { modules = [], forwarded = [], checkers = noCheckers }: CopyContents = {},
): { name: string; text: string }[] {
  assertKnownModules(modules);
  const { index, files, forwarders } = runtimeTexts();
  const copy = new Map([["index", index]]);
  const add = (name: string): void => {
    const file = files[name] ?? forwarders[name];
    if (copy.has(name) || !file) return;
    file.imports.forEach(add);
    copy.set(name, file);
  };
  [...modules, ...forwarded].forEach(add);
  return [...copy].map(([name, file]) => {
    const code = file[isTypeScriptFile(flavor.extension) ? "ts" : flavor.syntax];
    const body = code.replace(/"(\.\/[\w-]+)\.js"/g, `"$1${flavor.importSuffix}"`);
    return { name: name + flavor.extension, text: withCopyHeader(body, flavor, checkers) };
  });
}
