import type { CodeIndex } from "../code-index/code-index.js";
import { memo, weakMemo } from "../collections/memo.js";
import type { FileFacts } from "../facts/terms.js";
import type { Host } from "../host/host.js";
import type { Module } from "../module/module.js";
import type { Packages } from "./packages.js";
import type { Resolver } from "./resolver.js";
import type { SourceFinder } from "./outputs.js";
import type { Siblings } from "./siblings.js";
import type { Texts } from "./texts.js";
import type { Tools } from "./tools/index.js";
import type { Project } from "./tsconfig.js";

/** Gives what `make` does, which rests on nothing but `kind` and `text`. A cache may have that from an earlier run. */
export type Keep = <V>(kind: string, text: string, make: () => V) => V;

/** The user's files as trees and facts. Each is made when it is first needed. Facts stay, and trees while they are wanted. */
export interface Modules {
  /** Throws a FileError. */
  module(path: string): Module;
  tryModule(path: string): Module | undefined;
  factsOf(path: string): FileFacts | undefined;
  /**
   * Says whose trees will be asked for, and lets the others go: those that are open now, and each later one that is
   * made only for its facts. No node may be in use.
   */
  keepTrees(isWanted: (path: string) => boolean): void;
  /** Lets a tree go, if it is no longer wanted or the heap is tight. None of its nodes may be in use. */
  releaseTree(path: string): void;
}

export interface WorkspaceSettings {
  host: Host;
  /** Names in a report, and a `runtime` path, start here. */
  cwd: string;
  /** Import the runtime from this package or path, and write no copy. `false` allows no runtime at all. */
  runtime?: string | false;
  /** The folder of the runtime's copy and the sentinels, from each package's root. */
  runtimeDir?: string;
  causeSlots?: Workspace["causeSlots"];
  /** The files are migrated one at a time, each in a workspace of its own. */
  isolated?: boolean;
  keep?: Keep;
}

/** What one run knows of the user's files. Everything is read on demand. What throws, throws a FileError. */
export interface Workspace extends Texts, Modules, Packages, Siblings, Tools {
  host: Host;
  cwd: string;
  index: CodeIndex;
  keep: Keep;
  /** A path as a report names it. */
  nameOf(path: string): string;
  projectOf(path: string): Project | undefined;
  /** Every tsconfig that compiles a file, `projectOf` first. */
  projectsOf(path: string): Project[];
  resolveImport: Resolver;
  sourceOf: SourceFinder;
  /** Whether an import would lead to a file, if that file were there. */
  wouldResolve(specifier: string, from: string, target: string): boolean;
  /** The runtime that the user has named in place of a copy: a package, or a file. */
  namedRuntime(): { specifier: string; path?: string } | undefined;
  allowsRuntime: boolean;
  runtimeDir?: string;
  /** Where classes and functions take their cause, by their names. */
  causeSlots: Readonly<Record<string, { index: number; key?: string }>>;
  /** Whether a file is the entry of a runtime. */
  isRuntime(path: string): boolean;
}

/** A memo that lasts as long as a workspace. */
export function workspaceMemo<K, V>(
  compute: (key: K, workspace: Workspace) => V,
): (key: K, workspace: Workspace) => V {
  const memoOf = weakMemo((workspace: Workspace) => memo((key: K) => compute(key, workspace)));
  return (key, workspace) => memoOf(workspace)(key);
}
