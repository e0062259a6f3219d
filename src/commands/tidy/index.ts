import { groupBy } from "../../collections/grouping.js";
import { causeOf } from "../../host/failure.js";
import type { Host } from "../../host/host.js";
import { readText } from "../../host/source-text.js";
import type { FileChange, WriteResult } from "../../host/write.js";
import type { Formatter } from "../../module/tool-settings.js";
import { formatterTools } from "../../project/tools/doubts.js";
import type { Workspace } from "../../project/workspace.js";
import { linterOf, placeImports } from "./imports.js";
import { type Program, runOn } from "./programs.js";

/** How each formatter is told to rewrite files. */
const formatterArgs: Record<Formatter["tool"], string[]> = {
  prettier: ["--write", "--ignore-unknown"],
  biome: ["format", "--write", "--no-errors-on-unmatched"],
  oxfmt: ["--no-error-on-unmatched-pattern"],
};

/**
 * Runs the project's own linter and formatter on files that were written. Nothing else in errmod runs the project's
 * code. `host` shows the disk as it is now.
 */
export function tidy(
  written: readonly FileChange[],
  workspace: Workspace,
  host: Host,
): Omit<WriteResult, "skipped"> {
  const changes = written.filter(({ kind }) => kind !== "settings");
  const formatterOf = ({ path }: FileChange): Program | undefined => {
    const [formatter] = workspace.formattingOf(path).formatters;
    return (
      formatter && {
        name: formatterTools[formatter.tool].package,
        args: formatterArgs[formatter.tool],
        folder: formatter.folder,
      }
    );
  };
  const failures: WriteResult["failures"] = [];
  const fail = ({ path }: FileChange, cause: string): void =>
    void failures.push({ path, message: `is migrated, but not tidied: ${cause}` });
  const forEach = (
    some: FileChange[],
    programOf: (change: FileChange) => Program | undefined,
    work: (own: FileChange[], program: Program) => void,
  ): void => {
    for (const own of groupBy(some, (change) => JSON.stringify(programOf(change))).values()) {
      const program = programOf(own[0]!);
      try {
        if (program) work(own, program);
      } catch (error) {
        fail(own[0]!, causeOf(error));
      }
    }
  };

  const untended = changes.find((change) => !formatterOf(change) && !linterOf(change.path, workspace));
  if (untended) fail(untended, "its project is set up for none of Prettier, Biome, oxfmt, ESLint and xo");
  const importing = changes.filter(({ kind }) => kind !== "runtime");
  forEach(
    importing,
    ({ path }) => linterOf(path, workspace),
    (own, linter) => placeImports(own, linter, host),
  );
  forEach(changes, formatterOf, (own, formatter) =>
    runOn(
      own.map(({ path }) => path),
      formatter,
      host,
    ),
  );
  return {
    written: written.map((change) => ({ ...change, after: readText(host, change.path) ?? change.after })),
    failures,
  };
}
