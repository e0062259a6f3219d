import { dirname } from "node:path";
import { type Host, nearestFolderWith } from "../../host/host.js";
import { foldersUpFrom, isWithin, relativePath } from "../../host/paths.js";
import { encodeSource } from "../../host/source-text.js";
import type { FileChange } from "../../host/write.js";
import { type Row, runsOf } from "../excerpts.js";

const contextLines = 3;

/** Where a diff's paths start: the git root, since `git apply` silently skips other paths. Outside git, `cwd`. */
export function diffRoot(host: Host, changes: readonly FileChange[], cwd: string): string {
  const holdsAll = (folder: string | undefined): folder is string =>
    folder !== undefined && changes.every((change) => isWithin(folder, change.path));
  const shared = (changes[0] && foldersUpFrom(dirname(changes[0].path)).find(holdsAll)) ?? cwd;
  const roots = [nearestFolderWith(host, ".git", cwd), nearestFolderWith(host, ".git", shared), cwd];
  return roots.find(holdsAll) ?? nearestFolderWith(host, "package.json", shared) ?? shared;
}

/** A unified diff that `git apply` turns into the bytes of a real run. Its lines are in each file's own encoding. */
export function diffBytes(changes: readonly FileChange[], root: string): Buffer {
  // Latin-1 carries any byte through a string unchanged.
  const patches = ownFirst(changes).map(({ path, before, after }) => {
    const oldBytes = before && encodeSource(before.text, before).toString("latin1");
    const newBytes = encodeSource(after, before).toString("latin1");
    return Buffer.from(patch(relativePath(root, path), oldBytes, newBytes), "latin1");
  });
  return Buffer.concat(patches);
}

/** The same diff decoded, for a person to read. A copy of the runtime is folded to one line. */
export function diffText(changes: readonly FileChange[], root: string): string {
  return ownFirst(changes)
    .map(({ path, kind, before, after }) =>
      kind === "runtime"
        ? `@@ ${relativePath(root, path)}: the runtime, ${splitLines(after).length} lines. Pipe the diff to see it. @@\n`
        : patch(relativePath(root, path), before?.text, after),
    )
    .join("");
}

const kindsInOrder: FileChange["kind"][] = ["source", "settings", "sentinels", "runtime"];

/** The user's own files, and then what errmod has made. */
export function ownFirst(changes: readonly FileChange[]): FileChange[] {
  return kindsInOrder.flatMap((kind) =>
    changes.filter((change) => change.kind === kind).sort((a, b) => (a.path < b.path ? -1 : 1)),
  );
}

function patch(path: string, before: string | undefined, after: string): string {
  if (before === after) return "";
  const [a, b] = [quotePath(`a/${path}`), quotePath(`b/${path}`)];
  // The tab tells `patch` where a name with spaces ends.
  const end = path.includes(" ") ? "\t\n" : "\n";
  const header = `diff --git ${a} ${b}\n${before === undefined ? "new file mode 100644\n" : ""}`;
  const hunks = runsOf(splitLines(before ?? ""), splitLines(after), [], contextLines)
    .map(hunkOf)
    .join("");
  return header + (hunks && `--- ${before === undefined ? "/dev/null\n" : a + end}+++ ${b}${end}${hunks}`);
}

/** Git's quoting: any byte that is not plain ASCII is written in octal. */
function quotePath(path: string): string {
  const bytes = Buffer.from(path).toString("latin1");
  const escaped = bytes.replace(
    /[^ -~]|["\\]/g,
    (byte) => `\\${byte.charCodeAt(0).toString(8).padStart(3, "0")}`,
  );
  return escaped === bytes ? bytes : `"${escaped}"`;
}

/** Only "\n" ends a line for git, and each line keeps it. */
function splitLines(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}

function hunkOf(rows: Row[]): string {
  const before = rows.filter(({ mark }) => mark !== "+");
  const after = rows.filter(({ mark }) => mark !== "-");
  const lines = rows.map(
    ({ mark, text }) => mark + text + (text.endsWith("\n") ? "" : "\n\\ No newline at end of file\n"),
  );
  return `@@ -${before[0]?.old ?? 0},${before.length} +${after[0]?.new ?? 0},${after.length} @@\n${lines.join("")}`;
}
