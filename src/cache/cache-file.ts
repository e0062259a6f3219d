// A cache on disk: a line that names it and has the length and digest of each of its parts, and then those.

import { basename, dirname, join } from "node:path";
import { removeLeftovers } from "../host/atomic-file.js";
import { exists, type Host } from "../host/host.js";
import { decodeSource, megabyte } from "../host/source-text.js";
import { digest } from "./digest.js";
import type { CacheLocation } from "./location.js";

const magic = "errmod cache ";
const maxBytes = 500 * megabyte;

export function cacheBytes(identity: string, texts: string[]): Buffer {
  const parts = texts.map((text) => Buffer.from(text));
  const marks = parts.map((part) => `${part.length}:${digest(part)}`);
  return Buffer.concat([Buffer.from(`${magic}${identity} ${marks.join(" ")}\n`), ...parts]);
}

/** Gives a part by its place. There is none if it is damaged, or was written under another identity. */
export function readCache(host: Host, path: string, identity: string): (place: number) => string | undefined {
  const bytes = Buffer.from(host.read(path, maxBytes));
  const start = bytes.indexOf("\n") + 1;
  const [name, marks = ""] = bytes.toString("latin1", 0, start - 1).split(`${identity} `);
  let end = start;
  const parts = (name === magic ? marks.split(" ") : []).map((mark) => {
    const [length, sum] = mark.split(":");
    return { part: bytes.subarray(end, (end += Number(length))), sum };
  });
  return (place) => {
    const { part, sum } = parts[place] ?? {};
    return part && digest(part) === sum ? decodeSource(part).text : undefined;
  };
}

export function writeCache(host: Host, { path, ownsFolder }: CacheLocation, bytes: Buffer): void {
  if (!isReplaceable(host, path)) return;
  const ignoring = join(dirname(path), ".gitignore");
  if (ownsFolder && !exists(host, ignoring)) host.replace(ignoring, Buffer.from("*\n"));
  host.replace(path, bytes);
  removeLeftovers(host, dirname(path));
}

/** Whether a file may be replaced by a cache. One that is named like a cache may be a damaged one. */
function isReplaceable(host: Host, path: string): boolean {
  if (!exists(host, path) || /cache/i.test(basename(path))) return true;
  return magic.startsWith(host.read(path, maxBytes).toString("latin1", 0, magic.length));
}
