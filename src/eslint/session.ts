import { openSession, type Session } from "../commands/session.js";
import { settingsFrom } from "../settings/settings.js";

interface Kept {
  session: Session;
  checkedAt: number;
  linted: Set<string>;
}

const sessions = new Map<string, Kept>();

/** Up to this many paths, a look at the disk costs too little to put off. */
const fewPaths = 300;

/**
 * The session in which to lint a file. A file that is linted again, as in an editor, gets a fresh look at the disk.
 * A run over many files waits a millisecond for each watched path, and so spends about 1% of its time on looking.
 */
export function sessionFor(path: string, cwd: string): Session {
  const kept = sessions.get(cwd) ?? { session: openAt(cwd), checkedAt: 0, linted: new Set() };
  const count = kept.session.host.watchedCount();
  if (kept.linted.has(path) || count <= fewPaths || performance.now() - kept.checkedAt > count) {
    if (!kept.session.host.isFresh()) kept.session = openAt(cwd);
    kept.checkedAt = performance.now();
  }
  kept.linted.add(path);
  sessions.set(cwd, kept);
  return kept.session;
}

function openAt(cwd: string): Session {
  return openSession((host) => ({
    ...settingsFrom({ check: true, verify: false }, cwd, host),
    withoutNotes: true,
  }));
}
