// A linter applies any of the fixes that don't overlap, and then asks again.

export interface Fix {
  range: [number, number];
  text: string;
}

/** The one replacement that turns a text into another. */
export function changedRange(before: string, after: string): Fix {
  const most = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < most && before[head] === after[head]) head++;
  while (tail < most - head && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  // Neither end may part a surrogate pair.
  if (/[\ud800-\udbff]/.test(before.charAt(head - 1))) head--;
  if (tail > 0 && /[\udc00-\udfff]/.test(before.charAt(before.length - tail))) tail--;
  return { range: [head, before.length - tail], text: after.slice(head, after.length - tail) };
}

/** The fixes that one pass would apply, in order. */
export function firstPass<T extends { fix: Fix }>(fixes: readonly T[]): T[] {
  const chosen: T[] = [];
  for (const each of fixes.toSorted(
    (a, b) => a.fix.range[0] - b.fix.range[0] || a.fix.range[1] - b.fix.range[1],
  ))
    if (each.fix.range[0] > (chosen.at(-1)?.fix.range[1] ?? -1)) chosen.push(each);
  return chosen;
}

export function applied(text: string, fixes: readonly Fix[]): string {
  return fixes.reduceRight(
    (rest, { range: [start, end], text: own }) => rest.slice(0, start) + own + rest.slice(end),
    text,
  );
}

/** The same fix over a wider range. */
export function widened({ range, text: own }: Fix, [start, end]: Fix["range"], text: string): Fix {
  return { range: [start, end], text: text.slice(start, range[0]) + own + text.slice(range[1], end) };
}
