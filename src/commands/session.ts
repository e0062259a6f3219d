// For the ways in that are handed one file after another: what has been learnt of the project serves them all.
import { memo, weakMemo } from "../collections/memo.js";
import { diskHost } from "../host/disk.js";
import type { Host } from "../host/host.js";
import { memoryHost } from "../host/memory.js";
import { watchedHost, type WatchedHost } from "../host/watched.js";
import { discover } from "../project/discover.js";
import { openWorkspace } from "../project/open-workspace.js";
import type { Workspace } from "../project/workspace.js";
import type { Settings } from "../settings/settings.js";

export interface View {
  settings: Settings;
  workspace: Workspace;
}

export interface Session extends View {
  host: WatchedHost;
  /** A file's real path, unless the command would skip it. */
  selected(path: string): string | undefined;
}

const setOf = weakMemo((files: readonly string[]) => new Set(files));

export function openSession(settingsOn: (host: Host) => Settings): Session {
  const host = watchedHost(diskHost);
  const settings = { ...settingsOn(host), isolated: true, isForReview: false };
  const workspace = openWorkspace(settings);
  const isListed = (path: string): boolean => {
    try {
      return setOf(workspace.packageOf(path).sources()).has(path);
    } catch {
      return false;
    }
  };
  const selected = memo((path: string) => discover([path], { ...settings, isListed }).files[0]);
  return { host, settings, workspace, selected };
}

/** The project as it would be if a file were saved with a text. */
export function viewWith(session: View, path: string, text: string): View {
  if (session.workspace.textOf(path) === text) return session;
  const settings = { ...session.settings, host: memoryHost([[path, text]], session.settings.host) };
  return { settings, workspace: openWorkspace(settings) };
}
