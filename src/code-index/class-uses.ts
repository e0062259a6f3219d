// Who uses a class, anywhere in the workspace.

import { some } from "../collections/grouping.js";
import { classNameOf, constructionsIn } from "../syntax/classes.js";
import type { ts } from "../syntax/compiler.js";
import type { Invocation } from "../syntax/nodes.js";
import { moduleOf, placeMemo } from "./module.js";
import { type NameSign, namesOf, referrersOf, wordsMatching } from "./references.js";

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

/** Whether some code may need a value for each key of a constructor's options, as `Required<...>` of them does. */
export const areKeysCounted = placeMemo((owner: ts.Node): boolean =>
  isMapped(owner, familyOf(owner), takesParameters),
);

const takesParameters = wordsMatching(/ConstructorParameters<typeof [\w$.]+/g);

/** Whether some code may need a value for each key of a type. */
export function areKeysCountedElsewhere(type: ts.TypeNode): boolean {
  const { index, path } = moduleOf(type);
  return isMapped(type, namesOf(index, path, type.getText()), mapsKeys);
}

const mapsKeys = wordsMatching(/\b(Required<|keyof |implements )[\w$., ]+/g);

function isMapped(near: ts.Node, names: string[], sign: NameSign): boolean {
  const { index, path } = moduleOf(near);
  return some(referrersOf(index, path, names, sign), ({ name, summary }) =>
    summary.mappedTypes.includes(name),
  );
}
