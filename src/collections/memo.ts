interface Table<K, V> {
  has(key: K): boolean;
  get(key: K): V | undefined;
  set(key: K, value: V): unknown;
}

/** A function that computes its result for each key once. */
export function memo<K, V>(compute: (key: K) => V, known: Table<K, V> = new Map()): (key: K) => V {
  return (key) => {
    if (!known.has(key)) known.set(key, compute(key));
    return known.get(key) as V;
  };
}

/** The same for keys that must not be kept alive, in a process that plans many times. */
export function weakMemo<K extends object, V>(compute: (key: K) => V): (key: K) => V {
  return memo(compute, new WeakMap());
}

export function lazy<V>(compute: () => V): () => V {
  const get = memo(compute);
  return () => get(undefined);
}
