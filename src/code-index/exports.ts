import { getOrCompute, weakMemo } from "../collections/memo.js";
import type { CodeIndex } from "./code-index.js";

/** Where an export is declared. Without a `name` it is that whole module. */
export interface Origin {
  path: string;
  name?: string;
}

const originsIn = weakMemo<CodeIndex, Map<string, Origin | undefined>>(() => new Map());

/** Follows a file's export through re-exports. `installed` lets that lead into `node_modules`. */
export function originOf(
  index: CodeIndex,
  path: string,
  name: string,
  installed: boolean,
): Origin | undefined {
  const seen = new Set<string>();

  function search(file: string, name: string): Origin | undefined {
    const key = `${name} ${file}`;
    const exports = seen.has(key) ? undefined : index.summaryOf(file)?.exports;
    seen.add(key);
    if (!exports) return undefined;
    const passed = exports.passedOn.find(({ as }) => as === name);
    if (passed) {
      const target = index.resolve(passed.specifier, file, installed);
      if (target === undefined) return undefined;
      if (passed.name === undefined) return { path: target };
      return search(target, passed.name) ?? (passed.name === "default" ? { path: target } : undefined);
    }
    if (exports.isOneValue || exports.own.includes(name)) return { path: file, name };
    for (const specifier of exports.stars) {
      const target = index.resolve(specifier, file, installed);
      const found = target !== undefined && mayExport(target, name) ? search(target, name) : undefined;
      if (found) return found;
    }
    return undefined;
  }

  const mayExport = (file: string, name: string): boolean =>
    index.hasWord(file, name) || index.shows(file, passesAllOn);

  return getOrCompute(originsIn(index), `${installed} ${name} ${path}`, () => search(path, name));
}

const passesAllOn = (text: string): boolean => /export\s*(type\s*)?\*|module\.exports\s*=/.test(text);
