import { basename, dirname, join, resolve, sep } from "node:path";
import { lazy } from "../collections/memo.js";
import type { Note } from "../edits/site.js";
import { isTemporaryName } from "../host/atomic-file.js";
import { causeOf, type Failure } from "../host/failure.js";
import { filesInGit, ignoredByGit, isCommitted, isStaged } from "../host/git.js";
import { isGitIgnored, isIgnored, rulesAt } from "../host/gitignore.js";
import { exists, foldersInRepository, type Host } from "../host/host.js";
import { foldersUpFrom, isWithin, relativePath } from "../host/paths.js";
import { listFiles } from "../host/walk.js";
import {
  hasMinifiedName,
  hasSourceExtension,
  isComponentFile,
  isSourceFile,
  isTestFile,
} from "./file-kinds.js";
import { exclusionsOf, globMatcher, type IgnorePattern, picomatch } from "./globs.js";

export interface DiscoverOptions {
  host: Host;
  cwd: string;
  includeTests?: boolean;
  ignore?: readonly IgnorePattern[];
  /** A check, which a commit hook may run on any file. */
  isCheck?: boolean;
  /** The run sees one file at a time, so it can't tell whether a pattern is in use. */
  isolated?: boolean;
  /** Whether git is known to list a file, which spares asking it. */
  isListed?: (path: string) => boolean;
}

export interface Discovery {
  /** Absolute and real paths, sorted, each once. */
  files: string[];
  /** Paths that match nothing, and folders that cannot be listed. */
  failures: Failure[];
  notes: Note[];
  /** Folders in which a killed run may have left a temporary file. */
  litteredFolders: string[];
}

/** What one path on the command line gave. */
interface Match {
  files: string[];
  /** Why there are no files. */
  why?: string;
  /** It names a source file that is left alone on purpose. A commit hook does that, and must not fail for it. */
  excused?: boolean;
}

interface Search extends DiscoverOptions {
  isExcluded: (path: string) => boolean;
  /** The nearest folder with a `package.json`, by folder. */
  packageRoots: Map<string, string | undefined>;
  /** Whether the working directory is itself in an ignored folder. */
  isInIgnored: () => boolean;
  /** Why each path is passed over, by its name in the report. */
  skipped: Map<string, string>;
  failures: Failure[];
  litteredFolders: Set<string>;
}

const ignoredWhy = "a .gitignore matches it";
const modulesWhy = "node_modules is left alone";
const minifiedWhy = "it is minified";
const testsWhy = "tests are left alone without --include-tests";

/** Files that need no finding. */
export function discoveryOf(...files: string[]): Discovery {
  return { files, failures: [], notes: [], litteredFolders: [] };
}

/** Turns files, folders and globs into the files to migrate, and reads none of them. No path means the package. */
export function discover(given: readonly string[], options: DiscoverOptions): Discovery {
  const { host } = options;
  const cwd = host.realPath(options.cwd);
  const around = foldersInRepository(host, cwd).find((folder) => exists(host, join(folder, "package.json")));
  const paths = given.length > 0 ? given : [relativePath(cwd, around ?? cwd)];
  const negated = paths.filter((path) => path.startsWith("!") && !exists(host, resolve(cwd, path)));
  const ignore = [
    ...(options.ignore ?? []),
    ...negated.map((path) => ({ glob: path.slice(1), folder: cwd })),
  ];
  const exclusions = exclusionsOf(host, ignore);
  const search: Search = {
    ...options,
    cwd,
    isExcluded: exclusions.has,
    packageRoots: new Map(),
    isInIgnored: lazy(() => isIgnoredFolder(host, cwd)),
    skipped: new Map(),
    failures: [],
    litteredFolders: new Set(),
  };

  const { failures, skipped } = search;
  const matches = new Map<string, Match>();
  for (const path of new Set(paths)) {
    try {
      if (!negated.includes(path)) matches.set(path, matchPath(path, search));
    } catch (error) {
      const whole = resolve(cwd, path);
      const isKnown = path !== "" && (isStaged(host, whole) || (options.isCheck && isCommitted(host, whole)));
      if (isKnown && !exists(host, whole))
        matches.set(path, { files: [], why: "it has been deleted", excused: true });
      else failures.push({ file: path, message: causeOf(error) });
    }
  }
  if (paths.length === negated.length)
    failures.push({ file: paths.join(" "), message: "only excludes files" });

  // One skipped path among many, as from the shell's `*`, is no failure. A run that comes to nothing is.
  const hasPurpose = [...matches.values()].some((match) => match.files.length > 0 || match.excused);
  for (const [file, { why }] of matches) {
    if (why && hasPurpose) skipped.set(file, why);
    else if (why) failures.push({ file, message: `nothing to migrate: ${why}` });
  }

  const notes: Note[] = [...skipped].map(([file, why]) => ({
    id: "skipped",
    file,
    message: `Skipped: ${why}.`,
  }));
  for (const { glob } of options.isolated ? [] : exclusions.unused())
    notes.push({
      id: "unused-pattern",
      message: `The ignore pattern ${JSON.stringify(glob)} matches no file.`,
    });

  const found = [...new Set([...matches.values()].flatMap((match) => match.files))].sort();
  return { files: found, failures, notes, litteredFolders: [...search.litteredFolders] };
}

/** Throws if the path matches nothing at all. */
function matchPath(given: string, search: Search): Match {
  if (given === "") throw new Error("the path is empty");
  const { host } = search;
  const path = resolve(search.cwd, given);
  // As much of a path as exists is no glob: `app/[id]` in `app/[id]/**/*.tsx`.
  const existing = foldersUpFrom(path).find((each) => exists(host, each)) ?? search.cwd;
  const scan =
    existing === path ? undefined : picomatch().scan(relativePath(existing, path), { unescape: true });
  if (!scan?.isGlob) {
    const real = host.realPath(path);
    if (host.kindOf(real) === "folder") return matchFolder(real, () => true, search);
    return matchFile(join(host.realPath(dirname(path)), basename(path)), search);
  }

  const folder = resolve(existing, scan.base);
  if (!exists(host, folder)) throw new Error("matches no source file");
  const root = host.realPath(folder);
  return matchFolder(root, globMatcher(host, scan.glob, root), search);
}

function matchFile(path: string, search: Search): Match {
  if (!hasSourceExtension(path) && !isComponentFile(path)) {
    const excused = search.isCheck || isStaged(search.host, path);
    return { files: [], why: "it is not a JavaScript or TypeScript file", excused };
  }
  const why = whyFileIsSkipped(path, search);
  return why ? { files: [], why, excused: true } : { files: [path] };
}

function whyFileIsSkipped(path: string, search: Search): string | undefined {
  const folder = dirname(path);
  if (search.host.realPath(path) !== path) return "it is a symbolic link; name the file that it points to";
  if (hasMinifiedName(path)) return minifiedWhy;
  if (!isCandidate(path)) return "it is a declaration file";
  if (search.isExcluded(path)) return "an ignore pattern matches it";
  if (!search.isListed?.(path) && isIgnoredFile(path, search)) return ignoredWhy;
  if (!search.includeTests && isTest(path, folder, search)) return testsWhy;
  return isInModules(folder, search) ? modulesWhy : undefined;
}

/** To work inside an ignored folder, or in `node_modules`, is to mean it. To point at one from outside is not. */
function whyFolderIsSkipped(folder: string, search: Search): string | undefined {
  if (isInModules(folder, search)) return modulesWhy;
  if (!isIgnoredFolder(search.host, folder)) return undefined;
  const { ignoredFolder } = rulesAt(search.host, folder);
  return search.isInIgnored() && isWithin(ignoredFolder ?? search.cwd, search.cwd) ? undefined : ignoredWhy;
}

function isInModules(folder: string, { cwd }: Search): boolean {
  return /(?:^|\/)node_modules(?:\/|$)/.test(relativePath(cwd, folder));
}

function isIgnoredFolder(host: Host, folder: string): boolean {
  if (filesInGit(host, folder)?.length) return false;
  return ignoredByGit(host, folder) ?? rulesAt(host, folder).ignoredFolder !== undefined;
}

function isIgnoredFile(path: string, search: Search): boolean {
  if (!isGitIgnored(search.host, path)) return false;
  const folder = dirname(path);
  const isMeant = isIgnoredFolder(search.host, folder) && whyFolderIsSkipped(folder, search) === undefined;
  return !isMeant || isIgnored(rulesAt(search.host, folder).rules, path, false);
}

function matchFolder(root: string, isWanted: (path: string) => boolean, search: Search): Match {
  const why = whyFolderIsSkipped(root, search);
  if (why) return { files: [], why };

  const skip = (path: string, cause: string): void => {
    if (!search.isExcluded(path)) search.skipped.set(relativePath(search.cwd, path), cause);
  };
  const listed = listFiles(search.host, root, {
    wantsFile: (name) => isCandidate(name) || hasMinifiedName(name) || isTemporaryName(name),
    onRepository: (folder) => skip(folder, "it is a repository of its own. Name it to migrate it"),
    onModules(folder) {
      const sources = isTest(folder + sep, root, search) ? [] : filesInGit(search.host, folder);
      if (sources?.some(isCandidate))
        skip(
          folder,
          `${modulesWhy}, though git does not ignore it. If it is yours, run \`errmod migrate .\` inside it`,
        );
    },
    onUnreadable(folder, error) {
      if (search.isExcluded(folder)) return;
      search.failures.push({
        file: relativePath(search.cwd, folder),
        message: `cannot be read: ${causeOf(error)}`,
      });
    },
  });
  for (const path of listed) {
    if (hasMinifiedName(path) && isWanted(path)) skip(path, minifiedWhy);
    if (isTemporaryName(basename(path))) search.litteredFolders.add(dirname(path));
  }

  const matched = listed.filter((path) => isCandidate(path) && isWanted(path));
  if (matched.length === 0) throw new Error("matches no source file");
  const included = matched.filter((path) => !search.isExcluded(path));
  if (included.length === 0) return { files: [], why: "ignore patterns match all of its files" };
  const files = search.includeTests ? included : included.filter((path) => !isTest(path, root, search));
  return files.length > 0 ? { files } : { files, why: testsWhy };
}

function isCandidate(path: string): boolean {
  return isSourceFile(path) ? !hasMinifiedName(path) : isComponentFile(path);
}

/** `root` is the folder that the user named. */
function isTest(path: string, root: string, search: Search): boolean {
  const home = packageRoot(dirname(path), search) ?? (isWithin(search.cwd, path) ? search.cwd : root);
  if (isTestFile(below(home, path))) return true;
  if (home === root || !isWithin(root, home)) return false;

  // A package found among another's tests is a fixture: `test/` or `test/app/`, but not `packages/test/`.
  const outer = packageRoot(dirname(home), search);
  if (outer === undefined) return false;
  const place = outer === dirname(home) ? home : dirname(home);
  return isTestFile(below(outer, place) + sep);
}

function below(folder: string, path: string): string {
  return path.slice(folder.endsWith(sep) ? folder.length : folder.length + 1);
}

function packageRoot(folder: string, search: Search): string | undefined {
  const { packageRoots } = search;
  if (!packageRoots.has(folder)) {
    const parent = dirname(folder);
    if (exists(search.host, join(folder, "package.json"))) packageRoots.set(folder, folder);
    else packageRoots.set(folder, parent === folder ? undefined : packageRoot(parent, search));
  }
  return packageRoots.get(folder);
}
