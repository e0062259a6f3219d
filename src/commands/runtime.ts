import { causeOf, type Failure } from "../host/failure.js";
import { isFile } from "../host/host.js";
import { relativePath } from "../host/paths.js";
import { writeChanges } from "../host/write.js";
import type { Refresh, RefreshRequest } from "../plan/refresh.js";
import { openWorkspace, packagesAt, withWorkspaceLocks } from "../project/open-workspace.js";
import type { Package } from "../project/packages.js";
import { assertKnownModules } from "../project/runtime/copy.js";
import { runtimeEntry, sentinelPath, type Home } from "../project/runtime/flavor.js";
import { firstHome } from "../project/runtime/homes.js";
import type { Workspace, WorkspaceSettings } from "../project/workspace.js";
import { existingHomes } from "../project/runtime/existing.js";
import { refreshOf } from "../plan/shared/package.js";
import { memberPatternsAt } from "../project/members.js";
import { importingOf } from "../project/module-system.js";
import { siblingsCopyFor } from "../project/runtime/borrowing.js";

type RefreshOptions = WorkspaceSettings & RefreshRequest;

export interface RefreshResult {
  /** What was done, for the user to read. */
  lines: string[];
  failures: Failure[];
}

/**
 * Brings each copy of the runtime in the nearest package, and in the packages below, up to this release and adds
 * the named modules, or writes a first copy. Throws on an unknown module.
 */
export function refreshRuntime(options: RefreshOptions): RefreshResult {
  assertKnownModules(options.modules);
  return withWorkspaceLocks(options, () => refreshAll(options));
}

function refreshAll(options: RefreshOptions): RefreshResult {
  const workspace = openWorkspace({ ...options, runtime: undefined });
  const results = homesToRefresh(options.cwd, workspace).map((home): RefreshResult => {
    try {
      return carryOut(refreshOf(home, options, workspace), home.dir, { ...workspace, host: options.host });
    } catch (error) {
      return { lines: [], failures: [{ file: workspace.nameOf(home.dir), message: causeOf(error) }] };
    }
  });
  return {
    lines: results.flatMap(({ lines }) => lines),
    failures: results.flatMap(({ failures }) => failures),
  };
}

function homesToRefresh(cwd: string, workspace: Workspace): Home[] {
  const [own, ...nested] = packagesAt(cwd, workspace) as [Package, ...Package[]];
  const [here, below] = [
    existingHomes(own, workspace),
    nested.flatMap((pkg) => existingHomes(pkg, workspace)),
  ].map((homes) => homes.filter((home) => !borrowsCopy(home, workspace))) as [Home[], Home[]];
  const hasOwnCode = own
    .sources()
    .some((path) => /^(src|lib|source|app)\//.test(relativePath(own.root, path)));
  const isWorkspace = memberPatternsAt(workspace.host, own.root) !== undefined;
  if (here.length > 0 || (below.length > 0 && (isWorkspace || !hasOwnCode))) return [...here, ...below];
  if (isWorkspace && nested.length > 0 && !hasOwnCode)
    throw new Error(
      "no package of this workspace has a copy of the runtime. For a first one, run this in that package, or pass --shared.",
    );
  return [firstHome(own, workspace), ...below];
}

/** Whether a folder has only sentinels, and those import another package's copy. */
function borrowsCopy(home: Home, workspace: Workspace): boolean {
  const path = sentinelPath(home);
  const importing =
    isFile(workspace.host, runtimeEntry(home)) || !isFile(workspace.host, path)
      ? undefined
      : importingOf(path, workspace);
  return importing !== undefined && siblingsCopyFor(importing, workspace) !== undefined;
}

export function carryOut(
  { changes, spare, kept, conflicts }: Refresh,
  dir: string,
  { host, nameOf }: Workspace,
): RefreshResult {
  const named = ({ path, message }: { path: string; message: string }): Failure => ({
    file: nameOf(path),
    message,
  });
  // The files of one release may not work with those of another, so it is all of them or none.
  if (conflicts.length > 0) return { lines: [], failures: conflicts.map(named) };

  const { written, failures } = writeChanges(host, changes);
  const lines = [
    ...kept.map((path) => `Kept your edits to ${nameOf(path)}. --force overwrites them.`),
    ...changes
      .filter((change) => written.includes(change))
      .map(({ verb, path }) => `${verb} ${nameOf(path)}`),
  ];
  if (failures.length > 0) return { lines, failures: failures.map(named) };
  for (const path of spare) {
    host.remove(path);
    lines.push(`Removed ${nameOf(path)}, which nothing needs any more`);
  }
  return { lines: lines.length > 0 ? lines : [`${nameOf(dir)} is up to date.`], failures: [] };
}
