// One copy of the runtime for a whole workspace: its package, the dependencies on it, and the end of the other copies.
import { basename, dirname, join, resolve } from "node:path";
import { groupBy } from "../../collections/grouping.js";
import { exists, isFile } from "../../host/host.js";
import type { FileChange } from "../../host/write.js";
import { isComponentFile, isTypeScriptFile } from "../../project/file-kinds.js";
import { membershipAt } from "../../project/members.js";
import { isUnpublished, type Package } from "../../project/packages.js";
import { existingHomes } from "../../project/runtime/existing.js";
import { type Home, runtimeEntry } from "../../project/runtime/flavor.js";
import { isEdited, readCopyHeader } from "../../project/runtime/header.js";
import type { Workspace } from "../../project/workspace.js";
import type { Refresh } from "../refresh.js";
import { withValues } from "./manifests.js";
import { entriesFor, type Form, forms, formsIn, isSharedHome, planSharedFiles } from "./package.js";

export interface Sharing extends Refresh {
  name: string;
  dir: string;
  isPrivate: boolean;
  /** Why a copy stays, for each that does. */
  staying: { dir: string; cause: string }[];
}

export interface SharingRequest {
  /** The workspace's. */
  root: string;
  folder?: string;
  force?: boolean;
  /** The copies that a migration would write. */
  wanted: Home[];
}

/** Throws an Error with the cause if there is no place for the package, or no use. */
export function planSharing({ root, folder, force, wanted }: SharingRequest, workspace: Workspace): Sharing {
  const { host, packageOf, nameOf } = workspace;
  const isMember = membershipAt(host, root)!;
  const members = workspace.packagesBeside(root).filter((pkg) => isMember(pkg.root));
  const homes = members.flatMap((pkg) => existingHomes(pkg, workspace));
  const shared = homes.find((home) => isSharedHome(home, workspace));
  const dir = shared?.dir ?? folder ?? usualFolder(root, members, isMember);
  if (!isMember(dir))
    throw new Error(`${nameOf(dir)} is not among the workspace's packages. Add it to their list first.`);
  if (!shared && exists(host, dir))
    throw new Error(`${nameOf(dir)} exists already. Name another folder after --shared.`);

  const copies = homes.filter((home) => home !== shared && isFile(host, runtimeEntry(home)));
  const staying = copies.flatMap((home) => {
    const cause = whyItStays(home, force, workspace);
    return cause ? { dir: home.dir, cause } : [];
  });
  const replaced = copies.filter((home) => !staying.some(({ dir }) => dir === home.dir));
  const served = [...replaced, ...wanted].filter((home) => members.includes(packageOf(runtimeEntry(home))));
  const users = [...new Set(served.map((home) => packageOf(runtimeEntry(home))))];
  if (!shared && users.length === 0)
    throw new Error("no package of this workspace needs the runtime, so there is nothing to share");

  const needed = [
    ...formsIn(dir, workspace),
    ...served.flatMap((home) => formsFor(home, packageOf(runtimeEntry(home)))),
  ];
  const all = (Object.keys(forms) as Form[]).filter((form) => needed.includes(form));
  const manifest = shared && packageOf(runtimeEntry(shared)).manifest;
  const name = String(manifest?.name ?? nameFor(members));
  const isPrivate = manifest ? manifest.private === true : users.every(isUnpublished);
  const own = {
    ...(!manifest && { name, version: "1.0.0", ...(isPrivate && { private: true }), sideEffects: false }),
    ...entriesFor(all),
  };
  const hasProtocol =
    isFile(host, join(root, "pnpm-workspace.yaml")) ||
    members.some(({ dependencies }) =>
      [...dependencies.values()].some((range) => range.startsWith("workspace:")),
    );
  const range = hasProtocol ? "workspace:^" : `^${String(manifest?.version ?? "1.0.0")}`;

  const refresh = planSharedFiles(dir, all, force, workspace);
  const add = (change: FileChange | undefined, verb: string): void => {
    const needs = refresh.changes.slice(-1).map(({ path }) => path);
    if (change) refresh.changes.push({ ...change, verb, needs });
  };
  const values = Object.entries(own).map(([key, value]): [string[], unknown] => [[key], value]);
  add(withValues(dir, values, workspace), manifest ? "Updated" : "Wrote");
  for (const pkg of users.filter(({ dependencies }) => !dependencies.has(name)))
    add(withValues(pkg.root, [[["dependencies", name], range]], workspace), `Added ${name} to`);
  for (const change of importsMoved(replaced, name, members, workspace)) add(change, `Imported ${name} in`);
  refresh.spare.push(...replaced.flatMap((home) => filesOf(home, workspace)));
  return { ...refresh, name, dir, isPrivate, staying };
}

function usualFolder(root: string, members: Package[], isMember: (folder: string) => boolean): string {
  const others = members.filter((pkg) => pkg.root !== root).map((pkg) => dirname(pkg.root));
  const folder = ["packages", "libs", "lib", "shared", ...others]
    .map((parent) => resolve(root, parent, "errmod"))
    .find(isMember);
  if (folder === undefined)
    throw new Error(
      "this workspace lists its packages one by one. Add a folder to that list, and name it after --shared.",
    );
  return folder;
}

/** In the scope that most of the packages have. */
function nameFor(members: Package[]): string {
  const names = members.flatMap(({ manifest }) => (typeof manifest.name === "string" ? manifest.name : []));
  const scopes = groupBy(
    names.flatMap((name) => /^@[^/]+\//.exec(name)?.[0] ?? []),
    (scope) => scope,
  );
  const [scope] = [...scopes.values()].sort((a, b) => b.length - a.length)[0] ?? [];
  return `${scope ?? `${names[0] ?? "shared"}-`}errmod`;
}

/** TypeScript outside an ES module's package may be compiled to either system. */
function formsFor({ flavor: { extension, syntax, checkJs } }: Home, { manifest }: Package): Form[] {
  if (!isTypeScriptFile(extension))
    return [syntax === "esm" ? "import" : "require", ...(checkJs ? (["types"] as const) : [])];
  const isModule = extension === ".mts" || (extension === ".ts" && manifest.type === "module");
  return isModule ? ["types", "import"] : ["types", "import", "require"];
}

function whyItStays(home: Home, force: boolean | undefined, workspace: Workspace): string | undefined {
  const { text } = workspace.read(runtimeEntry(home));
  const header = readCopyHeader(text);
  if (!header || (!force && isEdited(text, header))) return "it has your edits, which --force discards";
  const hasOthers = workspace.host
    .list(home.dir, /^(?!index\.).*\.[cm]?[jt]s$/.source)
    .some(({ name }) => readCopyHeader(workspace.read(join(home.dir, name)).text));
  if (hasOthers) return "it has files beside its index, which need that";
  const { manifest } = workspace.packageOf(runtimeEntry(home));
  return JSON.stringify(manifest.exports ?? "").includes(`/${basename(home.dir)}/`)
    ? "its package exports it"
    : undefined;
}

/** The copy, and the line that marks it if that has a file to itself. */
function filesOf(home: Home, { host, read }: Workspace): string[] {
  const [entry, marks] = [runtimeEntry(home), join(home.dir, ".gitattributes")];
  return isFile(host, marks) && read(marks).text.trim() === `/${basename(entry)} linguist-generated`
    ? [entry, marks]
    : [entry];
}

/** Each file that names one of some copies, as an import or a mock does, with `name` in that place. */
function importsMoved(copies: Home[], name: string, members: Package[], workspace: Workspace): FileChange[] {
  const entries = new Set(copies.map(runtimeEntry));
  const folders = copies.map(({ dir }) => basename(dir));
  const files = members.flatMap((pkg) => [
    ...workspace.filesAround(join(pkg.root, "package.json")),
    ...pkg.files().filter(isComponentFile),
  ]);
  return [...new Set(files)].flatMap((path): FileChange | [] => {
    const text = workspace.textOf(path);
    const isBeside = copies.some(({ dir }) => dir === dirname(path));
    if (!isBeside && !folders.some((folder) => text.includes(folder))) return [];
    const after = text.replace(
      /(?<=(?:\bfrom|\bimport|\b(?:require|import|\w*[mM]ock|\w+Actual)\()\s*["'])[^"'\n]+(?=["'])/g,
      (specifier) => (entries.has(workspace.resolveImport(specifier, path) ?? "") ? name : specifier),
    );
    return after === text
      ? []
      : { path, kind: "source", before: workspace.read(path, true), after, needs: [] };
  });
}
