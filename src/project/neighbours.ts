import { sep } from "node:path";
import { bisect } from "../collections/bisect.js";
import { memo } from "../collections/memo.js";
import { isGenerated, isTypeScriptFile } from "./file-kinds.js";
import { sentinelMark } from "./runtime/header.js";
import type { Workspace } from "./workspace.js";

const neighbourCount = 12;

/** Whether people wrote a file, so that its habits count. */
export const isByPeople = (text: string, path: string): boolean =>
  text !== "" && !isGenerated(path, text) && !text.includes(sentinelMark);

/** The files of the same language and package whose paths sort nearest to a file's. */
export function neighboursOf(path: string, { packageOf, shows }: Workspace): string[] {
  const sources = packageOf(path).sources();
  const at = bisect(sources, (each) => each >= path);
  const own = path.split(sep);
  const distanceTo = memo((other: string) => {
    const parts = other.split(sep);
    return parts.length - 2 * parts.findIndex((part, depth) => part !== own[depth]);
  });
  const near = sources
    .slice(Math.max(0, at - 2 * neighbourCount), at + 2 * neighbourCount)
    .filter((each) => each !== path && isTypeScriptFile(each) === isTypeScriptFile(path))
    .sort((a, b) => distanceTo(a) - distanceTo(b));
  const found: string[] = [];
  for (const each of near) if (found.length < neighbourCount && shows(each, isByPeople)) found.push(each);
  return found;
}
