import { groupBy } from "../../collections/grouping.js";
import type { Site } from "../../edits/site.js";
import { type Predicate, isPlainText, keyOfPredicate } from "../../errors/predicate.js";
import { FileError } from "../../host/failure.js";
import { type Home, sentinelPath } from "../../project/runtime/flavor.js";
import type { Workspace } from "../../project/workspace.js";
import { exportedDefinition } from "../../types/definitions.js";
import { type Declaration, openRegistry } from "./registry.js";
import { predicateOf } from "./sentinel-file.js";

/** Message text, mapped to a sentinel that the user exports. `file` is absolute. */
export type ConfiguredSentinels = Readonly<Record<string, { file: string; name: string }>>;

export interface Settlement {
  /** By the key of the predicate that a check asked for. */
  sentinels: Map<string, Declaration>;
  /** Checks that can't use the sentinel that the configuration names, and that sentinel's name. */
  refused: Map<Site, string>;
}

/** Chooses a sentinel for each thing that the checks of one home look for. */
export function settleSentinels(
  home: Home,
  checks: Site[],
  configured: ConfiguredSentinels,
  workspace: Workspace,
): Settlement {
  const registry = openRegistry(sentinelPath(home), workspace);
  const settlement: Settlement = { sentinels: new Map(), refused: new Map() };
  const requests = checks.flatMap((site) => site.predicates?.map((predicate) => ({ site, predicate })) ?? []);
  const asked = new Set(requests.map(({ predicate }) => keyOfPredicate(predicate)));

  for (const [, group] of [...groupBy(requests, ({ predicate }) => rankOf(predicate))].sort(([a], [b]) =>
    a < b ? -1 : 1,
  )) {
    const { predicate } = group[0]!;
    const own = isPlainText(predicate)
      ? configuredSentinel(predicate.message, configured, workspace)
      : undefined;
    if (own && !covers(own.predicate, predicate))
      for (const { site } of group) settlement.refused.set(site, own.name);
    else {
      // One text has one sentinel, unless that would make a check pass on a thrown string.
      const wider = { ...predicate, strings: true };
      const mayWiden = !registry.has(predicate) && group.every((each) => each.predicate.meetsNoString);
      const isWidened = mayWiden && (asked.has(keyOfPredicate(wider)) || registry.has(wider));
      settlement.sentinels.set(
        keyOfPredicate(predicate),
        own ?? registry.declare(isWidened ? wider : predicate),
      );
    }
  }
  return settlement;
}

/** Plain texts come first, so that they get the plain names whatever the order of the files. */
function rankOf(predicate: Predicate): string {
  return (isPlainText(predicate) ? `0${predicate.message}\0` : "1") + keyOfPredicate(predicate);
}

/** Whether a declared sentinel matches every error that a check for a text did. */
function covers(declared: Predicate, asked: Predicate): boolean {
  return (
    declared.text === true &&
    declared.message === asked.message &&
    (!asked.strings || declared.strings === true)
  );
}

function configuredSentinel(
  message: string,
  configured: ConfiguredSentinels,
  workspace: Workspace,
): Declaration | undefined {
  const entry = Object.hasOwn(configured, message) ? configured[message] : undefined;
  if (!entry) return undefined;
  const { file, name } = entry;
  const definition = exportedDefinition(workspace.module(file).tree, name);
  if (!definition)
    throw new FileError(file, `has no export ${name}, which errmod.config.json names as a sentinel`);
  return { name, path: file, isNew: false, predicate: predicateOf(definition) ?? { message } };
}
