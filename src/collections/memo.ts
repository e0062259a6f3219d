// Results that are computed once. Whoever is handed one has read all that its computation read.

import { noteRead, type Traced, traced } from "./trail.js";

interface Table<K, V> {
  get(key: K): Traced<V> | undefined;
  set(key: K, value: Traced<V>): unknown;
}

/** A function that computes its result for each key once. */
export function memo<K, V>(compute: (key: K) => V, known: Table<K, V> = new Map()): (key: K) => V {
  return (key) => valueOf(lookUp(known, key) ?? fillIn(known, key, compute));
}

/** The same for keys that must not be kept alive, in a process that plans many times. */
export function weakMemo<K extends object, V>(compute: (key: K) => V): (key: K) => V {
  return memo(compute, new WeakMap());
}

export function lazy<V>(compute: () => V): () => V {
  const get = memo(compute);
  return () => get(undefined);
}

/** A memo that is handed the computation along with the key. */
export type Once<K, V> = (key: K, compute: () => V) => V;

export function once<K, V>(): Once<K, V> {
  const known: Table<K, V> = new Map();
  return (key, compute) => valueOf(lookUp(known, key) ?? fillIn(known, key, compute));
}

/** The same for computations that may lead back to their own key. They then get `guess`. */
export function cyclicMemo<K extends object, V>(guess: V): Once<K, V> {
  const known: Table<K, V> = new WeakMap();
  const pending = { value: guess };
  return (key, compute) => valueOf(lookUp(known, key) ?? fillIn(known, key, compute, pending));
}

/** Results that rest on a guess, and so on where a cycle was entered. They last for one round. */
interface Round {
  tables: Map<object, Map<unknown, Traced<unknown>>>;
  guesses: number;
}

let round: Round = { tables: new Map(), guesses: 0 };

/** Runs work whose result must not depend on what was asked before it. */
export function inOwnRound<V>(work: () => V): V {
  const outer = round;
  round = { tables: new Map(), guesses: 0 };
  try {
    return work();
  } finally {
    round = outer;
  }
}

function lookUp<K, V>(known: Table<K, V>, key: K): Traced<V> | undefined {
  const settled = known.get(key);
  if (settled) return settled;
  const guessed = round.tables.get(known)?.get(key);
  if (guessed) round.guesses++;
  return guessed as Traced<V> | undefined;
}

function fillIn<K, V>(known: Table<K, V>, key: K, compute: (key: K) => V, pending?: Traced<V>): Traced<V> {
  const { guesses } = round;
  if (pending) guessedIn(known).set(key, pending);
  const entry = traced(() => compute(key));
  (round.guesses === guesses ? known : guessedIn(known)).set(key, entry);
  return entry;
}

function guessedIn(known: object): Map<unknown, Traced<unknown>> {
  let table = round.tables.get(known);
  if (!table) round.tables.set(known, (table = new Map()));
  return table;
}

function valueOf<V>({ value, basis }: Traced<V>): V {
  noteRead(basis);
  return value;
}
