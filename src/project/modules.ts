import { memo } from "../collections/memo.js";
import type { Traced } from "../collections/trail.js";
import { causeOf, FileError } from "../host/failure.js";
import { type Module, registerModule } from "../types/module.js";

/** The user's files as trees, parsed on demand. */
export interface Modules {
  /** Throws a FileError. */
  module(path: string): Module;
  tryModule(path: string): Module | undefined;
  /** Lets go of trees if many are held. Call it only while no node is in use. */
  trim(): void;
  /** Lets go of a file's tree, unless another file has led to it. Trees that die young cost the collector least. */
  release(path: string): void;
}

/** In characters of source. A tree takes about twenty times as many bytes. */
const treeBudget = 3_000_000;

export function openModules(create: (path: string) => Module): Modules {
  const known = new Map<string, Traced<Module | FileError>>();
  const shared = new Set<string>();
  let held = 0;
  const load = memo((path: string): Module | FileError => {
    try {
      const module = registerModule(create(path));
      held += module.text.length;
      return module;
    } catch (error) {
      return error instanceof FileError ? error : new FileError(path, causeOf(error));
    }
  }, known);

  return {
    module(path) {
      const module = load(path);
      if (module instanceof FileError) throw module;
      return module;
    },
    tryModule(path) {
      shared.add(path);
      const module = load(path);
      return module instanceof FileError ? undefined : module;
    },
    release(path) {
      const module = shared.has(path) ? undefined : known.get(path)?.value;
      if (!module || module instanceof FileError) return;
      known.delete(path);
      held -= module.text.length;
    },
    trim() {
      if (held < treeBudget) return;
      known.clear();
      held = 0;
    },
  };
}
