import type { Predicate } from "../../code-index/checks/predicate.js";
import { memo } from "../../collections/memo.js";
import type { Edit } from "../../edits/edit.js";
import { createImporter, type Source } from "../../edits/imports/importer.js";
import type { ImportedPart } from "../../edits/splice.js";
import type { Module } from "../../module/module.js";
import { importingOf, specifierFor } from "../../project/module-system.js";
import { type Access, runtimeSpecifier } from "../../project/runtime/homes.js";
import type { Workspace } from "../../project/workspace.js";
import type { Binding } from "../../syntax/scope.js";
import type { Declaration } from "../sentinels/registry.js";

export interface RewriteContext {
  workspace: Workspace;
  /** Absent if the file can import no runtime. Its edits then name none. */
  access?: Access;
  /** Nobody will see the text. The new code alone then serves, to show that the file's encoding can hold it. */
  isUnseen?: boolean;
  sentinelFor(predicate: Predicate): Pick<Declaration, "name" | "path" | "through">;
}

/** The names by which one file reaches the runtime and the sentinels. */
export interface Symbols {
  nameOf(part: ImportedPart, at: number): string;
  /** The file's own imports that have been handed out. */
  reused: ReadonlySet<Binding>;
  /** The edits that import the other names that have been handed out. */
  imports(): Edit[];
  needs(): { usesRuntime: boolean; sentinelFiles: string[] };
}

export function symbolsFor(module: Module, context: RewriteContext): Symbols {
  const { workspace } = context;
  const access = context.access as Access;
  const importing = context.access && importingOf(module.path, workspace);
  const importer = createImporter(module, importing?.syntax ?? "esm");
  let runtime: Source | undefined;
  const sentinelFiles = new Map<string, Source>();
  function sentinelSource(path: string, specifier?: string): Source {
    const source = sentinelFiles.get(path) ?? {
      specifier: specifier ?? specifierFor(importing!, path, workspace),
      isNamedBy: memo((other: string) => module.index.resolve(other, module.path) === path),
    };
    sentinelFiles.set(path, source);
    return source;
  }

  return {
    nameOf(part, at) {
      if ("runtime" in part) {
        runtime ??= {
          specifier: runtimeSpecifier(access, workspace, module.path),
          isNamedBy: memo(module.isRuntime),
        };
        return importer.use(runtime, part.runtime, at);
      }
      const { name, path, through } = context.sentinelFor(part.sentinel);
      return path === module.path
        ? name
        : importer.use(sentinelSource(through?.path ?? path, through?.specifier), name, at);
    },
    reused: importer.reused,
    imports: () => importer.edits([...(runtime ? [runtime] : []), ...sentinelFiles.values()]),
    needs: () => ({ usesRuntime: runtime !== undefined, sentinelFiles: [...sentinelFiles.keys()] }),
  };
}
