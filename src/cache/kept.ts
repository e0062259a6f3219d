// What was made from a text alone, by the hash of that text: a line of JSON for each.

import { lazy } from "../collections/memo.js";
import type { Keep } from "../project/workspace.js";
import { digest } from "./digest.js";

const daysKept = 30;

export interface Kept {
  keep: Keep;
  /** Without what no run has used for a month. */
  print(): string;
}

export function openKept(stored: () => string): Kept {
  const today = Math.floor(Date.now() / 86_400_000);
  const entries = lazy(() => {
    const lines = stored().matchAll(/([^ ]+) (\d+) ([^\n]*)\n/g);
    return new Map([...lines].map(([, key, day, json]) => [key!, { usedOn: Number(day), json: json! }]));
  });
  return {
    keep(kind, text, make) {
      const key = digest(kind + digest(text));
      const entry = entries().get(key);
      if (entry) {
        entry.usedOn = today;
        return JSON.parse(entry.json);
      }
      const value = make();
      if (value !== undefined) entries().set(key, { usedOn: today, json: JSON.stringify(value) });
      return value;
    },
    print: () =>
      [...entries()]
        .filter(([, { usedOn }]) => today - usedOn < daysKept)
        .map(([key, { usedOn, json }]) => `${key} ${usedOn} ${json}\n`)
        .join(""),
  };
}
