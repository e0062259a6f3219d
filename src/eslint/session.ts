import { diskHost } from "../host/disk.js";
import { watchedHost, type WatchedHost } from "../host/watched.js";
import { openWorkspace } from "../project/open-workspace.js";
import type { Workspace } from "../project/workspace.js";
import { type Settings, settingsFrom } from "../settings/settings.js";

/** What is kept from one linted file for the next, for as long as the disk stays the same. */
export interface Session {
  settings: Settings;
  workspace: Workspace;
}

interface OpenSession extends Session {
  host: WatchedHost;
  checkedAt: number;
  linted: Set<string>;
}

const sessions = new Map<string, OpenSession>();

/** Up to this many paths, a look at the disk costs too little to put off. */
const fewPaths = 300;

/**
 * The session in which to lint a file. A file that is linted again, as in an editor, gets a fresh look at the disk.
 * A run over many files waits a millisecond for each watched path, and so spends about 1% of its time on looking.
 */
export function sessionFor(path: string, cwd: string): Session {
  let session = sessions.get(cwd) ?? openSession(cwd);
  const count = session.host.watchedCount();
  if (session.linted.has(path) || count <= fewPaths || performance.now() - session.checkedAt > count) {
    if (!session.host.isFresh()) session = openSession(cwd, session.linted);
    session.checkedAt = performance.now();
  }
  session.linted.add(path);
  sessions.set(cwd, session);
  return session;
}

function openSession(cwd: string, linted = new Set<string>()): OpenSession {
  const host = watchedHost(diskHost);
  const settings = {
    ...settingsFrom({ check: true, verify: false }, cwd, host),
    isolated: true,
    withoutNotes: true,
    isForReview: false,
  };
  return { settings, workspace: openWorkspace(settings), host, checkedAt: 0, linted };
}
