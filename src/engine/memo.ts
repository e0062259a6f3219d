/** A function that computes its result for each key once. */
export function memo<K, V>(compute: (key: K) => V): (key: K) => V {
  const known = new Map<K, V>();
  return (key) => {
    if (!known.has(key)) known.set(key, compute(key));
    return known.get(key) as V;
  };
}

export function lazy<V>(compute: () => V): () => V {
  const get = memo(compute);
  return () => get(undefined);
}
