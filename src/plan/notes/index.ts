import { ruleNamed } from "../../../transforms/rules.js";
import { groupBy } from "../../collections/grouping.js";
import type { Note } from "../../edits/site.js";
import type { FileChange } from "../../host/write.js";
import type { Workspace } from "../../project/workspace.js";
import { givingsOf } from "../class-changes.js";
import { hasHiddenLink, isConverted, type Site } from "../site.js";
import { apiReportNotes, followerNotes, snapshotNotes } from "./followers.js";
import { loggerNotes } from "./loggers.js";
import { readerNotes } from "./readers.js";
import { runtimeNotes } from "./runtime.js";

function addsLink(site: Site): boolean {
  return isConverted(site) && ruleNamed(site.transform).addsLinks;
}

/** What a reviewer should know that belongs to no one site. */
export function packageNotes(
  files: readonly string[],
  sites: Site[],
  changes: readonly FileChange[],
  workspace: Workspace,
): Note[] {
  const linked = [...groupBy(sites.filter(addsLink), ({ path }) => workspace.packageOf(path))];
  // A file that is being migrated belongs to the program, whatever its name.
  const programs = linked.map(([{ sources, isProgram }, own]) => {
    const migrated = new Set(own.map(({ path }) => path));
    return { sites: own, files: sources().filter((path) => isProgram(path) || migrated.has(path)) };
  });
  return [
    ...programs.flatMap((program) => readerNotes(program.sites, program.files, workspace)),
    ...loggerNotes(
      programs.flatMap((program) => program.files),
      workspace,
    ),
    ...missingBaseNotes(files, workspace),
    ...exposureNotes(sites, workspace),
    ...hiddenLinkNotes(sites, workspace),
    ...programs.flatMap((program) => [
      ...followerNotes(program.sites, program.files, workspace),
      ...snapshotNotes(program.sites, workspace),
      ...apiReportNotes(program.sites, workspace),
    ]),
    ...runtimeNotes(sites, changes, workspace),
  ];
}

function missingBaseNotes(files: readonly string[], { projectOf, nameOf }: Workspace): Note[] {
  const projects = files.flatMap((path) => {
    try {
      return projectOf(path) ?? [];
    } catch {
      // It is among the failures.
      return [];
    }
  });
  return [...new Set(projects)]
    .filter(({ missingBase }) => missingBase)
    .map(({ path, missingBase }) => ({
      id: "missing-base",
      file: nameOf(path),
      message: `This tsconfig extends ${missingBase}, which is not installed. Its settings were not read, so the edits assume an old \`lib\` unless one is set here.`,
    }));
}

function hiddenLinkNotes(sites: Site[], { nameOf }: Workspace): Note[] {
  const message =
    "This error has a `cause` of its own, so the new link is hidden: `is`, `as` and `detail` see it, and no log or reader of `.cause` does.";
  return sites
    .filter((site) => addsLink(site) && hasHiddenLink(site))
    .map(({ path, line }) => ({ id: "hidden-link", message, file: nameOf(path), line }));
}

function exposureNotes(sites: Site[], { nameOf }: Workspace): Note[] {
  const names = new Set(
    [...givingsOf(sites.filter(isConverted)).values()].flat().flatMap(({ exposedBy }) => exposedBy ?? []),
  );
  const message = `The cause that is now passed to ${[...names].sort().join(", ")} is an enumerable field, so JSON.stringify prints it with all its own fields. Check where such errors are serialised.`;
  const first = sites.find((site) => isConverted(site) && site.links?.some(({ given }) => given?.exposedBy));
  return first && names.size > 0
    ? [{ id: "enumerable-cause", message, file: nameOf(first.path), line: first.line }]
    : [];
}
