import { dirname, join } from "node:path";
import { lazy } from "../collections/memo.js";
import { removeLeftovers } from "../host/atomic-file.js";
import { exists, type Host, nearestFolderWith } from "../host/host.js";
import { cacheBytes, type Contents, isReplaceable, readCache } from "./cache-file.js";
import { codecFor } from "./codec.js";
import { type FactStore, openFactStore } from "./fact-store.js";
import { digest } from "./facts.js";
import { codeIdentity } from "./identity.js";
import { locationOf } from "./location.js";
import { type Recording, recordingOf } from "./recording-host.js";

export interface CacheSettings {
  host: Host;
  cwd: string;
  /** Absolute. A folder that is not there yet ends in a separator. */
  cacheLocation?: string;
}

/** One run's use of the cache. Nothing that goes wrong with the cache's file is a failure. */
export interface Cache extends Pick<Recording, "host" | "digestOf"> {
  store: FactStore;
  save(): void;
}

/** `settings` are all that results depend on, besides what is read. */
export function openCache({ host, cwd, cacheLocation }: CacheSettings, settings: unknown): Cache {
  const home = nearestFolderWith(host, "package.json", cwd) ?? cwd;
  const root = nearestFolderWith(host, ".git", cwd) ?? home;
  const codec = codecFor(root);
  const settled = digest(codec.encode(settings));
  const identity = digest(codeIdentity() + settled);
  const location = lazy(() => locationOf(host, home, cacheLocation, settled));

  const stored = attempt(() => readCache(host, location().path, identity));
  const earlier = (stored?.pinnedTo ?? root) === root ? stored : undefined;
  const { facts, stamps }: Contents = earlier ?? { facts: new Map(), stamps: new Map() };
  const store = openFactStore(facts, codec);
  const recording = recordingOf(host, store, root, stamps);

  function save(): void {
    const hasNewStamps = [...recording.stamps].some(([path, [stamp]]) => stamps.get(path)?.[0] !== stamp);
    if (recording.isInDoubt || !(store.isChanged() || hasNewStamps)) return;
    const { path, ownsFolder } = location();
    if (!isReplaceable(host, path)) return;
    const ignoring = join(dirname(path), ".gitignore");
    if (ownsFolder && !exists(host, ignoring)) host.replace(ignoring, Buffer.from("*\n"));
    const pinnedTo = recording.isPinned ? root : earlier?.pinnedTo;
    host.replace(path, cacheBytes({ facts, stamps: recording.stamps, pinnedTo }, identity));
    removeLeftovers(host, dirname(path));
  }

  return { store, host: recording.host, digestOf: recording.digestOf, save: () => attempt(save) };
}

function attempt<V>(work: () => V): V | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
