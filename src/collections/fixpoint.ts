// Answers that may depend on themselves, as those about recursive functions and types do. The questions of a cycle
// are asked again and again, from the least answer up, until none changes. So no answer depends on which came first.

export interface Answers<V> {
  /** The answer that claims least, from which a cycle starts. */
  least: V;
  isSame?(a: V, b: V): boolean;
  /** The safe answer for a cycle whose answers would grow for ever. Without it, they must be unable to. */
  unbounded?: V;
}

interface Entry {
  answers: Answers<unknown>;
  value: unknown;
  /** Its place among the open questions. "stale" is to be asked again, from the answer of the last pass. */
  state: number | "settled" | "stale";
  hasChanged: boolean;
}

/** The questions that are being answered, and those whose answers rest on them. One cycle may span several memos. */
const open: Entry[] = [];
/** The first of those that the present computation has read. */
let firstRead = Infinity;

const maxPasses = 20;

/** A memo that is handed the computation along with the key, and lets it lead back to that key. */
export function recursiveMemo<K extends object, V>(answers: Answers<V>): (key: K, compute: () => V) => V {
  const entries = new WeakMap<K, Entry>();
  return (key, compute) => {
    let entry = entries.get(key);
    if (!entry)
      entries.set(key, (entry = { answers, value: answers.least, state: "stale", hasChanged: false }));
    if (entry.state === "stale") answer(entry, compute);
    else if (entry.state !== "settled") firstRead = Math.min(firstRead, entry.state);
    return entry.value as V;
  };
}

function answer(entry: Entry, compute: () => unknown): void {
  const outerRead = firstRead;
  const place = open.length;
  let earlier: Entry[] = [];
  try {
    for (let pass = 1; ; pass++) {
      entry.state = open.push(entry) - 1;
      firstRead = Infinity;
      const before = entry.value;
      entry.value = compute();
      if (firstRead === Infinity && open.length === place + 1) {
        open.pop();
        entry.state = "settled";
        return;
      }
      entry.hasChanged = !(entry.answers.isSame ?? Object.is)(before, entry.value);
      // It is part of a cycle that an outer question has begun, and will end.
      if (firstRead < place) return;

      const cycle = open.splice(place);
      const isGrowing = cycle.some(({ hasChanged }) => hasChanged);
      const isUnbounded = isGrowing && pass >= maxPasses && "unbounded" in entry.answers;
      for (const each of cycle) {
        each.state = isGrowing && !isUnbounded ? "stale" : "settled";
        if (isUnbounded) each.value = each.answers.unbounded;
      }
      if (entry.state === ("settled" as Entry["state"])) return;
      earlier = earlier.concat(cycle);
    }
  } catch (error) {
    earlier = earlier.concat(open.splice(place));
    for (const each of earlier) each.state = "stale";
    throw error;
  } finally {
    for (const each of earlier) if (each.state === "stale") each.value = each.answers.least;
    firstRead = Math.min(outerRead, firstRead < place ? firstRead : Infinity);
  }
}
