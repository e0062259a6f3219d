import { readFileSync } from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import { join } from "node:path";
import { format } from "node:util";
import { compileFunction } from "node:vm";
import ts from "typescript";

const parameters = ["exports", "require", "module", "console"];
const compiled = new Map<string, ReturnType<typeof compileFunction>>();

function compile(path: string): ReturnType<typeof compileFunction> {
  const text = readFileSync(path, "utf8");
  const known = compiled.get(text);
  if (known) return known;
  const code = path.endsWith(".json")
    ? `module.exports = ${text}`
    : /\.[cm]?ts$/.test(path) || /^(import|export) /m.test(text)
      ? ts.transpile(text, { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 })
      : text;
  const body = compileFunction(code, parameters);
  // Projects share the runtime's copy, and most of their files outlast a migration.
  if (compiled.size > 1000) compiled.clear();
  compiled.set(text, body);
  return body;
}

/**
 * Loads a module afresh in this process, as a bundler would, and returns its exports. What it logs goes to `lines`.
 * Whether Node itself accepts the imports is for the tests of layouts to show.
 */
export function load<Exports>(root: string, entry: string, lines: string[] = []): Exports {
  const { config } = ts.readConfigFile(join(root, "tsconfig.json"), ts.sys.readFile);
  const options: ts.CompilerOptions = {
    allowJs: true,
    resolveJsonModule: true,
    noDtsResolution: true,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    paths: config?.compilerOptions?.paths,
    pathsBasePath: root,
  };
  const log = (...values: unknown[]): void => void lines.push(format(...values));
  const resolutions = ts.createModuleResolutionCache(root, (name) => name, options);
  const modules = new Map<string, { exports: unknown }>();

  function evaluate(path: string): unknown {
    const known = modules.get(path);
    if (known) return known.exports;
    const module = { exports: {} };
    modules.set(path, module);
    const require = (specifier: string): unknown => {
      if (isBuiltin(specifier)) return createRequire(path)(specifier);
      const found = ts.resolveModuleName(specifier, path, options, ts.sys, resolutions).resolvedModule;
      if (!found) throw new Error(`${path} can't find ${specifier}`);
      return evaluate(found.resolvedFileName);
    };
    compile(path)(module.exports, require, module, { log, error: log });
    return module.exports;
  }
  return evaluate(join(root, entry)) as Exports;
}
