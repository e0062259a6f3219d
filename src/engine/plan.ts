import type { Note } from "../report/report.js";
import { type AssemblyContext, assemble } from "./assemble.js";
import { causeOf } from "./files/cause.js";
import { FileError } from "./files/failure.js";
import { isGenerated } from "./files/file-kinds.js";
import { relativePath } from "./files/paths.js";
import { findSites } from "./find-sites.js";
import { packageNotes, reportFailures, reportSentinel, reportSite } from "./plan-report.js";
import type { Plan, PlanOptions } from "./plan-types.js";
import { homeFinder } from "./project/homes.js";
import { openWorkspace } from "./project/workspace.js";
import type { Site } from "./site.js";
import { mayHoldSite } from "./text-filter.js";
import { assembleVerified } from "./verify.js";

const flowPragma =
  /^(?:#!.*)?(?:\s|\/\/.*|\/\*[^]*?\*\/|["']use strict["'];?)*?(?:\/\/.*|\/\*(?:(?!\*\/)[^])*)@flow\b/;

/** Works out what migrating the files would change. It writes nothing, and runs none of their code. */
export function planMigration(files: readonly string[], options: PlanOptions): Plan {
  const workspace = openWorkspace(options);
  const context: AssemblyContext = {
    options,
    workspace,
    homeOf: homeFinder(workspace, options.runtimeDir),
    editable: new Set(files),
  };
  const sites: Site[] = [];
  const notes: Note[] = [];
  const failures: FileError[] = [];

  files.forEach((path, index) => {
    options.onProgress?.(index, files.length);
    const file = relativePath(options.cwd, path);
    try {
      const { text } = workspace.read(path);
      workspace.projectOf(path);
      workspace.packageOf(path);
      const skipped =
        options.textFilter !== false && !mayHoldSite(text, options.transforms, options.widen === true);
      if (skipped || isGenerated(path, text)) return;
      if (/\.[cm]?jsx?$/.test(path) && text.includes("@flow") && flowPragma.test(text.slice(0, 4096))) {
        if (!mayHoldSite(text, options.transforms, options.widen === true)) return;
        notes.push({
          id: "unsupported-file",
          file,
          message: "Flow files are not supported, and this one may hold sites. Convert them by hand.",
        });
        return;
      }
      const found = findSites(workspace.module(path), context.homeOf, options);
      for (const site of found.sites) sites.push(site);
      for (const line of found.unusedIgnores)
        notes.push({ id: "unused-ignore", file, line, message: "This errmod-ignore comment marks no site." });
    } catch (error) {
      failures.push(
        error instanceof FileError
          ? error
          : new FileError(
              path,
              error instanceof RangeError
                ? "is nested too deeply to analyse"
                : `could not be analysed: ${causeOf(error)} (a fault in errmod)`,
            ),
      );
    }
    workspace.trim();
  });

  const assembly = options.verify ? assembleVerified(sites, context) : assemble(sites, context);
  const settled = sites.map((site) => ({ ...site, ...assembly.withdrawn.get(site) }));
  return {
    changes: assembly.changes,
    sites: settled.map((site) => reportSite(site, context)),
    sentinels: assembly.sentinels.map((sentinel) => reportSentinel(sentinel, options.cwd)),
    failures: reportFailures([...failures, ...assembly.failures], options.cwd),
    notes: [...notes, ...packageNotes(settled, assembly, context)],
  };
}
