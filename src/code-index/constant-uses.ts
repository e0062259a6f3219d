import { groupBy } from "../collections/grouping.js";
import { getOrCompute, memo, weakMemo } from "../collections/memo.js";
import { classNameOf } from "../syntax/classes.js";
import { Kind, ts } from "../syntax/compiler.js";
import {
  bare,
  enclosingFunction,
  isBinary,
  isFunction,
  isWritten,
  keyOf,
  nameOf,
  withCasts,
} from "../syntax/nodes.js";
import { type Binding, referencesTo } from "../syntax/scope.js";
import { expressionsFor } from "./callers.js";
import type { CodeIndex } from "./code-index.js";
import { definitionOf } from "./definitions.js";
import { moduleOf, placeKey } from "./module.js";
import { namesOf, referrersOf } from "./references.js";

/** If a value is that of a variable, a field or a table's entry, the expressions that name it. */
export function usesOfConstant(value: ts.Expression): ts.Expression[] {
  const { parent } = withCasts(value);
  const name = isBinary(parent, Kind.EqualsToken)
    ? nameOf(parent.left)
    : keyOf((parent as ts.NamedDeclaration).name);
  const holder = name ? holderOf(value) : undefined;
  if (!name || !holder) return [];
  if (ts.isVariableDeclaration(parent) && !holder.isShared) return referencesTo(parent as Binding);

  const { index, path, tree } = moduleOf(value);
  const key = placeKey(bare(value));
  const elsewhere = (holder.isShared ? namesOf(index, path, holder.name) : []).flatMap((known) => {
    const read = holder.name === name ? known : name;
    const readers = readersOf(index, path, known, read).get(key) ?? [];
    return readers.flatMap((file) =>
      file.path === path ? [] : (readsIn(index.moduleAt(file.path)!.tree)(read).get(key) ?? []),
    );
  });
  return [...(readsIn(tree)(name).get(key) ?? []), ...elsewhere];
}

/** The variable, class or export through which a value is reached. An object that is only passed on has none. */
function holderOf(value: ts.Expression): { name: string; isShared: boolean } | undefined {
  const { parent } = withCasts(value);
  const isShared = !ts.findAncestor(parent, (each) => ts.isBlock(each) || isFunction(each));
  if (ts.isPropertyAssignment(parent)) {
    const outer = holderOf(parent.parent);
    return outer?.name === "exports" ? { name: keyOf(parent.name) ?? "", isShared } : outer;
  }
  if (ts.isExportAssignment(parent)) return { name: "default", isShared };
  if (isBinary(parent, Kind.EqualsToken)) return { name: nameOf(parent.left), isShared };
  if (ts.isEnumMember(parent) || ts.isPropertyDeclaration(parent))
    return { name: classNameOf(parent.parent), isShared };
  return ts.isVariableDeclaration(parent) && ts.isIdentifier(parent.name)
    ? { name: parent.name.text, isShared }
    : undefined;
}

/** The expressions in a file that read something by a name, by the place of what they read. */
const readsIn = weakMemo((tree: ts.SourceFile) =>
  memo((name: string) =>
    groupBy(
      expressionsFor(tree, name).filter((use) => !isWritten(use) && !isExport(use)),
      (use) => {
        const definition = definitionOf(use);
        return definition && placeKey(definition);
      },
    ),
  ),
);

export function isExport(use: ts.Expression): boolean {
  return (
    ts.isExportSpecifier(use.parent) ||
    (!enclosingFunction(use) &&
      /^(module\.)?exports\b/.test(ts.findAncestor(use, ts.isStatement)?.getText() ?? ""))
  );
}

type Readers = Map<string | undefined, { path: string }[]>;

const readersIn = weakMemo<readonly string[], Map<string, Readers>>(() => new Map());

/** The files that know a holder and read a name, by what they read. Many constants share both, and are looked up at once. */
function readersOf(index: CodeIndex, near: string, holder: string, name: string): Readers {
  return getOrCompute(readersIn(index.filesAround(near)), `${holder} ${name}`, () => {
    const readers = [...referrersOf(index, near, [holder])].flatMap(({ path, summary }) =>
      summary.uses.passed.includes(name)
        ? [...readsIn(index.moduleAt(path)!.tree)(name).keys()].map((key) => ({ key, path }))
        : [],
    );
    return groupBy(readers, ({ key }) => key);
  });
}
