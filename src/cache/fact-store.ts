import { inOwnRound, weakMemo } from "../collections/memo.js";
import { entriesFor, type Store } from "../collections/store.js";
import { noteRead, traced, untraced } from "../collections/trail.js";
import { answerOf, comparable, resultOf } from "./answer.js";
import type { Codec } from "./codec.js";
import { digest, type Fact, type Facts } from "./facts.js";

export interface FactStore extends Store {
  /** The result of a piece of work, if that is on record and all that it read is still the same. */
  recall<V>(name: string, args: unknown[]): V | undefined;
  /** Does a piece of work, whatever is on record, and keeps the part of its result that `kept` gives. */
  record<V>(name: string, args: unknown[], work: () => V, kept: (result: V) => unknown): V;
  /** Whether it has learnt anything. */
  isChanged(): boolean;
}

/**
 * A store that takes a fact from an earlier run if all that it rests on holds, and otherwise finds it anew.
 * It sees only the facts of its own `realm`.
 */
export function openFactStore(facts: Facts, { encode, decode }: Codec, realm: string): FactStore {
  const looks = new Map<string, (...args: unknown[]) => unknown>();
  let askAgain: (name: string, args: unknown[]) => void = () => {};
  let isChanged = false;

  const keyOf = (name: string, args: unknown[]): string => realm + name + encode(args);
  const workKeyOf = (name: string, args: unknown[]): string => `${realm}${name} ${digest(encode(args))}`;

  /** Reads are checked in their order, so no question is asked again that the work would no longer get to. */
  function isIntact(fact: Fact): boolean {
    return (fact.isCurrent ||= fact.reads?.every(holds) === true);
  }

  function holds(fact: Fact): boolean {
    if (fact.key === undefined) return isIntact(fact);
    if (!isIntact(facts.get(fact.key)!)) renew(fact.key);
    const latest = facts.get(fact.key)!;
    return latest.isCurrent === true && latest.json === fact.json;
  }

  function renew(key: string): void {
    const at = key.indexOf("[");
    if (at < 0) return;
    const [name, args] = [key.slice(realm.length, at), decode(key.slice(at)) as unknown[]];
    const look = looks.get(name);
    try {
      untraced(() => (look ? looked(key, () => look(...args)) : askAgain(name, args)));
    } catch {
      // The work that asked is done again, and meets the failure itself.
    }
  }

  function learn(fact: Fact): Fact {
    isChanged = true;
    facts.set(fact.key!, fact);
    return fact;
  }

  function looked(key: string, look: () => unknown): Fact {
    const earlier = facts.get(key);
    if (earlier?.isCurrent) return earlier;
    const answer = answerOf(look);
    const whole = encode(comparable(answer));
    const json = whole.length > 30 ? digest(whole) : whole;
    return Object.assign(earlier?.json === json ? earlier : learn({ key, json }), {
      answer,
      isCurrent: true,
    });
  }

  function computed(key: string, work: () => unknown): Fact {
    const { value, basis } = traced(() => inOwnRound(work));
    return learn({
      key,
      json: encode(value),
      reads: basis ? [basis] : [],
      isCurrent: true,
      answer: { value },
    });
  }

  function known(key: string): Fact | undefined {
    const fact = facts.get(key);
    return fact && isIntact(fact) ? fact : undefined;
  }

  function valueOf<V>(fact: Fact): V {
    return resultOf((fact.answer ??= { value: decode(fact.json!) })) as V;
  }

  function read<V>(fact: Fact): V {
    noteRead(fact);
    return valueOf(fact);
  }

  const versionsIn = weakMemo((fact: Fact) => new Map(valueOf<[string, string][]>(fact)));

  return {
    input<A extends unknown[], V>(name: string, look: (...args: A) => V) {
      looks.set(name, look as (...args: unknown[]) => V);
      return (...args: A) => read<V>(looked(keyOf(name, args), () => look(...args)));
    },
    ask(name, args, answer) {
      const key = keyOf(name, args);
      return read(known(key) ?? computed(key, answer));
    },
    tabulate(name, args, versions, entry) {
      const key = keyOf(name, args);
      const update = (): unknown => {
        const earlier = facts.get(key);
        const [table] = earlier?.reads ?? [];
        const [before, entries] = [
          table && versionsIn(table),
          new Map(earlier && valueOf<[string, unknown][]>(earlier)),
        ];
        const now = versions();
        return untraced(() =>
          entriesFor(now, (each, version) =>
            before?.get(each) === version ? entries.get(each) : entry(each),
          ),
        );
      };
      return read(known(key) ?? computed(key, update));
    },
    askAgainWith: (ask) => void (askAgain = ask),
    remember(name, args, work) {
      const key = workKeyOf(name, args);
      return read(known(key) ?? computed(key, work));
    },
    recall(name, args) {
      const fact = known(workKeyOf(name, args));
      return fact && valueOf(fact);
    },
    record<V>(name: string, args: unknown[], work: () => V, kept: (result: V) => unknown) {
      let result: V;
      untraced(() => computed(workKeyOf(name, args), () => kept((result = work()))));
      return result!;
    },
    isChanged: () => isChanged,
  };
}
