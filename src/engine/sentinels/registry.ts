import { type Predicate, keyOfPredicate } from "../../analysis/predicate.js";
import { isFile } from "../project/tsconfig.js";
import type { Workspace } from "../project/workspace.js";
import { type Declared, isNameTaken, readSentinels } from "./sentinel-file.js";
import { namesFor } from "./sentinel-names.js";

export interface Declaration extends Declared {
  path: string;
  /** It has to be appended to the sentinel file. */
  isNew: boolean;
}

/** What a sentinel file declares, and the names that a run adds to it. */
export interface Registry {
  has(predicate: Predicate): boolean;
  /** The file's sentinel for a predicate, or a new one with a free name. */
  declare(predicate: Predicate): Declaration;
}

export function openRegistry(path: string, workspace: Workspace): Registry {
  const file = isFile(path) ? workspace.module(path) : undefined;
  const declared = new Map(
    (file ? readSentinels(file) : []).toReversed().map((each) => [identityOf(each.predicate), each]),
  );
  const given = new Set<string>();
  return {
    has: (predicate) => declared.has(identityOf(predicate)),
    declare(predicate) {
      const existing = declared.get(identityOf(predicate));
      if (existing) return { ...existing, path, isNew: false };
      const names = namesFor(predicate);
      let name = names.next().value;
      while (given.has(name) || isNameTaken(file, name)) name = names.next().value;
      given.add(name);
      return { name, predicate, path, isNew: true };
    },
  };
}

/** Like a predicate's key, but sentinels that match by identity differ by their message. */
function identityOf(predicate: Predicate): string {
  return predicate.text || predicate.code ? keyOfPredicate(predicate) : JSON.stringify(predicate.message);
}
