import { basename, join, resolve } from "node:path";
import { openIndex } from "../code-index/code-index.js";
import { lazy, memo } from "../collections/memo.js";
import { type Host, isFile, withPackageLocks } from "../host/host.js";
import { memoryHost } from "../host/memory.js";
import { relativePath } from "../host/paths.js";
import { snapshotOf } from "../host/snapshot.js";
import { readText } from "../host/source-text.js";
import { listFiles } from "../host/walk.js";
import { ts } from "../syntax/compiler.js";
import { isBuilt, realFileOf } from "./file-kinds.js";
import { openModules } from "./modules.js";
import { sourceFinder } from "./outputs.js";
import { openPackages, type Package } from "./packages.js";
import { createResolver, type Resolver } from "./resolver.js";
import { readCopyHeader } from "./runtime/header.js";
import { openSiblings } from "./siblings.js";
import { openTexts } from "./texts.js";
import { openTools } from "./tools/index.js";
import { projectFinder } from "./tsconfig.js";
import type { Workspace, WorkspaceSettings } from "./workspace.js";

/** `unsaved` are files of the host's that count among the sources, though git does not list them. */
export function openWorkspace(settings: WorkspaceSettings, unsaved: readonly string[] = []): Workspace {
  const { cwd, runtime, runtimeDir, keep = (_kind, _text, make) => make() } = settings;
  const host = snapshotOf(settings.host);
  const texts = openTexts(host, settings.isolated === true);
  const modules = openModules(() => workspace);
  const projects = projectFinder(host);
  const projectOf = memo(projects.mainOf);
  const packages = openPackages(host, cwd, unsaved, (root) => outputOf(root, projectOf));
  const siblings = openSiblings(host, packages);
  const resolverOn = (disk: Host): Resolver =>
    createResolver(disk, {
      ...packages,
      ...siblings,
      projectOf,
      sourceOf: sourceFinder(disk, packages.packageOf, projects),
    });
  const resolveImport = resolverOn(host);
  const namedRuntime = lazy(() =>
    runtime ? { specifier: runtime, path: runtimeFile(host, runtime, cwd, resolveImport) } : undefined,
  );
  const hasCopyHeader = memo((path: string) => readCopyHeader(readText(host, path) ?? "") !== undefined);
  const isBundle = (text: string, path: string): boolean =>
    isBuilt(text, path) &&
    ts
      .preProcessFile(text, true, true)
      .importedFiles.every(({ fileName }) => (resolveImport(fileName, path) ?? path) === path);
  const workspace: Workspace = {
    ...texts,
    ...modules,
    ...packages,
    ...siblings,
    ...openTools(host),
    host,
    cwd,
    keep,
    index: openIndex({
      wordsOf: texts.wordsOf,
      textOf: texts.textOf,
      isBundle: (path) => texts.shows(path, isBundle),
      factsOf: modules.factsOf,
      filesAround: packages.filesAround,
      reachOf: (path) => siblings.packagesUsedBy(packages.packageOf(path)),
      isTest: (path) => packages.packageOf(path).isTest(path),
      resolve: resolveImport,
    }),
    nameOf: (path) => relativePath(cwd, realFileOf(path)),
    projectOf,
    projectsOf: memo(projects.allOf),
    resolveImport,
    sourceOf: sourceFinder(host, packages.packageOf, projects),
    wouldResolve: (specifier, from, target) =>
      resolverOn(memoryHost([[target, ""]], host))(specifier, from) === target,
    namedRuntime,
    allowsRuntime: runtime !== false,
    runtimeDir,
    causeSlots: settings.causeSlots ?? {},
    isRuntime: (path) =>
      path === namedRuntime()?.path || (basename(path).startsWith("index.") && hasCopyHeader(path)),
  };
  return workspace;
}

/** Where the compiler puts the output of the package at `root`. */
function outputOf(root: string, projectOf: Workspace["projectOf"]): string | undefined {
  try {
    const outDir = projectOf(join(root, "index.ts"))?.options.outDir;
    return outDir === undefined ? undefined : resolve(outDir);
  } catch {
    return undefined;
  }
}

/** `./x` is always a path, and `src/errors` is one if such a module exists. */
function runtimeFile(host: Host, runtime: string, cwd: string, resolveImport: Resolver): string | undefined {
  const path = resolve(cwd, runtime);
  const found = isFile(host, path) ? path : runtime.includes("/") ? resolveImport(path, path) : undefined;
  return found ?? (/^\.{0,2}[/\\]|^[a-z]:/i.test(runtime) ? path : undefined);
}

/** The package around a folder, and the packages below that folder. */
export function packagesAt(folder: string, { host, packageOf }: Workspace): Package[] {
  const manifests = listFiles(host, folder, { wantsFile: (name) => name === "package.json" });
  const own = packageOf(join(folder, "package.json"));
  // A package among another's tests is a fixture, and may be broken on purpose.
  return [...new Set([own, ...manifests.filter((path) => !own.isTest(path)).map(packageOf)])];
}

/** Runs `work` while no other run writes to the package around `cwd`, or to one below it. */
export function withWorkspaceLocks<T>(settings: WorkspaceSettings, work: () => T): T {
  const roots = packagesAt(settings.cwd, openWorkspace(settings)).map(({ root }) => root);
  return withPackageLocks(settings, roots, work);
}
