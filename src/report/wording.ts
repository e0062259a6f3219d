import type { Report, ReportedClass, ReportedFinding, ReportedSentinel } from "./report.js";

/** What the two commands are for. */
export const motto = "`vet` finds bugs. `migrate` modernises, and changes no decision.";

/** The motto, and what a run's flags take back of it. */
export function purpose(widens: boolean | undefined): string {
  return widens ? `${motto} With \`--widen\`, though, a check also matches an error's causes.` : motto;
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** `file:line:column`, as far as they are known. */
export function place({ file, line, column }: { file?: string; line?: number; column?: number }): string {
  return [file, line, column].filter((part) => part !== undefined).join(":");
}

/** The run in two or three sentences. */
export function totals({ mode, summary, changes, findings = [], failures }: Report): string {
  const { files, changedFiles, converted, unconverted, ignored } = summary;
  const sentences = [`Looked at ${counted(files, "file")}.`];

  const noun = summary.findings === undefined ? "site" : "bug";
  if (mode === "update-baseline") {
    sentences.push(
      `Recorded ${counted((summary.findings ?? converted + unconverted) - (summary.new ?? 0), noun)} in the baseline.`,
    );
  } else if (summary.findings !== undefined) {
    sentences.push(`Found ${summary.findings > 0 ? counted(summary.findings, noun) : "no bugs"}.`);
    const fixed = findings.filter((each) => each.fixed).length;
    const [fix, change] = mode === "write" ? ["Fixed", "changed"] : ["Would fix", "change"];
    if (fixed > 0) sentences.push(`${fix} ${fixed} and ${change} ${counted(changedFiles, "file")}.`);
  } else if (mode !== "check" || summary.new === undefined) {
    const created = changes.filter((change) => change.created).length;
    const [convert, change] = mode === "write" ? ["Converted", "changed"] : ["Would convert", "change"];
    const changed = `${counted(changedFiles, "file")}${created > 0 ? ` (${created} new)` : ""}`;
    const hasWork = converted > 0 || changedFiles > 0;
    const nothing = failures.length > 0 ? "Nothing was changed." : "Nothing to change.";
    sentences.push(hasWork ? `${convert} ${counted(converted, "site")} and ${change} ${changed}.` : nothing);
    if (unconverted > 0) sentences.push(`${counted(unconverted, "site")} left.`);
  }
  if (summary.new !== undefined && mode !== "update-baseline")
    sentences.push(`${counted(summary.new, noun)} not in the baseline.`);
  if (ignored > 0) sentences.push(`${counted(ignored, noun)} ignored.`);
  if (failures.length > 0) sentences.push(`${counted(failures.length, "failure")}.`);
  return sentences.join(" ");
}

export function classKind({ factory }: ReportedClass): "class" | "function" {
  return factory ? "function" : "class";
}

export function classChange(changed: ReportedClass): string {
  const words = { field: "links the error that it is handed", option: "takes a cause" };
  return `The ${classKind(changed)} ${changed.name} ${changed.changes.map((change) => words[change]).join(", and ")}`;
}

/** The line on the sites that only `--all` converts. They are counted by their shape, so that run may find a few more or fewer. */
export function droppedLine({ summary: { dropped } }: Report): string[] {
  if (!dropped) return [];
  const subject = dropped === 1 ? "1 other rethrow keeps" : `About ${dropped} other rethrows keep`;
  return [`${subject} no cause. --all links those that it safely can.`];
}

/** A bug with its proof, for the formats that have one line for it. */
export function withProof({ message, related }: ReportedFinding): string {
  return [
    message,
    ...related.map((step, at) => `(${at + 1}) ${place(step)}: ${step.message.replace(/\.?$/, ".")}`),
  ].join(" ");
}

/** Which errors a sentinel matches, as the end of a sentence. */
export function matchedBy(sentinel: ReportedSentinel): { words: string; value?: string }[] {
  const { message, matchesText, pattern, code, errorName } = sentinel;
  const ways = [
    pattern !== undefined && { words: "whose message fits", value: pattern },
    matchesText && !pattern && { words: "whose message contains", value: JSON.stringify(message) },
    code !== undefined && { words: "whose code is", value: JSON.stringify(code) },
    errorName !== undefined && { words: "whose name is", value: JSON.stringify(errorName) },
  ].filter((way) => way !== false);
  return ways.length > 0 ? ways : [{ words: "that is linked to it" }];
}

/** The same as a whole sentence, with the sentinel's name and values as `shown` gives them. */
export function sentinelMeaning(
  sentinel: ReportedSentinel,
  shown: (text: string) => string = String,
): string {
  const ways = matchedBy(sentinel).map(({ words, value }) =>
    value === undefined ? words : `${words} ${shown(value)}`,
  );
  return `${shown(sentinel.name)} matches an error ${ways.join(", or ")}.`;
}

/** The folders in which a run makes a copy of the runtime or a sentinel file. */
export function newFolders({ changes }: Report): string[] {
  const made = changes.filter(
    ({ file, created }) => created && /(^|\/)(index|sentinels)\.[cm]?[jt]s$/.test(file),
  );
  return [...new Set(made.map(({ file }) => file.replace(/[^/]*$/, "") || "./"))];
}

export const fixCaption = "A fix changes what the code does, so read it.";
