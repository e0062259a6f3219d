import { basename, join, resolve } from "node:path";
import { nearestFolderWith } from "../host/host.js";
import { isJsonObject, readJsonFile } from "../host/json-file.js";
import { relativePath } from "../host/paths.js";
import { readText } from "../host/source-text.js";
import type { FileChange } from "../host/write.js";
import type { ReportOptions } from "../report/formats/options.js";
import type { Settings } from "../settings/settings.js";

/** What the formats know of a run beyond its report. */
export function reportOptionsFor(
  paths: readonly string[],
  { host, cwd, flagsOfEdits = [], fix, isVetting, widen }: Settings,
  changes: readonly FileChange[],
): ReportOptions {
  const root = nearestFolderWith(host, "package.json", cwd) ?? cwd;
  const manifest = orNothing(() => readJsonFile(host, join(root, "package.json")));
  const words = [...paths.map((path) => path.replace(/^-/, "./-")), ...flagsOfEdits];
  return {
    cwd,
    changes,
    widens: widen,
    folder: relativePath(nearestFolderWith(host, ".git", cwd) ?? cwd, cwd),
    project: isJsonObject(manifest) && typeof manifest.name === "string" ? manifest.name : basename(root),
    command: [
      fix ? "errmod vet --fix" : isVetting ? "errmod vet" : "errmod migrate",
      ...words.map(forShell),
    ].join(" "),
    textOf: (file) => orNothing(() => readText(host, resolve(cwd, file))),
  };
}

/** A file that can't be read is among the run's failures already. The readers of settings would load the compiler. */
function orNothing<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

function forShell(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}
