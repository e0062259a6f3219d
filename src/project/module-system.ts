import { dirname, extname, resolve } from "node:path";
import { isWithin, relativePath, withSlashes } from "../host/paths.js";
import { isTypeLine } from "../module/layout.js";
import type { Module } from "../module/module.js";
import { ts } from "../syntax/compiler.js";
import { requiredModule } from "../syntax/imports.js";
import { keyOf } from "../syntax/nodes.js";
import { surveyOf } from "../syntax/parse.js";
import { globalName, identifiersNamed, isReference } from "../syntax/scope.js";
import { packageNameIn } from "../syntax/spelling.js";
import { isComponentFile, isTypeScriptFile, realFileOf } from "./file-kinds.js";
import type { Package } from "./packages.js";
import type { Flavor } from "./runtime/flavor.js";
import { hasLibrary } from "./surroundings.js";
import { isNodeModule, type Project } from "./tsconfig.js";
import { type Workspace, workspaceMemo } from "./workspace.js";

/** What is known of a file that is to import something. */
export interface Importing {
  path: string;
  syntax: Flavor["syntax"];
  /** How it, or else its neighbours, name the project's other scripts at run time. */
  specifiers: string[];
  /** Those are its own. */
  hasOwnSpecifiers?: boolean;
  /** The path aliases among those: a specifier's start, and the folder that it stands for. */
  aliases: { prefix: string; folder: string }[];
  package: Package;
  project?: Project;
}

/** How a file imports. Undefined for a classic script, which can't. */
export const importingOf = workspaceMemo((path: string, workspace): Importing | undefined => {
  const module = workspace.module(path);
  const [pkg, project] = [workspace.packageOf(path), workspace.projectOf(path)];
  const syntax = syntaxOf(module, pkg, project);
  if (!syntax) return undefined;
  // A package's name is no alias of a folder, though it may lead to one of the workspace.
  const isInPackage = (specifier: string): boolean =>
    !workspace.siblingNamed(packageNameIn(specifier) ?? "", pkg) &&
    workspace.resolveImport(specifier, path) !== undefined;
  const isInternal = (specifier: string): boolean =>
    specifier.startsWith(".")
      ? !/\.(json|s?css|svg|png|vue|svelte|astro|node)$/.test(specifier)
      : isInPackage(specifier);
  const own = runtimeSpecifiers(module.tree, syntax).filter(isInternal);
  const borrowed = (): string[] =>
    module
      .neighbours()
      .filter(
        (other) =>
          extname(other) === extname(path) && workspace.projectOf(other) === project && !pkg.isTest(other),
      )
      .filter((other) => topFolder(other, pkg) === topFolder(path, pkg))
      .flatMap((other) => workspace.layoutOf(other).imports.filter((line) => !isTypeLine(line)))
      .map(({ specifier }) => specifier)
      .filter(isInternal);
  const specifiers = own.length > 0 ? own : borrowed();
  const aliases = [...new Set(specifiers)].flatMap((specifier) => aliasIn(specifier, module) ?? []);
  return { path, syntax, specifiers, hasOwnSpecifiers: own.length > 0, aliases, package: pkg, project };
});

function topFolder(path: string, { root }: Package): string | undefined {
  return relativePath(root, dirname(path)).split("/")[0];
}

/** The files of the workspace that a file loads. */
export const importedFiles = workspaceMemo((path: string, { tryModule, resolveImport }): string[] => {
  const tree = tryModule(path)?.tree;
  return (tree ? runtimeSpecifiers(tree, "cjs") : []).flatMap((each) => resolveImport(each, path) ?? []);
});

/** An import of types is no evidence: the compiler lets it have an extension that others may not. */
function runtimeSpecifiers(tree: ts.SourceFile, syntax: Flavor["syntax"]): string[] {
  const declared = tree.statements.flatMap((statement) => {
    if (ts.isExportDeclaration(statement))
      return statement.isTypeOnly ? [] : (statement.moduleSpecifier ?? []);
    const isValue =
      ts.isImportDeclaration(statement) &&
      !(statement.importClause && ts.isTypeOnlyImportDeclaration(statement.importClause));
    return isValue ? statement.moduleSpecifier : [];
  });
  const required =
    syntax === "cjs" ? surveyOf(tree).landmarks.filter(ts.isCallExpression).map(requiredModule) : [];
  return [...declared.map(keyOf), ...required].filter((each) => each !== undefined);
}

/** What is left of a specifier and of its file's path once their common end is taken off. */
function aliasIn(specifier: string, module: Module): Importing["aliases"][number] | undefined {
  const target = specifier.startsWith(".") ? undefined : module.index.resolve(specifier, module.path);
  if (target === undefined) return undefined;
  const partsOf = (path: string): string[] =>
    path
      .replace(/(\.d)?\.[cm]?[jt]sx?$/, "")
      .replace(/\/index$/, "")
      .split("/");
  const [written, real] = [partsOf(specifier), partsOf(withSlashes(target))];
  while (written.length > 0 && written.at(-1) === real.at(-1))
    [written, real].forEach((parts) => parts.pop());
  return { prefix: written.map((part) => `${part}/`).join(""), folder: resolve(real.join("/")) };
}

function syntaxOf(
  { path, tree, text, typescript }: Module,
  pkg: Package,
  project: Project | undefined,
): Flavor["syntax"] | undefined {
  if (path.endsWith(".cjs")) return "cjs";
  if (ts.isExternalModule(tree) || /\.(m[jt]s|cts)$/.test(path)) return "esm";
  const globalUses = (name: string): ts.Identifier[] =>
    identifiersNamed(tree, name).filter((node) => isReference(node) && globalName(node) !== undefined);
  const uses = (...names: string[]): boolean => names.some((name) => globalUses(name).length > 0);
  const { type, main, bin } = pkg.manifest;
  if (typescript) {
    const { module, moduleDetection } = project?.options ?? {};
    const alwaysModule =
      moduleDetection === ts.ModuleDetectionKind.Force ||
      (moduleDetection === undefined && isNodeModule(module));
    const isModule = project ? alwaysModule : type === "module";
    return isModule && !uses("module", "exports") ? "esm" : undefined;
  }

  // A file that asks whether `module` exists also runs where it does not.
  const asks = ["module", "exports", "define", "require"].some((name) =>
    globalUses(name).some((node) => ts.isTypeOfExpression(node.parent)),
  );
  if (asks || uses("define", "importScripts")) return undefined;
  if (uses("require", "module", "exports")) return "cjs";
  if (
    uses("window", "document", "self", "chrome", "jQuery", "$") ||
    /[\\/](public|static|assets|www)[\\/]/.test(path.slice(pkg.root.length))
  )
    return undefined;
  const entries = [main, ...(typeof bin === "object" && bin ? Object.values(bin) : [bin])];
  const runsInNode =
    text.startsWith("#!") ||
    uses("process", "__dirname", "__filename", "Buffer") ||
    entries.some((entry) => typeof entry === "string" && resolve(pkg.root, entry) === path);
  return type === "module" ? "esm" : type === "commonjs" || runsInNode ? "cjs" : undefined;
}

/** The form of runtime that suits a file best. */
export function flavorFor(file: Importing, workspace: Workspace): Flavor {
  const { path, syntax, project } = file;
  const esmPackage = file.package.manifest.type === "module";
  const own = extname(path).replace(/x$/, "");
  // Node may run JavaScript as it is, whatever else compiles it, and a compiler that takes it takes its copy too.
  const language = own.endsWith("ts") ? "ts" : "js";
  const format =
    own.startsWith(".m") && !esmPackage
      ? "m"
      : (own.startsWith(".c") || syntax === "cjs") && esmPackage
        ? "c"
        : "";
  const extension = `.${format}${language}` as Flavor["extension"];
  return {
    extension,
    syntax: language === "ts" ? "esm" : syntax,
    importSuffix: suffixFor(file, extension),
    checkJs: language === "js" && project?.options.checkJs === true,
    oldLib: language === "ts" && !hasLibrary(path, "es2015.core", workspace),
  };
}

export function emitsCommonJs({ project, package: pkg }: Importing): boolean {
  const module = project?.options.module;
  return module === ts.ModuleKind.CommonJS || (isNodeModule(module) && pkg.manifest.type !== "module");
}

/** The extension with which `file` names a file that has `extension`. */
function suffixFor(file: Importing, extension: string): Flavor["importSuffix"] {
  const { path, specifiers, project, syntax } = file;
  const emitted = extension.replace("ts", "js") as Flavor["importSuffix"];
  const options = project?.options;
  // An alias may go without an extension where a relative path can't.
  const relative = specifiers.filter((specifier) => specifier.startsWith("."));
  const habit = (relative.length > 0 ? relative : specifiers).map(
    (specifier) => /\.[cm]?([jt])sx?$/.exec(specifier)?.[1] ?? "",
  );
  if (extension.endsWith("ts")) {
    const allowed = options?.allowImportingTsExtensions ?? options?.rewriteRelativeImportExtensions;
    // What no tsconfig compiles is run as it is, by Node or Deno, and those want the file's real name.
    if (habit.includes("t") || (habit.length === 0 && (allowed || !project)))
      return extension as Flavor["importSuffix"];
  }
  if (/^\.[cm]/.test(extension)) return emitted;
  const nativeEsm =
    syntax === "esm" &&
    (/\.m[jt]s$/.test(path) || (file.package.manifest.type === "module" && !path.endsWith(".cts")));
  // Node may load such a file as it is, unless an import of its own shows that only a bundler can.
  const isBundledOnly =
    file.hasOwnSpecifiers &&
    specifiers.some((each) => /^([.$~]|@\/)/.test(each) && !/\.[cm]?[jt]sx?$/.test(each));
  if (
    nativeEsm &&
    !isTypeScriptFile(path) &&
    !path.endsWith("x") &&
    !isBundledOnly &&
    !isComponentFile(realFileOf(path))
  )
    return emitted;
  if (habit.length > 0 && !(nativeEsm && isNodeModule(options?.module)))
    return habit.includes("") ? "" : emitted;
  const isBundled =
    isTypeScriptFile(path) && options?.moduleResolution === ts.ModuleResolutionKind.Bundler && options.noEmit;
  return nativeEsm && !isBundled ? emitted : "";
}

/** How `file` names the module at `target`. */
export function specifierFor(file: Importing, target: string, workspace: Workspace): string {
  const [, stem = target, extension = ""] = /^(.*?)(?:\.d)?(\.[cm]?[jt]s)x?$/s.exec(target) ?? [];
  const suffix = extension === "" ? "" : suffixFor(file, extension);
  const { module, moduleResolution } = file.project?.options ?? {};
  const isEsModule =
    module !== undefined && module > ts.ModuleKind.CommonJS && module <= ts.ModuleKind.ESNext;
  const classic =
    moduleResolution === ts.ModuleResolutionKind.Classic || (moduleResolution === undefined && isEsModule);
  const spell = (path: string): string =>
    classic ? path + suffix : (path + suffix).replace(/(?<=[^.])\/index$/, "");

  const relative = relativePath(dirname(file.path), stem);
  const isAbove = relative.startsWith("../");
  const staysRelative = !isAbove && file.specifiers.some((each) => each.startsWith("./"));
  const aliased = (staysRelative ? [] : file.aliases)
    .filter(({ folder }) => isWithin(folder, target))
    .map(({ prefix, folder }) => spell(prefix + relativePath(folder, stem)))
    .find((specifier) => workspace.wouldResolve(specifier, file.path, target));
  return aliased ?? spell(isAbove ? relative : `./${relative}`);
}
