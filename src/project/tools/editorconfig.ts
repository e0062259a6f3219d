import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import type * as editorconfig from "editorconfig";
import type { FormatOptions } from "../../code-index/tool-settings.js";
import { foldersInRepository, type Host, isFile } from "../../host/host.js";
import { readSource } from "../../host/source-text.js";
import { knownOptions } from "./format-options.js";

/** What `.editorconfig` asks of a file, read as Prettier reads it: up to the repository's root at most. */
export function editorOptions(host: Host, path: string): FormatOptions {
  const files = foldersInRepository(host, dirname(path))
    .map((folder) => join(folder, ".editorconfig"))
    .filter((name) => isFile(host, name));
  if (files.length === 0) return {};
  try {
    const { parseFromFilesSync } = createRequire(import.meta.url)("editorconfig") as typeof editorconfig;
    const read = files.map((name) => ({ name, contents: Buffer.from(readSource(host, name).text) }));
    const {
      indent_style: style,
      indent_size: size,
      tab_width: tab,
      max_line_length: width,
    } = parseFromFilesSync(path, read);
    return knownOptions({
      useTabs: style === "tab" || size === "tab" ? true : style === "space" ? false : undefined,
      tabWidth: style === "space" && typeof size === "number" ? size : tab,
      printWidth: width === "off" ? Infinity : width,
    });
  } catch {
    return {};
  }
}
