import { dirname, resolve } from "node:path";
import type { Formatter } from "../code-index/tool-settings.js";
import { groupBy } from "../collections/grouping.js";
import type { Host } from "../host/host.js";
import { isJsonObject } from "../host/json-file.js";
import { relativePath } from "../host/paths.js";
import type { FileChange, WriteResult } from "../host/write.js";
import { locate, objectIn, readData } from "../project/tools/config-files.js";
import { stringsOf } from "../project/tools/format-options.js";
import type { Workspace } from "../project/workspace.js";

/** How each formatter is installed, and told to rewrite files. */
const programs: Record<Formatter["tool"], { name: string; args: string[] }> = {
  prettier: { name: "prettier", args: ["--write", "--ignore-unknown"] },
  biome: { name: "@biomejs/biome", args: ["format", "--write", "--no-errors-on-unmatched"] },
  oxfmt: { name: "oxfmt", args: ["--no-error-on-unmatched-pattern"] },
};

/** Short enough for a command line on Windows. */
const filesPerCommand = 100;

/** Runs the project's own formatters on files that were written. Nothing else in errmod runs the project's code. */
export function tidy(written: readonly FileChange[], workspace: Workspace): WriteResult["failures"] {
  const { host, formattingOf } = workspace;
  const paths = written.filter(({ kind }) => kind !== "settings").map(({ path }) => path);
  const formatterOf = (path: string): Formatter | undefined => formattingOf(path).formatters[0];
  const groups = groupBy(paths, (path) => `${formatterOf(path)?.tool} ${formatterOf(path)?.folder}`);
  return [...groups.values()].flatMap((files) => {
    const [path] = files as [string];
    const failed = (cause: string): WriteResult["failures"] => [
      { path, message: `is migrated, but not tidied: ${cause}` },
    ];
    const formatter = formatterOf(path);
    if (!formatter) return failed("its project is set up for none of Prettier, Biome and oxfmt");
    const { name, args } = programs[formatter.tool];
    const script = scriptOf(name, dirname(path), host);
    if (!script) return failed(`${name} is not installed`);

    for (let start = 0; start < files.length; start += filesPerCommand) {
      const names = files
        .slice(start, start + filesPerCommand)
        .map((file) => `./${relativePath(formatter.folder, file)}`);
      const { status, stderr } = host.run(script, [...args, ...names], formatter.folder);
      if (status !== 0)
        return failed(`${name} said: ${stderr.trim().split("\n")[0] || `exit code ${status}`}`);
    }
    return [];
  });
}

function scriptOf(name: string, folder: string, host: Host): string | undefined {
  const manifest = locate(host, `${name}/package.json`, folder);
  const { bin } = objectIn(manifest && readData(host, manifest).value);
  const [script] = stringsOf(isJsonObject(bin) ? Object.values(bin) : bin);
  return manifest && script && resolve(dirname(manifest), script);
}
