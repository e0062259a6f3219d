import type { Note } from "../../edits/site.js";
import type { FileChange } from "../../host/write.js";
import { formatterTools } from "../../project/tools/doubts.js";
import type { Workspace } from "../../project/workspace.js";
import { doubtfulFormatter } from "../rewrite/format.js";

/** Says where the project's formatter may object to the edits. */
export function styleNotes(changes: readonly FileChange[], { formattingOf }: Workspace): Note[] {
  const messages = changes
    .filter(({ kind }) => kind !== "settings")
    .flatMap(({ path }) => doubtfulFormatter(formattingOf(path)) ?? [])
    .map(
      ({ tool, doubt }) =>
        `${formatterTools[tool].name} may lay the edits out another way: ${doubt}. Pass --tidy, or run it on the changed files.`,
    );
  return [...new Set(messages)].map((message) => ({ id: "unknown-style", message }));
}
