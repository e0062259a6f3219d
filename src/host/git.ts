import { createHash } from "node:crypto";
import { dirname, sep } from "node:path";
import { groupBy } from "../collections/grouping.js";
import { type Host, nearestFolderWith } from "./host.js";
import { isWithin, relativePath } from "./paths.js";
import { encodeSource, type SourceText } from "./source-text.js";
import type { FileChange } from "./write.js";

/** What errmod asks of git about files. Only paths follow a `--`. */
const commands = {
  files: ["ls-files", "-z", "--cached", "--others", "--exclude-standard", "--"],
  ignored: ["check-ignore", "--quiet", "--"],
  staged: ["--literal-pathspecs", "diff-index", "--cached", "--name-only", "HEAD", "--"],
  committed: ["--literal-pathspecs", "ls-tree", "-z", "HEAD", "--"],
};

/** Asks git with arguments that come from a file. Git can run programs, so any but errmod's own are refused. */
export function askGitAgain(host: Host, root: string, args: string[]): ReturnType<Host["git"]> {
  if (!Object.values(commands).some((command) => command.every((word, at) => args[at] === word)))
    throw new Error("errmod does not ask that of git");
  return host.git(root, args);
}

const pathsPerCommand = 100;

/**
 * The files, among those about to be overwritten, whose present bytes are not in `HEAD`. Files outside git are
 * not among them.
 *
 * `git status` would run the repository's fsmonitor and clean filters, so this only lists the committed hashes,
 * and hashes the files itself.
 */
export function findUncommitted(host: Host, changes: readonly FileChange[]): string[] {
  const overwritten = changes.filter((change) => change.before);
  const byRoot = groupBy(overwritten, (change) => nearestFolderWith(host, ".git", dirname(change.path)));
  return [...byRoot].flatMap(([root, group]) => {
    if (root === undefined) return [];
    const names = group.map((change) => relativePath(root, change.path));
    const hashes = committedHashes(host, root, names);
    if (!hashes) return [];
    return group
      .filter((change, index) => !hasHash(change.before!, hashes.get(names[index]!)))
      .map((change) => change.path);
  });
}

/** `undefined` if git is missing, or refuses the repository. */
function committedHashes(host: Host, root: string, names: string[]): Map<string, string> | undefined {
  const hashes = new Map<string, string>();
  for (let start = 0; start < names.length; start += pathsPerCommand) {
    const listing = host.git(root, [...commands.committed, ...names.slice(start, start + pathsPerCommand)]);
    if (listing.status !== 0) {
      const hasNoCommit = host.git(root, ["rev-parse", "--quiet", "--verify", "HEAD"]).status === 1;
      return hasNoCommit ? hashes : undefined;
    }
    for (const [, hash, name] of listing.stdout.matchAll(/ blob (\w+)\t([^\0]+)\0/g))
      hashes.set(name!, hash!);
  }
  return hashes;
}

function hasHash(source: SourceText, hash: string | undefined): boolean {
  if (hash === undefined) return false;
  // With `core.autocrlf`, a file that has CRLF here has LF in the commit.
  return [source.text, source.text.replaceAll("\r\n", "\n")].some((text) => {
    const bytes = encodeSource(text, source);
    const blob = createHash(hash.length === 40 ? "sha1" : "sha256").update(`blob ${bytes.length}\0`);
    return blob.update(bytes).digest("hex") === hash;
  });
}

/**
 * The files below a folder that git tracks or would track. A nested repository
 * counts as one entry. Undefined outside git, or if git can't tell.
 */
export function filesInGit(host: Host, folder: string): string[] | undefined {
  const repository = nearestFolderWith(host, ".git", folder);
  if (repository === undefined) return undefined;
  // Git is asked about the whole package, so that one answer can serve all the folders in it.
  const home = nearestFolderWith(host, "package.json", folder) ?? folder;
  const top = isWithin(repository, home) ? home : repository;
  const { status, stdout } = host.git(top, commands.files);
  if (status !== 0) return undefined;
  const prefix = top.endsWith(sep) ? top : top + sep;
  const paths = stdout
    .split("\0")
    .filter(Boolean)
    .map((name) => prefix + name.replace(/\/$/, "").replaceAll("/", sep));
  return paths.filter((path) => isWithin(folder, path));
}

/** Whether git would leave out a file or folder that is not tracked. It need not exist. Undefined if git can't tell. */
export function ignoredByGit(host: Host, path: string): boolean | undefined {
  const root = nearestFolderWith(host, ".git", path);
  if (root === undefined) return undefined;
  if (root === path) return false;
  const { status } = host.git(root, [...commands.ignored, `./${relativePath(root, path)}`]);
  return status === 0 || status === 1 ? status === 0 : undefined;
}

/** Whether the next commit changes, adds or deletes a file. */
export function isStaged(host: Host, path: string): boolean {
  return lists(host, path, commands.staged);
}

export function isCommitted(host: Host, path: string): boolean {
  return lists(host, path, commands.committed);
}

function lists(host: Host, path: string, command: string[]): boolean {
  const root = nearestFolderWith(host, ".git", dirname(path));
  const listing = root && host.git(root, [...command, relativePath(root, path)]);
  return Boolean(listing && listing.status === 0 && listing.stdout);
}
