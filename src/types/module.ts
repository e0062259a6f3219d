import type { Store } from "../collections/store.js";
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
  files: Files;
  /** Whether the compiler and the runtime that this file targets know `new Error(text, { cause })`. */
  hasCauseOption(): boolean;
  /** Whether a compiler checks its types, as `checkJs` has it do for JavaScript. */
  isChecked(): boolean;
  /** Whether a field that is declared without a value is still defined, as the language has it. */
  definesFields(): boolean;
  /** A dependency's major and minor version as one number, such as 902. */
  versionOf(name: string): number | undefined;
  formatting(): Formatting;
  linting(): Linting;
  /** A few source files near this one, whose habits count where it shows none. */
  neighbours(): string[];
  /** The file of the project that an import names. */
  resolve(specifier: string): string | undefined;
  /** The module that an import names. Other packages are opened only if `foreign` is set. */
  imported(specifier: string, foreign: boolean): Module | undefined;
  /** Whether an import names errmod's runtime. */
  isRuntime(specifier: string): boolean;
}

/** The project's other files. */
export interface Files {
  store: Store;
  /** The text of a file, or "" if it can't be read or is part of errmod's runtime. */
  textOf(path: string): string;
  /** Under a cache, something that changes when a file's bytes do. */
  digestOf(path: string): string;
  tryModule(path: string): Module | undefined;
  packageAt(root: string): PackageView;
}

/** A formatter's options, under Prettier's names. */
export interface FormatOptions {
  printWidth?: number;
  tabWidth?: number;
  useTabs?: boolean;
  semi?: boolean;
  singleQuote?: boolean;
  jsxSingleQuote?: boolean;
  quoteProps?: string;
  trailingComma?: string;
  bracketSpacing?: boolean;
  bracketSameLine?: boolean;
  arrowParens?: string;
  objectWrap?: string;
  singleAttributePerLine?: boolean;
  experimentalOperatorPosition?: string;
}

/** A formatter that a project is set up for, as it applies to one file. */
export interface Formatter {
  tool: "prettier" | "biome" | "oxfmt";
  /** Where it is configured or depended on. */
  folder: string;
  options: FormatOptions;
  /** False if only running its configuration would tell all the options. */
  isKnown: boolean;
}

export interface Formatting {
  /** The likeliest first. */
  formatters: Formatter[];
  /** What that one, or else `.editorconfig`, asks for. */
  options: FormatOptions;
}

/** What the project's linters are likely to object to. */
export interface Linting {
  /** There is a linter at all, so the forms that common rules forbid are avoided. */
  isLinted: boolean;
  /** Layout that is a formatter's and not its own. */
  hasOwnLayout: boolean;
  /** Biome's major version, if it is in use. */
  biome?: number;
}

export interface PackageView {
  root: string;
  dependencies: ReadonlySet<string>;
  /** The source files that git would track, outside nested packages and the compiler's output. Tests count. */
  sources(): string[];
  isTest(path: string): boolean;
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
