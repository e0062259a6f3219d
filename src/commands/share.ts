import { dirname, resolve } from "node:path";
import { foldersInRepository } from "../host/host.js";
import { planWithComponents } from "../plan/components.js";
import { planSharing } from "../plan/shared/plan.js";
import { discover } from "../project/discover.js";
import { isComponentFile } from "../project/file-kinds.js";
import { memberPatternsAt } from "../project/members.js";
import { openWorkspace, withWorkspaceLocks } from "../project/open-workspace.js";
import { readCopyHeader } from "../project/runtime/header.js";
import { homeFinder } from "../project/runtime/homes.js";
import type { Settings } from "../settings/settings.js";
import { carryOut, type RefreshResult } from "./runtime.js";

/**
 * Gives the workspace around `cwd` one copy of the runtime, in a package of its own. Each package that has a copy, or
 * that a migration with these settings would give one or leave for want of one, depends on it. Throws an Error with the cause of a refusal.
 */
export function shareRuntime(given: Settings, folder: string | undefined, force?: boolean): RefreshResult {
  const { host, cwd } = given;
  const root = foldersInRepository(host, cwd).find((each) => memberPatternsAt(host, each));
  if (root === undefined)
    throw new Error(
      "--shared needs a workspace, and no package.json or pnpm-workspace.yaml here lists packages",
    );
  if (given.runtime !== undefined)
    throw new Error('--shared has no use while the configuration sets "runtime"');
  const settings = { ...given, isUnseen: false, withoutNotes: true, isForReview: false, verify: false };
  return withWorkspaceLocks({ ...settings, cwd: root }, () => {
    const workspace = openWorkspace(settings);
    const { changes, sites } = planWithComponents(discover([root], settings).files, settings, workspace);
    const wanted = changes
      .filter(({ kind, before }) => kind === "runtime" && !before)
      .map(({ path, after }) => ({ dir: dirname(path), flavor: readCopyHeader(after)!.flavor }));
    const homeOf = homeFinder(workspace);
    for (const { path, reason } of sites) {
      const access = reason === "few-sites" && !isComponentFile(path) ? homeOf(path) : undefined;
      if (typeof access === "object") wanted.push(access.home);
    }
    const sharing = planSharing({ root, folder: folder && resolve(cwd, folder), force, wanted }, workspace);
    const { lines, failures } = carryOut(sharing, sharing.dir, { ...workspace, host });
    const isNew =
      failures.length === 0 && sharing.changes.some(({ verb }) => verb.startsWith(`Added ${sharing.name}`));
    const publishing = sharing.isPrivate
      ? []
      : [`Published packages now depend on ${sharing.name}, so publish it with them.`];
    return {
      lines: [
        ...lines,
        ...sharing.staying.map(({ dir, cause }) => `Kept the copy in ${workspace.nameOf(dir)}: ${cause}.`),
        ...(isNew
          ? [`Run your package manager's install now, so that it links ${sharing.name}.`, ...publishing]
          : []),
      ],
      failures,
    };
  });
}
