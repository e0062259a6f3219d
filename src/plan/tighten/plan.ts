import { groupBy } from "../../collections/grouping.js";
import { type Construction, linksOf } from "../../errors/construction.js";
import type { Predicate } from "../../errors/predicate.js";
import type { FileChange } from "../../host/write.js";
import { exclusionsOf, type IgnorePattern } from "../../project/globs.js";
import { homeFinder, type HomeFinder } from "../../project/runtime/homes.js";
import type { Workspace } from "../../project/workspace.js";
import type { ts } from "../../syntax/compiler.js";
import { sentinelCall } from "../../types/definitions.js";
import { moduleOf } from "../../types/module.js";
import { allOf } from "../../types/questions.js";
import { type Request, rewrite } from "../rewrite/rewrite.js";
import { byPlace, filesHolding, findHolders, type Place, placeOf } from "../sentinels/holders.js";
import { lacksCopy } from "../support-files.js";
import { droppingRethrows, unparsedHolders } from "./leaks.js";
import { linkRequest, obstacleTo } from "./links.js";
import { declarationOf, type Target, withoutText } from "./targets.js";

export interface TightenSettings {
  /** Link the producers, and go on matching by text. */
  keepText?: boolean;
  includeTests?: boolean;
  ignore?: readonly IgnorePattern[];
}

/** What is done for one sentinel. */
export interface Tightened extends Target {
  linked: Place[];
  linkedBefore: Place[];
  /** Other strings that hold its text. */
  strings: Place[];
  losesText: boolean;
}

export interface TightenPlan {
  /** The producers come first, so that no check loses a match after any prefix of the changes. */
  changes: FileChange[];
  sentinels: Tightened[];
  /** Rethrows that paste a message and drop the error. */
  rethrows: Place[];
}

/** The producers that are still to be linked, and to what. */
type Pending = Map<ts.Node, { producer: Construction; sentinels: Predicate[] }>;

/** Links the producers of sentinels, and has those match by identity. Throws an Error with the cause of a refusal. */
export function planTightening(
  targets: readonly Target[],
  settings: TightenSettings,
  workspace: Workspace,
): TightenPlan {
  const homeOf = homeFinder(workspace);
  const pending: Pending = new Map();
  const sentinels = targets.map((target) => survey(target, pending, settings, workspace, homeOf));

  const requests = [
    ...[...pending.values()].map(({ producer, sentinels }) => ({
      path: moduleOf(producer.node).path,
      ...linkRequest(producer, sentinels),
    })),
    ...sentinels
      .filter(({ losesText }) => losesText)
      .map((target) => ({ path: target.path, edits: withoutText(declarationOf(target, workspace)) })),
  ];
  const declares = (path: string): number => Number(targets.some((target) => target.path === path));
  const changes: FileChange[] = [];
  for (const [path, own] of [...groupBy(requests, ({ path }) => path)].sort(
    ([a], [b]) => declares(a) - declares(b),
  )) {
    const needs = declares(path) ? changes.map((change) => change.path) : [];
    const after = rewritten(path, own, targets, workspace, homeOf);
    changes.push({ path, kind: "source", before: workspace.read(path), after, needs });
  }

  const packages = new Set(targets.map(({ path }) => workspace.packageOf(path)));
  return {
    changes,
    sentinels,
    rethrows: [...packages].flatMap((pkg) => droppingRethrows(pkg, workspace)).sort(byPlace),
  };
}

/** Finds where a sentinel's text stands, and adds its unlinked producers to `pending`. */
function survey(
  target: Target,
  pending: Pending,
  settings: TightenSettings,
  workspace: Workspace,
  homeOf: HomeFinder,
): Tightened {
  const { name, path, predicate } = target;
  const { message, text, code } = predicate;
  if (code !== undefined || typeof text === "string")
    throw new Error(
      `${name} matches by ${code === undefined ? "a pattern" : "a code"}, so it has no producers to link`,
    );

  const pkg = workspace.packageOf(path);
  const declaration = declarationOf(target, workspace);
  const range = allOf(pkg);
  const found = findHolders(message, filesHolding([message], range, workspace).flat(), range, workspace);
  const counts = ({ node }: Construction): boolean =>
    settings.includeTests === true || !pkg.isTest(moduleOf(node).path);
  const producers = found.producers.filter(counts);
  if (producers.length === 0)
    throw new Error(
      `${name} has no producer: no error that this package makes holds ${JSON.stringify(message)}`,
    );

  const isLinked = (producer: Construction): boolean =>
    linksOf(producer).some((link) => sentinelCall(link) === declaration);
  const isIgnored = exclusionsOf(workspace.host, settings.ignore ?? []).has;
  const unlinked = producers.filter((producer) => !isLinked(producer));
  for (const producer of unlinked) {
    const { node } = producer;
    const { path, line } = placeOf(node);
    const obstacle = isIgnored(path)
      ? "an ignore pattern matches its file"
      : obstacleTo(producer, declaration, workspace, homeOf);
    if (obstacle)
      throw new Error(
        `${workspace.nameOf(path)}:${line}: this producer can't be linked to ${name}: ${obstacle}`,
      );
    pending.set(node, { producer, sentinels: [...(pending.get(node)?.sentinels ?? []), predicate] });
  }

  const inTests = found.producers.filter((each) => !counts(each) && !isLinked(each)).map(({ node }) => node);
  const strings = [...found.others, ...inTests].filter((node) => node.parent !== declaration).map(placeOf);
  const placesOf = (some: Construction[]): Place[] => some.map(({ node }) => placeOf(node)).sort(byPlace);
  return {
    ...target,
    linked: placesOf(unlinked),
    linkedBefore: placesOf(producers.filter(isLinked)),
    strings: [...strings, ...unparsedHolders(message, pkg, workspace)].sort(byPlace),
    losesText: text === true && !settings.keepText,
  };
}

function rewritten(
  path: string,
  requests: Request[],
  targets: readonly Target[],
  workspace: Workspace,
  homeOf: HomeFinder,
): string {
  const file = workspace.nameOf(path);
  const access = homeOf(path);
  if (typeof access === "string") throw new Error(`${file}: it can't import the runtime (${access})`);
  const sentinelFor = (predicate: Predicate): Target =>
    targets.find((each) => each.predicate === predicate) as Target;
  const result = rewrite(path, requests, { workspace, access, sentinelFor });
  if ("refused" in result) throw new Error(`${file}: a producer can't be linked (${result.reason})`);
  if (result.usesRuntime && lacksCopy(access.home, workspace))
    throw new Error(
      `${file}: it has no copy of the runtime. Pass the --runtime that you migrated with, or run \`errmod runtime\`.`,
    );
  return result.text ?? workspace.read(path).text;
}
