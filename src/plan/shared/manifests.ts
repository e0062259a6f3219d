// Edits to a package.json that keep the rest of its text.
import { join } from "node:path";
import type * as jsonc from "jsonc-parser";
import { onDemand } from "../../collections/on-demand.js";
import { isFile } from "../../host/host.js";
import type { FileChange } from "../../host/write.js";
import type { Workspace } from "../../project/workspace.js";
import { lineEndAt } from "../../syntax/lines.js";

const parser = onDemand<typeof jsonc>("jsonc-parser");

/** Sets each value at its path of keys. Undefined if that changes nothing. */
export function withValues(
  root: string,
  values: [keys: string[], value: unknown][],
  workspace: Workspace,
): FileChange | undefined {
  const path = join(root, "package.json");
  const before = isFile(workspace.host, path) ? workspace.read(path, true) : undefined;
  const text = before?.text ?? "{}\n";
  const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? "  ";
  const formattingOptions = {
    insertSpaces: !indent.includes("\t"),
    tabSize: indent.length,
    eol: lineEndAt(text, 0),
  };
  const { applyEdits, modify, parse } = parser();
  const after = values.reduce((json, [keys, value]) => {
    const present: unknown = keys.reduce((object, key) => object?.[key], parse(json));
    if (JSON.stringify(present) === JSON.stringify(value)) return json;
    // Package managers sort dependencies.
    const getInsertionIndex = (names: string[]): number =>
      keys.length > 1 && names.every((name, at) => at === 0 || names[at - 1]! < name)
        ? names.filter((name) => name < keys.at(-1)!).length
        : names.length;
    return applyEdits(json, modify(json, keys, value, { formattingOptions, getInsertionIndex }));
  }, text);
  return after === text ? undefined : { path, kind: "settings", before, after, needs: [] };
}
