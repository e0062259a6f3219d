import { join } from "node:path";
import type { Note } from "../report/report.js";
import { type AssemblyContext, assemble } from "./assemble.js";
import { type FileError, failureOf } from "./files/failure.js";
import { isGenerated } from "./files/file-kinds.js";
import { relativePath } from "./files/paths.js";
import { findSites } from "./find-sites.js";
import { packageNotes, reportFailures, reportSentinel, reportSite } from "./plan-report.js";
import type { Plan, PlanOptions } from "./plan-types.js";
import { homeFinder } from "./project/homes.js";
import { isFile } from "./project/tsconfig.js";
import { openWorkspace } from "./project/workspace.js";
import type { Site } from "./site.js";
import { mayHoldSite } from "./text-filter.js";
import { assembleVerified } from "./verify.js";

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
    try {
      const found = examine(path, context);
      for (const site of found.sites) sites.push(site);
      notes.push(...found.notes);
    } catch (error) {
      failures.push(failureOf(error, path));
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

function examine(
  path: string,
  { options, workspace, homeOf }: AssemblyContext,
): { sites: Site[]; notes: Note[] } {
  const { text } = workspace.read(path);
  // A broken tsconfig or package.json is a failure even for a file without sites.
  workspace.projectOf(path);
  const { root } = workspace.packageOf(path);
  const isCandidate = mayHoldSite(text, options.transforms, options.widen === true);
  if ((!isCandidate && options.textFilter !== false) || isGenerated(path, text))
    return { sites: [], notes: [] };

  const file = relativePath(options.cwd, path);
  const hasFlowPragma = (): boolean => /^[ \t]*(\/\/|\/?\*).*@flow\b/m.test(text.slice(0, 4096));
  const failsUnderFlow = (): boolean => !workspace.tryModule(path) && isFile(join(root, ".flowconfig"));
  if (/\.[cm]?jsx?$/.test(path) && (hasFlowPragma() || failsUnderFlow())) {
    const message = "Flow files are not supported, and this one may hold sites. Convert them by hand.";
    return { sites: [], notes: isCandidate ? [{ id: "unsupported-file", file, message }] : [] };
  }
  const { sites, unusedIgnores } = findSites(workspace.module(path), homeOf, options);
  const message = "This errmod-ignore comment marks no site.";
  return { sites, notes: unusedIgnores.map((line) => ({ id: "unused-ignore", file, line, message })) };
}
