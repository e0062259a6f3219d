// The parts of a pull request's description that say why to merge it.
import manifest from "../../../../package.json" with { type: "json" };
import { groupBy } from "../../../collections/grouping.js";
import { relativePath } from "../../../host/paths.js";
import { editKinds } from "../../edit-kinds.js";
import { changeAt, type Range } from "../../excerpts.js";
import { faultsOf } from "../../faults.js";
import type { EditKind, Report, ReportedSite } from "../../report.js";
import { counted, newFolders, place, progressRows } from "../../wording.js";
import type { ReportOptions } from "../options.js";
import { code, fenced, list, prose, section } from "./text.js";

export function opening(report: Report, { project }: ReportOptions): string[] {
  const faults = faultsOf(report).map(
    ({ label, harm, before, after }) =>
      `- **${label}: ${before}.** ${harm} This change mends ${after === 0 ? (before === 1 ? "it" : "them all") : before - after || "none"}.`,
  );
  return [
    `## Keep the cause of each error${project ? ` in ${code(project)}` : ""}`,
    "When code catches one error and throws another, the first should stay attached as the `cause`, and checks should look at causes too. This change does that, and leaves every message as it was. It was made by errmod, a codemod.",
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
  return section("The state of the code", rows.length > 0 && table.join("\n"));
}

/** One real edit of each kind. */
export function examples(converted: ReportedSite[], { changes = [], cwd = "." }: ReportOptions): string[] {
  const byFile = new Map(changes.map((change) => [relativePath(cwd, change.path), change]));
  const diffAt = (file: string, range: Range): string[] => {
    const { before, after = "" } = byFile.get(file) ?? {};
    return (before ? changeAt(before.text, after, range) : []).map(
      ({ mark, text }) => `${mark} ${text.length > 200 ? `${text.slice(0, 200)} …` : text}`,
    );
  };
  const exampleOf = (kind: EditKind, sites: ReportedSite[]): string[] => {
    const owners = (kind === "class" ? (sites[0]?.classes ?? []) : []).map((each) => ({
      ...each,
      endLine: each.line + 60,
    }));
    const places = [...owners, ...sites].slice(0, 12);
    const [best] = places
      .map(({ file, line, endLine = line }) => ({ file, line, lines: diffAt(file, [line, endLine]) }))
      .filter(({ lines }) => lines.length > 0)
      .sort((a, b) => a.lines.length - b.lines.length);
    return best ? [`In ${code(place(best))}:`, fenced("diff", best.lines.slice(0, 30))] : [];
  };
  const kinds = [...groupBy(converted, ({ edit }) => edit)].sort(([, a], [, b]) => b.length - a.length);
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
  );
}

export function newFiles(report: Report, limit: number): string[] {
  const folders = newFolders(report);
  return section(
    folders.length === 1 ? "The new folder" : "The new folders",
    list(folders, code, limit),
    folders.length > 0 &&
      prose(
        "`index` is a generated copy of the small functions that the edits call. It has no dependencies, so there is nothing to install, and it needs no review. `sentinels`, if there is one, is this project's own: it names the errors that checks look for, so read those names.",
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
