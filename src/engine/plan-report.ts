import { dirname } from "node:path";
import { reasons } from "../report/reasons.js";
import type { Failure, Note, ReportedSentinel, ReportedSite } from "../report/report.js";
import type { Assembly, AssemblyContext } from "./assemble.js";
import type { FileError } from "./files/failure.js";
import { relativePath } from "./files/paths.js";
import { loggerNotes } from "./logger-notes.js";
import { isPublished } from "./project/home-places.js";
import { readyAnswer } from "./ready-answers.js";
import type { Sentinel } from "./sentinels/settle.js";
import { type Site, isConverted } from "./site.js";

function addsLink(site: Site): boolean {
  return isConverted(site) && (site.transform === "errorf" || site.transform === "join");
}

export function reportSite(site: Site, { options, workspace }: AssemblyContext): ReportedSite {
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

export function reportSentinel(
  { name, path, predicate, why, producers }: Sentinel,
  cwd: string,
): ReportedSentinel {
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
export function reportFailures(failures: FileError[], cwd: string): Failure[] {
  return [
    ...new Map(
      failures.map(({ path, message }) => [path, { file: relativePath(cwd, path), message }]),
    ).values(),
  ];
}

export function packageNotes(
  sites: Site[],
  { changes }: Assembly,
  { options, workspace }: AssemblyContext,
): Note[] {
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
