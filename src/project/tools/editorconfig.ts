import { join } from "node:path";
import type * as editorconfig from "editorconfig";
import { onDemand } from "../../collections/on-demand.js";
import type { FormatOptions } from "../../module/tool-settings.js";
import type { Folder } from "./folders.js";
import { knownOptions } from "./format-options.js";

const library = onDemand<typeof editorconfig>("editorconfig");

/** What the `.editorconfig` files of some folders say of a file. Each formatter makes something else of it. */
export interface EditorSettings {
  style?: unknown;
  /** Absent if it is "tab". */
  size?: number;
  /** Absent unless it is written out. */
  tab?: unknown;
  width?: unknown;
  isSizedByTab?: boolean;
  singleQuote?: boolean;
}

export function editorSettings(file: string, folders: readonly Folder[]): EditorSettings {
  const files = folders
    .filter(({ has }) => has(".editorconfig"))
    .map(({ path, text }) => ({
      name: join(path, ".editorconfig"),
      // Under their own names, the library would fill in each of these from the other.
      contents: Buffer.from(text(".editorconfig").replace(/indent_size|tab_width/gi, "own_$&")),
    }));
  if (files.length === 0) return {};
  try {
    const said = library().parseFromFilesSync(file, files) as Record<string, unknown>;
    return {
      style: said.indent_style,
      size: typeof said.own_indent_size === "number" ? said.own_indent_size : undefined,
      tab: said.own_tab_width,
      width: said.max_line_length === "off" ? Infinity : said.max_line_length,
      isSizedByTab: said.own_indent_size === "tab",
      singleQuote: said.quote_type === "single" || undefined,
    };
  } catch {
    return {};
  }
}

/** The settings as the newest Prettier reads them, but for some `differences`. */
export function editorOptions(
  settings: EditorSettings,
  differences: Record<string, unknown> = {},
): FormatOptions {
  const { style, size, tab, width, isSizedByTab, singleQuote } = settings;
  return knownOptions({
    useTabs: style === "tab" || isSizedByTab ? true : style === "space" ? false : undefined,
    tabWidth: style === "space" ? (size ?? tab) : (tab ?? size),
    printWidth: width,
    singleQuote,
    ...differences,
  });
}
