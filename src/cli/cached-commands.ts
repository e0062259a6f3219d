// Stands in for "ts-morph" in the built package. It gives the same compiler, without the wrapper layer that
// errmod does not use, and from V8's code cache.
import { isAscii } from "node:buffer";
import { readFileSync } from "node:fs";
import { Module, createRequire } from "node:module";
import { dirname, join } from "node:path";
import { setFlagsFromString } from "node:v8";
import { Script } from "node:vm";
import type { ts as compiler } from "ts-morph";
import { readCodeCache, saveCodeCacheOnExit } from "../engine/files/code-cache.js";

function loadCompiler(): typeof compiler {
  const load = createRequire(import.meta.url);
  const manifest = load.resolve("@ts-morph/common/package.json");
  const file = join(dirname(manifest), "dist", "typescript.js");
  if (load.cache[file]) return load(file);

  // A run is over before deep inlining pays for its compile time. Later versions of V8 have a quicker tier.
  if (process.versions.node.startsWith("20."))
    setFlagsFromString("--max-inlined-bytecode-size-cumulative=100");

  const bytes = readFileSync(file);
  const source = bytes.toString(isAscii(bytes) ? "latin1" : "utf8");
  const name = `compiler-${load(manifest).version}-${source.length}`;
  const cachedData = readCodeCache(name);
  const script = new Script(`(function (module, require, __filename, __dirname) {${source}\n})`, {
    filename: file,
    cachedData,
  });
  if (!cachedData || script.cachedDataRejected) saveCodeCacheOnExit(name, script);

  const loaded = new Module(file);
  script.runInThisContext()(loaded, createRequire(file), file, dirname(file));
  // Whoever requires ts-morph later in this process gets this compiler, not a second one.
  load.cache[file] = Object.assign(loaded, { filename: file, loaded: true });
  // Its exports are getters, which are slow for functions that are called on every node.
  return { ...loaded.exports };
}

export const ts = loadCompiler();
