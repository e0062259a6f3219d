import { existsSync } from "node:fs";
import { join } from "node:path";
import { diskHost } from "../../src/host/disk.js";
import { readSource } from "../../src/host/source-text.js";
import type { FileChange } from "../../src/host/write.js";

/** A planned change to the file as it is now, or a new file if there is none. */
export function change(
  root: string,
  name: string,
  edit: (text: string) => string,
  needs: string[] = [],
): FileChange {
  const path = join(root, name);
  const before = existsSync(path) ? readSource(diskHost, path) : undefined;
  return {
    path,
    kind: "source",
    before,
    after: edit(before?.text ?? ""),
    needs: needs.map((need) => join(root, need)),
  };
}
