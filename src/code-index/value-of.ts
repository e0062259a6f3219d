import type { Module, Sign } from "./code-index.js";

/** Libraries whose objects print as a number under `+`. */
const valueOfLibrary =
  /^(moment(-timezone)?|dayjs|luxon|mathjs|currency\.js|fraction\.js|@firebase\/firestore|@google-cloud\/firestore)$/;

const mayDefineValueOf: Sign = (text) => /valueOf\b(?!\(\)(?!\s*[{:]))|toPrimitive/.test(text);

/** Whether some value that a module's package can meet may print differently under `+` and in a template. */
export function usesValueOf({ index, path }: Module): boolean {
  const definesIt = (file: string): boolean =>
    index.shows(file, mayDefineValueOf) && index.summaryOf(file)?.definesValueOf === true;
  return index
    .reachOf(path)
    .some(
      ({ sources, dependencies }) =>
        [...dependencies.keys()].some((name) => valueOfLibrary.test(name)) ||
        ["valueOf", "toPrimitive"].some((word) => index.filesWith(word, sources()).some(definesIt)),
    );
}
