// Facts as text: a line of JSON on them all, and then the JSON of each.

import type { Fact, Facts } from "./facts.js";

/** By its path, a file's stamp and the digest of the bytes that it had with that stamp. */
export type Stamps = Map<string, [stamp: string, digest: string]>;

export interface Contents {
  facts: Facts;
  stamps: Stamps;
  /** The one root for which the facts hold, if they can't move. */
  pinnedTo?: string;
}

interface Index extends Pick<Contents, "pinnedTo"> {
  stamps: [string, [string, string]][];
  /** Each comes after those that it has read, and names them by their place. */
  facts: [key: string | null, reads: number[] | null, usedOn: number][];
}

const daysKept = 30;

export function parseFacts(text: string): Contents {
  const lines = text.split("\n");
  const { stamps, facts: rows, pinnedTo } = JSON.parse(lines[0]!) as Index;
  const all: Fact[] = [];
  const facts: Facts = new Map();
  for (const [key, reads, usedOn] of rows) {
    const fact = {
      key: key ?? undefined,
      json: lines[all.length + 1],
      reads: reads?.map((at) => all[at]!),
      usedOn,
    };
    all.push(fact);
    if (key !== null) facts.set(key, fact);
  }
  return { facts, stamps: new Map(stamps), pinnedTo };
}

/** Leaves out the facts that rest on one which has changed, and those that no run has used for a month. */
export function printFacts({ facts, stamps, pinnedTo }: Contents): string {
  const today = Math.floor(Date.now() / 86_400_000);
  const rows: Index["facts"] = [];
  const lines: string[] = [];
  const places = new Map<Fact, number>();

  /** -1 for a fact that is out of date. */
  function placeOf(fact: Fact): number {
    const latest = fact.key === undefined ? fact : facts.get(fact.key)!;
    if (latest.json !== fact.json) return -1;
    let place = places.get(latest);
    if (place !== undefined) return place;
    places.set(latest, -1);
    const reads = latest.reads?.map(placeOf);
    if (reads?.includes(-1)) return -1;
    place =
      rows.push([latest.key ?? null, reads ?? null, latest.isCurrent ? today : (latest.usedOn ?? today)]) - 1;
    lines.push(latest.json ?? "");
    places.set(latest, place);
    return place;
  }

  for (const fact of facts.values())
    if (fact.reads && (fact.isCurrent || today - fact.usedOn! < daysKept)) placeOf(fact);
  const index: Index = { pinnedTo, stamps: [...stamps], facts: rows };
  return [JSON.stringify(index), ...lines].join("\n");
}
