// What a name refers to, through constants, imports and re-exports.
import { weakMemo } from "../collections/memo.js";
import {
  constantValue,
  globalName,
  importedAs,
  isClass,
  isThis,
  isWritten,
  memberAround,
  namedIn,
  nameOf,
  variableOf,
} from "../facts/reading.js";
import type { Call, Entry, FileFacts, Import, Member, Structure, Term } from "../facts/terms.js";
import { errorTypeName, runtimeNames } from "../known/names.js";
import { surroundingsOf } from "./code-index.js";
import { passesAllOn } from "./words.js";

/** A function, a class, a constant's value, a variable that is no constant, or a whole module. */
export type Definition = Term | FileFacts;

interface Search {
  meaning: "value" | "type";
  /** Opening installed packages' declarations is slow, so it is done only to learn what is an error. */
  installed: boolean;
  /** What the search is inside of. To meet one again is to go in a circle. */
  within: Set<Definition>;
}

function searchFor(meaning: Search["meaning"], name = ""): Search {
  return { meaning, installed: errorTypeName.test(name), within: new Set() };
}

const definitionOfName = weakMemo((term: Term) => resolve(term, searchFor("value", nameOf(term))));

export function definitionOf(term: Term): Definition | undefined {
  return nameOf(term) !== "" || term.kind === "import" ? definitionOfName(term) : term;
}

/** The same for the name of a type. An interface or an alias is a variable. */
export const typeDefinitionOf = weakMemo((name: Term) => resolve(name, searchFor("type", nameOf(name))));

/** What a module exports as `name`. */
export function exportedDefinition(file: FileFacts, name: string, installed = false): Definition | undefined {
  return exportOf(file, name, { ...searchFor("value"), installed });
}

/** The file of the project that an import names. */
export function importedFile(term: Import, installed = false): FileFacts | undefined {
  const path = importedPath(term, installed);
  return path === undefined ? undefined : surroundingsOf(term).index.factsOf(path);
}

export function importedPath(term: Import, installed = false): string | undefined {
  const { index, path } = surroundingsOf(term);
  return index.resolve(term.specifier, path, installed, term.isRequired ? "require" : "import");
}

/** The name in errmod's runtime of the function that a term calls. */
export function runtimeCallName(term: Definition | undefined): string | undefined {
  const { specifier = "", name = "" } = (term?.kind === "call" && importedAs(term.callee)) || {};
  return runtimeNames.has(name) && surroundingsOf(term as Call).isRuntime(specifier) ? name : undefined;
}

/** The `sentinel(...)` call that a term names. */
export function sentinelCall(term: Term): Call | undefined {
  const definition = definitionOf(term);
  return runtimeCallName(definition) === "sentinel" ? (definition as Call) : undefined;
}

function inside<T>(what: Definition, { within }: Search, find: () => T): T | undefined {
  if (within.has(what)) return undefined;
  within.add(what);
  const found = find();
  within.delete(what);
  return found;
}

function resolve(term: Term, search: Search): Definition | undefined {
  switch (term.kind) {
    case "name":
      return term.variable && resolve(term.variable, search);
    case "variable": {
      const value = constantValue(term);
      const found = value && inside(term, search, () => resolve(value, search));
      return found ?? (importedAs(term) ? undefined : term);
    }
    case "import": {
      const file = importedFile(term, search.installed);
      return file && wholeOf(file, search);
    }
    case "member":
      return inside(term, search, () => resolveMember(term, search));
    default:
      return term;
  }
}

function wholeOf(file: FileFacts, search: Search): Definition {
  const whole = file.whole && inside(file, search, () => resolve(file.whole!, search));
  return !whole || (whole.kind === "structure" && whole.form === "object") ? file : whole;
}

function resolveMember({ object, name, file }: Member, search: Search): Definition | undefined {
  if (isThis(object)) return ownConstant(object, name, search);
  const module = constantValue(variableOf(object)) ?? object;
  if (module.kind === "import") {
    // A copy of the runtime is known by its names alone.
    const target =
      runtimeNames.has(name) && surroundingsOf(module).isRuntime(module.specifier)
        ? undefined
        : importedFile(module, search.installed);
    return (
      target && (exportOf(target, name, search) ?? (name === "default" ? wholeOf(target, search) : undefined))
    );
  }
  const isOwnExport = ["exports", "module.exports"].includes(globalName(object) ?? "");
  return memberDefinition(isOwnExport ? file : resolve(object, search), name, search);
}

function exportOf(file: FileFacts, name: string, search: Search): Definition | undefined {
  const own = (search.meaning === "type" ? file.types.get(name) : undefined) ?? file.exports.get(name);
  if (own) return resolve(own, search);
  return inside(file, search, () => {
    if (file.whole) return memberDefinition(resolve(file.whole, search), name, search);
    const { index } = surroundingsOf({ file });
    for (const star of name === "default" ? [] : file.stars) {
      const path = importedPath(star, search.installed);
      const target =
        path !== undefined &&
        (index.hasWord(path, name) || index.hasWord(path, passesAllOn)) &&
        index.factsOf(path);
      const found = target && exportOf(target, name, search);
      if (found) return found;
    }
    return undefined;
  });
}

function memberDefinition(
  owner: Definition | undefined,
  name: string,
  search: Search,
): Definition | undefined {
  if (owner?.kind === "file") return exportOf(owner, name, search);
  if (owner?.kind === "call" && globalName(owner.callee) === "Object.freeze")
    return memberDefinition(owner.args[0], name, search);
  if (owner?.kind !== "structure" || owner.form === "interface") return undefined;
  if (isClass(owner)) {
    const entry = owner.entries.findLast((each) => each.name === name && each.modifiers.includes("static"));
    if (entry?.role !== "field") return entry?.role === "method" ? entry.value : entry;
    return entry.value && isConstantField(entry) ? resolve(entry.value, search) : entry;
  }
  return entryDefinition(owner, name, search);
}

function entryDefinition(owner: Structure, name: string, search: Search): Definition | undefined {
  for (const entry of owner.entries.toReversed()) {
    if (entry.role === "spread") {
      const source = resolve(entry.value!, search);
      const found = inside(owner, search, () => memberDefinition(source, name, search));
      if (found || source?.kind !== "file") return found;
    } else if (entry.name === name)
      return entry.value && (entry.role === "field" || entry.role === "method")
        ? resolve(entry.value, search)
        : entry;
  }
  return undefined;
}

/** A field that is read-only or named as a constant, and never assigned. */
function isConstantField({ name = "", modifiers, file }: Entry): boolean {
  return (
    (modifiers.includes("readonly") || /^#?[A-Z][A-Z\d_]+$/.test(name)) &&
    !namedIn(file)
      .get(name)!
      .some((each) => each.kind === "member" && isWritten(each))
  );
}

/** The value of `this.name`, if that is a private constant, which no subclass can replace. */
function ownConstant(self: Term, name: string, search: Search): Definition | undefined {
  const owner = memberAround(self)?.parent;
  const field = isClass(owner)
    ? owner.entries.find((each) => each.role === "field" && each.name === name)
    : undefined;
  const isPrivate = field && (field.modifiers.includes("private") || name.startsWith("#"));
  const value = isPrivate && isConstantField(field) ? field.value : undefined;
  return value && ["literal", "pattern", "list"].includes(value.kind) ? resolve(value, search) : undefined;
}
