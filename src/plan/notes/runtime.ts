import { dirname } from "node:path";
import type { Note } from "../../edits/site.js";
import type { FileChange } from "../../host/write.js";
import type { Workspace } from "../../project/workspace.js";

/** What a reviewer should know of the new files. */
export function runtimeNotes(changes: readonly FileChange[], { nameOf, packageOf }: Workspace): Note[] {
  const copies = changes.filter(({ kind, before }) => kind === "runtime" && !before).map(({ path }) => path);
  const folders = copies.map((path) => dirname(path));
  const packages = new Set(copies.map(packageOf)).size;
  const second = copies.length > packages ? ", and a further one where files can't share it" : "";
  const sharing = `${packages} packages each get a copy of the runtime${second}. In a workspace, \`errmod runtime --shared\` gives them one to share.`;
  return [
    ...folders.map((dir) => ({
      id: "new-runtime",
      message: `${nameOf(dir)}/ is new. It holds the small runtime that the edits import, and any sentinels. Commit it with them.`,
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
