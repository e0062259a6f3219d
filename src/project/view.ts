// All that a plan learns of the world, in terms that a cache can check without the compiler.

import type { Knowledge } from "../cache/cache.js";
import { memo } from "../collections/memo.js";
import { plainStore, type Store } from "../collections/store.js";
import type { Host } from "../host/host.js";
import { listFiles } from "../host/walk.js";
import { isComponentFile, isSourceFile } from "./file-kinds.js";

export interface View {
  store: Store;
  /** Under a cache, it notes each thing that is read. */
  host: Host;
  digestOf(path: string): string;
  /** The source files that git would track below a package's root, outside nested packages. */
  sourcesIn(root: string): string[];
  isCached: boolean;
}

export function viewOf(live: Host, cache?: Knowledge): View {
  const store = cache?.store ?? plainStore();
  const host = cache?.host ?? live;
  return {
    store,
    isCached: cache !== undefined,
    // A plan rests on one view of which files exist. Each write checks that against the disk.
    host: { ...host, kindOf: memo((path) => host.kindOf(path)) },
    digestOf: cache?.digestOf ?? (() => ""),
    sourcesIn: store.input("sources", (root: string) =>
      listFiles(live, root, { stopAtPackages: true, wantsFile: isSourceFile }),
    ),
  };
}

/** The files that a run was given. */
export interface Selection {
  has(path: string): boolean;
  components(): string[];
}

export function selectionOf(files: readonly string[], { store }: View): Selection {
  const own = new Set(files);
  return {
    has: store.input("selected", (path: string) => own.has(path)),
    components: store.input("components", () => files.filter(isComponentFile)),
  };
}
