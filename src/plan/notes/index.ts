import { dirname } from "node:path";
import type { Note } from "../../edits/site.js";
import type { FileChange } from "../../host/write.js";
import type { Workspace } from "../../project/workspace.js";
import { isConverted, type Site } from "../site.js";

/** What a reviewer should know that belongs to no one site. */
export function packageNotes(
  files: readonly string[],
  sites: Site[],
  changes: readonly FileChange[],
  workspace: Workspace,
): Note[] {
  return [
    ...quotingNotes(sites, workspace),
    ...missingBaseNotes(files, workspace),
    ...runtimeNotes(changes, workspace),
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

/** `--all` shows messages that were kept out. These are the ones that may hold more than their author thought. */
function quotingNotes(sites: Site[], { nameOf }: Workspace): Note[] {
  return sites
    .filter((site) => site.quotes && isConverted(site))
    .map(({ path, line, quotes }) => ({
      id: "quotes-input",
      file: nameOf(path),
      line,
      message: `Logs now get the caught error's message, which quotes the ${quotes} that the failed call was given.`,
    }));
}

/** What a reviewer should know of the new files. */
function runtimeNotes(changes: readonly FileChange[], { nameOf, packageOf }: Workspace): Note[] {
  const copies = changes.filter(({ kind, before }) => kind === "runtime" && !before).map(({ path }) => path);
  const folders = copies.map((path) => dirname(path));
  const packages = new Set(copies.map(packageOf)).size;
  const second = copies.length > packages ? ", and a further one where files can't share it" : "";
  const sharing = `${packages} packages each get a copy of the runtime${second}. In a workspace, \`errmod runtime --shared\` gives them one to share.`;
  return [
    ...folders.map((dir) => ({
      id: "new-runtime",
      message: `${nameOf(dir)}/ is new. It holds the runtime that the edits import, and any sentinels. Commit it with them.`,
    })),
    ...(packages > 1 ? [{ id: "several-runtimes", message: sharing }] : []),
    ...changes
      .filter(({ path, kind }) => kind === "settings" && !folders.includes(dirname(path)))
      .map(({ path }) => ({
        id: "changed-settings",
        file: nameOf(path),
        message: "The runtime is added to a list here, so that it is published, or passes this tool's check.",
      })),
  ];
}
