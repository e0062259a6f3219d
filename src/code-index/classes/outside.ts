// How classes that errmod can't read or edit take a cause.
import { globalName, importedAs, nameOf } from "../../facts/reading.js";
import type { Func, Term } from "../../facts/terms.js";
import { type CauseSupport, libraryClasses, option } from "../../known/classes.js";
import { packageNameIn } from "../../syntax/spelling.js";
import { surroundingsOf } from "../code-index.js";
import { optionsIn } from "./option-types.js";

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

/** What a declared constructor's types show. They don't say whether the field is enumerable, so it is given none. */
export function declaredClass({ parameters }: Func): CauseSupport {
  return {
    keeps: parameters.flatMap(({ name, type, isRest }, index) => {
      if (name === "cause") return { index };
      return type && !isRest && optionsIn(type)?.cause ? option(index) : [];
    }),
  };
}
