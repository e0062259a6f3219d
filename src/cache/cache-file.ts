// A cache on disk: a line that names it, a line of JSON on its facts, and then the JSON of each.

import { basename } from "node:path";
import { exists, type Host } from "../host/host.js";
import { decodeSource, megabyte } from "../host/source-text.js";
import { digest, type Fact, type Facts } from "./facts.js";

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

const magic = "errmod cache ";
const maxBytes = 500 * megabyte;
const daysKept = 30;

/** What is damaged, or was written under another identity, holds nothing. */
export function readCache(host: Host, path: string, identity: string): Contents | undefined {
  try {
    const bytes = host.read(path, maxBytes);
    const body = bytes.subarray(bytes.indexOf("\n") + 1);
    if (bytes.toString("latin1", 0, bytes.length - body.length) !== firstLine(identity, body))
      return undefined;
    const lines = decodeSource(body).text.split("\n");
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
  } catch {
    return undefined;
  }
}

function firstLine(identity: string, body: Buffer): string {
  return `${magic}${identity} ${digest(body)}\n`;
}

/** Leaves out the facts that rest on one which has changed, and those that no run has used for a month. */
export function cacheBytes({ facts, stamps, pinnedTo }: Contents, identity: string): Buffer {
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
  const body = Buffer.from([JSON.stringify(index), ...lines].join("\n"));
  return Buffer.concat([Buffer.from(firstLine(identity, body)), body]);
}

/** Whether a file may be replaced by a cache. One that is named like a cache may be a damaged one. */
export function isReplaceable(host: Host, path: string): boolean {
  if (!exists(host, path) || /cache/i.test(basename(path))) return true;
  return magic.startsWith(host.read(path, maxBytes).toString("latin1", 0, magic.length));
}
