import { dirname, join, resolve } from "node:path";
import picomatch from "picomatch";
import { lazy, memo } from "../collections/memo.js";
import { FileError, causeOf } from "../host/failure.js";
import { type Host, exists, isFile } from "../host/host.js";
import { isJsonObject, readJsonFile } from "../host/json-file.js";
import { foldersUpFrom, isWithin, withSlashes } from "../host/paths.js";
import { readText } from "../host/source-text.js";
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
}

/** Gives the project that compiles a file. Throws a FileError if a tsconfig on the way is broken. */
export function projectFinder(host: Host): (file: string) => Project | undefined {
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
  const configsAbove = memo((start: string): string[] => {
    const folders = foldersUpFrom(start);
    const top = folders.findIndex((folder) => exists(host, join(folder, ".git")));
    return folders.slice(0, top < 0 ? undefined : top + 1).flatMap((folder) => configIn(folder) ?? []);
  });

  return (file) => {
    const typescript = isTypeScriptFile(file);
    let nearest: Project | undefined;
    for (const path of configsAbove(dirname(file))) {
      const family = new Set([orThrow(load(path))]);
      for (const project of family) {
        nearest ??= project;
        // A solution file that lists nothing leaves the file to a project that it refers to.
        if (project.lists(file) && (typescript || project.options.allowJs)) return project;
        for (const reference of project.references()) family.add(reference);
      }
    }
    // A file that no project lists is compiled by the one that imports it.
    return typescript ? nearest : undefined;
  };
}

function orThrow(project: Project | FileError): Project {
  if (project instanceof FileError) throw project;
  return project;
}

const cannotRead = 5083;
const notFound = 6053;
const circular = 18000;
const wrongType = 5024;

function readProject(host: Host, path: string, load: (path: string) => Project): Project {
  const json = readJsonFile(host, path) ?? {};
  if (!isJsonObject(json)) throw new Error("it must hold a JSON object");
  const folder = dirname(path);
  let patterns = { include: [] as readonly string[], exclude: [] as readonly string[] };
  const configHost: ts.ParseConfigHost = {
    useCaseSensitiveFileNames: true,
    ...compilerHostOf(host),
    // Listing a large project is slow, and the patterns are all that is needed.
    readDirectory: (_root, _extensions, exclude = [], include) => ((patterns = { include, exclude }), []),
  };
  const parsed = ts.parseJsonConfigFileContent(json, configHost, folder, undefined, path);
  // Options from other compiler versions are no fault, and nor is a base in a package that is not installed.
  const fault = parsed.errors.find(({ code, messageText }) => {
    const missingFile = code === notFound && /'[./]/.test(ts.flattenDiagnosticMessageText(messageText, " "));
    return code < 2000 || missingFile || [cannotRead, circular, wrongType].includes(code);
  });
  if (fault)
    throw new FileError(
      fault.file?.fileName ?? path,
      ts.flattenDiagnosticMessageText(fault.messageText, " "),
    );

  const absolute = (pattern: string): string => withSlashes(resolve(folder, pattern));
  const matcher = (list: readonly string[]): ((file: string) => boolean) =>
    picomatch(
      list
        .map((pattern) => absolute(pattern).replace(/[()[\]{}!+@|]/g, "\\$&"))
        .flatMap((pattern) => [pattern, `${pattern}/**`]),
      { dot: true },
    );
  const [included, excluded] = [matcher(patterns.include), matcher(patterns.exclude)];
  const files = new Set(parsed.fileNames.map((name) => resolve(name)));
  const roots = patterns.include.map((pattern) =>
    resolve(absolute(pattern).replace(/\/[^/]*[*?].*$|\/[^/]+\.[cm]?[jt]sx?$/, "")),
  );
  return {
    path,
    options: parsed.options,
    lists: (file) => files.has(file) || (included(withSlashes(file)) && !excluded(withSlashes(file))),
    roots: roots.filter((root) => !roots.some((other) => other !== root && isWithin(other, root))),
    references: lazy(() =>
      (parsed.projectReferences ?? [])
        .map(ts.resolveProjectReferencePath)
        .filter((file) => isFile(host, file))
        .map(load),
    ),
  };
}

/** The year of the newest standard library that a project sees. ES5 is 2009. */
export function libraryYear({ lib, target, module }: ts.CompilerOptions): number {
  if (lib) {
    const years = lib.map((name) => /^lib\.es(5|6|next|\d{4})(\.full|\.error)?\.d\.ts$/.exec(name)?.[1]);
    return Math.max(
      0,
      ...years.map((year) => ({ "5": 2009, "6": 2015, next: Infinity })[year ?? "5"] ?? Number(year)),
    );
  }
  if (target === undefined) return isNodeModule(module) ? 2022 : 2009;
  return target >= ts.ScriptTarget.ES2015 ? 2015 + target - ts.ScriptTarget.ES2015 : 2009;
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
