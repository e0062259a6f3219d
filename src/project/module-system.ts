import { dirname, extname, resolve } from "node:path";
import { relativePath } from "../host/paths.js";
import { ts } from "../syntax/compiler.js";
import { keyOf } from "../syntax/nodes.js";
import { surveyOf } from "../syntax/parse.js";
import { globalName, identifiersNamed, isReference } from "../syntax/scope.js";
import { requiredModule } from "../types/definitions.js";
import type { Module } from "../types/module.js";
import type { Package } from "./packages.js";
import type { Flavor } from "./runtime/flavor.js";
import { type Project, isNodeModule, libraryYear } from "./tsconfig.js";

/** What is known of a file that is to import something. */
export interface Importing {
  path: string;
  syntax: Flavor["syntax"];
  /** The relative specifiers that it already has. */
  specifiers: string[];
  package: Package;
  project?: Project;
}

/** How a file imports. Undefined for a classic script, which can't. */
export function importingOf(
  module: Module,
  pkg: Package,
  project: Project | undefined,
): Importing | undefined {
  const syntax = syntaxOf(module, pkg, project);
  const declared = module.tree.statements
    .filter(ts.isImportDeclaration)
    .map((each) => keyOf(each.moduleSpecifier));
  const required =
    syntax === "cjs" ? surveyOf(module.tree).landmarks.filter(ts.isCallExpression).map(requiredModule) : [];
  const specifiers = [...declared, ...required].filter(
    (each): each is string => each?.startsWith(".") === true && !/\.(json|s?css|svg|png|vue)$/.test(each),
  );
  return syntax && { path: module.path, syntax, specifiers, package: pkg, project };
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
export function flavorFor(file: Importing): Flavor {
  const { path, syntax, project } = file;
  const esmPackage = file.package.manifest.type === "module";
  const own = extname(path).replace(/x$/, "");
  const options = project?.options;
  // JavaScript that the compiler emits along with TypeScript can import TypeScript.
  const compiled =
    options?.allowJs &&
    options.outDir &&
    !options.noEmit &&
    !options.emitDeclarationOnly &&
    own === ".js" &&
    file.package.sources().some((each) => each.endsWith(".ts") && project?.lists(each));
  const language =
    own.endsWith("ts") || (compiled && (syntax === "cjs") === emitsCommonJs(file)) ? "ts" : "js";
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
    checkJs: language === "js" && options?.checkJs === true,
    oldLib: options !== undefined && language === "ts" && libraryYear(options) < 2015,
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
  const habit = specifiers.map((specifier) => /\.[cm]?([jt])sx?$/.exec(specifier)?.[1] ?? "");
  if (extension.endsWith("ts")) {
    const allowed = options?.allowImportingTsExtensions ?? options?.rewriteRelativeImportExtensions;
    const bundled = options?.moduleResolution === ts.ModuleResolutionKind.Bundler;
    if (habit.includes("t") || (allowed && habit.length === 0 && !bundled))
      return extension as Flavor["importSuffix"];
  }
  if (/^\.[cm]/.test(extension)) return emitted;
  const nativeEsm =
    syntax === "esm" &&
    (/\.m[jt]s$/.test(path) || (file.package.manifest.type === "module" && !path.endsWith(".cts")));
  if (habit.length > 0 && !(nativeEsm && isNodeModule(options?.module)))
    return habit.includes("") ? "" : emitted;
  return nativeEsm && (options?.moduleResolution !== ts.ModuleResolutionKind.Bundler || !options.noEmit)
    ? emitted
    : "";
}

/** How `file` names the module at `target`. */
export function specifierFor(file: Importing, target: string): string {
  const [, stem = target, extension = ""] = /^(.*?)(?:\.d)?(\.[cm]?[jt]s)x?$/s.exec(target) ?? [];
  const suffix = extension === "" ? "" : suffixFor(file, extension);
  const { module, moduleResolution } = file.project?.options ?? {};
  const classic =
    moduleResolution === undefined &&
    module !== undefined &&
    module > ts.ModuleKind.CommonJS &&
    module <= ts.ModuleKind.ESNext;
  const relative = relativePath(dirname(file.path), stem) + suffix;
  const specifier = relative.startsWith("../") ? relative : `./${relative}`;
  return classic ? specifier : specifier.replace(/(?<=[^.])\/index$/, "");
}
