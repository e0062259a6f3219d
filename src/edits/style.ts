import { lazy, weakMemo } from "../collections/memo.js";
import type { Habit } from "../module/habits.js";
import { type Module, moduleOf } from "../module/module.js";
import type { FormatOptions } from "../module/tool-settings.js";
import type { ts } from "../syntax/compiler.js";

/** How a file is written, so that new code looks the same. */
export interface Style {
  readonly quote: '"' | "'";
  /** A string that holds that quote escapes it. A formatter would take the other one, which a linter may forbid. */
  readonly keepsQuote: boolean;
  readonly semicolon: ";" | "";
  readonly indent: string;
  /** What stands inside the braces of `{ a }`. */
  readonly bracePadding: " " | "";
  /** Whether the last of several lines of arguments ends with a comma. */
  readonly callComma: boolean;
  /** The same for objects and imports. */
  readonly listComma: boolean;
  /** Whether an arrow function's only parameter stands in parentheses. */
  readonly arrowParens: boolean;
  /** The longest line that a formatter, `.editorconfig` or a linter allows. */
  readonly maxLength: number | undefined;
  /** That, or else the length past which a line reads badly. */
  readonly width: number;
}

/** The file's own habits count first, then its formatter's settings, then the habits of the files around it. */
export function styleOf(node: ts.Node): Style {
  return styleOfModule(moduleOf(node));
}

const styleOfModule = weakMemo((module: Module): Style => {
  const options = lazy(() => module.formatting().options);
  const { layoutOf, path } = module;
  const indentOf = (file: string): string | undefined => layoutOf(file).indent;
  const indent = lazy(() => {
    const { useTabs, tabWidth } = options();
    const set = useTabs ? "\t" : tabWidth === undefined ? undefined : " ".repeat(tabWidth);
    return indentOf(path) ?? set ?? firstAround(module, indentOf) ?? "  ";
  });
  const has = (habit: Habit, setting: (options: FormatOptions) => boolean | undefined): boolean | undefined =>
    habitIn(module, path, habit) ??
    setting(options()) ??
    firstAround(module, (other) => habitIn(module, other, habit));
  const listComma = (): boolean | undefined =>
    has("listComma", ({ trailingComma }) => (trailingComma ? trailingComma !== "none" : undefined));

  // Each is worked out when it is asked for, since that may mean reading other files.
  return {
    get quote() {
      return has("singleQuote", ({ singleQuote }) => singleQuote) ? "'" : '"';
    },
    get keepsQuote() {
      return module.linting().isLinted && module.formatting().formatters.length === 0;
    },
    get semicolon() {
      return (has("semicolon", ({ semi }) => semi) ?? true) ? ";" : "";
    },
    get bracePadding() {
      return (has("padding", ({ bracketSpacing }) => bracketSpacing) ?? true) ? " " : "";
    },
    get listComma() {
      return listComma() ?? this.semicolon === ";";
    },
    get callComma() {
      return (
        has("callComma", ({ trailingComma }) => (trailingComma ? trailingComma === "all" : undefined)) ??
        this.listComma
      );
    },
    get arrowParens() {
      return (
        has("arrowParens", ({ arrowParens }) => (arrowParens ? arrowParens === "always" : undefined)) ?? true
      );
    },
    get indent() {
      return indent();
    },
    get width() {
      return this.maxLength ?? 80;
    },
    get maxLength() {
      return options().printWidth ?? module.linting().maxLength;
    },
  };
});

function habitIn({ votesFor }: Module, path: string, habit: Habit): boolean | undefined {
  const votes = votesFor(habit, path);
  return votes === 0 ? undefined : votes > 0;
}

/** The first answer that one of a module's neighbours gives. */
export function firstAround<V>(module: Module, ask: (path: string) => V | undefined): V | undefined {
  for (const path of module.neighbours()) {
    const found = ask(path);
    if (found !== undefined) return found;
  }
  return undefined;
}
