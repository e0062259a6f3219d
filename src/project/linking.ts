// Which ranges each package manager links to a package of the workspace, and does not fetch from the registry.
import { join } from "node:path";
import { type Host, isFile } from "../host/host.js";
import { objectIn, readData, textOrNothing } from "./tools/config-files.js";

/** The ways to name a package, besides a path and `workspace:`, which always link. */
export type Spelling =
  /** `^1.0.0`, which the package's version is in. */
  | "range"
  /** `*`, where the package has a prerelease or no version. */
  | "any"
  /** `latest` */
  | "tag"
  /** `npm:^1.0.0` */
  | "protocol"
  /** `npm:name@^1.0.0`, under that name. */
  | "own-name"
  /** The same under another name. */
  | "alias";

const linked = {
  npm: ["range", "any", "own-name"],
  pnpm: ["range", "any", "tag", "own-name", "alias"],
  yarn1: ["range"],
  yarn: ["range", "protocol", "own-name", "alias"],
  bun: ["range", "any", "tag", "protocol", "own-name", "alias"],
} satisfies Record<string, Spelling[]>;

export interface Linking {
  spellings: Spelling[];
  /** The packages that a member lists are members too. */
  isNested?: boolean;
  /** The range that `catalog:` or `catalog:name` stands for. */
  catalogued(catalog: string, dependency: string): unknown;
}

export function linkingAt(host: Host, root: string): Linking {
  const has = (name: string): boolean => isFile(host, join(root, name));
  const text = (name: string): string => textOrNothing(host, join(root, name));
  const data = (name: string): Record<string, unknown> => objectIn(readData(host, join(root, name)).value);
  const manifest = data("package.json");
  const [named, version = ""] = String(manifest.packageManager).split("@");
  const major = parseInt(version);
  const under = (spellings: Spelling[], isOn: boolean, settings: Record<string, unknown>): Linking => ({
    spellings: isOn ? spellings : [],
    catalogued: (catalog, dependency) =>
      objectIn(objectIn(settings.catalogs)[catalog || "default"] ?? settings.catalog)[dependency],
  });

  if (has("pnpm-workspace.yaml")) {
    const settings = data("pnpm-workspace.yaml");
    const told =
      settings.linkWorkspacePackages ?? /^link-workspace-packages\s*=\W*(\w+)/m.exec(text(".npmrc"))?.[1];
    // pnpm 9 turned this off, and gave its lock file the same number. That file is too large to parse for it.
    const isOld = (major || Number(/^lockfileVersion:\W*(\d+)/.exec(text("pnpm-lock.yaml"))?.[1])) < 9;
    return under(linked.pnpm, String(told ?? isOld) !== "false", settings);
  }
  if (named === "bun" || has("bun.lock") || has("bun.lockb")) {
    const isOn = objectIn(data("bunfig.toml").install).linkWorkspacePackages !== false;
    return under(linked.bun, isOn, { ...manifest, ...objectIn(manifest.workspaces) });
  }
  if (named === "yarn" ? major > 1 : has(".yarnrc.yml")) {
    const settings = data(".yarnrc.yml");
    return {
      ...under(linked.yarn, settings.enableTransparentWorkspaces !== false, settings),
      isNested: true,
    };
  }
  return under(named === "yarn" || has("yarn.lock") ? linked.yarn1 : linked.npm, true, {});
}
