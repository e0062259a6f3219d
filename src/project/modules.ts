import { extname } from "node:path";
import type { Module } from "../code-index/code-index.js";
import { registerModule } from "../code-index/module.js";
import { memo } from "../collections/memo.js";
import { causeOf, FileError } from "../host/failure.js";
import { type FileSummary, summarise } from "../summary/summary.js";
import type { Texts } from "./texts.js";

/** Gives what `make` does, which rests on nothing but `kind` and `text`. A cache may have that from an earlier run. */
export type Keep = <V>(kind: string, text: string, make: () => V) => V;

/** The user's files as trees and summaries, made on demand. */
export interface Modules {
  /** Throws a FileError. */
  module(path: string): Module;
  tryModule(path: string): Module | undefined;
  summaryOf(path: string): FileSummary | undefined;
  /** Lets go of trees if many are held. Call it only while no node is in use. */
  trim(): void;
  /** Lets go of a file's tree, unless another file has led to it. Trees that die young cost the collector least. */
  release(path: string): void;
}

/** In characters of source. A tree takes about twenty times as many bytes. */
const treeBudget = 3_000_000;

export function openModules(create: (path: string) => Module, { textOf }: Texts, keep: Keep): Modules {
  const known = new Map<string, Module | FileError>();
  const shared = new Set<string>();
  let held = 0;
  /** The last file that was parsed for its summary alone. If its tree is wanted at all, that is mostly next. */
  let latest: Module | FileError | undefined;

  function parsed(path: string): Module | FileError {
    if (latest?.path === path) return latest;
    try {
      return registerModule(create(path));
    } catch (error) {
      return error instanceof FileError ? error : new FileError(path, causeOf(error));
    }
  }

  const load = memo((path: string): Module | FileError => {
    const module = parsed(path);
    if (module === latest) latest = undefined;
    if (!(module instanceof FileError)) held += module.text.length;
    return module;
  }, known);

  function summarised(path: string): FileSummary | null {
    const module = known.get(path) ?? (latest = parsed(path));
    return module instanceof FileError ? null : summarise(module.tree);
  }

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
    summaryOf: memo((path) => {
      const text = textOf(path);
      // A copy of the runtime has no text to go by.
      return (
        (text === "" ? summarised(path) : keep(`summary${extname(path)}`, text, () => summarised(path))) ??
        undefined
      );
    }),
    release(path) {
      const module = shared.has(path) ? undefined : known.get(path);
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
