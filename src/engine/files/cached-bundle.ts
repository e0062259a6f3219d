import { readFileSync } from "node:fs";
import { Module, createRequire } from "node:module";
import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import { setFlagsFromString } from "node:v8";
import { Script } from "node:vm";
import { readCodeCache, saveCodeCacheOnExit } from "./code-cache.js";

/** The exports of one of errmod's own bundles, loaded from V8's code cache and past any `require` hook. */
export function loadBundle<T>(url: URL): T {
  const file = fileURLToPath(url);
  const load = createRequire(file);
  if (load.cache[file]) return load(file);

  // A run is over before deep inlining pays for its compile time. Later versions of V8 have a quicker tier.
  if (process.versions.node.startsWith("20."))
    setFlagsFromString("--max-inlined-bytecode-size-cumulative=100");

  const bundle = { name: basename(file, ".cjs"), source: readFileSync(file) };
  const cachedData = readCodeCache(bundle);
  const script = new Script(`(function (module, require, __filename) {${bundle.source.toString()}\n})`, {
    filename: file,
    cachedData,
  });
  if (!cachedData || script.cachedDataRejected) saveCodeCacheOnExit(bundle, script);

  const loaded = new Module(file);
  script.runInThisContext()(loaded, load, file);
  load.cache[file] = Object.assign(loaded, { filename: file, loaded: true });
  return loaded.exports;
}
