import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import type * as toml from "smol-toml";
import type * as yaml from "yaml";
import { type Host, isFile, nearestFolderWith } from "../../host/host.js";
import { isJsonObject, readJsonFile } from "../../host/json-file.js";
import { readSource } from "../../host/source-text.js";
import { Kind, ts } from "../../syntax/compiler.js";
import { commonJsValue, importOf, requiredModule } from "../../syntax/imports.js";
import { bare, keyOf, nameOf, propertyValue } from "../../syntax/nodes.js";
import { parse } from "../../syntax/parse.js";
import { bindingOf, constantValue } from "../../syntax/scope.js";

/** What a tool's configuration holds, as far as that shows without running it. */
export interface Data {
  value: unknown;
  /** False if a part of it is computed, or can't be read. */
  isWhole: boolean;
}

// Few projects need these parsers, and each takes as long to load as a hundred files take to read.
const load = createRequire(import.meta.url);

/** Reads JSON, JSON5, YAML, TOML, or the literal parts of what a program exports. Never throws. */
export function readData(host: Host, path: string, depth = 0): Data {
  try {
    if (/\.[cm]?[jt]s$/.test(path) || path.endsWith(".json5")) return readProgram(host, path, depth);
    if (/\.jsonc?$/.test(path)) return { value: readJsonFile(host, path), isWhole: true };
    const { text } = readSource(host, path);
    if (path.endsWith(".toml"))
      return { value: (load("smol-toml") as typeof toml).parse(text), isWhole: true };
    return {
      value: asJson(text) ?? (load("yaml") as typeof yaml).parse(text, { logLevel: "error" }),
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
  const path = depth < 8 ? locate(host, specifier, dirname(from)) : undefined;
  return path === undefined ? { value: undefined, isWhole: false } : readData(host, path, depth + 1);
}

export function locate(host: Host, specifier: string, folder: string): string | undefined {
  const fileAt = (path: string): string | undefined =>
    ["", ".js", ".json", "/index.js", "/index.json"]
      .map((suffix) => resolve(path + suffix))
      .find((each) => isFile(host, each));
  if (specifier.startsWith(".")) return fileAt(resolve(folder, specifier));

  const [, name = "", subpath = ""] = /^((?:@[^/]+\/)?[^/]+)(.*)$/.exec(specifier) ?? [];
  const owner = nearestFolderWith(host, join("node_modules", name), folder);
  if (owner === undefined) return undefined;
  const root = host.realPath(join(owner, "node_modules", name));
  const { exports, main } = objectIn(readData(host, join(root, "package.json")).value);
  let target: unknown =
    objectIn(exports)[`.${subpath}`] ?? (subpath ? `.${subpath}` : (exports ?? main ?? "."));
  while (isJsonObject(target)) target = target.import ?? target.default ?? target.require;
  return typeof target === "string" ? fileAt(resolve(root, target)) : undefined;
}

/** A value if it is an object, and else an empty one. */
export function objectIn(value: unknown): Record<string, unknown> {
  return isJsonObject(value) ? value : {};
}

function readProgram(host: Host, path: string, depth: number): Data {
  const { text } = readSource(host, path);
  const tree = path.endsWith(".json5") ? parse("data.js", `export default ${text}`) : parse(path, text);
  const exported = tree.statements.find(ts.isExportAssignment)?.expression ?? commonJsValue(tree, undefined);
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
    if (ts.isCallExpression(node) && nameOf(node.expression) === "defineConfig" && node.arguments[0])
      return valueOf(node.arguments[0]);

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
