// The parts of a pull request's description that say why to merge it.
import manifest from "../../../../package.json" with { type: "json" };
import { groupBy } from "../../../collections/grouping.js";
import { relativePath } from "../../../host/paths.js";
import { classEdit, editKinds } from "../../edit-kinds.js";
import { changeAt, classChangeAt, type Row } from "../../excerpts.js";
import { faultsOf } from "../../faults.js";
import type { EditKind, Location, Report, ReportedSite } from "../../report.js";
import { counted, newFolders, place, progressRows, stateCaption } from "../../wording.js";
import type { ReportOptions } from "../options.js";
import { Sections } from "../sections.js";
import { code, fenced, list, prose, section } from "./text.js";

export function opening(report: Report, { project }: ReportOptions): string[] {
  const faults = faultsOf(report).map(
    ({ label, harm, before, after }) =>
      `- **${label}: ${before}.** ${harm} This change mends ${after === 0 ? (before === 1 ? "it" : "them all") : before - after || "none"}.`,
  );
  return [
    `## Keep the cause of each error${project ? ` in ${code(project)}` : ""}`,
    "When code catches one error and throws another, the first should stay attached as the `cause`, and checks should look at causes too. This change does that, and leaves every message as it was. It was made by errmod, a codemod, which calls each place that loses or misses an error a _site_.",
    ...section("What was wrong", faults.join("\n")),
  ];
}

export function progress(report: Report): string[] {
  const rows = report.progress ? progressRows(report.progress) : [];
  const table = [
    "| | Before | After |",
    "| --- | ---: | ---: |",
    ...rows.map((row) => `| ${row.join(" | ")} |`),
  ];
  return section("The state of the code", rows.length > 0 && `${table.join("\n")}\n\n${stateCaption}`);
}

/** One real edit of each kind, and one change to a class. */
export function examples(
  { converted, classes }: Sections,
  { changes = [], cwd = "." }: ReportOptions,
): string[] {
  const byFile = new Map(changes.map((change) => [relativePath(cwd, change.path), change]));
  const shortest = <T extends Location>(
    places: T[],
    rowsOf: (before: string, after: string, at: T) => Row[],
  ): string[] => {
    const [best] = places
      .slice(0, 12)
      .map((at) => {
        const { before, after = "" } = byFile.get(at.file) ?? {};
        return { file: at.file, line: at.line, rows: before ? rowsOf(before.text, after, at) : [] };
      })
      .filter(({ rows }) => rows.length > 0)
      .sort((a, b) => a.rows.length - b.rows.length);
    const lines = best?.rows
      .slice(0, 30)
      .map(({ mark, text }) => `${mark} ${text.length > 200 ? `${text.slice(0, 200)} …` : text}`);
    return best && lines ? [`At ${code(place(best))}:`, fenced("diff", lines)] : [];
  };
  const classExample = (owners: Location[]): string[] =>
    shortest(owners, (before, after, { line }) => classChangeAt(before, after, line));
  const exampleOf = (kind: EditKind, sites: ReportedSite[]): string[] =>
    kind === "class"
      ? classExample(sites[0]?.classes ?? [])
      : shortest(sites, (before, after, { line, endLine }) => changeAt(before, after, [line, endLine]));
  const kinds = [...groupBy(converted, ({ edit }) => edit)].sort(([, a], [, b]) => b.length - a.length);
  const widened = classes.filter(({ changes }) => changes.includes("option"));
  return section(
    "The edits",
    ...kinds.flatMap(([kind, sites]) => {
      if (!kind) return [];
      const { title, does, isSafe } = editKinds[kind];
      return [
        `#### ${title} (${counted(sites.length, "place")})`,
        kind === "class" ? does : `${does} ${isSafe}`,
        ...exampleOf(kind, sites),
      ];
    }),
    ...(widened.length > 0
      ? [
          `#### An error class takes a cause (${counted(widened.length, "place")})`,
          classEdit,
          ...classExample(widened),
        ]
      : []),
  );
}

export function newFiles(report: Report, limit: number): string[] {
  const folders = newFolders(report);
  return section(
    folders.length === 1 ? "The new folder" : "The new folders",
    list(folders, code, limit),
    folders.length > 0 &&
      prose(
        "`index` is the _runtime_: a generated copy of the small functions that the edits call. It has no dependencies, so there is nothing to install, and it needs no review. `sentinels`, if there is one, is this project's own: it names the errors that checks look for, so read those names.",
      ),
  );
}

export function reproduction({ command, folder }: ReportOptions): string[] {
  const where = folder && folder !== "." ? ` in ${code(folder)}` : "";
  return section(
    "To make the same diff",
    command && `With errmod ${manifest.version}, run this${where} on the base commit:`,
    command && fenced("sh", [command]),
  );
}
