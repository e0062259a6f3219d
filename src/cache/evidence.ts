// The quickest way to tell that a whole run would come out the same: the stamps of all that it looked at.

import { basename, dirname } from "node:path";
import { memo, once, weakMemo } from "../collections/memo.js";
import { askGitAgain } from "../host/git.js";
import { entriesLike, type Entry, type EntryKind, type Host } from "../host/host.js";
import { type Answer, answerOf, comparable, resultOf } from "./answer.js";
import { digest } from "./facts.js";

export interface Evidence {
  stamps: [path: string, stamp: string][];
  /** What no stamp vouches for, and the digest of each answer. */
  looks: [name: LookName, args: unknown[], digest: string][];
}

/** All that a stored name can lead to. */
const ways = new Map(
  Object.entries({
    kindOf: (host: Host, path: string) => host.kindOf(path),
    realPath: (host: Host, path: string) => host.realPath(path),
    list: (host: Host, folder: string, pattern: string) => host.list(folder, pattern),
    git: askGitAgain,
  }),
);

type LookName = "kindOf" | "realPath" | "list" | "git";

export interface Witness {
  host: Host;
  /** Undefined if a file was too new for its stamp to count. */
  evidence(): Evidence | undefined;
}

export function stillHolds(host: Host, { stamps, looks }: Evidence): boolean {
  return (
    stamps.every(([path, stamp]) => host.stampOf(path) === stamp) &&
    looks.every(([name, args, known]) => digestOf(answerOf(() => lookAt(host, name, args))) === known)
  );
}

function lookAt(host: Host, name: LookName, args: unknown[]): unknown {
  return (ways.get(name) as (host: Host, ...args: unknown[]) => unknown)(host, ...args);
}

function digestOf(answer: Answer): string {
  return digest(JSON.stringify([comparable(answer)]));
}

/**
 * A host that gathers evidence. A folder's stamp vouches for what is in it and what is not, unless the folder
 * `isBusy`. Each stamp is taken before the look, so that an edit in between makes it stale.
 */
export function witnessOf(live: Host, isBusy: (folder: string) => boolean): Witness {
  const stamps = new Map<string, string>();
  const looks: Evidence["looks"] = [];
  const answers = once<string, Answer>();
  let isTooNew = false;

  function look<V>(name: LookName, ...args: unknown[]): V {
    const answer = answers(JSON.stringify([name, args]), () => {
      const first = answerOf(() => lookAt(live, name, args));
      looks.push([name, args, digestOf(first)]);
      return first;
    });
    return resultOf(answer) as V;
  }

  const stampOf = memo((path: string) => {
    const stamp = live.settledStampOf(path);
    if (stamp !== undefined) stamps.set(path, stamp);
    return stamp;
  });

  function stampOfFile(path: string): string | undefined {
    const stamp = stampOf(path);
    isTooNew ||= stamp === undefined && look("kindOf", path) !== undefined;
    return stamp;
  }

  const vouchedFor = memo((folder: string): Entry[] | undefined => {
    try {
      return isBusy(folder) || stampOf(folder) === undefined ? undefined : live.list(folder);
    } catch {
      return undefined;
    }
  });

  /** Some disks ignore case. */
  const byLowerName = weakMemo(
    (entries: Entry[]) => new Map(entries.map((entry) => [entry.name.toLowerCase(), entry])),
  );

  function kindOf(path: string): EntryKind | undefined {
    const name = basename(path);
    const entries = /^[\w.@-]+$/.test(name) ? vouchedFor(dirname(path)) : undefined;
    const entry = entries && byLowerName(entries).get(name.toLowerCase());
    if (entries && !entry) return undefined;
    // A link may come to lead elsewhere while its folder stays the same.
    return entry?.name === name && entry.kind !== "other" ? entry.kind : look("kindOf", path);
  }

  const host: Host = {
    ...live,
    kindOf,
    settledStampOf: stampOfFile,
    realPath: (path) => look("realPath", path),
    list(folder, pattern = "") {
      const entries = vouchedFor(folder);
      return entries ? entriesLike(entries, pattern) : look("list", folder, pattern);
    },
    read(path, limit) {
      stampOfFile(path);
      return live.read(path, limit);
    },
    git: (root, args) => look("git", root, args),
  };
  return { host, evidence: () => (isTooNew ? undefined : { stamps: [...stamps], looks }) };
}
