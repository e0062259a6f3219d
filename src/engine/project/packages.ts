import { dirname, join } from "node:path";
import type { Module, PackageView } from "../../analysis/module.js";
import { causeOf } from "../files/cause.js";
import { FileError } from "../files/failure.js";
import { isSourceFile, isTestFile } from "../files/file-kinds.js";
import { isJsonObject, readJsonFile } from "../files/json-file.js";
import { isWithin, nearestFolderWith } from "../files/paths.js";
import { listFiles } from "../files/walk.js";
import { lazy, memo } from "../memo.js";
import { isFile } from "./tsconfig.js";

export interface Package extends PackageView {
  manifest: Record<string, unknown>;
  dependencies: ReadonlySet<string>;
  /** Every file that git would track, outside nested packages and the compiler's output. */
  files(): string[];
  /** The source files among them, tests included. */
  sources(): string[];
  isTest(path: string): boolean;
  /** The first place where the package's own code reads `.cause`. */
  causeReader(): { path: string; line: number } | undefined;
}

export interface PackageAccess {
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
      nearestFolderWith("package.json", folder) ??
      (isWithin(cwd, folder) ? cwd : (nearestFolderWith(".git", folder) ?? folder)),
  );
  return (file) => at(rootOf(dirname(file)));
}

function readManifest(path: string): Record<string, unknown> {
  try {
    const json = isFile(path) ? readJsonFile(path) : undefined;
    return isJsonObject(json) ? json : {};
  } catch (error) {
    throw new FileError(path, causeOf(error));
  }
}

function readPackage(root: string, { textOf, tryModule, outputOf }: PackageAccess): Package {
  const manifest = readManifest(join(root, "package.json"));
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
    return listFiles(root, { stopAtPackages: true }).filter((path) => !isOutput(path));
  });
  const sources = lazy(() => files().filter(isSourceFile));
  const isTest = (path: string): boolean => isTestFile(path.slice(root.length + 1));
  const production = lazy(() => sources().filter((path) => !isTest(path)));

  /** The files in which each capture of a pattern occurs. */
  const index = (paths: string[], pattern: RegExp, needs: string): Map<string, string[]> => {
    const found = new Map<string, string[]>();
    for (const path of paths) {
      const text = textOf(path);
      if (!text.includes(needs)) continue;
      for (const [, name = ""] of text.matchAll(pattern)) {
        const holders = found.get(name) ?? [];
        if (holders.at(-1) !== path) holders.push(path);
        found.set(name, holders);
      }
    }
    return found;
  };
  const callers = lazy(() =>
    index(
      production(),
      /\((?=(?:[^();]{0,200},)?\s*(?:e|ex|err|error|reason|\w+Err(?:or)?)\s*(?:[,)]|as\b))(?<=\b(\w+)\()/g,
      "catch",
    ),
  );
  const assigned = lazy(() => index(production(), /\.(?<!\bexports\.)([\w$]+) *(?:\?\?|\|\|)?=[^=>]/g, "="));
  const bases = lazy(() => index(sources(), /\b(?:extends|implements)\s+(?:[\w$]+\.)*([\w$]+)/g, "class"));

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
    hasSubclass: (name) => bases().has(name),
    assignsMember: (name) => assigned().has(name),
    causeReader: lazy(() => {
      for (const path of production()) {
        const text = textOf(path);
        for (const { index: offset } of text.matchAll(/\.cause\b(?!\s*=[^=])|\{ ?cause ?\} =/g)) {
          const lines = text.slice(0, offset).split("\n");
          if (!/^\s*\*|\/[/*]|\b(this|opt(ion)?s\??)$/.test(lines.at(-1) ?? ""))
            return { path, line: lines.length };
        }
      }
      return undefined;
    }),
  };
}
