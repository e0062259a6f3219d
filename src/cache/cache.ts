import { type Host, nearestFolderWith } from "../host/host.js";
import type { Keep } from "../project/workspace.js";
import { cacheBytes, readCache, writeCache } from "./cache-file.js";
import { digest } from "./digest.js";
import { checkLooks, type Look, witnessOf } from "./evidence.js";
import { codeIdentity } from "./identity.js";
import { openKept } from "./kept.js";
import { locationOf } from "./location.js";

export interface CacheSettings {
  host: Host;
  cwd: string;
  /** Absolute. A folder that is not there yet ends in a separator. */
  cacheLocation?: string;
}

/** The cache as a run finds it. Nothing that goes wrong with its file is a failure. */
export interface Cache {
  /** The result of the last run, if that had these arguments and all that it looked at is as it was. */
  lastResult(args: unknown): unknown;
  /** All that the run looks at goes through this. */
  host: Host;
  keep: Keep;
  /** `last` is this run, if it can stand for a later one. */
  save(last?: Omit<LastRun, "looks">): void;
}

interface LastRun {
  args: unknown;
  result: unknown;
  looks: Look[];
}

/** The parts of the file. A run on an unchanged project needs only the first. */
const [lastRunPart, keptPart] = [0, 1];

/** In a folder, runs with different `options` have a file each. */
export function openCache({ host: live, cwd, cacheLocation }: CacheSettings, options: unknown): Cache {
  const home = nearestFolderWith(live, "package.json", cwd) ?? cwd;
  // A checkout in another place has the same file.
  const name = digest(JSON.stringify(options).replaceAll(JSON.stringify(home).slice(1, -1), ""));
  const location = attempt(() => locationOf(live, home, cacheLocation, name));
  const partAt = attempt(() => location && readCache(live, location.path, codeIdentity()));
  const kept = openKept(() => partAt?.(keptPart) ?? "");
  const { host, looks } = witnessOf(live);

  function write(last: LastRun | undefined): void {
    const parts = [last ? JSON.stringify(last) : "", kept.print()];
    if (location) writeCache(live, location, cacheBytes(codeIdentity(), parts));
  }

  function lastResult(args: unknown): unknown {
    const last = JSON.parse(partAt?.(lastRunPart) ?? "") as LastRun;
    const current =
      JSON.stringify(last.args) === JSON.stringify(args) ? checkLooks(live, last.looks) : undefined;
    // After a fresh checkout every stamp is new, and the next run is to go by those.
    if (current?.some(([, , , stamp], at) => stamp !== last.looks[at]![3]))
      attempt(() => write({ ...last, looks: current }));
    return current && last.result;
  }

  return {
    host,
    keep: kept.keep,
    lastResult: (args) => attempt(() => lastResult(args)),
    save: (last) => attempt(() => write(last && { ...last, looks: looks() })),
  };
}

function attempt<V>(work: () => V): V | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
