// The parts of a pull request's description that say why to merge it.
import manifest from "../../../../package.json" with { type: "json" };
import { relativePath } from "../../../host/paths.js";
import { classEdit, editKinds, notation } from "../../edit-kinds.js";
import { changeAt, classChangeAt, type Row } from "../../excerpts.js";
import type { EditKind, Location, Report, ReportedSite } from "../../report.js";
import { classChange, counted, newFolders, place, purpose } from "../../wording.js";
import type { ReportOptions } from "../options.js";
import type { Sections } from "../sections.js";
import { code, fenced, list, prose, section } from "./text.js";

export function opening({ project, widens, changes = [] }: ReportOptions): string[] {
  const hasNotation = changes.some(
    ({ kind, after }) =>
      kind === "source" && ["%w", "%#w", "seal(", "wrap("].some((mark) => after.includes(mark)),
  );
  return [
    `## Modernise error handling${project ? ` in ${code(project)}` : ""}`,
    `This change was made by errmod, which has two commands. ${purpose(widens)} This is the work of \`migrate\`. At each place that it edits, or _site_, a new error keeps the one that led to it as its \`cause\`, or a check names what it looks for. Every message stays as it was.`,
    ...(hasNotation ? [`In the diff, ${notation}`] : []),
  ];
}

/** One real edit of each kind, and one change to a class. */
export function examples({ edits, classes }: Sections, { changes = [], cwd = "." }: ReportOptions): string[] {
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
  const widened = classes.find(({ changes }) => changes.includes("option"));
  return section(
    "The edits",
    ...edits.flatMap(({ kind, form, sites }) => {
      const { title, does, isSafe } = editKinds[kind];
      return [
        `#### ${code(form)}: ${title} (${counted(sites.length, "site")})`,
        kind === "class" ? does : `${does} ${isSafe}`,
        ...exampleOf(kind, sites),
      ];
    }),
    ...(widened
      ? [`#### ${prose(classChange(widened))}`, classEdit(widened), ...classExample([widened])]
      : []),
  );
}

export function newFiles(report: Report, limit: number): string[] {
  const folders = newFolders(report);
  return section(
    folders.length === 1 ? "The new folder" : "The new folders",
    list(folders, code, limit),
    folders.length > 0 &&
      "`index` is the _runtime_: a generated copy of the small functions that the edits call. It has no dependencies, so there is nothing to install, and it needs no review. `sentinels`, if there is one, is this project's own: it names the errors that checks look for, so read those names.",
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
