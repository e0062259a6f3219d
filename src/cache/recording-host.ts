// A host that notes each look through it in a store.

import { join, relative } from "node:path";
import { isDeepStrictEqual } from "node:util";
import type { Store } from "../collections/store.js";
import { causeOf } from "../host/failure.js";
import { askGitAgain } from "../host/git.js";
import type { Host } from "../host/host.js";
import { maxJsonBytes } from "../host/json-file.js";
import { foldersUpFrom, isWithin } from "../host/paths.js";
import type { Stamps } from "./fact-text.js";
import { digest } from "./facts.js";

export interface Recording {
  host: Host;
  /** Stands for a file's bytes, or for why it has none. To ask for it is to have read the file. */
  digestOf(path: string): string;
  /** Those of the files that this run has looked at. */
  stamps: Stamps;
  /** Something that was read would mean another thing if the project lay elsewhere. */
  isPinned: boolean;
  /** The disk has given two answers to one question, so what was learnt is not to be kept. */
  isInDoubt: boolean;
}

export function recordingOf(live: Host, store: Store, root: string, earlier: Stamps): Recording {
  const recording = { stamps: new Map() as Stamps, isPinned: false, isInDoubt: false };
  const digests = new Map<string, string>();
  const rootBytes = Buffer.from(root);

  function pinIfOutside(path: string): string {
    recording.isPinned ||= !isWithin(root, path);
    return path;
  }

  /** The stamp is taken first, so that an edit in between makes it stale. */
  function readWithDigest(path: string, limit: number): [Buffer, string] {
    const stamp = live.settledStampOf(path);
    const bytes = live.read(path, limit);
    const own = digest(bytes);
    // The codec can't tell a path from a user's text that looks like one.
    recording.isPinned ||= bytes.includes(rootBytes);
    if (stamp !== undefined) recording.stamps.set(path, [stamp, own]);
    if (!digests.has(path)) digests.set(path, own);
    return [bytes, own];
  }

  const digestOf = store.input("file", (path: string): string => {
    const [stamp, known] = earlier.get(pinIfOutside(path)) ?? [];
    if (digests.has(path)) return digests.get(path)!;
    if (stamp !== undefined && stamp === live.settledStampOf(path)) {
      recording.stamps.set(path, [stamp, known!]);
      return known!;
    }
    try {
      return readWithDigest(path, maxJsonBytes)[1];
    } catch (error) {
      return causeOf(error);
    }
  });

  const readsAtAll = store.input(
    "readable",
    (path: string, limit: number) => void live.read(pinIfOutside(path), limit),
  );

  function read(path: string, limit: number): Buffer {
    let bytes: Buffer, own: string;
    try {
      [bytes, own] = readWithDigest(path, limit);
    } catch (error) {
      // This fails in the same way, unless the failure was a passing one.
      readsAtAll(path, limit);
      recording.isInDoubt = true;
      throw error;
    }
    if (digestOf(path) === own) return bytes;
    // Results for the old text may be in use, and their positions would damage the new one.
    recording.isInDoubt = true;
    throw new Error("it changed during the run");
  }

  /** A look that is also taken in the folders above the root. If none of those has anything, their names are no matter. */
  function climbing<A extends unknown[], V>(
    name: string,
    look: (path: string, ...more: A) => V,
    nothing: V,
  ): (path: string, ...more: A) => V {
    const above = foldersUpFrom(root).slice(1);
    const at = store.input(name, (path: string, ...more: A) => look(pinIfOutside(path), ...more));
    const isNowhere = store.input(`no ${name} above`, (rest: string, ...more: A) =>
      above.every((folder) => {
        try {
          return isDeepStrictEqual(look(join(folder, rest), ...more), nothing);
        } catch {
          return false;
        }
      }),
    );
    return (path: string, ...more: A): V => {
      const folder = isWithin(root, path) ? undefined : above.find((each) => isWithin(each, path));
      return folder && isNowhere(relative(folder, path), ...more) ? nothing : at(path, ...more);
    };
  }

  const list = climbing("list", (folder, pattern: string) => live.list(folder, pattern), []);
  const host: Host = {
    ...live,
    kindOf: climbing("kind", live.kindOf, undefined),
    list: (folder, pattern = "") => list(folder, pattern),
    read,
    realPath: store.input("real path", (path: string) => live.realPath(pinIfOutside(path))),
    git: store.input("git", (folder: string, args: string[]) =>
      askGitAgain(live, pinIfOutside(folder), args),
    ),
  };
  return Object.assign(recording, { host, digestOf });
}
