import { dirname } from "node:path";
import { reasons } from "../report/reasons.js";
import type { Failure, Note, ReportedSentinel, ReportedSite } from "../report/report.js";
import { type Assembly, type AssemblyContext, assemble } from "./assemble.js";
import { causeOf } from "./cause.js";
import { FileError } from "./failure.js";
import { isGenerated } from "./file-kinds.js";
import { findSites } from "./find-sites.js";
import { isPublished } from "./home-places.js";
import { homeFinder } from "./homes.js";
import { loggerNotes } from "./logger-notes.js";
import { relativePath } from "./paths.js";
import type { Plan, PlanOptions } from "./plan-types.js";
import { readyAnswer } from "./ready-answers.js";
import type { Sentinel } from "./sentinels.js";
import { type Site, isConverted } from "./site.js";
import { mayHoldSite } from "./text-filter.js";
import { assembleVerified } from "./verify.js";
import { openWorkspace } from "./workspace.js";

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

function addsLink(site: Site): boolean {
  return isConverted(site) && (site.transform === "errorf" || site.transform === "join");
}

function reportSite(site: Site, { options, workspace }: AssemblyContext): ReportedSite {
  const { path, line, column, transform, reason, ignored, detail, text, fingerprint } = site;
  const place = { file: relativePath(options.cwd, path), line, column, transform };
  if (ignored !== undefined)
    return { ...place, status: "ignored", advice: ignored || undefined, text, fingerprint };
  if (reason) {
    const ready = transform === "is" ? readyAnswer(text) : undefined;
    return {
      ...place,
      status: "unconverted",
      reason,
      advice: [detail, ready, reasons[reason].advice].filter(Boolean).join(" "),
      text,
      fingerprint,
    };
  }
  const reader = addsLink(site) ? workspace.packageOf(path).causeReader() : undefined;
  const note =
    reader &&
    `Code that reads \`.cause\`, as at ${relativePath(options.cwd, reader.path)}:${reader.line}, will see the new link.`;
  return { ...place, status: "converted", advice: detail ?? note, text, fingerprint };
}

function reportSentinel({ name, path, predicate, why, producers }: Sentinel, cwd: string): ReportedSentinel {
  const matchesText = predicate.text !== undefined;
  const ready = readyAnswer(predicate.message);
  return {
    name,
    file: relativePath(cwd, path),
    message: predicate.message,
    matchesText,
    why: matchesText ? [why, ready].filter(Boolean).join(". ") : undefined,
    producers: producers.map((producer) => ({ file: relativePath(cwd, producer.path), line: producer.line })),
  };
}

/** One broken tsconfig stops many files, and is named once. */
function reportFailures(failures: FileError[], cwd: string): Failure[] {
  return [
    ...new Map(
      failures.map(({ path, message }) => [path, { file: relativePath(cwd, path), message }]),
    ).values(),
  ];
}

function packageNotes(sites: Site[], { changes }: Assembly, { options, workspace }: AssemblyContext): Note[] {
  const linked = new Set(sites.filter(addsLink).map(({ path }) => workspace.packageOf(path)));
  const unpublished = changes.filter(
    ({ path, before }) => !before && /js$/.test(path) && !isPublished(workspace.packageOf(path), path),
  );
  const shipped = unpublished.filter((support) =>
    changes.some(
      ({ path, kind, needs }) =>
        kind === "source" && needs.includes(support.path) && isPublished(workspace.packageOf(path), path),
    ),
  );
  return [
    ...loggerNotes(new Set([...linked].flatMap(({ dependencies }) => [...dependencies]))),
    ...[...new Set(shipped.map(({ path }) => relativePath(options.cwd, dirname(path))))].map((folder) => ({
      id: "unpublished-runtime",
      message: `Add ${folder} to "files" in package.json: published code now imports it.`,
    })),
  ];
}
