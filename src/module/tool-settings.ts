// What the project's formatters and linters ask of a file.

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
  /** Only oxfmt has this. */
  sortImports?: unknown;
}

/** A formatter that a project is set up for, as it applies to one file. */
export interface Formatter {
  tool: "prettier" | "biome" | "oxfmt";
  /** Where it is configured or depended on. */
  folder: string;
  options: FormatOptions;
  /** False if only running its configuration would tell all the options. */
  isKnown: boolean;
  /** Why errmod may not write what it would, if there is a reason. */
  doubt?: string;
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
  /** A line of more columns. */
  maxLength?: number;
  /** Rules that a sentinel may break by its name, its pattern, or being a file's one export. */
  objectsToSentinels: boolean;
  /** Biome's major version, if it is in use. */
  biome?: number;
}
