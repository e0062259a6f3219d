import { dirname, join, sep } from "node:path";
import type { default as newIgnore, Ignore } from "ignore";
import { memo } from "../collections/memo.js";
import { onDemand } from "../collections/on-demand.js";
import { ignoredByGit } from "./git.js";
import { exists, type Host } from "./host.js";
import { foldersUpFrom, withSlashes } from "./paths.js";
import { readSource } from "./source-text.js";

// Inside a repository, git is asked which files count. These rules stand in for it everywhere else.

/** The `.gitignore` files that bear on a folder's entries, nearest first. */
export type IgnoreRules = readonly { prefixLength: number; patterns: Ignore }[];

export function isIgnored(rules: IgnoreRules, path: string, isFolder: boolean): boolean {
  for (const { prefixLength, patterns } of rules) {
    const { ignored, unignored } = patterns.test(
      withSlashes(path.slice(prefixLength)) + (isFolder ? "/" : ""),
    );
    if (ignored || unignored) return ignored;
  }
  return false;
}

/** The rules inside `folder`, given those around it and a test for its entries. */
export function rulesInside(
  host: Host,
  outer: IgnoreRules,
  folder: string,
  has: (name: string) => boolean,
): IgnoreRules {
  // A repository of its own starts afresh.
  const inherited = has(".git") ? [] : outer.map((file) => admit(file, folder));
  if (!has(".gitignore")) return inherited;
  const prefixLength = folder.endsWith(sep) ? folder.length : folder.length + 1;
  return [{ prefixLength, patterns: patternsIn(readPatterns(host, folder)) }, ...inherited];
}

/** A nearer file can take back a folder that this one ignores. This one then judges the entries on their own. */
function admit(file: IgnoreRules[number], folder: string): IgnoreRules[number] {
  const path = withSlashes(folder.slice(file.prefixLength));
  if (!file.patterns.ignores(`${path}/`)) return file;
  const exception = `!/${path.replace(/[\\*?[\]]/g, "\\$&")}/`;
  return { ...file, patterns: newPatterns().add(file.patterns).add(exception) };
}

/** Shared, since a matcher remembers its answers, and a package is listed again after discovery. */
const patternsIn = memo((text: string) => newPatterns().add(text));

const ignore = onDemand<typeof newIgnore>("ignore");

function newPatterns(): Ignore {
  return ignore()({ ignorecase: false, allowRelativePaths: true });
}

function readPatterns(host: Host, folder: string): string {
  try {
    return readSource(host, join(folder, ".gitignore")).text;
  } catch {
    // Git too goes on without a file that it cannot read.
    return "";
  }
}

/**
 * The rules inside `folder`, from its own `.gitignore` and those above it up to the git root. If it lies in an
 * ignored folder, that is `ignoredFolder`, and the rules start there: what it holds is no part of that repository.
 */
export function rulesAt(host: Host, folder: string): { rules: IgnoreRules; ignoredFolder?: string } {
  let rules: IgnoreRules = [];
  let ignoredFolder: string | undefined;
  for (const step of foldersUpFrom(folder).reverse()) {
    const has = (name: string): boolean => exists(host, join(step, name));
    if (has(".git")) {
      ignoredFolder = undefined;
    } else if (isIgnored(rules, step, true)) {
      ignoredFolder = step;
      rules = [];
    }
    rules = rulesInside(host, rules, step, has);
  }
  return { rules, ignoredFolder };
}

/** Whether git, or outside git a `.gitignore`, leaves a file out. It need not exist. */
export function isGitIgnored(host: Host, path: string): boolean {
  const answer = ignoredByGit(host, path);
  if (answer !== undefined) return answer;
  const { rules, ignoredFolder } = rulesAt(host, dirname(path));
  return ignoredFolder !== undefined || isIgnored(rules, path, false);
}
