import type { Predicate } from "../../code-index/checks/predicate.js";
import { byPlace, type Place, placeOf } from "../../code-index/code-index.js";
import { groupBy } from "../../collections/grouping.js";
import type { FileChange } from "../../host/write.js";
import { nodeOf } from "../../module/module.js";
import { homeFinder } from "../../project/runtime/homes.js";
import type { Workspace } from "../../project/workspace.js";
import { upgradeFor } from "../old-copies.js";
import type { ts } from "../../syntax/compiler.js";
import { rewrite } from "../rewrite/rewrite.js";
import { relatedPackages } from "../sentinels/holders.js";
import type { Declaration } from "../sentinels/registry.js";
import { exportEdit } from "../sentinels/sharing.js";
import { addCopy, addSentinels, lacksCopy } from "../support-files.js";
import { droppingRethrows } from "./leaks.js";
import { linkRequest } from "./links.js";
import { survey, type Tightened, type TightenSettings } from "./survey.js";
import { declarationOf, type Target, withoutText } from "./targets.js";

export interface TightenPlan {
  /** The producers come first, so that no check loses a match after any prefix of the changes. */
  changes: FileChange[];
  sentinels: Tightened[];
  /** Rethrows that paste a message and drop the error, between a producer and a check. */
  rethrows: Place[];
}

/** Links the producers of sentinels, and has those match by identity. Throws an Error with the cause of a refusal. */
export function planTightening(
  targets: readonly Target[],
  settings: TightenSettings,
  workspace: Workspace,
): TightenPlan {
  const homeOf = homeFinder(workspace);
  const surveys = targets.map((target) => survey(target, settings, workspace, homeOf));
  const links = surveys.flatMap((each) => each.links);
  const packages = new Set(targets.map(({ path }) => workspace.packageOf(path)));

  const support = new Map<string, FileChange>();
  const moved = surveys.flatMap(({ move, tightened: { losesText, predicate } }) =>
    move ? { ...move, predicate: losesText ? { message: predicate.message } : predicate } : [],
  );
  for (const own of groupBy(moved, ({ access }) => access.home).values()) {
    const declared = own.map(({ sentinel, predicate }) => ({ ...sentinel, predicate }));
    addSentinels(own[0]!.access, declared, { workspace }, support);
  }

  // An entry exports a sentinel before others import it, and a declaration changes last.
  const exports = links.flatMap(({ added }) => added ?? []);
  const requests = [
    ...[...groupBy(exports, ({ entry }) => entry)].map(([path, added]) => ({
      path,
      edits: [exportEdit(added, workspace)],
    })),
    ...[...groupBy(links, ({ producer }) => producer.call).values()].map((own) => ({
      path: own[0]!.producer.call.file.path,
      ...linkRequest(
        own[0]!.producer,
        own.map(({ sentinel }) => sentinel.predicate),
      ),
    })),
    ...surveys.flatMap(({ move, tightened }) => {
      const declaration = nodeOf(declarationOf(tightened, workspace)) as ts.CallExpression;
      const edits = move ? [move.edit] : withoutText(declaration);
      return move || tightened.losesText ? { path: tightened.path, edits } : [];
    }),
  ];
  const declares = (path: string): number => Number(targets.some((target) => target.path === path));
  const sources: FileChange[] = [];
  for (const [path, own] of [...groupBy(requests, ({ path }) => path)].sort(
    ([a], [b]) => declares(a) - declares(b),
  )) {
    const file = workspace.nameOf(path);
    const access = homeOf(path);
    if (typeof access === "string") throw new Error(`${file}: it can't import the runtime (${access})`);
    const here = links.filter(({ producer }) => producer.call.file.path === path);
    const sentinelFor = (predicate: Predicate): Declaration =>
      here.find(({ sentinel }) => sentinel.predicate === predicate)!.sentinel;
    const result = rewrite(path, own, { workspace, access, sentinelFor });
    if ("refused" in result) throw new Error(`${file}: a producer can't be linked (${result.reason})`);
    if (result.usesRuntime && lacksCopy(access, workspace) && packages.has(workspace.packageOf(path)))
      throw new Error(
        `${file}: it has no copy of the runtime. Pass the --runtime that you migrated with, or run \`errmod runtime\`.`,
      );
    const upgrade = result.usesRuntime ? upgradeFor(access, workspace) : [];
    if (!upgrade) throw new Error(`${file}: its runtime is from an older release. Run \`errmod runtime\`.`);
    for (const change of upgrade) support.set(change.path, change);
    if (result.usesRuntime) addCopy(access, { workspace }, support);
    const earlier = sources.filter((each) => declares(path) || result.sentinelFiles.includes(each.path));
    const before = workspace.read(path);
    const needs = [...support.keys(), ...earlier.map((each) => each.path)];
    sources.push({ path, kind: "source", before, after: result.text ?? before.text, needs });
  }

  const related = new Set([...packages].flatMap((pkg) => relatedPackages(pkg, workspace)));
  return {
    changes: [...support.values(), ...sources],
    sentinels: surveys.map(({ tightened }) => tightened),
    rethrows: [...related]
      .flatMap((pkg) => droppingRethrows(pkg, workspace))
      .filter((rethrow) => surveys.some(({ isBetween }) => isBetween(rethrow)))
      .map(placeOf)
      .sort(byPlace),
  };
}
