import { type TransformName, transformNames } from "../../transforms/rules.js";
import type { CodeState } from "../edits/code-state.js";
import type { Report, ReportedClass, ReportedSentinel } from "./report.js";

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

  const noun = summary.findings === undefined ? "site" : "finding";
  if (mode === "update-baseline") {
    sentences.push(
      `Recorded ${counted((summary.findings ?? converted + unconverted) - (summary.new ?? 0), noun)} in the baseline.`,
    );
  } else if (summary.findings !== undefined) {
    sentences.push(summary.findings > 0 ? `${counted(summary.findings, noun)}.` : "No findings.");
    const fixed = findings.filter((each) => each.fixed).length;
    const [fix, change] = mode === "write" ? ["Fixed", "changed"] : ["Would fix", "change"];
    if (fixed > 0) sentences.push(`${fix} ${fixed} and ${change} ${counted(changedFiles, "file")}.`);
  } else {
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

/** The state of the code, as rows of a label, a count and its total. Kinds that the code lacks are left out. */
export function stateRows({ rethrows, checks }: CodeState): [label: string, count: number, total: number][] {
  const rows: ReturnType<typeof stateRows> = [
    ["Rethrows that keep their error", rethrows.keepError, rethrows.total],
  ];
  for (const [kind, { seeThrough, total }] of Object.entries(checks))
    rows.push([`Checks by ${kind} that see through a wrap`, seeThrough, total]);
  return rows.filter(([, , total]) => total > 0);
}

/** Those rows that a change alters, with their counts on either side of it. */
export function progressRows({ before, after }: NonNullable<Report["progress"]>): string[][] {
  const now = stateRows(after);
  return stateRows(before)
    .map(([label, count, total], at) => [label, `${count} of ${total}`, `${now[at]![1]} of ${total}`])
    .filter(([, was, is]) => was !== is);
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

/** What each transform is about. */
const transformTerms: Record<TransformName, string> = {
  errorf: "an error's text is copied into another",
  cause: "a caught error is dropped",
  is: "a check of a text or a code",
  as: "a check of a class",
  join: "a list of errors becomes one text",
};

/** For each transform that has sites: how many are converted, left and ignored. */
export function transformRows({ sites }: Report): { name: string; about: string; counts: number[] }[] {
  return transformNames.flatMap((name) => {
    const own = sites.filter(({ transform }) => transform === name);
    const counts = ["converted", "unconverted", "ignored"].map(
      (wanted) => own.filter(({ status }) => status === wanted).length,
    );
    return own.length > 0 ? { name, about: transformTerms[name], counts } : [];
  });
}

export const stateCaption =
  "The state of the code counts every rethrow in a handler and every check, faulty or not, so it differs from the count of what is wrong.";

export const fixCaption =
  "A branch that such an error never reached now runs for it, so read what that does.";
