import { basename, join, resolve } from "node:path";
import { lazy, memo } from "../collections/memo.js";
import { type Host, isFile, withPackageLocks } from "../host/host.js";
import { isJsonObject } from "../host/json-file.js";
import { memoryHost } from "../host/memory.js";
import { relativePath } from "../host/paths.js";
import { readText } from "../host/source-text.js";
import { listFiles } from "../host/walk.js";
import { ts } from "../syntax/compiler.js";
import { parse } from "../syntax/parse.js";
import type { Module } from "../types/module.js";
import { question, serveQuestions } from "../types/questions.js";
import { isTypeScriptFile, realFileOf } from "./file-kinds.js";
import { type Modules, openModules } from "./modules.js";
import { neighboursOf } from "./neighbours.js";
import { openPackages, type Package, type Packages } from "./packages.js";
import { createResolver, type Resolver } from "./resolver.js";
import { readCopyHeader } from "./runtime/header.js";
import { openTexts, type Texts } from "./texts.js";
import { versionOf } from "./tools/folders.js";
import { openTools, type Tools } from "./tools/index.js";
import { libraryYear, type Project, projectFinder } from "./tsconfig.js";
import { type View, viewOf } from "./view.js";

export interface WorkspaceSettings {
  host: Host;
  /** Names in a report, and a `runtime` path, start here. */
  cwd: string;
  /** Import the runtime from this package or path, and write no copy. `false` allows no runtime at all. */
  runtime?: string | false;
  /** The folder of the runtime's copy and the sentinels, from each package's root. */
  runtimeDir?: string;
}

/** What one run knows of the user's files. Everything is read on demand. What throws, throws a FileError. */
export interface Workspace extends View, Texts, Modules, Packages, Tools {
  /** A path as a report names it. */
  nameOf(path: string): string;
  projectOf(path: string): Project | undefined;
  /** Every tsconfig that compiles a file, `projectOf` first. */
  projectsOf(path: string): Project[];
  projectAt(tsconfig: string): Project;
  resolveImport: Resolver;
  /** Whether an import would lead to a file, if that file were there. */
  wouldResolve(specifier: string, from: string, target: string): boolean;
  /** The runtime that the user has named in place of a copy: a package, or a file. */
  namedRuntime(): { specifier: string; path?: string } | undefined;
  allowsRuntime: boolean;
  runtimeDir?: string;
  /** Whether a file is the entry of a runtime. */
  isRuntime(path: string): boolean;
}

export function openWorkspace(
  { host: live, cwd, runtime, runtimeDir }: WorkspaceSettings,
  view: View = viewOf(live),
): Workspace {
  const { host } = view;
  const texts = openTexts(host);
  const modules = openModules((path) => createModule(path, workspace));
  const projects = projectFinder(host);
  const projectOf = memo(projects.mainOf);
  const resolveImport = createResolver(host, projectOf);
  const namedRuntime = lazy(() =>
    runtime ? { specifier: runtime, path: runtimeFile(host, runtime, cwd, resolveImport) } : undefined,
  );
  const workspace: Workspace = {
    ...view,
    ...texts,
    ...modules,
    ...openPackages(view, cwd, (root) => outputOf(root, projectOf)),
    ...openTools(host),
    nameOf: (path) => relativePath(cwd, realFileOf(path)),

    projectOf,
    projectsOf: memo(projects.allOf),
    projectAt: projects.at,
    resolveImport,
    wouldResolve: (specifier, from, target) =>
      createResolver(memoryHost([[target, ""]], host), projectOf)(specifier, from) === target,
    namedRuntime,
    allowsRuntime: runtime !== false,
    runtimeDir,
    isRuntime: (path) =>
      path === namedRuntime()?.path ||
      (basename(path).startsWith("index.") && hasCopyHeader(workspace, path)),
  };
  serveQuestions(workspace);
  return workspace;
}

const hasCopyHeader = question(
  "copy header",
  ({ host }: Workspace, path: string) => readCopyHeader(readText(host, path) ?? "") !== undefined,
);

function createModule(path: string, workspace: Workspace): Module {
  const { resolveImport } = workspace;
  // What is planned against this text must be checked against the same text when it is written.
  const { text, encoding } = workspace.read(path, true);
  return {
    path,
    text,
    tree: parse(path, text),
    typescript: isTypeScriptFile(path),
    legacyEncoding: encoding === "latin1",
    package: workspace.packageOf(path),
    files: workspace,
    hasCauseOption: lazy(() => hasCauseOption(path, workspace)),
    isChecked: lazy(
      () =>
        isTypeScriptFile(path) ||
        /^\/\/\s*@ts-check/m.test(text) ||
        workspace.projectOf(path)?.options.checkJs === true,
    ),
    definesFields() {
      const project = isTypeScriptFile(path) ? workspace.projectOf(path) : undefined;
      const { useDefineForClassFields, target } = project?.options ?? {};
      return useDefineForClassFields ?? (target === undefined || target >= ts.ScriptTarget.ES2022);
    },
    versionOf(name) {
      const version = versionOf(name, workspace.foldersAbove(path));
      return version && version.major * 100 + version.minor;
    },
    formatting: () => workspace.formattingOf(path),
    linting: () => workspace.lintingOf(path),
    neighbours: () => neighboursOf(workspace, path),
    resolve: (specifier) => resolveImport(specifier, path),
    imported(specifier, foreign) {
      const target = resolveImport(specifier, path, foreign);
      return target === undefined ? undefined : workspace.tryModule(target);
    },
    isRuntime(specifier) {
      const named = workspace.namedRuntime();
      if (specifier === "errmod/runtime" || (specifier === named?.specifier && !named.path)) return true;
      const target = resolveImport(specifier, path);
      return target !== undefined && workspace.isRuntime(target);
    },
  };
}

function hasCauseOption(path: string, workspace: Workspace): boolean {
  const { engines } = workspace.packageOf(path).manifest;
  const oldestNode = isJsonObject(engines) ? /(\d+)(?:\.(\d+))?/.exec(String(engines.node)) : null;
  if (oldestNode && Number(oldestNode[1]) * 100 + Number(oldestNode[2] ?? 0) < 1609) return false;
  return oldestLibrary(path, workspace) >= 2022;
}

/** The year of the oldest standard library that a file is compiled against. Without a tsconfig there is no limit. */
export function oldestLibrary(path: string, { projectsOf, foldersAbove }: Workspace): number {
  const compiler = lazy(() => versionOf("typescript", foldersAbove(path))?.major);
  return Math.min(...projectsOf(path).map((project) => libraryYear(project, compiler)));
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
