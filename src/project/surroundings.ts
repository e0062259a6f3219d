// A file as a module: its tree, and what its package and its tsconfig say of it.

import type { Surroundings } from "../code-index/code-index.js";
import { lazy, weakMemo } from "../collections/memo.js";
import { causeOf, FileError } from "../host/failure.js";
import { isJsonObject } from "../host/json-file.js";
import { habitSigns, habitsOf } from "../module/habits.js";
import type { Module } from "../module/module.js";
import { ts } from "../syntax/compiler.js";
import { parse } from "../syntax/parse.js";
import { isTypeScriptFile } from "./file-kinds.js";
import { neighboursOf } from "./neighbours.js";
import { oldestIn, versionOf } from "./tools/folders.js";
import { type Library, seesLibrary } from "./tsconfig.js";
import { type Workspace, workspaceMemo } from "./workspace.js";

export function createSurroundings(path: string, workspace: Workspace): Surroundings {
  const { resolveImport } = workspace;
  return {
    path,
    index: workspace.index,
    hasCauseOption: lazy(() => hasCauseOption(path, workspace)),
    isChecked: lazy(
      () =>
        isTypeScriptFile(path) ||
        /^\/\/\s*@ts-check/m.test(workspace.read(path).text) ||
        workspace.projectOf(path)?.options.checkJs === true,
    ),
    isPublished: () => workspace.packageOf(path).manifest.private !== true,
    declarationFiles: () =>
      workspace
        .packageOf(path)
        .files()
        .filter((file) => /\.d\.[cm]?ts$/.test(file)),
    definesFields() {
      const project = isTypeScriptFile(path) ? workspace.projectOf(path) : undefined;
      const { useDefineForClassFields, target } = project?.options ?? {};
      return useDefineForClassFields ?? (target === undefined || target >= ts.ScriptTarget.ES2022);
    },
    causeSlotOf: (name) =>
      Object.hasOwn(workspace.causeSlots, name) ? workspace.causeSlots[name] : undefined,
    versionOf(name) {
      const version =
        versionOf(name, workspace.foldersAbove(path)) ??
        oldestIn(workspace.rangeOf(name, workspace.packageOf(path)));
      return version && version.major * 100 + version.minor + version.patch / 1000;
    },
    isRuntime(specifier) {
      const named = workspace.namedRuntime();
      if (specifier === "errmod/runtime" || (specifier === named?.specifier && !named.path)) return true;
      const target = resolveImport(specifier, path);
      return target !== undefined && workspace.isRuntime(target);
    },
  };
}

export function readModule(
  path: string,
  workspace: Workspace,
): Omit<Module, keyof Surroundings | "facts" | "nodes"> {
  // What is planned against this text must be checked against the same text when it is written.
  const { text, encoding } = workspace.read(path, true);
  return {
    text,
    tree: treeOf(path, text),
    typescript: isTypeScriptFile(path),
    legacyEncoding: encoding === "latin1",
    catchesUnknown() {
      const projects = workspace.projectsOf(path);
      // From version 6 the compiler is strict unless told.
      const isStrict = (versionOf("typescript", workspace.foldersAbove(path))?.major ?? 6) >= 6;
      return (
        projects.length === 0 ||
        projects.some(
          ({ options, missingBase }) =>
            options.useUnknownInCatchVariables ?? options.strict ?? (isStrict || missingBase),
        )
      );
    },
    formatting: () => workspace.formattingOf(path),
    linting: () => workspace.lintingOf(path),
    open: workspace.tryModule,
    layoutOf: workspace.layoutOf,
    votesFor(habit, file) {
      const tree = workspace.shows(file, habitSigns[habit]) ? workspace.tryModule(file)?.tree : undefined;
      return tree ? habitsIn(tree)[habit] : 0;
    },
    neighbours: lazy(() => neighboursOf(path, workspace)),
  };
}

function treeOf(path: string, text: string): ts.SourceFile {
  try {
    return parse(path, text);
  } catch (error) {
    throw new FileError(path, causeOf(error));
  }
}

const habitsIn = weakMemo(habitsOf);

function hasCauseOption(path: string, workspace: Workspace): boolean {
  const { engines } = workspace.packageOf(path).manifest;
  const oldestNode = isJsonObject(engines) ? /(\d+)(?:\.(\d+))?/.exec(String(engines.node)) : null;
  if (oldestNode && Number(oldestNode[1]) * 100 + Number(oldestNode[2] ?? 0) < 1609) return false;
  // Before 4.8, the compiler has no such option, or takes only an `Error` for it.
  const compiler = versionOf("typescript", workspace.foldersAbove(path));
  if (compiler && compiler.major * 100 + compiler.minor < 408 && workspace.projectOf(path)) return false;
  if (hasLibrary(path, "es2022.error", workspace)) return true;
  // Where the base of a tsconfig is not installed, code that uses the option on the same base shows that it compiles.
  const base = unreadBaseOf(path, workspace);
  return base !== undefined && basesWithCause(workspace.index.filesAround(path), workspace).has(base);
}

function unreadBaseOf(path: string, { projectsOf }: Workspace): string | undefined {
  const bases = projectsOf(path).map(({ missingBase, options }) =>
    options.lib || options.target !== undefined ? undefined : missingBase,
  );
  return new Set(bases).size === 1 ? bases[0] : undefined;
}

const basesWithCause = workspaceMemo((files: readonly string[], workspace) => {
  const { index } = workspace;
  const using = index
    .filesWith("cause", files)
    .filter((file) => isTypeScriptFile(file) && workspace.shows(file, usesCauseOption));
  return new Set(using.map((file) => unreadBaseOf(file, workspace)));
});

function usesCauseOption(text: string): boolean {
  return /\bErrorOptions\b|new Error\(.*, \{ ?cause\b/.test(text);
}

/** Whether every tsconfig that compiles a file has a part of the standard library. Without one there is no limit. */
export function hasLibrary(path: string, part: Library, { projectsOf, foldersAbove }: Workspace): boolean {
  const compiler = versionOf("typescript", foldersAbove(path));
  return projectsOf(path).every((project) => seesLibrary(project, part, compiler?.major));
}
