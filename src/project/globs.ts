import { isAbsolute } from "node:path";
import picomatch from "picomatch";
import { relativePath, withSlashes } from "../host/paths.js";

export interface IgnorePattern {
  glob: string;
  /** Where the glob starts: the working directory for a flag, the config file's folder for a key. */
  folder: string;
}

/** Tests absolute paths. A glob that matches a folder matches all that is below it. */
export function globMatcher(glob: string, folder: string): (path: string) => boolean {
  const pattern = withSlashes(glob).replace(/(?<=.)\/+$/, "");
  const matches = picomatch([pattern, `${pattern}/**`], { dot: true, nonegate: true });
  if (isAbsolute(pattern)) return (path) => matches(withSlashes(path));
  return (path) => {
    const relative = relativePath(folder, path);
    // `**` does not cross `..`, but whoever writes `**/legacy` means anywhere.
    return matches(pattern.startsWith("**") ? relative.replace(/^(?:\.\.\/)+/, "") : relative);
  };
}

/** As in `.gitignore`, a pattern with no slash before its end matches at any depth. */
export function ignoreMatcher(patterns: readonly IgnorePattern[]): (path: string) => boolean {
  const matchers = patterns.map(({ glob, folder }) =>
    globMatcher(/\/./.test(glob) ? glob : `**/${glob}`, folder),
  );
  return (path) => matchers.some((matches) => matches(path));
}
