import { dirname, resolve } from "node:path";
import { isDeepStrictEqual } from "node:util";
import type { RuleName } from "../../transforms/rules.js";
import { groupBy } from "../collections/grouping.js";
import { causeOf } from "../host/failure.js";
import { exists, type Host } from "../host/host.js";
import { isJsonObject, readJsonFile } from "../host/json-file.js";
import { relativePath } from "../host/paths.js";
import type { Mode, Report, ReportedFinding, ReportedSite } from "./report.js";
import { counted, place } from "./wording.js";

const version = 1;

/** Identical sites in one file. No line is kept, so the entry survives the code moving. */
export interface BaselineEntry {
  /** Absolute. In the file it starts at the baseline's own folder. */
  path: string;
  transform: string;
  fingerprint: string;
  count: number;
  /** For the people who review the file. It takes no part in matching. */
  text: string;
}

/** A site or a finding, as a baseline knows it. */
type Recordable = Pick<ReportedSite, "file" | "fingerprint" | "text" | "baseline"> & {
  transform: RuleName;
  status?: string;
};

function recordablesOf(report: Report): Recordable[] {
  // Those that a review of `migrate` lists are `vet`'s to record.
  const findings = report.sites.length > 0 ? [] : (report.findings ?? []);
  return [...report.sites, ...findings.map((finding) => ({ ...finding, transform: finding.rule }))];
}

/** What a run looked at. The baseline's other entries are none of its business. */
export interface Scope {
  host: Host;
  cwd: string;
  files: ReadonlySet<string>;
  transforms: readonly RuleName[];
}

/** Throws an Error that names the file and the cause. */
export function readBaseline(host: Host, file: string, cwd: string): BaselineEntry[] {
  try {
    if (!exists(host, file)) throw new Error("there is no such baseline. Write it with --update-baseline.");
    return parseBaseline(readJsonFile(host, file), dirname(file));
  } catch (error) {
    throw new Error(`${relativePath(cwd, file)}: ${causeOf(error)}`, { cause: error });
  }
}

function parseBaseline(json: unknown, folder: string): BaselineEntry[] {
  if (json === undefined) return [];
  if (!isJsonObject(json) || typeof json.version !== "number")
    throw new Error("it is not an errmod baseline");
  if (json.version !== version) {
    throw new Error(`it is a version ${json.version} baseline, and this errmod reads version ${version}`);
  }
  if (!isJsonObject(json.files)) throw new Error('it is not an errmod baseline: it has no "files" object');
  return Object.entries(json.files).flatMap(([name, entries]) => {
    if (!Array.isArray(entries) || !entries.every(isEntry)) {
      throw new Error(
        `each entry of ${JSON.stringify(name)} needs a transform, a fingerprint, a count and a text`,
      );
    }
    return entries.map((entry) => ({ ...entry, path: resolve(folder, name) }));
  });
}

function isEntry(value: unknown): value is Omit<BaselineEntry, "path"> {
  if (!isJsonObject(value)) return false;
  const { transform, fingerprint, count, text } = value;
  const hasCount = typeof count === "number" && Number.isInteger(count) && count > 0;
  return hasCount && [transform, fingerprint, text].every((field) => typeof field === "string");
}

function keyOf({ path, transform, fingerprint }: Omit<BaselineEntry, "count" | "text">): string {
  return `${path}\0${transform}\0${fingerprint}`;
}

function isInScope({ path, transform }: BaselineEntry, scope: Scope): boolean {
  return scope.files.has(path) && scope.transforms.some((name) => name === transform);
}

/**
 * Marks each site that is not ignored as known or new. Where a file has more identical sites than the baseline
 * counts, the last are the new ones. `gone` counts the baseline's sites that no longer occur.
 */
export function compareWithBaseline<Item extends Recordable>(
  sites: readonly Item[],
  entries: readonly BaselineEntry[],
  scope: Scope,
): { sites: Item[]; gone: number } {
  const unmatched = new Map(entries.map((entry) => [keyOf(entry), entry.count]));
  const marked = sites.map((site): Item => {
    if (site.status === "ignored") return site;
    const key = keyOf({ ...site, path: resolve(scope.cwd, site.file) });
    const left = unmatched.get(key) ?? 0;
    if (left > 0) unmatched.set(key, left - 1);
    return { ...site, baseline: left > 0 ? "known" : "new" };
  });
  const looked = entries.filter((entry) => isInScope(entry, scope));
  return { sites: marked, gone: looked.reduce((sum, entry) => sum + unmatched.get(keyOf(entry))!, 0) };
}

/** The entries for `sites`, plus those of other files and transforms, unless their file is gone. */
export function updateBaseline(
  sites: readonly Recordable[],
  entries: readonly BaselineEntry[],
  scope: Scope,
): BaselineEntry[] {
  const located = sites
    .filter((site) => site.status !== "ignored")
    .map((site) => ({ ...site, path: resolve(scope.cwd, site.file) }));
  const found = groupBy(located, keyOf);
  const kept = entries.filter(
    (entry) => !isInScope(entry, scope) && !found.has(keyOf(entry)) && exists(scope.host, entry.path),
  );
  const fresh = [...found.values()].map((same) => {
    const { path, transform, fingerprint, text } = same[0]!;
    return { path, transform, fingerprint, count: same.length, text };
  });
  return [...kept, ...fresh];
}

/** Sorted, with an entry on each line, so that branches merge. Throws if the file cannot be written. */
export function writeBaseline(host: Host, file: string, entries: readonly BaselineEntry[]): void {
  const sorted = entries.toSorted((a, b) => (keyOf(a) < keyOf(b) ? -1 : 1));
  const files = [...groupBy(sorted, (entry) => relativePath(dirname(file), entry.path))].map(
    ([name, group]) => {
      const lines = group.map(({ transform, fingerprint, count, text }) =>
        JSON.stringify({ transform, fingerprint, count, text }),
      );
      return `\n    ${JSON.stringify(name)}: [\n      ${lines.join(",\n      ")}\n    ]`;
    },
  );
  const body = files.length > 0 ? `${files.join(",")}\n  ` : "";
  host.replace(file, Buffer.from(`{\n  "version": ${version},\n  "files": {${body}}\n}\n`));
}

/** A report with its sites marked as known or new. In the mode "update-baseline", they are recorded first. */
export function applyBaseline(file: string, known: BaselineEntry[], report: Report, scope: Scope): Report {
  // A file that failed shows no sites, which is no evidence that it has none.
  const failed = new Set(report.failures.map((failure) => resolve(scope.cwd, failure.file)));
  const seen = { ...scope, files: new Set([...scope.files].filter((path) => !failed.has(path))) };
  const entries = report.mode === "update-baseline" ? recordBaseline(file, report, known, seen) : known;
  return withBaseline(report, entries, seen);
}

/** Returns the entries that the file now holds. A failure is added to `report`. */
function recordBaseline(file: string, report: Report, known: BaselineEntry[], scope: Scope): BaselineEntry[] {
  if (report.summary.files === 0 && report.failures.length > 0) return known;
  const entries = updateBaseline(recordablesOf(report), known, scope);
  // The project's formatter may have laid the file out.
  const contentOf = (some: BaselineEntry[]): string[] =>
    some.map((each) => `${keyOf(each)} ${each.count}`).sort();
  if (known.length > 0 && isDeepStrictEqual(contentOf(entries), contentOf(known))) return known;
  try {
    writeBaseline(scope.host, file, entries);
    return entries;
  } catch (error) {
    report.failures.push({
      file: relativePath(scope.cwd, file),
      message: `cannot be written: ${causeOf(error)}`,
    });
    return known;
  }
}

function withBaseline(report: Report, entries: readonly BaselineEntry[], scope: Scope): Report {
  const { sites, gone } = compareWithBaseline(recordablesOf(report), entries, scope);
  const placeOf = (each: Recordable | ReportedFinding): string => `${place(each)} ${each.fingerprint}`;
  const marks = new Map(sites.map((site) => [placeOf(site), site.baseline]));
  const marked = <Item extends ReportedSite | ReportedFinding>(item: Item): Item => {
    const baseline = marks.get(placeOf(item));
    return baseline ? { ...item, baseline } : item;
  };
  const message = `The baseline holds ${counted(gone, "site")} that the code no longer has. Run --update-baseline so that none can come back unseen.`;
  return {
    ...report,
    summary: { ...report.summary, new: sites.filter((site) => site.baseline === "new").length },
    sites: report.sites.map(marked),
    findings: report.findings?.map(marked),
    notes: gone > 0 ? [...report.notes, { id: "stale-baseline", message }] : report.notes,
  };
}

/** Reads a run's baseline at once, and gives the function that compares a report on some files with it. */
export function baselineComparer(
  run: Omit<Scope, "files"> & { mode: Mode; baseline?: string },
): (report: Report, files: readonly string[]) => Report {
  const { host, cwd, mode, baseline } = run;
  if (baseline === undefined) return (report) => report;
  const known =
    mode === "update-baseline" && !exists(host, baseline) ? [] : readBaseline(host, baseline, cwd);
  return (report, files) => applyBaseline(baseline, known, report, { ...run, files: new Set(files) });
}
