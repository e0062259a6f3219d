// Whether a text that a handler searches for is the name of a database's constraint.
import { literalText, nameOf, passedTo } from "../../facts/reading.js";
import type { Term } from "../../facts/terms.js";
import { names } from "../../known/names.js";
import { filesAround } from "../around.js";

const constraintMakers = names("unique uniqueIndex check");

/** The project's code has to declare it, by a schema's builder or in SQL. Many services' codes look the same. */
export function namesConstraint(text: string, near: Term): boolean {
  const [, name] = /^"?([a-z\d]+(?:_[a-z\d]+)+)"?$/.exec(text) ?? [];
  if (name === undefined) return false;
  const inSql = new RegExp(`(constraint|unique index)( if not exists)?\\W+${name}\\b`, "i");
  const declares = (term: Term): boolean =>
    literalText(term) === name
      ? constraintMakers.has(nameOf(passedTo(term)?.call.callee ?? term))
      : (term.kind === "template" ? term.parts : [literalText(term)]).some(
          (part) => typeof part === "string" && inSql.test(part),
        );
  return [near.file, ...filesAround(near, name)].some(({ terms }) => terms.some(declares));
}
