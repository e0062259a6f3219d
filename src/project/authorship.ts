// Code that lies in the project, and that its authors did not write.
import { basename, dirname, join, sep } from "node:path";
import type { Note } from "../edits/site.js";
import { FileError } from "../host/failure.js";
import { isFile, namesLike } from "../host/host.js";
import { isWithin } from "../host/paths.js";
import { isGenerated, openingComments } from "./file-kinds.js";
import { textOrNothing } from "./tools/config-files.js";
import type { Folder } from "./tools/folders.js";
import { type Workspace, workspaceMemo } from "./workspace.js";

/** The note that says why a file is someone else's, or a tool's, if it is. The files of one folder share theirs. */
export const whyForeign = workspaceMemo((path: string, workspace): Note | undefined => {
  try {
    return noteOnFile(path, workspace);
  } catch (error) {
    // A broken manifest is reported when the file is examined.
    if (error instanceof FileError) return undefined;
    throw error;
  }
});

function noteOnFile(path: string, workspace: Workspace): Note | undefined {
  // To work inside a folder is to mean it.
  const vendored = workspace
    .foldersAbove(path)
    .filter((folder) => !isWithin(folder.path, workspace.cwd))
    .findLast((folder) => isVendored(folder, workspace));
  if (vendored) return noteOnFolder(vendored.path, workspace);
  const text = workspace.textOf(path);
  if (isGenerated(path, text) || isCompiled(path, workspace))
    return skipped(path, "it is generated, bundled or minified", workspace);
  return isRelease(path, text, workspace)
    ? skipped(path, "it is a release of another package", workspace)
    : undefined;
}

const noteOnFolder = workspaceMemo((folder: string, workspace) =>
  skipped(folder, "it holds vendored code. If it is yours, run `errmod migrate .` inside it", workspace),
);

function skipped(path: string, why: string, { nameOf }: Workspace): Note {
  return { id: "skipped", file: nameOf(path), message: `Skipped: ${why}.` };
}

const vendorFolder = /^_?(vendor(s|ed)?|(third|3rd)[-_]?party|(bower|jspm|web)_[a-z]+|\.yarn)$/i;

const isVendored = workspaceMemo((folder: Folder, workspace): boolean => {
  const outer = workspace.foldersAbove(folder.path);
  const owner = outer.find(({ has }) => has("package.json") || has(".git"));
  if (!owner || folder.has(".git")) return false;
  if (vendorFolder.test(basename(folder.path))) return standsApart(folder, workspace);

  const licence = licenceIn(folder, workspace);
  if (licence === "") return false;
  const ownLicences = outer.map((each) => licenceIn(each, workspace));
  const isMember =
    workspace.siblingNamed(String(folder.manifest.name), workspace.packageAt(owner.path))?.root ===
    folder.path;
  // A client and a server may lie side by side, with no workspace and no licence above them.
  const isPart =
    folder.has("package.json") && dirname(folder.path) === owner.path && ownLicences.join("") === "";
  if (isMember || isPart || ownLicences.includes(licence)) return false;

  const credits = outer.map(({ manifest: { name, author, repository } }) => [name, author, repository]);
  const own = new Set([...ownLicences.flatMap(holdersIn), ...wordsOf(credits.flat().map(textIn).join(" "))]);
  const holders = holdersIn(licence);
  return holders.length > 0 ? !holders.some((word) => own.has(word)) : standsApart(folder, workspace);
});

function textIn(value: unknown): string {
  return typeof value === "object" && value ? Object.values(value).join(" ") : String(value ?? "");
}

function licenceIn({ path }: Folder, { host }: Workspace): string {
  return namesLike(host, path, /^(LICEN[CS]E|[Ll]icen[cs]e|COPYING)([-.](md|txt|MIT|BSD|APACHE))?$/)
    .map((name) => textOrNothing(host, join(path, name)).trim())
    .join("\n");
}

/** The words of the names that a licence gives the copyright to. The GPL's own is no part of that. */
function holdersIn(licence: string): string[] {
  const lines = licence.match(/copyright\W+(c\W+)?\d{4}.*|(copyright \(c\)|©).*/gi) ?? [];
  return wordsOf(lines.filter((line) => !/Free Software Foundation|[<[{]year/i.test(line)).join(" "));
}

/** Words that tell no holder from another. */
const commonWords = new Set(
  "copyright present all rights reserved the and other others contributors authors inc llc ltd gmbh corporation software foundation project http https www com org net git github gmail".split(
    " ",
  ),
);

function wordsOf(text: string): string[] {
  return (text.toLowerCase().match(/\p{L}{3,}/gu) ?? []).filter((word) => !commonWords.has(word));
}

/** A shop has a `vendor` folder too, but its files import the rest of the shop. A patched copy seldom does. */
function standsApart({ path: folder }: Folder, { index, layoutOf, resolveImport }: Workspace): boolean {
  const files = index.filesAround(join(folder, "index.js")).filter((path) => isWithin(folder, path));
  const reachesOut = (path: string): boolean =>
    layoutOf(path).imports.some(({ specifier }) => !isWithin(folder, resolveImport(specifier, path) ?? path));
  return files.filter(reachesOut).length <= files.length / 4;
}

/** Output lies beside its source or in a folder for it, and some projects commit it. People write in `build` too. */
function isCompiled(path: string, { host, sourceOf }: Workspace): boolean {
  if (!/\.[cm]?js$/.test(path)) return false;
  const beside = ["ts", "tsx", "coffee"].map((extension) => path.replace(/js$/, extension));
  const source =
    beside.find((each) => isFile(host, each)) ?? sourceOf(path, path.includes(`${sep}dist${sep}`));
  return source !== undefined && source !== path;
}

/** A build for distribution opens with a banner that minifiers keep, and that gives its version. */
function isRelease(path: string, text: string, { packageOf }: Workspace): boolean {
  const banner = /\.[cm]?js$/.test(path) ? openingComments(text).toLowerCase() : "";
  const { name, version } = packageOf(path).manifest;
  return (
    /\/\*!|@license|@preserve/.test(banner) &&
    /(\bv|version:? |[a-z][ @])\d+\.\d+\.\d+/.test(banner) &&
    ![basename(String(name)), String(version)].some((own) => banner.includes(own))
  );
}
