import { dirname } from "node:path";
import { exists, type Host, nearestFolderWith } from "../host/host.js";
import { foldersUpFrom, isWithin } from "../host/paths.js";
import { cacheBytes, readCache, writeCache } from "./cache-file.js";
import { codecFor } from "./codec.js";
import { type Evidence, stillHolds, witnessOf } from "./evidence.js";
import { type FactStore, openFactStore } from "./fact-store.js";
import { type Contents, parseFacts, printFacts } from "./fact-text.js";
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

/** The cache as a run finds it. Nothing that goes wrong with its file is a failure. */
export interface Cache {
  /** The result of the last run, if that had these arguments and no stamp has changed since. */
  lastResult(args: unknown): unknown;
  /** All that the run looks at goes through this. */
  host: Host;
  /** Takes up the facts of earlier runs. Those of one realm are no part of another. */
  open(realm: string): Knowledge;
}

export interface Knowledge extends Pick<Recording, "host" | "digestOf"> {
  store: FactStore;
  save(last?: Pick<LastRun, "args" | "result">): void;
}

interface LastRun {
  args: unknown;
  result: unknown;
  evidence?: Evidence;
}

/** The parts of the file. The first is small, and a run on an unchanged project needs no other. */
const [lastRunPart, factsPart] = [0, 1];

/** `settings` are all that facts depend on, besides what is read. */
export function openCache({ host: live, cwd, cacheLocation }: CacheSettings, settings: unknown): Cache {
  const home = nearestFolderWith(live, "package.json", cwd) ?? cwd;
  const root = nearestFolderWith(live, ".git", cwd) ?? home;
  const codec = codecFor(root);
  const settled = digest(codec.encode(settings));
  const identity = digest(codeIdentity() + settled);
  const location = attempt(() => locationOf(live, home, cacheLocation, settled));
  const partAt = attempt(() => location && readCache(live, location.path, identity));
  const lastText = partAt?.(lastRunPart) ?? "";
  // Saving the cache changes the stamp of the folder that it goes into.
  const nest = location && foldersUpFrom(dirname(location.path)).find((folder) => exists(live, folder));
  const { host, evidence } = witnessOf(live, (folder) => !isWithin(root, folder) || folder === nest);

  function lastResult(args: unknown): unknown {
    const last = lastText === "" ? undefined : (JSON.parse(lastText) as Required<LastRun>);
    return last && JSON.stringify(last.args) === JSON.stringify(args) && stillHolds(live, last.evidence)
      ? last.result
      : undefined;
  }

  function open(realm: string): Knowledge {
    const stored = attempt(() => parseFacts(partAt?.(factsPart) ?? ""));
    const earlier = (stored?.pinnedTo ?? root) === root ? stored : undefined;
    const { facts, stamps }: Contents = earlier ?? { facts: new Map(), stamps: new Map() };
    const store = openFactStore(facts, codec, realm);
    const recording = recordingOf(host, store, root, stamps);

    function save(last?: LastRun): void {
      const proof = last && evidence();
      const text = proof ? JSON.stringify({ ...last, evidence: proof }) : "";
      const hasNewStamps = [...recording.stamps].some(([path, [stamp]]) => stamps.get(path)?.[0] !== stamp);
      const isNews = store.isChanged() || hasNewStamps || (text !== "" && text !== lastText);
      if (!location || !isNews || recording.isInDoubt) return;
      const pinnedTo = recording.isPinned ? root : earlier?.pinnedTo;
      writeCache(
        live,
        location,
        cacheBytes(identity, [text, printFacts({ facts, stamps: recording.stamps, pinnedTo })]),
      );
    }

    return {
      store,
      host: recording.host,
      digestOf: recording.digestOf,
      save: (last) => attempt(() => save(last)),
    };
  }

  return { lastResult: (args) => attempt(() => lastResult(args)), host, open };
}

function attempt<V>(work: () => V): V | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
