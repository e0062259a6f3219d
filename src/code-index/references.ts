// From a value to the terms that stand for it, in any file and under any name.
import { basename, dirname, sep } from "node:path";
import { weakMemo } from "../collections/memo.js";
import { accessOn, callOf, enclosingFunction, isWritten, namedIn } from "../facts/reading.js";
import type { FileFacts, Term } from "../facts/terms.js";
import { surroundingsOf } from "./code-index.js";
import { definitionOf, importedPath } from "./definitions.js";
import { calleeOf } from "./types/inference.js";

/** The terms in its own file that stand for a value. Where it is only given a name, that is no use. */
export const usesOf = weakMemo((value: Term): Term[] => [...search(value, undefined)]);

/**
 * The same in all files, its own first. Only those that have its name are read, and only as far as the caller goes.
 * `mayMatter` must be an exact test.
 */
export function allUsesOf(value: Term, mayMatter: (path: string) => boolean = () => true): Generator<Term> {
  return search(value, mayMatter);
}

/** The same without tests. */
export function programUsesOf(value: Term): Generator<Term> {
  return search(value, (path) => !surroundingsOf(value).index.isTest(path));
}

function* search(value: Term, mayMatter: ((path: string) => boolean) | undefined): Generator<Term> {
  const { index, path } = surroundingsOf(value);
  const isIt = (term: Term): boolean =>
    !isWritten(term) && (definitionOf(term) === value || calleeOf(term) === value);
  const membersIn = (file: FileFacts, name: string): Term[] =>
    (namedIn(file).get(name) ?? []).filter((term) => term.kind === "member" && isIt(term));
  const seen = new Set<Term>();
  /** The searches of other files that are still to be made. */
  const leads = new Map<string, () => Generator<Term>>();

  function* filesAmong(paths: Iterable<string>): Generator<FileFacts> {
    for (const each of paths) {
      const file = mayMatter!(each) && index.factsOf(each);
      if (file) yield file;
    }
  }

  function leadsByName(name: string): void {
    leads.set(name, function* () {
      for (const file of filesAmong(index.filesWith(`.${name}`, index.filesAround(path))))
        yield* membersIn(file, name);
    });
  }

  function leadsByModule(module: FileFacts): void {
    leads.set(module.path, function* () {
      for (const file of filesAmong(importersOf(module))) {
        const imports = file.terms.filter(
          (term) => term.kind === "import" && importedPath(term) === module.path,
        );
        if (imports.length > 0) yield* [...imports.filter(isIt), ...membersIn(file, "default")];
      }
    });
  }

  function* follow(term: Term): Generator<Term> {
    if (seen.size === seen.add(term).size) return;
    const { parent, file } = term;
    const isNamed = parent?.kind === "variable" && parent.initial === term;
    const key =
      parent?.kind === "entry"
        ? parent.name
        : parent?.kind === "assignment" && parent.target.kind === "member"
          ? parent.target.name
          : undefined;
    const bind = accessOn(term)?.name === "bind" ? callOf(parent!) : undefined;
    if (!isNamed && !(term === value && key !== undefined)) yield bind ?? term;
    const exported = exportedNames(file).get(isNamed ? parent : term) ?? [];
    for (const name of [...exported, ...(key === undefined || enclosingFunction(term) ? [] : [key])])
      if (name === "default") leadsByModule(file);
      else leadsByName(name);
    const further = isNamed
      ? parent.uses.filter((use) => !isWritten(use))
      : key === undefined
        ? []
        : membersIn(file, key);
    for (const each of further) yield* follow(each);
  }

  yield* follow(value);
  for (const lead of mayMatter ? leads.values() : []) for (const term of lead()) yield* follow(term);
}

const exportedNames = weakMemo(({ exports, whole }: FileFacts) => {
  const names = new Map<Term, string[]>(whole ? [[whole, ["default"]]] : []);
  for (const [name, term] of exports) names.set(term, [...(names.get(term) ?? []), name]);
  return names;
});

/** The files that may import a module. An index goes by its folder's name, by its package's, or by dots from below. */
function importersOf(file: FileFacts): Set<string> {
  const { index, path } = surroundingsOf({ file });
  const files = index.filesAround(path);
  const stem = basename(path).replace(/(\.d)?\.\w+$/, "");
  if (stem !== "index") return new Set(index.filesWith(stem, files));
  const folder = dirname(path);
  const names = [stem, basename(folder), basename(dirname(folder))];
  return new Set([
    ...files.filter((each) => each.startsWith(folder + sep)),
    ...names.flatMap((name) => index.filesWith(name, files)),
  ]);
}
