// Where a sentinel's text stands in the repository, and which of those places can be linked to it.

import { byPlace, type Place, placeOf } from "../../code-index/code-index.js";
import type { Construction } from "../../code-index/constructions/construction.js";
import { linksOf } from "../../code-index/constructions/links.js";
import { predicateOf } from "../../code-index/constructions/sentinels.js";
import { sentinelCall } from "../../code-index/definitions.js";
import { ancestorOf } from "../../facts/reading.js";
import type { Term } from "../../facts/terms.js";
import { exclusionsOf, type IgnorePattern } from "../../project/globs.js";
import { sentinelPath } from "../../project/runtime/flavor.js";
import type { HomeFinder } from "../../project/runtime/homes.js";
import { shipperOf } from "../../project/runtime/shipping.js";
import type { Workspace } from "../../project/workspace.js";
import { packageNameIn } from "../../syntax/spelling.js";
import { filesHolding, relatedPackages } from "../sentinels/holders.js";
import { betweenTest } from "./between.js";
import { cloningPlaces, unparsedHolders } from "./leaks.js";
import { obstacleTo, whyOutOfReach } from "./links.js";
import { holdersFor } from "./producers.js";
import { type Crossing, crossingTo, type Move, moveTo } from "./siblings.js";
import { declarationOf, type Target } from "./targets.js";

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
  /** Other strings that hold its text, and the producers that are not linked. */
  strings: Place[];
  losesText: boolean;
  /** Where errors may cross to another thread or process, which drops the link. */
  crossings: Place[];
  /** The file that is to declare it, if it moves to another package. */
  movedTo?: string;
}

export interface Surveyed {
  tightened: Tightened;
  links: (Crossing & { producer: Construction })[];
  move?: Move;
  /** Whether a rethrow may lie between a producer and a check. */
  isBetween(rethrow: Term): boolean;
}

/** Throws an Error with the cause if the sentinel can't be tightened. */
export function survey(
  target: Target,
  settings: TightenSettings,
  workspace: Workspace,
  homeOf: HomeFinder,
): Surveyed {
  const { name, path, predicate } = target;
  const { text, code } = predicate;
  if (typeof text === "string")
    throw new Error(`${name} matches by a pattern, so there is no one text whose errors could be linked`);
  const field = code !== undefined ? "code" : predicate.name !== undefined ? "name" : undefined;
  if (text && field)
    throw new Error(`${name} matches by a text and by a ${field}. Split it into two sentinels`);
  const message = String(code ?? predicate.name ?? predicate.message);
  const { packageOf, nameOf } = workspace;
  const pkg = packageOf(path);
  const declaration = declarationOf(target, workspace);
  const holding = filesHolding([message], workspace.filesAround(path), workspace);
  const found = holdersFor(target, [...holding.keys()], workspace);
  const fileOf = ({ call }: Construction): string => call.file.path;
  const counts = (each: Construction): boolean =>
    settings.includeTests === true || !packageOf(fileOf(each)).isTest(fileOf(each));
  const isLinked = (each: Construction): boolean =>
    linksOf(each).some((link) => sentinelCall(link) === declaration);
  const isIgnored = exclusionsOf(workspace.host, settings.ignore ?? []).has;
  const obstacleOf = (each: Construction): string | undefined =>
    isIgnored(fileOf(each)) ? "an ignore pattern matches its file" : obstacleTo(each, workspace, homeOf);

  const isAtHome = (file: string): boolean => {
    const access = shipperOf(packageOf(file), workspace) === pkg ? homeOf(file) : undefined;
    return typeof access === "object" && sentinelPath(access.home) === path;
  };

  const linkedBefore = found.producers.filter((each) => counts(each) && isLinked(each));
  const unlinked = found.producers.filter((each) => counts(each) && !isLinked(each));
  const links: Surveyed["links"] = [];
  const elsewhere: Construction[] = [];
  for (const producer of unlinked) {
    if (packageOf(fileOf(producer)) === pkg || isAtHome(fileOf(producer))) {
      const obstacle = obstacleOf(producer) ?? whyOutOfReach(producer, declaration, homeOf);
      const place = `${nameOf(fileOf(producer))}:${placeOf(producer.call).line}`;
      if (obstacle) throw new Error(`${place}: this producer can't be linked to ${name}: ${obstacle}`);
      links.push({ producer, sentinel: { ...target, isNew: false } });
    } else if (!obstacleOf(producer) && hasOwnRuntime(fileOf(producer), workspace)) {
      const crossing = crossingTo(target, fileOf(producer), workspace, homeOf);
      if (crossing) links.push({ producer, ...crossing });
      else if (workspace.packagesUsedBy(pkg).includes(packageOf(fileOf(producer)))) elsewhere.push(producer);
    }
  }
  const isUnused = links.length + linkedBefore.length === 0;
  const move = isUnused ? moveTo(target, elsewhere.map(fileOf), workspace, homeOf) : undefined;
  if (move) links.push(...elsewhere.map((producer) => ({ producer, ...move })));

  const placesOf = (some: Construction[]): Place[] => some.map(({ call }) => placeOf(call)).sort(byPlace);
  if (isUnused && !move) {
    const [first] = placesOf(unlinked);
    throw new Error(
      first
        ? `${name} has to go on matching by text: that is thrown at ${nameOf(first.path)}:${first.line}, in a package that can't import it`
        : `${name} has to go on matching by text: no error that this project makes holds ${JSON.stringify(message)}`,
    );
  }

  const linked = links.map(({ producer }) => producer);
  const left = found.producers.filter((each) => !linked.includes(each) && !isLinked(each));
  // A sentinel's own message makes no error.
  const isMessage = (term: Term): boolean =>
    predicateOf(ancestorOf(term, ({ kind }) => kind === "call")) !== undefined;
  const strings = [
    ...found.others.filter((term) => !isMessage(term)).map(placeOf),
    ...placesOf(left),
    ...relatedPackages(pkg, workspace).flatMap((each) => unparsedHolders(message, each, workspace)),
  ];
  return {
    links,
    move,
    isBetween: betweenTest(declaration, found.producers),
    tightened: {
      ...target,
      linked: placesOf(linked),
      linkedBefore: placesOf(linkedBefore),
      strings: strings.sort(byPlace),
      losesText: (text === true || field !== undefined) && !settings.keepText,
      crossings: cloningPlaces(pkg, workspace),
      movedTo: move?.sentinel.path,
    },
  };
}

/** A runtime that is a package serves only those that depend on it. */
function hasOwnRuntime(file: string, { namedRuntime, packageOf }: Workspace): boolean {
  const named = namedRuntime();
  if (!named) return true;
  const pkg = packageOf(file);
  return named.path
    ? packageOf(named.path) === pkg
    : pkg.dependencies.has(packageNameIn(named.specifier) ?? "");
}
