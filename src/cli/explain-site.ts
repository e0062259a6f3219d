// `errmod explain src/a.ts:12`: what errmod makes of one line, and why.
import { resolve } from "node:path";
import { ruleNamed, transformNames } from "../../transforms/rules.js";
import { isFile } from "../host/host.js";
import { migrateFiles, type Migration } from "../index.js";
import { discover, discoveryOf } from "../project/discover.js";
import { openWorkspace } from "../project/open-workspace.js";
import { editKinds } from "../report/edit-kinds.js";
import { changeAt, classChangeAt, type Row } from "../report/excerpts.js";
import { explainReason } from "../report/explain.js";
import { broken } from "../report/formats/gist.js";
import { ownAdvice } from "../report/formats/sections.js";
import { printable } from "../report/printable.js";
import type { Location, ReportedFinding, ReportedSite } from "../report/report.js";
import { place, sentinelMeaning } from "../report/wording.js";
import { forVetting, type Settings, settingsFrom } from "../settings/settings.js";
import { forTerminal } from "./diff.js";
import { handlerLines } from "./explain-handler.js";
import { migrateSite } from "./previews.js";
import { hasColor, print } from "./terminal.js";

/** Throws an Error with the cause if there is no such file, or nothing to say of that line. */
export function explainSite({ file, line }: Location, color?: boolean): void {
  const cwd = process.cwd();
  const path = resolve(cwd, file);
  const given = settingsFrom({ dryRun: true, verify: false, format: "text" }, cwd);
  if (!isFile(given.host, path)) throw new Error(`${file}: no such file`);
  const mayEdit = (other: string): boolean => discover([other], given).files.length > 0;
  const settings: Settings = {
    ...given,
    transforms: transformNames,
    countsDropped: false,
    withoutNotes: true,
    mayEdit,
  };
  const workspace = openWorkspace(settings);
  const run = (own: Settings): Migration => migrateFiles(discoveryOf(path), own, workspace);
  const { sites, failures } = run({ ...settings, isUnseen: true }).report;
  if (failures[0]) throw new Error(`${failures[0].file}: ${failures[0].message}`);
  const { findings = [] } = run(forVetting(settings)).report;

  const isHere = (each: ReportedSite | ReportedFinding): boolean => each.line <= line && line <= each.endLine;
  // Imports and new files are left out, since they depend on the other sites of a run.
  const diffOf = (site: ReportedSite): string => {
    const { line, endLine } = site;
    const { changes, report } = migrateSite(site, settings, workspace);
    const shown = (at: Location, rowsOf: (before: string, after: string) => Row[]): string[] => {
      const { before, after = "" } = changes.find((change) => change.path === resolve(cwd, at.file)) ?? {};
      const rows = before ? rowsOf(before.text, after) : [];
      return rows.length > 0
        ? [
            `@@ ${place({ file: at.file, line: at.line })}`,
            ...rows.map(({ mark, text }) => `${mark} ${text}`),
            "",
          ]
        : [];
    };
    const lines = [
      ...shown({ file, line }, (before, after) => changeAt(before, after, [line, endLine])),
      ...report.classes.flatMap((at) => shown(at, (before, after) => classChangeAt(before, after, at.line))),
    ];
    const meanings = report.sentinels.map((each) => sentinelMeaning(each));
    return (
      forTerminal(lines.join("\n"), hasColor(process.stdout, color)) +
      (meanings.length > 0 ? fitted(meanings) : "")
    );
  };
  const arrivals = handlerLines(workspace.module(path).facts(), line, workspace.nameOf);
  const parts = [
    ...findings.filter(isHere).map(findingText),
    ...sites.filter(isHere).map((site) => siteText(site, diffOf)),
    ...(arrivals ? [fitted(arrivals)] : []),
  ];
  if (parts.length > 0) return print(parts.join("\n"));
  const nearest = [...new Set([...sites, ...findings].map((each) => each.line))].sort(
    (a, b) => Math.abs(a - line) - Math.abs(b - line),
  );
  const hint = nearest.length > 0 ? `The nearest site is on line ${nearest[0]}` : "This file has none";
  throw new Error(
    `${file}:${line}: no error is lost or missed here, so it is no site. ${hint}. An import or a class changes only for the sake of a site.`,
  );
}

const fitted = (lines: string[]): string =>
  broken(`${lines.map(printable).join("\n")}\n`, process.stdout.columns);

function findingText(finding: ReportedFinding): string {
  const { rule, message, related, advice = "" } = finding;
  return fitted([
    `${place(finding)} is a bug (${rule})`,
    `  ${message}`,
    ...related.map((each) => `    ${place(each)}  ${each.message}`),
    `  ${advice}`,
  ]);
}

function siteText(site: ReportedSite, diffOf: (site: ReportedSite) => string): string {
  const { text, reason, edit, advice, transform } = site;
  const head = (words: string): string[] => [`${place(site)} ${words}`, `  ${text}`];
  if (reason)
    return `${fitted([...head("is left as it is"), ...[`  ${ownAdvice(site)}`].filter((each) => each.trim())])}\n${explainReason(reason, process.stdout.columns)}`;
  if (!edit)
    return fitted([...head("is ignored"), `  A comment keeps it as it is${advice ? `: ${advice}` : "."}`]);
  const { title, does, isSafe } = editKinds[edit];
  const words = [
    ...head(`is converted by \`errmod migrate${ruleNamed(transform).isDefault ? "" : " --all"}\``),
    ...["", title, `  ${does}`, "", "Why it is safe", `  ${isSafe}`],
    ...(advice ? ["", "Read this closely", `  ${advice}`] : []),
  ];
  return `${fitted(words)}\n${diffOf(site)}`;
}
