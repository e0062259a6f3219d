import { surround } from "../code-index/code-index.js";
import { memo, weakMemo } from "../collections/memo.js";
import { lower } from "../facts/lower/index.js";
import type { FileFacts } from "../facts/terms.js";
import { failureOf, FileError } from "../host/failure.js";
import { type Module, register } from "../module/module.js";
import { isHeapTight } from "../syntax/limits.js";
import { createSurroundings, readModule } from "./surroundings.js";
import type { Modules, Workspace } from "./workspace.js";

export function openModules(workspace: () => Workspace): Modules {
  const surroundingsAt = memo((path: string) => createSurroundings(path, workspace()));
  const lowered = weakMemo(lower);
  const attempt = <V>(path: string, make: () => V): V | FileError => {
    try {
      return make();
    } catch (error) {
      return failureOf(error, path);
    }
  };
  const orThrow = <V>(made: V | FileError): V => {
    if (made instanceof FileError) throw made;
    return made;
  };
  const orNothing = <V>(made: V | FileError): V | undefined => (made instanceof FileError ? undefined : made);

  const open = new Map<string, Module | FileError>();
  const made = new Map<string, FileFacts | FileError>();
  let isWanted: (path: string) => boolean = () => true;
  const release = (paths: Iterable<string>): void => {
    const isTight = isHeapTight();
    // A search may yet ask for the facts of any file.
    for (const path of paths) if (isTight || (made.has(path) && !isWanted(path))) open.delete(path);
  };
  const moduleAt = memo(
    (path: string): Module | FileError =>
      attempt(path, () => {
        const module: Module = {
          ...surroundingsAt(path),
          ...readModule(path, workspace()),
          facts: () => orThrow(factsAt(path)),
          nodes: () => lowered(module.tree).nodes,
        };
        register(module.tree, () => module);
        return module;
      }),
    open,
  );
  const factsAt = memo(
    (path: string): FileFacts | FileError =>
      attempt(path, () => {
        const { facts } = lowered(orThrow(moduleAt(path)).tree);
        register(facts, opener(path));
        return surround(facts, surroundingsAt(path));
      }),
    made,
  );
  const factsOf = (path: string): FileFacts | undefined => {
    const isOnlyForFacts = !made.has(path) && !open.has(path);
    const facts = factsAt(path);
    if (isOnlyForFacts) release([path]);
    return orNothing(facts);
  };
  const opener = (path: string) => (): Module => orThrow(moduleAt(path));

  return {
    module: (path) => orThrow(moduleAt(path)),
    tryModule: (path) => orNothing(moduleAt(path)),
    factsOf,
    keepTrees(test) {
      isWanted = test;
      release(open.keys());
    },
    releaseTree: (path) => release([path]),
  };
}
