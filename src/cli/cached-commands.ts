// Stands in for "./commands.js" in the built command line. It gives the same functions, from V8's code cache.
import { readFileSync } from "node:fs";
import { Module, createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { setFlagsFromString } from "node:v8";
import { Script } from "node:vm";
import { readCodeCache, saveCodeCacheOnExit } from "../engine/files/code-cache.js";
import type * as commands from "./commands.js";

function loadCommands(): typeof commands {
  // A run is over before deep inlining pays for its compile time. Later versions of V8 have a quicker tier.
  if (process.versions.node.startsWith("20."))
    setFlagsFromString("--max-inlined-bytecode-size-cumulative=100");

  const file = fileURLToPath(new URL("commands.cjs", import.meta.url));
  const source = readFileSync(file);
  const cachedData = readCodeCache(source);
  const script = new Script(`(function (module, require, __filename) {${source.toString()}\n})`, {
    filename: file,
    cachedData,
  });
  if (!cachedData || script.cachedDataRejected) saveCodeCacheOnExit(source, script);

  const load = createRequire(file);
  const loaded = (load.cache[file] = new Module(file));
  script.runInThisContext()(loaded, load, file);
  return Object.assign(loaded, { filename: file, loaded: true }).exports;
}

export const { runMigrate, runRuntime } = loadCommands();
