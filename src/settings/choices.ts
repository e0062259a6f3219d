import { closest } from "fastest-levenshtein";
import { type TransformName, transformNames } from "../edits/site.js";

/** `value` as one of `choices`. Throws an Error that suggests the nearest, if it is none of them. */
export function choose<T extends string>(kind: string, value: string, choices: readonly T[]): T {
  const choice = choices.find((candidate) => candidate === value);
  if (choice !== undefined) return choice;
  const all = choices.length <= 5 ? ` The choices are ${choices.join(", ")}.` : "";
  throw new Error(
    `unknown ${kind} ${JSON.stringify(value)}. Did you mean "${closest(value, choices)}"?${all}`,
  );
}

/** The transforms named in comma-separated lists, in their fixed order. */
export function chooseTransforms(lists: readonly string[]): TransformName[] {
  const names = lists.flatMap((list) => list.split(",").map((name) => name.trim())).filter(Boolean);
  if (names.length === 0)
    throw new Error(`no transform is named. The choices are ${transformNames.join(", ")}.`);
  const chosen = names.map((name) => choose("transform", name, transformNames));
  return transformNames.filter((name) => chosen.includes(name));
}
