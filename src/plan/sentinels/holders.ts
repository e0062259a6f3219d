import { isPlainText } from "../../code-index/checks/predicate.js";
import { byPlace, type Place, placeOf } from "../../code-index/code-index.js";
import { findHolders } from "../../code-index/constructions/holders.js";
import { groupBy } from "../../collections/grouping.js";
import { memo } from "../../collections/memo.js";
import { keyOf } from "../../facts/reading.js";
import { isWithin } from "../../host/paths.js";
import type { Package } from "../../project/packages.js";
import { shipperOf } from "../../project/runtime/shipping.js";
import type { Workspace } from "../../project/workspace.js";
import { escapePattern } from "../../syntax/literals.js";
import type { Declaration } from "./registry.js";

/** The longest stretch of a text that a string literal would spell without escapes. */
function plainStretch(text: string): string {
  return text
    .split(/[^ !#%&(-.0-[\]-_a-~]/)
    .reduce((longest, stretch) => (stretch.length > longest.length ? stretch : longest), "");
}

/** What stands between the halves of a string that is written as two. */
const seam = /["'`]\s*\+\s*["'`]/g;

/** For each of some files that may hold any of some texts, those texts. One pass serves them all. */
export function filesHolding(
  texts: readonly string[],
  files: readonly string[],
  { textOf }: Workspace,
): Map<string, string[]> {
  const byStretch = groupBy(texts, plainStretch);
  const plain = [...byStretch.keys()].filter(Boolean).sort((a, b) => b.length - a.length);
  const pattern = new RegExp(plain.map(escapePattern).join("|"), "g");
  // The longest stretch is the one to match, and shorter ones may start it.
  const startsOf = memo((match: string) => plain.filter((stretch) => match.startsWith(stretch)));
  const holding = new Map<string, string[]>();
  for (const path of texts.length > 0 ? files : []) {
    const source = textOf(path).replace(seam, "");
    const found = new Set(byStretch.has("") && /[^\0-\x7f]|\\[ux]/.test(source) ? [""] : []);
    for (let match; plain.length > 0 && (match = pattern.exec(source)); pattern.lastIndex = match.index + 1)
      for (const stretch of startsOf(match[0])) found.add(stretch);
    if (found.size > 0)
      holding.set(
        path,
        [...found].flatMap((stretch) => byStretch.get(stretch)!),
      );
  }
  return holding;
}

/** For each sentinel that matches one text, the constructions that hold that text. Tests do not count. */
export function findProducers(
  sentinels: readonly Declaration[],
  workspace: Workspace,
): Map<Declaration, Place[]> {
  const plain = sentinels.filter(({ predicate }) => isPlainText(predicate));
  const homes = new Set(plain.map(({ path }) => workspace.packageOf(path)));
  const near = new Set([...homes].flatMap((pkg) => packagesNear(pkg, workspace)));
  const files = [...near].flatMap(({ sources, isTest }) => sources().filter((path) => !isTest(path)));
  const byText = groupBy(plain, ({ predicate }) => predicate.message);
  const found = new Map(plain.map((sentinel) => [sentinel, new Map<string, Place>()]));
  for (const [path, texts] of filesHolding([...byText.keys()], files, workspace)) {
    for (const text of texts) {
      const askers = byText
        .get(text)!
        .filter((each) => isRelated(workspace.packageOf(each.path), workspace.packageOf(path), workspace));
      for (const { call } of askers.length > 0 ? findHolders(text, [path], workspace.index).producers : []) {
        const place = placeOf(call);
        if (workspace.packageOf(place.path).isTest(place.path)) continue;
        for (const sentinel of askers) found.get(sentinel)!.set(keyOf(call), place);
      }
    }
  }
  return new Map([...found].map(([sentinel, places]) => [sentinel, [...places.values()].sort(byPlace)]));
}

/** The packages whose errors can meet a package's checks: itself, those that it uses, and those that use it or ship in it. */
export function relatedPackages(pkg: Package, workspace: Workspace): Package[] {
  return packagesNear(pkg, workspace).filter((other) => isRelated(pkg, other, workspace));
}

/** The same, with all the nested ones. To learn whether one of those ships in it, its files are parsed. */
function packagesNear(pkg: Package, { packagesUsedBy, packagesBeside }: Workspace): Package[] {
  const isNear = (other: Package): boolean =>
    packagesUsedBy(other).includes(pkg) || isWithin(pkg.root, other.root);
  return [...new Set([...packagesUsedBy(pkg), ...packagesBeside(pkg.root).filter(isNear)])];
}

function isRelated(pkg: Package, other: Package, workspace: Workspace): boolean {
  return (
    workspace.packagesUsedBy(pkg).includes(other) ||
    workspace.packagesUsedBy(other).includes(pkg) ||
    (isWithin(pkg.root, other.root) && shipperOf(other, workspace) === pkg)
  );
}
