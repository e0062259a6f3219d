import { isPlainText, keyOfPredicate, type Predicate } from "../../code-index/checks/predicate.js";
import { predicateOf } from "../../code-index/constructions/sentinels.js";
import { exportedDefinition } from "../../code-index/definitions.js";
import { groupBy } from "../../collections/grouping.js";
import type { Refusal } from "../../edits/site.js";
import { FileError } from "../../host/failure.js";
import { isUnpublished, type Package } from "../../project/packages.js";
import { type Home, sentinelPath } from "../../project/runtime/flavor.js";
import type { HomeFinder } from "../../project/runtime/homes.js";
import { runTimeSiblings } from "../../project/siblings.js";
import type { Workspace } from "../../project/workspace.js";
import type { Site } from "../site.js";
import type { Declaration, Registry } from "./registry.js";
import { canBeExported, entryFor, type Export, isExportedAlready } from "./sharing.js";

/** Message text, mapped to a sentinel that the user exports. `file` is absolute. */
export type ConfiguredSentinels = Readonly<Record<string, { file: string; name: string }>>;

export interface Settlement {
  /** By the key of the predicate that a check asked for. */
  sentinels: Map<string, Declaration>;
  /** The checks that get none. */
  refused: Map<Site, Refusal>;
  /** What the entries of other packages have to export for it. */
  exports: Export[];
}

export interface SettleContext {
  workspace: Workspace;
  homeOf: HomeFinder;
  configured: ConfiguredSentinels;
  mayEdit(path: string): boolean;
}

/** Chooses a sentinel for each thing that the checks of one home look for. Those that it depends on come first. */
export function settleSentinels(
  home: Home,
  checks: Site[],
  registryAt: (path: string) => Registry,
  context: SettleContext,
): Settlement {
  const { configured, workspace } = context;
  const registry = registryAt(sentinelPath(home));
  const settlement: Settlement = { sentinels: new Map(), refused: new Map(), exports: [] };

  /** The same sentinel in a package that all the files may import it from. */
  function borrowed(predicate: Predicate, files: string[]): Declaration | undefined {
    for (const sibling of runTimeSiblings(workspace.packageOf(files[0]!), workspace).keys()) {
      const declarations = declaringFiles(sibling).flatMap((path) => registryAt(path).find(predicate) ?? []);
      const through = declarations.length > 0 ? entryFor(files, sibling, workspace) : undefined;
      for (const declaration of through ? declarations : []) {
        const wanted = { ...declaration, entry: through!.path };
        if (!isExportedAlready(wanted, workspace)) {
          const mayAdd = isUnpublished(sibling) && context.mayEdit(wanted.entry);
          if (!mayAdd || !canBeExported(wanted, workspace, context.homeOf)) continue;
          settlement.exports.push(wanted);
        }
        return { ...declaration, isNew: false, through };
      }
    }
    return undefined;
  }
  const declaringFiles = (pkg: Package): string[] => context.homeOf.homesIn(pkg).map(sentinelPath);

  const requests = checks.flatMap((site) => site.predicates?.map((predicate) => ({ site, predicate })) ?? []);
  const asked = new Set(requests.map(({ predicate }) => keyOfPredicate(predicate)));

  const ofText = groupBy(
    requests.map(({ predicate }) => predicate),
    textOf,
  );

  for (const [, group] of [...groupBy(requests, ({ predicate }) => rankOf(predicate))].sort(([a], [b]) =>
    a < b ? -1 : 1,
  )) {
    const predicate = named(
      group.map((each) => each.predicate),
      ofText.get(textOf(group[0]!.predicate))!,
    );
    const own = isPlainText(predicate)
      ? configuredSentinel(predicate.message, configured, workspace)
      : undefined;
    if (own && !covers(own.predicate, predicate))
      for (const { site } of group)
        settlement.refused.set(site, {
          reason: "sentinel-unproven",
          detail: `The configuration names ${own.name} for this text.`,
        });
    else {
      // One text has one sentinel, unless that would make a check pass on a thrown string.
      const wider = { ...predicate, strings: true };
      const mayWiden = !registry.find(predicate) && group.every((each) => each.predicate.meetsNoString);
      const isWidened = mayWiden && (asked.has(keyOfPredicate(wider)) || registry.find(wider) !== undefined);
      const wanted = isWidened ? wider : predicate;
      const files = [...new Set(group.map(({ site }) => site.path))];
      const known = own ?? registry.find(wanted) ?? borrowed(wanted, files);
      if (!known && registry.isTwin(wanted))
        for (const { site } of group) settlement.refused.set(site, { reason: "unnamed-condition" });
      else settlement.sentinels.set(keyOfPredicate(predicate), known ?? registry.declare(wanted));
    }
  }
  return settlement;
}

function textOf(predicate: Predicate): string {
  return keyOfPredicate({ ...predicate, strings: false });
}

/**
 * The one predicate for some that are alike. It has the name and the comment that the author gave its text, at any of
 * the checks for that text. Another name would mislead unless all of them give it.
 */
function named(alike: Predicate[], ofText: Predicate[]): Predicate {
  const first = alike[0]!;
  const [author] = ofText
    .filter(({ namesText }) => namesText)
    .sort((a, b) => (a.constant! < b.constant! ? -1 : 1));
  const agreed = alike.every(({ constant }) => constant === first.constant) ? first.constant : undefined;
  return {
    ...first,
    constant: author?.constant ?? agreed,
    comment: author?.comment ?? alike.find(({ comment }) => comment)?.comment,
  };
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
  const definition = exportedDefinition(workspace.module(file).facts(), name);
  if (!definition)
    throw new FileError(file, `has no export ${name}, which errmod.config.json names as a sentinel`);
  return { name, path: file, isNew: false, predicate: predicateOf(definition) ?? { message } };
}
