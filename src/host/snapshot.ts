import { basename, dirname } from "node:path";
import { getOrCompute, memo, weakMemo } from "../collections/memo.js";
import type { Entry, EntryKind, Host } from "./host.js";

/** A host that looks at each folder, and asks git each question, once. A plan rests on one view of which files exist. */
export function snapshotOf(live: Host): Host {
  const listings = new Map<string, Entry[]>();
  const answers = new Map<string, ReturnType<Host["git"]>>();

  /** Most paths that are asked about are not there, and a listing of their folder shows that. */
  function kindOf(path: string): EntryKind | undefined {
    const entries = listings.get(dirname(path));
    const name = basename(path);
    return entries && name !== "" && !namesIn(entries).has(folded(name)) ? undefined : live.kindOf(path);
  }

  return {
    ...live,
    kindOf: memo(kindOf),
    list: (folder, pattern) =>
      getOrCompute(listings, pattern ? `${folder}\0${pattern}` : folder, () => live.list(folder, pattern)),
    git: (root, args) => getOrCompute(answers, JSON.stringify([root, args]), () => live.git(root, args)),
  };
}

/** Some file systems take two names for one if they differ only in this. */
const folded = (name: string): string => name.normalize().toLowerCase();

const namesIn = weakMemo((entries: Entry[]) => new Set(entries.map(({ name }) => folded(name))));
