import type { TransformName } from "../../transforms/rules.js";
import { openSession, type Session } from "../commands/session.js";
import { type RunnerOptions, runnerSettings } from "./options.js";

/** One worker's session. The runner hands over the files in batches, each with an object of options of its own. */
export interface Sessions {
  /** The disk is looked at again for each batch, and for a file that comes a second time. */
  sessionFor(path: string, options: RunnerOptions): Session;
  /** The next session sees the disk as it is then. */
  close(): void;
}

export function sessionsOf(name: TransformName): Sessions {
  let last: { session: Session; options: RunnerOptions; key: string; seen: Set<string> } | undefined;
  return {
    sessionFor(path, options) {
      if (last?.options !== options || last.seen.has(path)) {
        const cwd = process.cwd();
        const key = JSON.stringify([cwd, options]);
        const kept = last?.key === key && last.session.host.isFresh() ? last.session : undefined;
        const session = kept ?? openSession((host) => runnerSettings(name, options, cwd, host));
        last = { session, options, key, seen: new Set() };
      }
      last.seen.add(path);
      return last.session;
    },
    close: () => (last = undefined),
  };
}
