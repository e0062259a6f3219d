import { isVetRule, type TransformName, type VetRuleName, vetRuleNamed } from "../../transforms/rules.js";
import { isPlainText } from "../code-index/checks/predicate.js";
import type { Place } from "../code-index/code-index.js";
import { groupBy } from "../collections/grouping.js";
import type { Link } from "../edits/edit.js";
import { type Reason, reasons } from "../edits/reasons.js";
import type { Problem } from "../edits/site.js";
import { relativePath } from "../host/paths.js";
import type { WriteResult } from "../host/write.js";
import type { ReportedPlan } from "../plan/reported-plan.js";
import { classChangesOf, classFilesOf, isConverted, type Site } from "../plan/site.js";
import type { Discovery } from "../project/discover.js";
import { isTypeScriptFile } from "../project/file-kinds.js";
import { readyAnswer } from "./ready-answers.js";
import type {
  EditKind,
  Location,
  Mode,
  Report,
  ReportedFinding,
  ReportedSentinel,
  ReportedSite,
} from "./report.js";
import { counted } from "./wording.js";

export interface Outcome {
  cwd: string;
  mode: Mode;
  discovery: Pick<Discovery, "files" | "failures" | "notes">;
  plan: ReportedPlan;
  result: WriteResult;
  /** Files that were written, and that the formatter then failed on. */
  untidied?: WriteResult["failures"];
}

/** The report of what came of a plan. It claims no conversion or sentinel that was not written. */
export function reportOutcome({ cwd, mode, discovery, plan, result, untidied = [] }: Outcome): Report {
  const unwritten = new Set([...result.failures, ...result.skipped].map(({ path }) => path));
  const settled = plan.sites.map((site): Site =>
    isConverted(site) && [site.path, ...classFilesOf(site)].some((path) => unwritten.has(path))
      ? { ...site, reason: "not-written", detail: undefined }
      : site,
  );
  const linksAt = groupBy(
    settled.filter(isConverted).flatMap(({ path, links = [] }) => links.map((link) => ({ path, link }))),
    ({ path, link }) => `${link.start} ${path}`,
  );
  const linksBeside = ({ path, links }: Site): Link[] =>
    linksAt.get(`${links?.[0]?.start} ${path}`)?.map(({ link }) => link) ?? [];
  const sites = settled.flatMap((site) =>
    isVetRule(site.transform) ? [] : reportSite(site, site.transform, linksBeside(site), cwd),
  );
  // A linter runs the rules of `vet` with no vetting, and wants their fixes.
  const isEditing = mode === "write" || mode === "dry-run" || !plan.state;
  const findings = (plan.bugs ?? settled).flatMap((site) =>
    site.problem && site.ignored === undefined
      ? reportFinding(site, site.problem, cwd, plan.bugs ? false : isEditing ? isConverted(site) : undefined)
      : [],
  );
  const count = (status: ReportedSite["status"]): number =>
    sites.filter((site) => site.status === status).length;
  const namesakes = groupBy(plan.sentinels, ({ name }) => name);
  const hasRuntime =
    (mode === "write" || mode === "dry-run") && result.written.some(({ kind }) => kind === "runtime");
  // One broken tsconfig stops many files, and is named once.
  const failures = [
    ...new Map(plan.failures.map((failure) => [failure.path, failure])).values(),
    ...result.failures,
    ...untidied,
  ];

  return {
    version: 1,
    mode,
    summary: {
      files: discovery.files.length,
      changedFiles: result.written.length,
      converted: count("converted"),
      unconverted: count("unconverted"),
      ignored: settled.filter(({ ignored }) => ignored !== undefined).length,
      findings: plan.state && findings.length,
      dropped: plan.dropped || undefined,
    },
    findings: plan.state || findings.length > 0 ? findings : undefined,
    state: plan.state,
    changes: result.written.map(({ path, before }) => ({ file: relativePath(cwd, path), created: !before })),
    sites,
    sentinels: plan.sentinels
      .filter(({ path }) => !unwritten.has(path))
      .map((each) => reportSentinel(each, namesakes.get(each.name)!.length > 1, cwd)),
    classes: plan.classes
      .filter(({ path }) => !unwritten.has(path))
      .map(({ name, isFactory, path, line, kinds }) => ({
        name,
        factory: isFactory || undefined,
        file: relativePath(cwd, path),
        line,
        changes: kinds,
      })),
    failures: [
      ...discovery.failures,
      ...failures.map(({ path, message }) => ({ file: relativePath(cwd, path), message })),
    ],
    notes: [...discovery.notes, ...plan.notes.filter(({ id }) => id !== "new-runtime" || hasRuntime)],
  };
}

function reportFinding(site: Site, problem: Problem, cwd: string, fixed?: boolean): ReportedFinding {
  const { path, line, column, endLine, endColumn, transform, reason, detail, text, fingerprint } = site;
  const rule = transform as VetRuleName;
  const advice = reason
    ? [detail ?? `${reasons[reason].summary}.`, reasons[reason].advice].join(" ")
    : (detail ?? vetRuleNamed(rule).advice);
  return {
    rule,
    file: relativePath(cwd, path),
    line,
    column,
    endLine,
    endColumn,
    ...problem,
    advice: fixed ? undefined : advice,
    fixed,
    text,
    fingerprint,
  };
}

/** `links` are all that the run makes on its construction. */
function reportSite(site: Site, transform: TransformName, links: Link[], cwd: string): ReportedSite {
  const { path, line, column, endLine, endColumn, reason, ignored, detail, text, fingerprint } = site;
  const at = { file: relativePath(cwd, path), line, column, endLine, endColumn, transform };
  if (ignored !== undefined)
    return { ...at, status: "ignored", advice: ignored || undefined, text, fingerprint };
  const classes = classChangesOf(site).map(({ name, path, line }) => ({
    name,
    file: relativePath(cwd, path),
    line,
  }));
  if (!reason)
    return {
      ...at,
      status: "converted",
      edit: editKindOf(site, transform, links),
      classes: classes.length > 0 ? classes : undefined,
      advice: detail,
      text,
      fingerprint,
    };
  const ready = transform === "is" && reason !== "not-written" ? readyAnswer(text) : undefined;
  const { advice: shared, inJavaScript }: Reason = reasons[reason];
  const advice = [detail, ready, shared, !isTypeScriptFile(path) && inJavaScript].filter(Boolean).join(" ");
  return { ...at, status: "unconverted", reason, advice, text, fingerprint };
}

function editKindOf({ edits = [] }: Site, transform: TransformName, [link, ...others]: Link[]): EditKind {
  if (transform !== "errorf" && transform !== "cause") return transform;
  const wraps = edits.some(({ parts }) =>
    parts.some((part) => typeof part === "object" && "runtime" in part && part.runtime === "wrap"),
  );
  if (!link) return wraps ? "wrap" : "errorf";
  if (others.length > 0) return "wrap";
  if (link.format) return "errorf";
  if (!link.given || link.wrapAt !== undefined) return "wrap";
  return link.given.edits.length > 0 ? "cause" : "class";
}

function reportSentinel(
  sentinel: ReportedPlan["sentinels"][number],
  hasNamesake: boolean,
  cwd: string,
): ReportedSentinel {
  const { name, path, predicate, linked = [] } = sentinel;
  const file = relativePath(cwd, path);
  const located = ({ path, line }: Place): Location => ({ file: relativePath(cwd, path), line });
  const why = (): string => {
    if (!isPlainText(predicate)) return "it matches a pattern or a code, not one text";
    const { length } = sentinel.producers();
    return length === 0
      ? "no code in this project throws this text"
      : `this project throws the text in ${counted(length, "place")}${linked.length > 0 ? `, and this change links ${linked.length < length ? linked.length : length > 1 ? "them" : "it"}` : ""}. If nothing else does, run \`errmod tighten ${hasNamesake ? `${file}#` : ""}${name}\``;
  };
  const matchesText = predicate.text !== undefined;
  return {
    name,
    file,
    message: predicate.message,
    matchesText,
    pattern: typeof predicate.text === "string" ? predicate.text : undefined,
    code: predicate.code,
    errorName: predicate.name,
    uses: sentinel.uses.map(located),
    linked: linked.map(located),
    // Only the formats that show these pay for the search.
    get why() {
      return matchesText ? [why(), readyAnswer(predicate.message)].filter(Boolean).join(". ") : undefined;
    },
    get producers() {
      return sentinel.producers().map(located);
    },
  };
}
