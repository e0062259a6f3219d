import { sep } from "node:path";
import { bisect } from "../collections/bisect.js";
import { memo } from "../collections/memo.js";
import type { Files } from "../types/module.js";
import { question, textQuestion } from "../types/questions.js";
import { isGenerated, isTypeScriptFile } from "./file-kinds.js";
import type { Packages } from "./packages.js";
import { sentinelMark } from "./runtime/header.js";

const neighbourCount = 12;

/** Whether people wrote a file, so that its habits count. */
const isByPeople = textQuestion(
  "written by people",
  (text, path) => text !== "" && !isGenerated(path, text) && !text.includes(sentinelMark),
);

/** The files of the same language and package whose paths sort nearest to a file's. */
export const neighboursOf = question("neighbours", (files: Files & Packages, path: string): string[] => {
  const sources = files.packageOf(path).sources();
  const at = bisect(sources, (each) => each >= path);
  const own = path.split(sep);
  const distanceTo = memo((other: string) => {
    const parts = other.split(sep);
    return parts.length - 2 * parts.findIndex((part, index) => part !== own[index]);
  });
  const near = sources
    .slice(Math.max(0, at - 2 * neighbourCount), at + 2 * neighbourCount)
    .filter((each) => each !== path && isTypeScriptFile(each) === isTypeScriptFile(path))
    .sort((a, b) => distanceTo(a) - distanceTo(b));
  const found: string[] = [];
  for (const each of near) if (found.length < neighbourCount && isByPeople(files, each)) found.push(each);
  return found;
});
