import { groupBy } from "../../collections/grouping.js";
import { isConverted, linkingTransforms, type Note, type Site } from "../../edits/site.js";
import type { FileChange } from "../../host/write.js";
import type { Workspace } from "../../project/workspace.js";
import { question } from "../../types/questions.js";
import { givingsOf } from "../class-changes.js";
import { importedBy, loggerNotes } from "./loggers.js";
import type { Program } from "./program.js";
import { readerNotes } from "./readers.js";
import { runtimeNotes } from "./runtime.js";

function addsLink(site: Site): boolean {
  return isConverted(site) && linkingTransforms.includes(site.transform);
}

/** What a reviewer should know that belongs to no one site. */
export function packageNotes(sites: Site[], changes: readonly FileChange[], workspace: Workspace): Note[] {
  const linked = [...groupBy(sites.filter(addsLink), ({ path }) => workspace.packageOf(path))];
  // A file that is being migrated belongs to the program, whatever its name.
  const programs = linked.map(([{ root, isProgram, isTest }, own]): Program => {
    const migrated = new Set(own.map(({ path }) => path));
    const range = { root, hasTests: [...migrated].some(isTest) };
    return { range, sites: own, has: (path) => isProgram(path) || migrated.has(path) };
  });
  const files = [...new Set(sites.filter(addsLink).map(({ path }) => path))];
  const lacking = new Map(files.flatMap((path) => missingBaseOf(workspace, path)));

  return [
    ...programs.flatMap((program) => readerNotes(program, workspace)),
    ...loggerNotes(new Set(programs.flatMap((program) => importedBy(program, workspace)))),
    ...[...lacking].map(([path, missingBase]) => ({
      id: "missing-base",
      file: workspace.nameOf(path),
      message: `This tsconfig extends ${missingBase}, which is not installed. Its settings were not read, so the edits assume an old \`lib\` unless one is set here.`,
    })),
    ...exposureNotes(sites),
    ...runtimeNotes(changes, workspace),
  ];
}

/** The tsconfig of a file and its base, if that is not installed. */
const missingBaseOf = question(
  "missing base",
  ({ projectOf }: Workspace, file: string): [string, string][] => {
    const { path, missingBase } = projectOf(file) ?? {};
    return path && missingBase ? [[path, missingBase]] : [];
  },
);

function exposureNotes(sites: Site[]): Note[] {
  const names = new Set(
    [...givingsOf(sites.filter(isConverted)).values()].flat().flatMap(({ exposedBy }) => exposedBy ?? []),
  );
  const message = `The cause that is now passed to ${[...names].sort().join(", ")} is an enumerable field, so JSON.stringify prints it with all its own fields. Check where such errors are serialised.`;
  return names.size > 0 ? [{ id: "enumerable-cause", message }] : [];
}
