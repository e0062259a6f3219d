import { join } from "node:path";

/** The form that a copy of the runtime, and the sentinel file beside it, take in a user's package. */
export interface Flavor {
  /** The files' extension, which also gives their language. */
  extension: ".ts" | ".mts" | ".cts" | ".js" | ".mjs" | ".cjs";
  /** `import` and `export`, or `require` and `module.exports`. TypeScript always has the first. */
  syntax: "esm" | "cjs";
  /** What follows `./tree` when one file of the copy imports another. */
  importSuffix: "" | ".js" | ".mjs" | ".cjs" | ".ts" | ".mts" | ".cts";
  /** The project type-checks its JavaScript, which a copy without annotations would fail. */
  checkJs: boolean;
  /** The project's `lib` is older than ES2015, so the copy must ask for that library itself. */
  oldLib: boolean;
}

/** A folder for a copy of the runtime and the sentinel file. It may not exist yet. */
export interface Home {
  dir: string;
  flavor: Flavor;
}

export function sentinelPath({ dir, flavor }: Home): string {
  return join(dir, `sentinels${flavor.extension}`);
}

export function runtimeEntry({ dir, flavor }: Home): string {
  return join(dir, `index${flavor.extension}`);
}
