// Files that are loaded away from the rest of the project, where a new import would find nothing.
import { basename, dirname, join, resolve } from "node:path";
import { heldBy, isObject } from "../../facts/reading.js";
import { namesLike } from "../../host/host.js";
import { isWithin } from "../../host/paths.js";
import { moduleOf } from "../../module/module.js";
import { ts } from "../../syntax/compiler.js";
import { keyOf, nameOf } from "../../syntax/nodes.js";
import { surveyOf } from "../../syntax/parse.js";
import { importedFiles, type Importing } from "../module-system.js";
import type { Package } from "../packages.js";
import { type Workspace, workspaceMemo } from "../workspace.js";
import { pathIn } from "./reserved.js";

/** Names such as `migrations`, `db/migrate` and `pb_migrations`. */
const migrationFolder = /(^|[-_.])migrat(e|ions?)($|[-_.])|[a-z]Migrations$/i;
/** What a generator copies, a reader pastes, a browser is sent, or a workflow checks out. */
const handedOutFolder =
  /^(templates?|stubs|blueprints|boilerplates?|skeletons?|snippets|examples?|public|static|www|\.github)$/;

/** Why a file must gain no import, if its kind or its folder says so. */
export function whyAlone(file: Importing, workspace: Workspace): "migration" | "loaded-alone" | undefined {
  const { path } = file;
  if (hasUpAndDown(workspace.module(path).tree)) return "migration";
  for (const folder of foldersInPackage(path, workspace)) {
    const name = basename(folder);
    const isNumbered = /[\\/]v?\d|\d{8}/i.test(path.slice(folder.length));
    if (migrationFolder.test(name) && (isNumbered || !isJoined(file, folder, workspace))) return "migration";
    if (handedOutFolder.test(name) && !isJoined(file, folder, workspace)) return "loaded-alone";
  }
  return undefined;
}

/** Nearest first, and without the root. */
function foldersInPackage(path: string, { foldersAbove, packageOf }: Workspace): string[] {
  const { root } = packageOf(path);
  return foldersAbove(path)
    .map((folder) => folder.path)
    .filter((folder) => isWithin(root, dirname(folder)));
}

/** The names that a module exports, singly or in one object. */
function namesOfferedBy(tree: ts.SourceFile): (string | undefined)[] {
  const { exports, whole = exports.get("default") } = moduleOf(tree).facts();
  const value = whole && (heldBy(whole) ?? whole);
  return [...exports.keys(), ...(isObject(value) ? value.entries.map(({ name }) => name) : [])];
}

/** Whether a module offers the two steps of a migration, itself or in a class. */
function hasUpAndDown(tree: ts.SourceFile): boolean {
  const names = namesOfferedBy(tree);
  const isMigrationClass = ({ heritageClauses, members }: ts.ClassLikeDeclaration): boolean =>
    members.some(({ name }) => keyOf(name) === "up") &&
    (heritageClauses?.some((clause) => /Migration|Schema/.test(clause.getText())) ||
      members.filter(ts.isMethodDeclaration).every(({ name }) => /^(up|down)$/.test(keyOf(name) ?? "")));
  return (names.includes("up") && names.includes("down")) || surveyOf(tree).classes.some(isMigrationClass);
}

function reachesOut(path: string, folder: string, workspace: Workspace): boolean {
  return importedFiles(path, workspace).some((target) => !isWithin(folder, target));
}

/** Whether an import, to a file or from it, crosses the border of its folder. */
function isJoined({ path, package: pkg }: Importing, folder: string, workspace: Workspace): boolean {
  const importsIt = (other: string): boolean =>
    !isWithin(folder, other) && pkg.isProgram(other) && importedFiles(other, workspace).includes(path);
  return (
    reachesOut(path, folder, workspace) ||
    workspace.index.filesWith(basename(folder), pkg.sources()).some(importsIt)
  );
}

/** Calls that read, copy, serve or pack the file or folder that they are given first. */
const carriers = [
  ...["readFile", "copyFile", "cp", "copy"].flatMap((name) => [name, `${name}Sync`]),
  ...["createReadStream", "sendFile", "static", "serveStatic", "fromAsset"],
];

/** Whether the program hands a file on, alone or in a folder, without another that it is to import. */
export function isSentWithout(path: string, imported: string, workspace: Workspace): boolean {
  const pkg = workspace.packageOf(path);
  return [path, ...foldersInPackage(path, workspace)]
    .filter((parcel) => !isWithin(parcel, imported) && !reachesOut(path, parcel, workspace))
    .some((parcel) => isCarried(parcel, pkg, workspace) || isFunction(parcel, workspace));
}

function isCarried(parcel: string, pkg: Package, workspace: Workspace): boolean {
  const { index, textOf } = workspace;
  return index
    .filesWith(basename(parcel), pkg.sources())
    .filter((other) => !pkg.isTest(other) && carriers.some((name) => index.hasWord(other, name)))
    .filter((other) => [...`"'\``].some((quote) => textOf(other).includes(basename(parcel) + quote)))
    .some((other) => carriedBy(other, workspace).includes(parcel));
}

/** Whether a file, or a folder by its entry, is a cloud function that needs nothing else. Those are zipped as they are. */
const isFunction = workspaceMemo((parcel: string, workspace): boolean => {
  const { host, index, tryModule } = workspace;
  const entries = namesLike(host, parcel, /^(index|app|handler|main)\.[cm]?js$/).map((name) =>
    join(parcel, name),
  );
  return (/\.[cm]?js$/.test(parcel) ? [parcel] : entries).some((path) => {
    const isNamed = ["handler", "lambdaHandler"].some((name) => index.hasWord(path, name));
    const tree = isNamed ? tryModule(path)?.tree : undefined;
    const names = tree ? namesOfferedBy(tree) : [];
    return (
      (names.includes("handler") || names.includes("lambdaHandler")) &&
      // A command of yargs has a handler too.
      !names.includes("command") &&
      !reachesOut(path, parcel, workspace)
    );
  });
});

const carriedBy = workspaceMemo((path: string, { tryModule, packageOf }): string[] => {
  const tree = tryModule(path)?.tree;
  return (tree ? surveyOf(tree).landmarks.filter(ts.isCallExpression) : []).flatMap((call) => {
    const [first] = call.arguments;
    const carried = first && carriers.includes(nameOf(call.expression)) ? pathIn(first, path) : undefined;
    return carried === undefined ? [] : resolve(packageOf(path).root, carried);
  });
});
