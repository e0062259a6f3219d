// Who uses a class, anywhere in the workspace.

import { some } from "../collections/grouping.js";
import { identifiersFor } from "../summary/names.js";
import { classNameOf, constructionsIn, valueUseAt } from "../syntax/classes.js";
import { ts } from "../syntax/compiler.js";
import type { Invocation } from "../syntax/nodes.js";
import { moduleOf, placeKey, placeMemo } from "./module.js";
import { type NameSign, namesOf, referrersOf, wordsMatching } from "./references.js";
import { shapeOfName } from "./types/annotations.js";
import { lineageOf } from "./types/lineage.js";

/** The names of a class and of all that extend it. A namesake's heirs may be among them. */
const familyOf = placeMemo((owner: ts.Node): string[] => {
  const { index, path } = moduleOf(owner);
  const names = new Set(namesOf(index, path, classNameOf(owner)));
  for (const name of names) {
    for (const { path: file, summary } of referrersOf(index, path, [name], mayExtend))
      for (const heir of summary.heirs.filter(({ base }) => base === name))
        for (const each of namesOf(index, file, heir.name)) names.add(each);
  }
  return [...names];
});

/** Whether some class may extend this one. Those who use a published package may. */
export function hasHeirs(owner: ts.Node): boolean {
  const { index, path, isPublished } = moduleOf(owner);
  return isPublished() || familyOf(owner).length > namesOf(index, path, classNameOf(owner)).length;
}

const mayExtend = wordsMatching(/extends\s+[\w$.]+/g);

/**
 * Each `new` and `super` in the files that show a sign, and give the class or one that extends it at least
 * `fewest` arguments. Those of other classes are among them.
 */
export function* constructionsNear(owner: ts.Node, fewest: number, sign?: NameSign): Generator<Invocation> {
  const { index, path } = moduleOf(owner);
  const seen = new Set<string>();
  for (const { path: file, name, summary } of referrersOf(index, path, familyOf(owner), sign)) {
    if (seen.has(file) || !summary.uses.constructed.some((each) => each.name === name && each.most >= fewest))
      continue;
    seen.add(file);
    yield* constructionsIn(index.moduleAt(file)!.tree);
  }
}

/**
 * Whether the index sees every construction of a class and its heirs. It does not once one is a value, as in a table
 * of classes, or a type is made from its constructor. A test may name it as a value, as it does to a matcher.
 */
export const areUsesKnown = placeMemo((owner: ts.Node): boolean => {
  const { index, path, tree } = moduleOf(owner);
  const isOfFamily = (use: ts.Expression): boolean =>
    lineageOf(shapeOfName(use)).some(
      (each) => each.kind === "declared" && placeKey(each.by) === placeKey(owner),
    );
  const isLost = (within: ts.SourceFile, name: string, isTest = false): boolean =>
    identifiersFor(within, name)
      .map(valueUseAt)
      .some((use) => use !== undefined && (!isTest || ts.isTypeQueryNode(use.parent)) && isOfFamily(use));
  return (
    !familyOf(owner).some((name) => isLost(tree, name)) &&
    !some(
      referrersOf(index, path, familyOf(owner), mayBeValue),
      ({ path: file, name, summary }) =>
        summary.classValues.includes(name) &&
        (!index.isTest(file) || index.hasWord(file, "typeof")) &&
        isLost(index.moduleAt(file)!.tree, name, index.isTest(file)),
    )
  );
});

/** The names with a capital that may stand as values, outside the lists of imports. */
const mayBeValue = (text: string): Set<string> =>
  new Set(
    text
      .replace(/^(import|export)( type)? \{[^}]*\}/gm, "")
      .match(
        /\b[A-Z][\w$]*(?=\s*([,;)\]}>:?|=]|as |\.(bind|call|apply)|$))(?<!(new|extends|instanceof) [\w$]+)/gm,
      ),
  );

/** Whether some code may need a value for each key of a type. */
export function areKeysCountedElsewhere(type: ts.TypeNode): boolean {
  const { index, path } = moduleOf(type);
  const referrers = referrersOf(index, path, namesOf(index, path, type.getText()), mapsKeys);
  return some(referrers, ({ name, summary }) => summary.mappedTypes.includes(name));
}

const mapsKeys = wordsMatching(/\b(Required<|keyof |implements )[\w$., ]+/g);
