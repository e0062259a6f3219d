// The copies of the runtime, and the sentinel files, that a package has.
import { basename, dirname, extname, join } from "node:path";
import type { Host } from "../../host/host.js";
import { readText } from "../../host/source-text.js";
import type { Package } from "../packages.js";
import { workspaceMemo } from "../workspace.js";
import type { Flavor, Home } from "./flavor.js";
import { readCopyHeader, sentinelMark } from "./header.js";

/** Found by their headers, so a folder that the user has moved still counts. */
export const existingHomes = workspaceMemo((pkg: Package, { host, isRuntime }): Home[] => {
  const homes = new Map<string, Home>();
  const suspects = pkg
    .sources()
    .filter(
      (path) =>
        isRuntime(path) ||
        basename(path).startsWith("sentinels.") ||
        basename(dirname(path)).startsWith("errmod"),
    );
  for (const dir of new Set(suspects.map(dirname))) {
    const flavor = flavorIn(host, dir);
    if (flavor) homes.set(dir, { dir, flavor });
  }
  return [...homes.values()];
});

export function flavorIn(host: Host, dir: string): Flavor | undefined {
  let sentinelsOnly: Flavor | undefined;
  for (const { name } of host.list(dir, /^\w+\.[cm]?[jt]s$/.source)) {
    const text = readText(host, join(dir, name)) ?? "";
    const extension = extname(name) as Flavor["extension"];
    // Output that was compiled from a copy may keep its header, but not its extension.
    const flavor = readCopyHeader(text)?.flavor;
    if (flavor) return flavor.extension === extension ? flavor : undefined;
    if (
      name.startsWith("sentinels.") &&
      (text.includes(sentinelMark) || (/\bsentinel\(/.test(text) && basename(dir).startsWith("errmod")))
    ) {
      const syntax = /^(import|export) /m.test(text) ? "esm" : "cjs";
      const importSuffix =
        syntax === "esm"
          ? (extension.replace("ts", "js") as Flavor["importSuffix"])
          : /^\.c/.test(extension)
            ? ".cjs"
            : "";
      sentinelsOnly = { extension, syntax, importSuffix, checkJs: false, oldLib: false };
    }
  }
  return sentinelsOnly;
}
