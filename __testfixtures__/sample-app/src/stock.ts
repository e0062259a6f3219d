const shelves: Record<string, number> = { kettle: 3, teapot: 0 };

export function reserve(item: string): void {
  const left = shelves[item] ?? 0;
  if (left === 0) throw new Error(`${item} is out of stock`);
  shelves[item] = left - 1;
}
