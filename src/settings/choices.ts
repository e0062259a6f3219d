import { closest, distance } from "fastest-levenshtein";
import { type TransformName, transformNames } from "../../transforms/rules.js";

/** `value` as one of `choices`. Throws an Error that suggests the nearest, if it is none of them. */
export function choose<T extends string>(kind: string, value: string, choices: readonly T[]): T {
  const choice = choices.find((candidate) => candidate === value);
  if (choice !== undefined) return choice;
  const all = choices.length <= 6 ? ` The choices are ${choices.join(", ")}.` : "";
  // An abbreviation is far from its word in edits.
  const letters = new RegExp(`^${[...value.replace(/\W/g, "").slice(0, 12)].join(".*")}`, "i");
  const nearest = closest(value, choices);
  const meant =
    distance(value, nearest) > 2
      ? (choices.find((candidate) => letters.test(candidate)) ?? nearest)
      : nearest;
  throw new Error(`unknown ${kind} ${JSON.stringify(value)}. Did you mean "${meant}"?${all}`);
}

/** The transforms named in comma-separated lists, in their fixed order. */
export function chooseTransforms(lists: readonly string[]): TransformName[] {
  const names = lists.flatMap((list) => list.split(",").map((name) => name.trim())).filter(Boolean);
  if (names.length === 0)
    throw new Error(`no transform is named. The choices are ${transformNames.join(", ")}.`);
  const chosen = names.map((name) => choose("transform", name, transformNames));
  return transformNames.filter((name) => chosen.includes(name));
}
