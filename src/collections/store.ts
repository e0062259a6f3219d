import { inOwnRound } from "./memo.js";

/**
 * Results that a cache may keep from one run for the next. Arguments and results are JSON, and a result may
 * depend only on its arguments, the run's settings, and what is read through the store.
 */
export interface Store {
  /** A look at the world outside, which each run takes again. */
  input<A extends unknown[], V>(name: string, look: (...args: A) => V): (...args: A) => V;
  /** An answer that a run needs many times. If it comes out the same after an edit, what rests on it stands. */
  ask<V>(name: string, args: unknown[], answer: () => V): V;
  /** The same for an answer with an entry for some keys of a table. An entry rests on its key's version alone. */
  tabulate<V>(
    name: string,
    args: unknown[],
    versions: () => [key: string, version: string][],
    entry: (key: string) => V | undefined,
  ): [key: string, value: V][];
  /** Says how to ask again from a name and arguments alone. */
  askAgainWith(ask: (name: string, args: unknown[]) => void): void;
  /** A piece of work that only its caller can do again. */
  remember<V>(name: string, args: unknown[], work: () => V): V;
}

/** The store of a run without a cache. */
export function plainStore(): Store {
  const answers = new Map<string, unknown>();
  function ask<V>(name: string, args: unknown[], answer: () => V): V {
    const key = name + JSON.stringify(args);
    if (!answers.has(key)) answers.set(key, inOwnRound(answer));
    return answers.get(key) as V;
  }
  return {
    input: (_name, look) => look,
    ask,
    tabulate: (name, args, versions, entry) => ask(name, args, () => entriesFor(versions(), entry)),
    askAgainWith() {},
    remember: (_name, _args, work) => inOwnRound(work),
  };
}

export function entriesFor<V>(
  versions: [string, string][],
  entry: (key: string, version: string) => V | undefined,
): [string, V][] {
  const entries: [string, V][] = [];
  for (const [key, version] of versions) {
    const value = entry(key, version);
    if (value !== undefined) entries.push([key, value]);
  }
  return entries;
}
