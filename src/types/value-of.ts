import type { Module } from "./module.js";
import { allOf, filesWhere } from "./questions.js";

/** Libraries whose objects print as a number under `+`. */
const valueOfLibrary =
  /^(moment(-timezone)?|dayjs|luxon|mathjs|currency\.js|fraction\.js|@firebase\/firestore|@google-cloud\/firestore)$/;

const filesWithValueOf = filesWhere(
  "valueOf",
  () => (text) => /valueOf\b(?!\(\)(?!\s*[{:]))|toPrimitive/.test(text),
);

/** Whether some value in a module's package may print differently under `+` and in a template. */
export function usesValueOf({ files, package: pkg }: Module): boolean {
  return (
    [...pkg.dependencies].some((name) => valueOfLibrary.test(name)) ||
    filesWithValueOf(files, allOf(pkg)).length > 0
  );
}
