import { dirname, isAbsolute, join } from "node:path";
import type matcher from "picomatch";
import { memo } from "../collections/memo.js";
import { onDemand } from "../collections/on-demand.js";
import { exists, type Host } from "../host/host.js";
import { foldersUpFrom, relativePath, withSlashes } from "../host/paths.js";
import { listFiles } from "../host/walk.js";

export const picomatch = onDemand<typeof matcher>("picomatch");

export interface IgnorePattern {
  glob: string;
  /** Where the glob starts: the working directory for a flag, the config file's folder for a key. */
  folder: string;
}

/**
 * Tests absolute paths. A glob that matches a folder matches all that is below it. Brackets, braces and
 * parentheses are meant literally where a file or folder has that very name, as `[id]` has among routes.
 */
export function globMatcher(host: Host, glob: string, folder: string): (path: string) => boolean {
  const pattern = withSlashes(glob).replace(/(?<=.)\/+$/, "");
  const segments = pattern.split("/");
  const names = segments.filter((segment) => /[[({]/.test(segment) && !/[*?]/.test(segment));
  const escaped = (text: string): string => text.replace(/[[\](){}+@!|]/g, "\\$&");
  const asGlob = matcherOf(pattern.replace(/(?<![?*+@!\\])\([^|()]*\)/g, escaped), folder);
  if (names.length === 0) return asGlob;
  const asNames = matcherOf(
    segments.map((each) => (names.includes(each) ? escaped(each) : each)).join("/"),
    folder,
  );
  const hasName = memo((dir: string) => names.some((name) => exists(host, join(dir, name))));
  return (path) => asNames(path) || (asGlob(path) && !foldersUpFrom(dirname(path)).some(hasName));
}

function matcherOf(pattern: string, folder: string): (path: string) => boolean {
  const matches = picomatch()([pattern, `${pattern}/**`], { dot: true, nonegate: true });
  return (path) => {
    const relative = relativePath(folder, path);
    // As in `.gitignore`, a slash in front may also stand for the folder where the pattern starts.
    if (isAbsolute(pattern)) return matches(withSlashes(path)) || matches(`/${relative}`);
    // `**` does not cross `..`, but whoever writes `**/legacy` means anywhere.
    return matches(pattern.startsWith("**") ? relative.replace(/^(?:\.\.\/)+/, "") : relative);
  };
}

export interface Exclusions {
  has(path: string): boolean;
  /** The patterns that name nothing, among the paths asked about or any others. */
  unused(): IgnorePattern[];
}

/** As in `.gitignore`, a pattern with no slash before its end matches at any depth. */
export function exclusionsOf(host: Host, patterns: readonly IgnorePattern[]): Exclusions {
  const rules = patterns.map((pattern) => {
    const { glob, folder } = pattern;
    return {
      pattern,
      matches: globMatcher(host, /\/./.test(glob) ? glob : `**/${glob}`, folder),
      isUsed: false,
    };
  });
  const filesIn = memo((folder: string) => listFiles(host, folder));
  return {
    has(path) {
      const fitting = rules.filter(({ matches }) => matches(path));
      for (const rule of fitting) rule.isUsed = true;
      return fitting.length > 0;
    },
    unused: () =>
      rules
        .filter(
          ({ isUsed, pattern }) =>
            !isUsed && !exists(host, join(pattern.folder, pattern.glob.replace(/^\*\*\/|\/\*\*$/g, ""))),
        )
        .filter(({ pattern, matches }) => !filesIn(pattern.folder).some(matches))
        .map(({ pattern }) => pattern),
  };
}
