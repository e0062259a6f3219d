import { dirname, resolve } from "node:path";
import type * as toml from "smol-toml";
import type * as yaml from "yaml";
import { onDemand } from "../../collections/on-demand.js";
import { lower } from "../../facts/lower.js";
import { type Host, isFile } from "../../host/host.js";
import { isJsonObject, readJsonFile } from "../../host/json-file.js";
import { readSource } from "../../host/source-text.js";
import { Kind, ts } from "../../syntax/compiler.js";
import { importOf, requiredModule } from "../../syntax/imports.js";
import { bare, keyOf, nameOf, propertyValue } from "../../syntax/nodes.js";
import { parse } from "../../syntax/parse.js";
import { bindingOf, constantValue } from "../../syntax/scope.js";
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
  const exported = nodes[(facts.exports.get("default") ?? facts.whole)?.id ?? -1] as
    ts.Expression | undefined;
  let isWhole = exported !== undefined;

  function valueOf(expression: ts.Expression): unknown {
    const node = bare(expression);
    if (ts.isStringLiteralLike(node)) return node.text;
    if (ts.isNumericLiteral(node)) return Number(node.text);
    if (node.kind === Kind.TrueKeyword || node.kind === Kind.FalseKeyword)
      return node.kind === Kind.TrueKeyword;
    if (ts.isArrayLiteralExpression(node))
      return node.elements.flatMap((each) =>
        ts.isSpreadElement(each) ? valueOf(each.expression) : [valueOf(each)],
      );
    if (ts.isObjectLiteralExpression(node)) return Object.assign({}, ...node.properties.map(entriesOf));
    if (ts.isCallExpression(node) && /^(defineConfig|config|freeze)$/.test(nameOf(node.expression)))
      return node.arguments.length === 1 ? valueOf(node.arguments[0]!) : node.arguments.map(valueOf);

    const binding = bindingOf(node);
    const imported = binding && importOf(binding);
    const specifier =
      imported && (imported.name ?? "default") === "default" ? imported.specifier : requiredModule(node);
    const held = constantValue(binding);
    if (specifier === undefined && held) return valueOf(held);
    const shared = specifier === undefined ? undefined : readShared(host, specifier, path, depth);
    isWhole &&= shared?.isWhole === true;
    return shared?.value;
  }

  function entriesOf(property: ts.ObjectLiteralElementLike): unknown {
    if (ts.isSpreadAssignment(property)) return valueOf(property.expression);
    const key = keyOf(property.name) ?? "";
    const value = propertyValue(property.parent as ts.ObjectLiteralExpression, key);
    // Plug-ins are often located by a call, which leaves the options known.
    if (key === "plugins" && value && ts.isArrayLiteralExpression(value))
      return { plugins: value.elements.map((each) => each.getText()) };
    return value && { [key]: valueOf(value) };
  }

  const value = exported && valueOf(exported);
  return { value, isWhole };
}
