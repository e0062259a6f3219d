// The cache, as one migration uses it.

import { type Cache, openCache } from "../cache/cache.js";
import type { Discovery } from "../project/discover.js";
import type { Settings } from "../settings/settings.js";
import type { Result } from "./result.js";

export interface CachedRun extends Pick<Cache, "host" | "keep"> {
  recall(): Result | undefined;
  store(result: Result, discovery: Discovery): void;
}

export function cacheFor(paths: readonly string[], settings: Settings): CachedRun | undefined {
  // What a person decides can't be checked again.
  if (!settings.cache || settings.decide) return undefined;
  const options = Object.entries(settings).filter(
    ([key, value]) => key !== "host" && value !== undefined && typeof value !== "function",
  );
  const { host, keep, lastResult, save } = openCache(
    settings,
    options.filter(([key]) => key !== "cacheLocation"),
  );
  const args = [paths, options];
  return {
    host,
    keep,
    recall: () => lastResult(args) as Result | undefined,
    store(result, { litteredFolders }) {
      const { report, changes } = result;
      // Nothing stands in for a run that has touched the disk, or has tried to.
      const hasWritten =
        settings.mode === "write" && changes.length + report.failures.length + litteredFolders.length > 0;
      save(
        hasWritten ? undefined : { args, result: settings.isUnseen ? { ...result, changes: [] } : result },
      );
    },
  };
}
