import { basename, dirname, join, resolve } from "node:path";
import picomatch from "picomatch";
import { lazy, memo } from "../collections/memo.js";
import { causeOf, FileError } from "../host/failure.js";
import { exists, foldersInRepository, type Host, isFile, namesLike } from "../host/host.js";
import { foldersUpFrom, isWithin, withSlashes } from "../host/paths.js";
import { readSource, readText } from "../host/source-text.js";
import { ts } from "../syntax/compiler.js";
import { isTypeScriptFile } from "./file-kinds.js";

/** A tsconfig.json or jsconfig.json, with what it extends. */
export interface Project {
  path: string;
  options: ts.CompilerOptions;
  /** Whether `files` or `include` names the file. */
  lists(file: string): boolean;
  /** The folders that `include` starts from. */
  roots: string[];
  references(): Project[];
  /** The files that it extends, directly or not. */
  bases: string[];
  /** A base in a package that is not installed, whose options are then unknown. */
  missingBase?: string;
}

/** What throws, throws a FileError for a broken tsconfig on the way. */
export interface ProjectFinder {
  /** The project that an editor would open a file in. */
  mainOf(file: string): Project | undefined;
  /** That, and the others that compile the file, such as a `tsconfig.cjs.json`. */
  allOf(file: string): Project[];
  /** The projects of one folder, but for broken ones. */
  allIn(folder: string): Project[];
}

export function projectFinder(host: Host): ProjectFinder {
  const load = memo((path: string): Project | FileError => {
    try {
      return readProject(host, path, (reference) => orThrow(load(reference)));
    } catch (error) {
      return error instanceof FileError ? error : new FileError(path, causeOf(error));
    }
  });
  const configIn = memo((folder: string) =>
    ["tsconfig.json", "jsconfig.json"].map((name) => join(folder, name)).find((path) => isFile(host, path)),
  );
  const configsAbove = memo((start: string) =>
    foldersInRepository(host, start).flatMap((folder) => configIn(folder) ?? []),
  );
  const allIn = memo((folder: string) =>
    namesLike(host, folder, /^tsconfig([.-].+)?\.json$/)
      .map((name) => load(join(folder, name)))
      .filter((each): each is Project => !(each instanceof FileError)),
  );
  /** The variants in a folder that are no mere base for others. A broken one may be unused, so it fails nothing. */
  const variantsIn = memo((folder: string): Project[] => {
    const projects = allIn(folder);
    const isBase = ({ path }: Project): boolean =>
      /\bbase\b/.test(basename(path)) || projects.some(({ bases }) => bases.includes(path));
    return projects.filter((each) => !isBase(each));
  });

  function mainOf(file: string): Project | undefined {
    let nearest: Project | undefined;
    for (const path of configsAbove(dirname(file))) {
      const family = new Set([orThrow(load(path))]);
      for (const project of family) {
        nearest ??= project;
        // A solution file that lists nothing leaves the file to a project that it refers to.
        if (compiles(project, file)) return project;
        for (const reference of project.references()) family.add(reference);
      }
    }
    // A file that no project lists is compiled by the one that imports it.
    if (!isTypeScriptFile(file)) return undefined;
    return (
      nearest ??
      foldersInRepository(host, dirname(file))
        .flatMap(variantsIn)
        .find((each) => compiles(each, file))
    );
  }

  return {
    mainOf,
    allIn,
    allOf(file) {
      const main = mainOf(file);
      if (!main) return [];
      const folders = foldersUpFrom(dirname(file)).filter((folder) => isWithin(dirname(main.path), folder));
      return [...new Set([main, ...folders.flatMap(variantsIn).filter((each) => compiles(each, file))])];
    },
  };
}

function compiles(project: Project, file: string): boolean {
  return (
    project.lists(file) &&
    (isTypeScriptFile(file) || project.options.allowJs === true || project.options.checkJs === true)
  );
}

function orThrow(project: Project | FileError): Project {
  if (project instanceof FileError) throw project;
  return project;
}

const cannotRead = 5083;
const notFound = 6053;
const circular = 18000;
const wrongType = 5024;
const notAnObject = 5092;
const faults = [cannotRead, notFound, circular, wrongType, notAnObject];

function readProject(host: Host, path: string, load: (path: string) => Project): Project {
  const source = ts.parseJsonText(path, readSource(host, path).text) as ts.TsConfigSourceFile;
  const folder = dirname(path);
  let patterns = { include: [] as readonly string[], exclude: [] as readonly string[] };
  const configHost: ts.ParseConfigHost = {
    useCaseSensitiveFileNames: true,
    ...compilerHostOf(host),
    // Listing a large project is slow, and the patterns are all that is needed.
    readDirectory: (_root, _extensions, exclude = [], include) => ((patterns = { include, exclude }), []),
  };
  const parsed = ts.parseJsonSourceFileConfigFileContent(source, configHost, folder, undefined, path);
  // Options from other compiler versions are no fault, and nor is a base in a package that is not installed.
  const said = ({ messageText }: ts.Diagnostic): string => ts.flattenDiagnosticMessageText(messageText, " ");
  const notInstalled = (each: ts.Diagnostic): string | undefined => {
    const name =
      each.code === notFound || each.code === cannotRead ? /'(.*)'/.exec(said(each))?.[1] : undefined;
    return (
      name &&
      (/\/node_modules\/(?!\.)(.*)/.exec(name)?.[1] ??
        (each.code === notFound && !/^[./]/.test(name) ? name : undefined))
    );
  };
  const fault = ts
    .getConfigFileParsingDiagnostics(parsed)
    .find((each) => (each.code < 2000 || faults.includes(each.code)) && !notInstalled(each));
  if (fault) {
    const line =
      fault.file && `line ${fault.file.getLineAndCharacterOfPosition(fault.start ?? 0).line + 1}: `;
    const isGenerated = fault.code === cannotRead && /[\\/]\.[\w-]+[\\/]tsconfig/.test(said(fault));
    const hint = isGenerated ? " If your framework generates it, have that done first." : "";
    throw new FileError(resolve(fault.file?.fileName ?? path), (line ?? "") + said(fault) + hint);
  }

  const absolute = (pattern: string): string => withSlashes(resolve(folder, pattern));
  const matcher = (list: readonly string[]): ((file: string) => boolean) =>
    picomatch(
      list
        .map((pattern) => absolute(pattern).replace(/[()[\]{}!+@|]/g, "\\$&"))
        .flatMap((pattern) => [pattern, `${pattern}/**`]),
      { dot: true },
    );
  const [included, excluded] = [lazy(() => matcher(patterns.include)), lazy(() => matcher(patterns.exclude))];
  const files = new Set(parsed.fileNames.map((name) => resolve(name)));
  const roots = patterns.include.map((pattern) =>
    resolve(absolute(pattern).replace(/\/[^/]*[*?].*$|\/[^/]+\.[cm]?[jt]sx?$/, "")),
  );
  return {
    path,
    options: parsed.options,
    bases: (source.extendedSourceFiles ?? []).map((name) => resolve(name)),
    missingBase: parsed.errors.map(notInstalled).find(Boolean),
    lists: (file) => files.has(file) || (included()(withSlashes(file)) && !excluded()(withSlashes(file))),
    roots: roots.filter((root) => !roots.some((other) => other !== root && isWithin(other, root))),
    references: lazy(() =>
      (parsed.projectReferences ?? [])
        .map(ts.resolveProjectReferencePath)
        .filter((file) => isFile(host, file))
        .map(load),
    ),
  };
}

/** A part of the standard library that edits rely on. */
export type Library = "es2015.core" | "es2022.error";

/** Whether a project sees a part: by its name, or in a whole edition of that year or later. Every compiler agrees on that. */
export function seesLibrary({ options, missingBase }: Project, part: Library, compilerMajor = 6): boolean {
  const { lib, noLib, target, module } = options;
  const year = Number(part.slice(2, 6));
  if (noLib) return false;
  if (lib) {
    const editions = lib.map((name) => /^lib\.es(next|\d{4})\.d\.ts$/.exec(name)?.[1]);
    return (
      lib.includes(`lib.${part}.d.ts`) || editions.some((each) => each === "next" || Number(each) >= year)
    );
  }
  // Before version 6, the compiler's default target was ES5.
  if (target === undefined) return isNodeModule(module) || (!missingBase && compilerMajor >= 6);
  return 2015 + target - ts.ScriptTarget.ES2015 >= year;
}

export function isNodeModule(module: ts.ModuleKind | undefined): boolean {
  return module !== undefined && module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext;
}

/** A host as the compiler asks for one. The compiler writes every path with forward slashes. */
export function compilerHostOf(
  host: Host,
): Required<Pick<ts.ModuleResolutionHost, "fileExists" | "readFile" | "realpath">> {
  return {
    fileExists: (path) => isFile(host, resolve(path)),
    readFile: (path) => readText(host, resolve(path)),
    realpath: (path) => (exists(host, resolve(path)) ? host.realPath(resolve(path)) : path),
  };
}
