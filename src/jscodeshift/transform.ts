import { dirname, resolve } from "node:path";
import type { TransformName } from "../../transforms/rules.js";
import { type Session, viewWith } from "../commands/session.js";
import type { Failure } from "../host/failure.js";
import { withPackageLocks } from "../host/host.js";
import { relativePath } from "../host/paths.js";
import { readSource } from "../host/source-text.js";
import { writeChanges } from "../host/write.js";
import { migrateFiles, type Migration } from "../index.js";
import { discoveryOf } from "../project/discover.js";
import { printable } from "../report/printable.js";
import type { Report } from "../report/report.js";
import type { RunnerOptions } from "./options.js";
import { sessionsOf } from "./session.js";

interface FileInfo {
  path?: string;
  source: string;
}

interface Api {
  /** The runner gives this, and testUtils do not. */
  report?: (message: string) => void;
}

type Transform = (file: FileInfo, api: Api, options?: RunnerOptions) => string | undefined;

const bom = "\ufeff";

/** One of errmod's transforms as a jscodeshift transform. It returns the new source, or nothing if that stays. */
export function createTransform(name: TransformName): Transform {
  const reportedNotes = new Set<string>();
  const sessions = sessionsOf(name);

  return (file, api, options = {}) => {
    const { report } = api;
    const mark = file.source.startsWith(bom) ? bom : "";
    const text = file.source.slice(mark.length);

    const given = resolve(file.path ?? imaginedName(text));
    const session = sessions.sessionFor(given, options);
    const isRun = report !== undefined && Boolean(file.path);
    // A fixture lies among tests, and is meant all the same.
    const path = isRun ? session.selected(given) : given;
    if (!path) return undefined;
    let plan = isRun ? planSaved(path, text, session) : planFile(path, text, session);
    if (isRun && !options.dry && plan.changes.some((change) => change.path !== path)) {
      // Another worker may have written the runtime or a sentinel since, so the plan that counts is made in the lock.
      plan = withPackageLocks(session.settings, [dirname(path)], () => {
        sessions.close();
        return writeBeside(path, text, sessions.sessionFor(given, options));
      });
      sessions.close();
    }
    if (isRun) for (const line of linesOf(plan.report, reportedNotes)) report(printable(line));

    const change = plan.changes.find((change) => change.path === path);
    return change && mark + change.after;
  };
}

/** A name for a source that came without one. It gives the language and module system. */
function imaginedName(text: string): string {
  if (!/^\s*(?:import|export)\b/m.test(text)) return "input.cjs";
  return /<\/[\w.]*>|\/>/.test(text) ? "input.tsx" : "input.ts";
}

function planSaved(path: string, text: string, session: Session): Migration {
  // The runner reads and writes everything as UTF-8, which would damage any other file.
  const saved = /[\0\ufffd]/.test(text) ? readSource(session.host, path) : undefined;
  const plan = planFile(path, saved?.text ?? text, session);
  if (saved && saved.encoding !== "utf8" && plan.changes.length > 0) {
    throw new Error("jscodeshift would damage this file, which is not UTF-8; use `errmod migrate` for it");
  }
  return plan;
}

/** Writes the other files that a file's edits need. */
function writeBeside(path: string, text: string, session: Session): Migration {
  const { host, cwd } = session.settings;
  const plan = planFile(path, text, session);
  const { failures } = writeChanges(
    host,
    plan.changes.filter((change) => change.path !== path),
  );
  throwFirst(failures.map(({ path, message }) => ({ file: relativePath(cwd, path), message })));
  return plan;
}

function planFile(path: string, text: string, session: Session): Migration {
  const { settings, workspace } = viewWith(session, path, text);
  const plan = migrateFiles(discoveryOf(path), settings, workspace);
  throwFirst(plan.report.failures);
  return plan;
}

/** The runner counts the file as an error, and leaves it as it was. */
function throwFirst([failure]: Failure[]): void {
  if (failure) throw new Error(printable(`${failure.file}: ${failure.message}`));
}

/** What is left to do or to know. A note on the whole project is given once by each worker. */
function linesOf({ sites, notes }: Report, reportedNotes: Set<string>): string[] {
  const lines = sites
    .filter(({ status, advice }) => status === "unconverted" || (status === "converted" && advice))
    .map(({ line, column, reason, advice }) => `${line}:${column} ${reason ?? "note"}: ${advice}`);
  for (const { id, message, file, line } of notes) {
    if (file === undefined && reportedNotes.has(message)) continue;
    reportedNotes.add(message);
    lines.push(`${line === undefined ? "" : `${line} `}${id}: ${message}`);
  }
  return lines;
}
