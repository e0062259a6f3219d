import { dirname, join } from "node:path";
import { lazy, memo } from "../collections/memo.js";
import { causeOf, FileError } from "../host/failure.js";
import { type Host, isFile, nearestFolderWith } from "../host/host.js";
import { isJsonObject, readJsonFile } from "../host/json-file.js";
import { isWithin } from "../host/paths.js";
import { listFiles } from "../host/walk.js";
import type { Module, PackageView } from "../types/module.js";
import { isSourceFile, isTestFile, isToolFile } from "./file-kinds.js";

export interface Package extends PackageView {
  manifest: Record<string, unknown>;
  dependencies: ReadonlySet<string>;
  /** Every file that git would track, outside nested packages and the compiler's output. */
  files(): string[];
  /** The source files among them, tests included. */
  sources(): string[];
  isTest(path: string): boolean;
  /** The source files that are neither tests nor a tool's. */
  program(): string[];
}

export interface PackageAccess {
  host: Host;
  /** The text of a file, or "" if it can't be read or is part of errmod's runtime. */
  textOf(path: string): string;
  tryModule(path: string): Module | undefined;
  /** Where the compiler puts the output of the package at `root`. */
  outputOf(root: string): string | undefined;
}

/** Libraries whose objects print as a number under `+`. */
const valueOfLibrary =
  /^(moment(-timezone)?|dayjs|luxon|mathjs|currency\.js|fraction\.js|@firebase\/firestore|@google-cloud\/firestore)$/;

/** Gives the package that a file belongs to. Throws a FileError if its package.json is broken. */
export function packageFinder(cwd: string, access: PackageAccess): (file: string) => Package {
  const at = memo((root: string) => readPackage(root, access));
  const rootOf = memo(
    (folder: string) =>
      nearestFolderWith(access.host, "package.json", folder) ??
      (isWithin(cwd, folder) ? cwd : (nearestFolderWith(access.host, ".git", folder) ?? folder)),
  );
  return (file) => at(rootOf(dirname(file)));
}

function readManifest(host: Host, path: string): Record<string, unknown> {
  try {
    const json = isFile(host, path) ? readJsonFile(host, path) : undefined;
    return isJsonObject(json) ? json : {};
  } catch (error) {
    throw new FileError(path, causeOf(error));
  }
}

function readPackage(root: string, { host, textOf, tryModule, outputOf }: PackageAccess): Package {
  const manifest = readManifest(host, join(root, "package.json"));
  const tables = [
    manifest.dependencies,
    manifest.peerDependencies,
    manifest.optionalDependencies,
    manifest.devDependencies,
  ];
  const dependencies = new Set(tables.filter(isJsonObject).flatMap(Object.keys));
  const files = lazy(() => {
    const output = outputOf(root);
    const isOutput = (path: string): boolean =>
      output !== undefined && output !== root && isWithin(output, path) && !/[^d]\.[cm]?tsx?$/.test(path);
    return listFiles(host, root, { stopAtPackages: true }).filter((path) => !isOutput(path));
  });
  const sources = lazy(() => files().filter(isSourceFile));
  const isTest = (path: string): boolean => isTestFile(path.slice(root.length + 1));
  const production = lazy(() => sources().filter((path) => !isTest(path)));

  const callers = lazy(() => errorCallersIn(production(), textOf));

  return {
    root,
    manifest,
    dependencies,
    files,
    sources,
    isTest,
    usesValueOf: lazy(
      () =>
        [...dependencies].some((name) => valueOfLibrary.test(name)) ||
        sources().some((path) => /valueOf\b(?!\(\)(?!\s*[{:]))|toPrimitive/.test(textOf(path))),
    ),
    errorCallers: (name) => (callers().get(name) ?? []).slice(0, 20).flatMap((path) => tryModule(path) ?? []),
    texts: lazy(() =>
      sources().map((path) => ({
        path,
        get text() {
          return textOf(path);
        },
        module: () => tryModule(path),
      })),
    ),
    program: lazy(() => production().filter((path) => !isToolFile(path.slice(root.length + 1)))),
  };
}

/** `name(..., err)`. It starts at the parenthesis and looks behind for the name, which is several times as fast. */
const callWithError =
  /\((?=(?:[^();]{0,200},)?\s*(?:e|ex|err|error|reason|\w+Err(?:or)?)\s*(?:[,)]|as\b))(?<=\b(\w+)\()/g;

/** By a function's name, the files that catch errors and may pass one to it. */
function errorCallersIn(paths: string[], textOf: (path: string) => string): Map<string, string[]> {
  const found = new Map<string, string[]>();
  for (const path of paths) {
    const text = textOf(path);
    if (!text.includes("catch")) continue;
    for (const [, name = ""] of text.matchAll(callWithError)) {
      const callers = found.get(name) ?? [];
      if (callers.at(-1) !== path) callers.push(path);
      found.set(name, callers);
    }
  }
  return found;
}
