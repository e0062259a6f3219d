import { existsSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import picomatch from "picomatch";
import { ts } from "../../analysis/compiler.js";
import { causeOf } from "../files/cause.js";
import { FileError } from "../files/failure.js";
import { isTypeScriptFile } from "../files/file-kinds.js";
import { isJsonObject, readJsonFile } from "../files/json-file.js";
import { foldersUpFrom, isWithin, withSlashes } from "../files/paths.js";
import { readSource } from "../files/source-text.js";
import { lazy, memo } from "../memo.js";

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

export function isFile(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
  } catch {
    return false;
  }
}

export function readText(path: string): string | undefined {
  return isFile(path) ? readSource(path).text : undefined;
}

/** Gives the project that compiles a file. Throws a FileError if a tsconfig on the way is broken. */
export function projectFinder(): (file: string) => Project | undefined {
  const load = memo((path: string): Project | FileError => {
    try {
      return readProject(path, (reference) => orThrow(load(reference)));
    } catch (error) {
      return error instanceof FileError ? error : new FileError(path, causeOf(error));
    }
  });
  const configIn = memo((folder: string) =>
    ["tsconfig.json", "jsconfig.json"].map((name) => join(folder, name)).find(isFile),
  );
  const configsAbove = memo((start: string): string[] => {
    const folders = foldersUpFrom(start);
    const top = folders.findIndex((folder) => existsSync(join(folder, ".git")));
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

function readProject(path: string, load: (path: string) => Project): Project {
  const json = readJsonFile(path) ?? {};
  if (!isJsonObject(json)) throw new Error("it must hold a JSON object");
  const folder = dirname(path);
  let patterns = { include: [] as readonly string[], exclude: [] as readonly string[] };
  const host: ts.ParseConfigHost = {
    useCaseSensitiveFileNames: true,
    fileExists: isFile,
    readFile: readText,
    // Listing a large project is slow, and the patterns are all that is needed.
    readDirectory: (_root, _extensions, exclude = [], include) => ((patterns = { include, exclude }), []),
  };
  const parsed = ts.parseJsonConfigFileContent(json, host, folder, undefined, path);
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
      (parsed.projectReferences ?? []).map(ts.resolveProjectReferencePath).filter(isFile).map(load),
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
