// How classes that errmod can't read or edit take a cause.
import { globalName, importedAs, isClass, nameOf } from "../../facts/reading.js";
import type { Call, Func, Term } from "../../facts/terms.js";
import { type CauseSupport, libraryClasses, option } from "../../known/classes.js";
import { packageNameIn } from "../../syntax/spelling.js";
import { surroundingsOf } from "../code-index.js";
import { definitionOf } from "../definitions.js";
import { optionsIn } from "./option-types.js";
import { causeOption } from "./slots.js";

/** How a cause is taken by a well-known class or factory, or one that the configuration names. */
export function knownClass(callee: Term): CauseSupport | undefined {
  const { causeSlotOf, versionOf } = surroundingsOf(callee);
  const configured = causeSlotOf(nameOf(callee));
  if (configured) return { slot: configured, isNamed: true };
  // Browsers take a name alone, so only code that passes an object already is given more.
  if (nameOf(callee) === "DOMException" && globalName(callee)) return { slot: option(1), needsKey: "name" };
  const { specifier, name = "default" } = importedAs(callee) ?? {};
  const row = specifier && libraryClasses.find((each) => each.from === specifier && each.name.test(name));
  if (!row) return undefined;
  // Where the version is unknown, a slot is taken to be there, and a link that is there already is not trusted.
  const version = row.since && (versionOf(packageNameIn(row.from)!) ?? (row.slot ? Infinity : 0));
  return row.since && version! < row.since ? {} : row;
}

/** A call by which the project gives a `cause` to a class that errmod can't read: its `new`, or a static method. */
export function callWithCause(callee: Term): Call | undefined {
  const [imported, definition] = [importedAs(callee), definitionOf(callee)];
  const isOwn = definition && !(isClass(definition) && definition.file.isDeclarations);
  if (!imported || !packageNameIn(imported.specifier) || knownClass(callee) || isOwn) return undefined;
  const isIt = (term: Term): boolean => {
    const { specifier, name } = importedAs(term) ?? {};
    return specifier === imported.specifier && name === imported.name;
  };
  const givesCause = (call: Call): boolean =>
    isIt(!call.isNew && call.callee.kind === "member" ? call.callee.object : call.callee) &&
    call.args.some(causeOption);
  const { index, path } = surroundingsOf(callee);
  return index
    .filesWith(`cause ${imported.specifier}`, index.filesAround(path))
    .filter((file) => file === path || !index.isTest(file))
    .flatMap((file) => index.factsOf(file)?.calls ?? [])
    .find(givesCause);
}

/** What a declared constructor's types show. They don't say whether the field is enumerable, so it is given none. */
export function declaredClass({ parameters }: Func): CauseSupport {
  return {
    keeps: parameters.flatMap(({ name, type, isRest }, index) => {
      if (name === "cause") return { index };
      return type && !isRest && optionsIn(type)?.cause ? option(index) : [];
    }),
  };
}
