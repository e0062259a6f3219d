import { keyOfPredicate, type Predicate } from "../../code-index/checks/predicate.js";
import type { Place } from "../../code-index/code-index.js";
import { type Declared, readSentinels } from "../../code-index/constructions/sentinels.js";
import { namesFor } from "../../edits/sentinel-names.js";
import { isFile } from "../../host/host.js";
import type { Workspace } from "../../project/workspace.js";
import { isNameTaken } from "./sentinel-file.js";
import type { PackageEntry } from "./sharing.js";

export interface Declaration extends Declared {
  path: string;
  /** It has to be appended to the sentinel file. */
  isNew: boolean;
  /** Where it is imported from, if it is another package's. */
  through?: PackageEntry;
  /** The throws that the run links to it. */
  linked?: Place[];
}

/** What a sentinel file declares, and the names that a run adds to it. */
export interface Registry {
  find(predicate: Predicate): Declaration | undefined;
  /** The file's sentinel for a predicate, or a new one with a free name. One without `text` or `code` fits none. */
  declare(predicate: Predicate): Declaration;
  /** Whether a new sentinel for some alternatives could only be named as a twin of another. */
  isTwin(predicate: Predicate): boolean;
}

export function openRegistry(path: string, workspace: Workspace): Registry {
  const file = isFile(workspace.host, path) ? workspace.module(path) : undefined;
  const declared = new Map<string, Declaration>(
    (file ? readSentinels(file.facts()) : [])
      .toReversed()
      .map((each) => [keyOfPredicate(each.predicate), { ...each, path, isNew: false }]),
  );
  const given = new Set<string>();
  const isTaken = (name: string): boolean => given.has(name) || isNameTaken(file, name);
  return {
    find: (predicate) => declared.get(keyOfPredicate(predicate)),
    declare: (predicate) => declared.get(keyOfPredicate(predicate)) ?? add(predicate),
    isTwin: (predicate) =>
      String(predicate.text).includes("|") && isTaken(namesFor(predicate, declared).next().value),
  };

  function add(predicate: Predicate): Declaration {
    const names = namesFor(predicate, declared);
    let name = names.next().value;
    while (isTaken(name)) name = names.next().value;
    given.add(name);
    const declaration = { name, predicate, path, isNew: true };
    declared.set(keyOfPredicate(predicate), declaration);
    return declaration;
  }
}
