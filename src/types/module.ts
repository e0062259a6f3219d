import type { ts } from "../syntax/compiler.js";

/** A parsed file, and what analysis may ask about its surroundings. The workspace supplies it. */
export interface Module {
  path: string;
  text: string;
  tree: ts.SourceFile;
  typescript: boolean;
  /** The file is not valid Unicode, so what its non-ASCII text means at run time is unknown. */
  legacyEncoding: boolean;
  package: PackageView;
  /** Whether the compiler and the runtime that this file targets know `new Error(text, { cause })`. */
  hasCauseOption(): boolean;
  /** What the project's formatter is set to, if it has one. */
  formatting(): Formatting | undefined;
  /** The module that an import names. Other packages are opened only if `foreign` is set. */
  imported(specifier: string, foreign: boolean): Module | undefined;
  /** Whether an import names errmod's runtime. */
  isRuntime(specifier: string): boolean;
}

export interface Formatting {
  width: number;
  tabWidth: number;
  singleQuote?: boolean;
  bracketSpacing: boolean;
  trailingComma: "all" | "es5" | "none";
}

export interface PackageView {
  root: string;
  /** Whether some value here may print differently under `+` and in a template. */
  usesValueOf(): boolean;
  /** The modules that may pass an error to a function of this name. */
  errorCallers(name: string): Module[];
}

const modules = new WeakMap<ts.SourceFile, Module>();

export function registerModule(module: Module): Module {
  modules.set(module.tree, module);
  return module;
}

export function moduleOf(node: ts.Node): Module {
  const module = modules.get(node.getSourceFile());
  if (!module) throw new Error("the node belongs to no module");
  return module;
}
