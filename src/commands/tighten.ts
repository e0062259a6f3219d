import { resolve } from "node:path";
import { type Failure, FileError } from "../host/failure.js";
import { relativePath } from "../host/paths.js";
import { rehearseChanges, writeChanges } from "../host/write.js";
import { planTightening, type TightenPlan } from "../plan/tighten/plan.js";
import type { TightenSettings } from "../plan/tighten/survey.js";
import { declaredSentinels, type Target } from "../plan/tighten/targets.js";
import { openWorkspace, withWorkspaceLocks } from "../project/open-workspace.js";
import { choose } from "../settings/choices.js";
import type { Settings } from "../settings/settings.js";

export interface Tightening extends TightenPlan {
  failures: Failure[];
}

/**
 * Takes the user's word that only their own project throws the texts of some sentinels, each given as `ErrName`
 * or `path/to/file.ts#ErrName`. Throws an Error with the cause, and changes nothing, if one can't be tightened.
 */
export function tighten(names: readonly string[], settings: Settings & TightenSettings): Tightening {
  const run = (): Tightening => tightenNow(names, settings);
  try {
    return settings.mode === "write" ? withWorkspaceLocks(settings, run) : run();
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    throw new Error(`${relativePath(settings.cwd, error.path)}: ${error.message}`, { cause: error });
  }
}

function tightenNow(names: readonly string[], settings: Settings & TightenSettings): Tightening {
  const { host, cwd, mode } = settings;
  const workspace = openWorkspace(settings);
  const declared = declaredSentinels(cwd, settings.sentinels ?? {}, workspace);
  const targets = [...new Set(names.map((name) => targetNamed(name, declared, cwd)))];
  const plan = planTightening(targets, settings, workspace);
  if (mode === "write") settings.onWrite?.(plan.changes);
  const { written, failures } =
    mode === "write" ? writeChanges(host, plan.changes) : rehearseChanges(plan.changes);
  return {
    ...plan,
    changes: written,
    failures: failures.map(({ path, message }) => ({ file: workspace.nameOf(path), message })),
  };
}

function targetNamed(given: string, declared: readonly Target[], cwd: string): Target {
  const mark = given.lastIndexOf("#");
  const candidates = declared.filter(({ path }) => mark < 0 || path === resolve(cwd, given.slice(0, mark)));
  if (candidates.length === 0)
    throw new Error(
      `unknown sentinel ${JSON.stringify(given)}: none is declared ${mark < 0 ? "in this package" : "in that file"}`,
    );
  const name = choose("sentinel", given.slice(mark + 1), [...new Set(candidates.map((each) => each.name))]);
  const named = candidates.filter((each) => each.name === name);
  if (named.length > 1) {
    const forms = named.map(({ path }) => `${relativePath(cwd, path)}#${name}`);
    throw new Error(`${name} is declared in ${named.length} files. Name one of ${forms.join(", ")}`);
  }
  return named[0] as Target;
}
