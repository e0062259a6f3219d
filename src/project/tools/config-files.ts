import { dirname, resolve } from "node:path";
import type * as toml from "smol-toml";
import type * as yaml from "yaml";
import { onDemand } from "../../collections/on-demand.js";
import { lower } from "../../facts/lower/index.js";
import { heldBy, importedAs, isObject, isUnary, nameOf } from "../../facts/reading.js";
import type { Entry, Term } from "../../facts/terms.js";
import { type Host, isFile } from "../../host/host.js";
import { isJsonObject, readJsonFile } from "../../host/json-file.js";
import { readSource } from "../../host/source-text.js";
import { ts } from "../../syntax/compiler.js";
import { parse } from "../../syntax/parse.js";
import { compilerHostOf } from "../tsconfig.js";

/** What a tool's configuration holds, as far as that shows without running it. */
export interface Data {
  value: unknown;
  /** False if a part of it is computed, or can't be read. */
  isWhole: boolean;
}

const tomlParser = onDemand<typeof toml>("smol-toml");
const yamlParser = onDemand<typeof yaml>("yaml");

/** Reads JSON, JSON5, YAML, TOML, or the literal parts of what a program exports. Never throws. */
export function readData(host: Host, path: string, depth = 0): Data {
  try {
    if (/\.[cm]?[jt]s$/.test(path) || path.endsWith(".json5")) return readProgram(host, path, depth);
    if (/\.jsonc?$/.test(path)) return { value: readJsonFile(host, path), isWhole: true };
    const { text } = readSource(host, path);
    if (path.endsWith(".toml")) return { value: tomlParser().parse(text), isWhole: true };
    return {
      value: asJson(text) ?? yamlParser().parse(text, { logLevel: "error" }),
      isWhole: true,
    };
  } catch {
    return { value: undefined, isWhole: false };
  }
}

export function textOrNothing(host: Host, path: string): string {
  try {
    return readSource(host, path).text;
  } catch {
    return "";
  }
}

function asJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** The configuration that another one names, by a path or as a package. */
export function readShared(host: Host, specifier: string, from: string, depth = 0): Data {
  const path = depth < 8 ? locate(host, specifier, from) : undefined;
  return path === undefined ? { value: undefined, isWhole: false } : readData(host, path, depth + 1);
}

function locate(host: Host, specifier: string, from: string): string | undefined {
  const path = resolve(dirname(from), specifier);
  if (specifier.startsWith(".") && isFile(host, path)) return path;
  const options = {
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    resolveJsonModule: true,
    noDtsResolution: true,
  };
  const [found] = ([ts.ModuleKind.ESNext, ts.ModuleKind.CommonJS] as const).flatMap(
    (mode) =>
      ts.resolveModuleName(specifier, from, options, compilerHostOf(host), undefined, undefined, mode)
        .resolvedModule ?? [],
  );
  return found && resolve(found.resolvedFileName);
}

/** A value if it is an object, and else an empty one. */
export function objectIn(value: unknown): Record<string, unknown> {
  return isJsonObject(value) ? value : {};
}

function readProgram(host: Host, path: string, depth: number): Data {
  const { text } = readSource(host, path);
  const tree = path.endsWith(".json5") ? parse("data.js", `export default ${text}`) : parse(path, text);
  const { facts, nodes } = lower(tree);
  const exported = facts.exports.get("default") ?? facts.whole;
  let isWhole = exported !== undefined;

  function valueOf(term: Term): unknown {
    if (term.kind === "literal") return term.value;
    if (term.kind === "list")
      return term.elements.flatMap((each) =>
        isUnary(each, "...") ? valueOf(each.operand) : [valueOf(each)],
      );
    if (isObject(term)) return Object.assign({}, ...term.entries.map(entriesOf));
    if (term.kind === "call" && ["defineConfig", "config", "freeze"].includes(nameOf(term.callee)))
      return term.args.length === 1 ? valueOf(term.args[0]!) : term.args.map(valueOf);
    const { specifier, name = "default" } = importedAs(term) ?? {};
    const held = specifier === undefined ? heldBy(term) : undefined;
    if (held) return valueOf(held);
    const shared = specifier && name === "default" ? readShared(host, specifier, path, depth) : undefined;
    isWhole &&= shared?.isWhole === true;
    return shared?.value;
  }

  function entriesOf({ role, name = "", value }: Entry): unknown {
    if (role === "spread") return valueOf(value!);
    // Plug-ins are often located by a call, which leaves the options known.
    if (name === "plugins" && value?.kind === "list")
      return { plugins: value.elements.map(({ id }) => nodes[id]?.getText()) };
    return role === "field" && value && { [name]: valueOf(value) };
  }

  const value = exported && valueOf(exported);
  return { value, isWhole };
}
