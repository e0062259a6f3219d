// The lines by which git, npm and the project's checks are told about a copy of the runtime.
import { basename, dirname, join } from "node:path";
import { isFile } from "../host/host.js";
import { relativePath } from "../host/paths.js";
import type { FileChange } from "../host/write.js";
import { type Home, runtimeEntry } from "../project/runtime/flavor.js";
import { gapsFor } from "../project/runtime/shipping.js";
import { stringsOf } from "../project/tools/format-options.js";
import type { Workspace } from "../project/workspace.js";
import { lineEndAt } from "../syntax/lines.js";
import { withJsonItem, withYamlItem } from "./lists.js";
import { doubtfulFormatter } from "./rewrite/format.js";

/** A change to a file of settings. Making it twice is as making it once. */
export interface Listing {
  path: string;
  apply(text: string): string;
}

/** Plans some listings, on top of what is planned for their files, and gives the paths of those files. */
export function planListings(
  listings: readonly Listing[],
  workspace: Workspace,
  planned: Map<string, FileChange>,
): string[] {
  for (const { path, apply } of listings) {
    const before = isFile(workspace.host, path) ? workspace.read(path, true) : undefined;
    const after = apply(planned.get(path)?.after ?? before?.text ?? "");
    if (after !== before?.text) planned.set(path, { path, kind: "settings", before, after, needs: [] });
  }
  return listings.map(({ path }) => path).filter((path) => planned.has(path));
}

/** What keeps the tools out of a copy's files, where no comment can. */
export function exemptingCopy(home: Home, names: readonly string[], workspace: Workspace): Listing[] {
  const entry = runtimeEntry(home);
  const { oldBiome, reportsUnusedDirectives } = workspace.checkersOf(entry);
  const linesFor = (name: string, suffix: string): Listing =>
    lines(
      join(home.dir, name),
      names.map((each) => `/${each}${suffix}`),
    );
  // GitHub folds a file that has this attribute.
  const listings = [linesFor(".gitattributes", " linguist-generated")];
  // oxlint reads this list in any folder, and then does not see a header that may disable nothing.
  if (reportsUnusedDirectives) listings.push(linesFor(".eslintignore", ""));
  if (oldBiome)
    listings.push(item(oldBiome, ["linter", "ignore"], relativePath(dirname(oldBiome), home.dir)));

  // Prettier and oxfmt have no comment that skips a file, and may want another layout.
  const formatter = doubtfulFormatter(workspace.formattingOf(entry));
  if (!formatter || formatter.tool === "biome") return listings;
  const folder =
    workspace.foldersAbove(entry).find(({ has }) => has(".prettierignore"))?.path ?? formatter.folder;
  const line = `/${relativePath(folder, home.dir).replace(/[\\*?[\]]/g, "\\$&")}/`;
  return [...listings, lines(join(folder, ".prettierignore"), [line])];
}

/** The entries of `files` by which a package is published with what one of its files is to import. */
export function shipping(importer: string, imported: string, workspace: Workspace): Listing[] {
  const gaps = gapsFor(importer, imported, workspace).filter(({ isListable }) => isListable);
  return gaps.map(({ folder, by }) => {
    const files = stringsOf(workspace.packageAt(dirname(by)).manifest.files);
    const start = ["./", "/"].find((each) => files.at(-1)?.startsWith(each)) ?? "";
    const end = files.some((entry) => entry.endsWith("/")) ? "/" : "";
    return item(by, ["files"], start + relativePath(dirname(by), folder) + end);
  });
}

/** The new words of the edits, for the spelling checker. */
export function spelling(path: string, workspace: Workspace): Listing[] {
  const config = workspace.checkersOf(path).spelling;
  if (!config) return [];
  const keys = basename(config) === "package.json" ? ["cspell", "words"] : ["words"];
  return ["errmod", "errorf"].map((word) =>
    /\.ya?ml$/.test(config)
      ? { path: config, apply: (yaml) => withYamlItem(yaml, "words", word) }
      : item(config, keys, word),
  );
}

function item(path: string, keys: string[], value: string): Listing {
  return { path, apply: (text) => withJsonItem(text, keys, value) };
}

function lines(path: string, wanted: string[]): Listing {
  const apply = (text: string): string => {
    const missing = wanted.filter((line) => !text.split(/\r?\n/).includes(line));
    const lineEnd = lineEndAt(text, 0);
    const isOpen = missing.length > 0 && /[^\n]$/.test(text);
    return text + (isOpen ? lineEnd : "") + missing.map((line) => line + lineEnd).join("");
  };
  return { path, apply };
}
