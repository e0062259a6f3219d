// The project's linter is asked where the new imports go. Of its fixes, only those in errmod's own lines are taken.
import { applied, firstPass, type Fix } from "../../edits/fixes.js";
import { leadingImports } from "../../edits/imports/import-places.js";
import type { Host } from "../../host/host.js";
import { readSource } from "../../host/source-text.js";
import { type FileChange, writeChanges } from "../../host/write.js";
import { hasSourceExtension } from "../../project/file-kinds.js";
import type { Workspace } from "../../project/workspace.js";
import { parse } from "../../syntax/parse.js";
import { type Program, runOn } from "./programs.js";

/** As many as ESLint makes. Fixes that overlap wait for the next. */
const maxPasses = 10;

/** The nearest linter that can order a file's imports. */
export function linterOf(path: string, { foldersAbove, lintingOf }: Workspace): Program | undefined {
  for (const { path: folder, dependencies, manifest, namesLike } of foldersAbove(path)) {
    const has = (names: RegExp): boolean => namesLike(names).length > 0;
    if ("xo" in dependencies || "xo" in manifest)
      return { name: "xo", args: ["--reporter", "json"], folder, findingCode: 1 };
    if (has(/^(eslint\.config\.|\.eslintrc)/) || "eslintConfig" in manifest)
      return { name: "eslint", args: ["--format", "json"], folder, findingCode: 1 };
    if (has(/^\.?biome\.jsonc?$/) && lintingOf(path).biome) {
      const args = [
        "check",
        "--write",
        "--linter-enabled=false",
        "--formatter-enabled=false",
        "--no-errors-on-unmatched",
      ];
      return { name: "@biomejs/biome", args, folder, findingCode: 1 };
    }
  }
  return undefined;
}

/** Throws the cause if the linter is missing or fails. */
export function placeImports(changes: readonly FileChange[], linter: Program, host: Host): void {
  let files = changes.map(({ path }) => path);
  if (linter.args.includes("--write")) return void runOn(files, linter, host);
  const created = new Set(changes.filter(({ before }) => !before).map(({ path }) => host.realPath(path)));
  for (let pass = 0; pass < maxPasses && files.length > 0; pass++) {
    const fixed = runOn(files, linter, host)
      .flatMap((output) => resultsIn(output, linter.name))
      .flatMap(({ filePath, messages }) => {
        const fixes = messages.flatMap(({ fix }) => fix ?? []);
        return fixedFile(filePath, fixes, created.has(host.realPath(filePath)), host) ?? [];
      });
    const { written, failures } = writeChanges(host, fixed);
    if (failures[0]) throw new Error(failures[0].message);
    files = written.map(({ path }) => path);
  }
}

function resultsIn(output: string, name: string): { filePath: string; messages: { fix?: Fix }[] }[] {
  try {
    // A configuration may print lines of its own first.
    return JSON.parse(output.slice(output.search(/^\[(\{|\])/m))) as ReturnType<typeof resultsIn>;
  } catch (error) {
    throw new Error(`${name} printed no list of findings`, { cause: error });
  }
}

function fixedFile(path: string, fixes: Fix[], isNew: boolean, host: Host): FileChange | undefined {
  const before = readSource(host, path);
  // A linter reads every file as UTF-8.
  if (fixes.length === 0 || before.encoding !== "utf8") return undefined;
  const limit = isNew ? Infinity : importsEnd(path, before.text);
  const own = fixes.filter(({ range }) => range[1] <= limit).map((fix) => ({ fix }));
  const after = applied(
    before.text,
    firstPass(own).map(({ fix }) => fix),
  );
  return after === before.text ? undefined : { path, kind: "source", before, after, needs: [] };
}

/** Where the code after a file's imports starts. In a component, that is the line after its last import. */
function importsEnd(path: string, text: string): number {
  if (!hasSourceExtension(path))
    return (
      [...text.matchAll(/\bfrom ["'].*\s*/g)].map(({ index, 0: line }) => index + line.length).at(-1) ?? 0
    );
  const tree = parse(path, text);
  return tree.statements[leadingImports(tree).length]?.getStart() ?? text.length;
}
