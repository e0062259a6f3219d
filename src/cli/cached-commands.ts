// Stands in for "./commands.js" in the built command line.
import { loadBundle } from "../engine/files/cached-bundle.js";
import type * as commands from "./commands.js";

export const { runMigrate, runRuntime } = loadBundle<typeof commands>(
  new URL("commands.cjs", import.meta.url),
);
