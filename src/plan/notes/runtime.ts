import { basename, dirname, join } from "node:path";
import { groupBy } from "../../collections/grouping.js";
import type { Note } from "../../edits/site.js";
import { isGitIgnored } from "../../host/gitignore.js";
import { relativePath } from "../../host/paths.js";
import type { FileChange } from "../../host/write.js";
import { isShipped, publisherOf, shippedPath } from "../../project/runtime/shipping.js";
import type { Workspace } from "../../project/workspace.js";

/** What has to be done about the new files. */
export function runtimeNotes(changes: readonly FileChange[], workspace: Workspace): Note[] {
  const { host, nameOf } = workspace;
  const created = changes.filter(({ kind, before }) => !before && kind !== "settings");
  const notes = [...groupBy(created, ({ path }) => dirname(path))].flatMap(([dir, files]): Note[] => {
    const [{ path }] = files as [FileChange];
    const users = changes
      .filter(({ kind, needs }) => kind === "source" && needs.includes(path))
      .map((each) => each.path);
    const copy = files.find(({ kind }) => kind === "runtime");
    const publisher = publisherOf(path, workspace);
    const shipped = publisher && relativePath(publisher.path, dirname(shippedPath(path, workspace)));
    const note = (id: string, applies: unknown, message: string): Note[] =>
      applies ? [{ id, message }] : [];
    return [
      ...note(
        "new-runtime",
        copy,
        `${nameOf(dir)}/ is new. It holds the small runtime that the edits import, and any sentinels. Commit it with them.`,
      ),
      ...note(
        "untracked-runtime",
        isGitIgnored(host, path) && !users.slice(0, 1).some((user) => isGitIgnored(host, user)),
        `Git ignores ${nameOf(dir)}/. Add \`!${basename(dir)}/\` and \`!**/${basename(dir)}/*\` to .gitignore, so that it is committed.`,
      ),
      ...note(
        "unpublished-runtime",
        !isShipped(path, workspace) && users.some((user) => isShipped(user, workspace)),
        publisher && "files" in publisher.manifest
          ? `Add ${shipped} to the end of "files" in ${nameOf(join(publisher.path, "package.json"))}: published code now imports it.`
          : `\`npm pack\` leaves out ${nameOf(dir)}/, which published code now imports. Add \`!${shipped}/\` and \`!${shipped}/*\` to ${publisher?.has(".npmignore") ? ".npmignore" : ".gitignore"}.`,
      ),
      ...note(
        "spelling",
        copy && workspace.checkersOf(path).tools.includes("cspell"),
        "Add `errmod` and `errorf` to cspell's words.",
      ),
      ...note(
        "old-biome",
        copy && workspace.lintingOf(path).biome === 1,
        `Biome 1 has no comment that skips a file. If a rule beyond the recommended ones objects to ${nameOf(dir)}/, add that to \`files.ignore\`.`,
      ),
    ];
  });
  const copies = created.filter(({ kind }) => kind === "runtime");
  const packages = new Set(copies.map(({ path }) => workspace.packageOf(path)));
  const second =
    copies.length > packages.size ? ", and a further one where ES modules and CommonJS can't share it" : "";
  const sharing = `${packages.size} packages each get a copy of the runtime${second}. In a workspace, \`errmod runtime --shared\` gives them one to share.`;
  return [
    ...notes,
    ...(packages.size > 1 ? [{ id: "several-runtimes", message: sharing }] : []),
    ...changes
      .filter(({ path }) => basename(path) === ".prettierignore")
      .map(({ path }) => ({
        id: "prettier-ignore",
        file: nameOf(path),
        message:
          "The runtime's folder is added to this list, since the formatter may lay its files out another way.",
      })),
  ];
}
