import { dirname, resolve } from "node:path";
import type { TransformName } from "../../transforms/rules.js";
import type { Failure } from "../host/failure.js";
import { withPackageLocks } from "../host/host.js";
import { memoryHost } from "../host/memory.js";
import { relativePath } from "../host/paths.js";
import { readSource } from "../host/source-text.js";
import { writeChanges } from "../host/write.js";
import { migrateFiles, type Migration } from "../index.js";
import { discover, discoveryOf } from "../project/discover.js";
import { printable } from "../report/printable.js";
import type { Report } from "../report/report.js";
import type { Settings } from "../settings/settings.js";
import { type RunnerOptions, runnerSettings } from "./options.js";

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

  return (file, api, options = {}) => {
    const settings = runnerSettings(name, options, process.cwd());
    const { report } = api;
    const mark = file.source.startsWith(bom) ? bom : "";
    const text = file.source.slice(mark.length);

    let path: string | undefined;
    let plan: Migration;
    if (report && file.path) {
      path = selected(file.path, settings);
      if (!path) return undefined;
      plan = planForRunner(path, text, settings, Boolean(options.dry));
      for (const line of linesOf(plan.report, reportedNotes)) report(printable(line));
    } else {
      // A fixture lies among tests, and is meant all the same.
      path = resolve(file.path ?? imaginedName(text));
      plan = planFile(path, text, settings);
    }

    const change = plan.changes.find((change) => change.path === path);
    return change && mark + change.after;
  };
}

/** A name for a source that came without one. It gives the language and module system. */
function imaginedName(text: string): string {
  if (!/^\s*(?:import|export)\b/m.test(text)) return "input.cjs";
  return /<\/[\w.]*>|\/>/.test(text) ? "input.tsx" : "input.ts";
}

/** The file's real path, unless `errmod migrate` would skip it. */
function selected(path: string, settings: Settings): string | undefined {
  return discover([resolve(path)], settings).files[0];
}

function planForRunner(path: string, text: string, settings: Settings, isDry: boolean): Migration {
  // The runner reads and writes everything as UTF-8, which would damage any other file.
  const saved = /[\0\ufffd]/.test(text) ? readSource(settings.host, path) : undefined;
  const plan = planFile(path, saved?.text ?? text, settings);
  if (saved && saved.encoding !== "utf8" && plan.changes.length > 0) {
    throw new Error("jscodeshift would damage this file, which is not UTF-8; use `errmod migrate` for it");
  }
  if (isDry || plan.report.sites.length === 0) return plan;

  // Another worker may have written the runtime or a sentinel since, so the plan that counts is made in the lock.
  return withPackageLocks(settings, [dirname(path)], () => {
    const final = planFile(path, text, settings);
    const { failures } = writeChanges(
      settings.host,
      final.changes.filter((change) => change.path !== path),
    );
    throwFirst(failures.map(({ path, message }) => ({ file: relativePath(settings.cwd, path), message })));
    return final;
  });
}

function planFile(path: string, text: string, settings: Settings): Migration {
  const plan = migrateFiles(discoveryOf(path), {
    ...settings,
    isForReview: false,
    host: memoryHost([[path, text]], settings.host),
  });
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
