interface Table<K, V> {
  has(key: K): boolean;
  get(key: K): V | undefined;
  set(key: K, value: V): unknown;
}

/** The table's value for a key, which is computed if it has none. */
export function getOrCompute<K, V>(table: Table<K, V>, key: K, compute: (key: K) => V): V {
  const known = table.get(key);
  if (known !== undefined || table.has(key)) return known as V;
  const value = compute(key);
  table.set(key, value);
  return value;
}

/** A function that computes its result for each key once. */
export function memo<K, V>(compute: (key: K) => V, known: Table<K, V> = new Map()): (key: K) => V {
  return (key) => getOrCompute(known, key, compute);
}

/** The same for keys that must not be kept alive. */
export function weakMemo<K extends object, V>(compute: (key: K) => V): (key: K) => V {
  return memo(compute, new WeakMap());
}

export function lazy<V>(compute: () => V): () => V {
  const get = memo(compute);
  return () => get(undefined);
}
