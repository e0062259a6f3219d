import type { Report, ReportedClass } from "./report.js";

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** `file:line:column`, as far as they are known. */
export function place({ file, line, column }: { file?: string; line?: number; column?: number }): string {
  return [file, line, column].filter((part) => part !== undefined).join(":");
}

/** The run in two or three sentences. */
export function totals({ mode = "write", summary, changes = [], failures }: Report): string {
  const { files, changedFiles, converted, unconverted, ignored } = summary;
  const sentences = [`Looked at ${counted(files, "file")}.`];

  if (mode === "update-baseline") {
    sentences.push(
      `Recorded ${counted(converted + unconverted - (summary.new ?? 0), "site")} in the baseline.`,
    );
  } else {
    const created = changes.filter((change) => change.created).length;
    const [convert, change] = mode === "write" ? ["Converted", "changed"] : ["Would convert", "change"];
    const changed = `${counted(changedFiles, "file")}${created > 0 ? ` (${created} new)` : ""}`;
    const hasWork = converted > 0 || changedFiles > 0;
    const nothing = failures.length > 0 ? "Nothing was changed." : "Nothing to change.";
    sentences.push(hasWork ? `${convert} ${counted(converted, "site")} and ${change} ${changed}.` : nothing);
    if (unconverted > 0) sentences.push(`${counted(unconverted, "site")} left.`);
    if (summary.new !== undefined) sentences.push(`${counted(summary.new, "site")} not in the baseline.`);
  }
  if (ignored > 0) sentences.push(`${counted(ignored, "site")} ignored.`);
  if (failures.length > 0) sentences.push(`${counted(failures.length, "failure")}.`);
  return sentences.join(" ");
}

export function classChange({ name, changes }: ReportedClass): string {
  const words = { field: "links the error that it is handed", option: "takes a cause" };
  return `${name} ${changes.map((change) => words[change]).join(", and ")}`;
}

/** The line on the sites that only `--all` converts, if there are any. */
export function droppedLine({ summary: { dropped } }: Report): string[] {
  if (!dropped) return [];
  return [
    `${counted(dropped, "rethrow")} ${dropped === 1 ? "drops" : "drop"} the caught error. Run with --all to link ${dropped === 1 ? "it" : "them"}.`,
  ];
}
