import { existsSync } from "node:fs";
import { join } from "node:path";
import type { FileChange } from "../../src/engine/plan-types.js";
import { readSource } from "../../src/engine/files/source-text.js";

/** A planned change to the file as it is now, or a new file if there is none. */
export function change(
  root: string,
  name: string,
  edit: (text: string) => string,
  needs: string[] = [],
): FileChange {
  const path = join(root, name);
  const before = existsSync(path) ? readSource(path) : undefined;
  return {
    path,
    kind: "source",
    before,
    after: edit(before?.text ?? ""),
    needs: needs.map((need) => join(root, need)),
  };
}
