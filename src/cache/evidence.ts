// How to tell that a whole run would come out the same: all that it looked at still gives the same answers.

import { causeOf } from "../host/failure.js";
import { askGitAgain } from "../host/git.js";
import type { Host } from "../host/host.js";
import { digest } from "./digest.js";

/** All that a stored name can lead to. */
const questions = {
  kindOf: (host: Host, path: string) => host.kindOf(path),
  realPath: (host: Host, path: string) => host.realPath(path),
  list: (host: Host, folder: string, pattern?: string) => host.list(folder, pattern),
  read: (host: Host, path: string, limit: number) => host.read(path, limit),
  git: askGitAgain,
};

type Question = keyof typeof questions;

/** With the `stamp` that a file or folder still has, it need not be read again. */
export type Look = [question: Question, args: unknown[], answer: string, stamp?: string];

/** Takes a look, and says what came of it in a few letters. A failure is an answer too. */
function take(host: Host, question: Question, args: unknown[], record: (look: Look) => void): unknown {
  // The stamp is taken first, so that an edit in between makes it stale.
  const stamp =
    question === "read" || question === "list" ? host.settledStampOf(args[0] as string) : undefined;
  let value: unknown;
  try {
    value = (questions[question] as (host: Host, ...args: unknown[]) => unknown)(host, ...args);
  } catch (error) {
    record([question, args, causeOf(error)]);
    throw error;
  }
  const answer =
    typeof value === "object"
      ? digest(Buffer.isBuffer(value) ? value : JSON.stringify(value))
      : String(value);
  record(stamp === undefined ? [question, args, answer] : [question, args, answer, stamp]);
  return value;
}

/** The looks with today's stamps, or undefined if one of them now gives another answer. */
export function checkLooks(host: Host, looks: readonly Look[]): Look[] | undefined {
  const current: Look[] = [];
  for (const look of looks) {
    const [question, args, answer, stamp] = look;
    if (!Object.hasOwn(questions, question)) return undefined;
    try {
      if (stamp !== undefined && stamp === host.stampOf(args[0] as string)) current.push(look);
      else take(host, question, args, (again) => current.push(again));
    } catch {
      // The failure is on record.
    }
    if (current.at(-1)![2] !== answer) return undefined;
  }
  return current;
}

/** A host that notes each look through it. */
export function witnessOf(live: Host): { host: Host; looks(): Look[] } {
  const looks = new Map<string, Look>();
  const look = <V>(question: Question, ...args: unknown[]): V =>
    take(live, question, args, (taken) => looks.set(`${question} ${taken[2]} ${args.join()}`, taken)) as V;
  return {
    looks: () => [...looks.values()],
    host: {
      ...live,
      kindOf: (path) => look("kindOf", path),
      realPath: (path) => look("realPath", path),
      list: (folder, pattern) => look("list", folder, ...(pattern === undefined ? [] : [pattern])),
      read: (path, limit) => look("read", path, limit),
      git: (root, args) => look("git", root, args),
    },
  };
}
