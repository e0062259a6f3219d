import { join } from "node:path";
import { memo } from "../collections/memo.js";
import type { Host } from "../host/host.js";
import { foldersUpFrom } from "../host/paths.js";
import { readSource } from "../host/source-text.js";
import type { Formatting } from "../types/module.js";

const configName = /^(\.prettierrc(\.\w+)?|prettier\.config\.\w+|biome\.jsonc?|\.oxfmtrc\.jsonc?)$/;

/**
 * Gives the formatter settings that apply in a folder. A configuration may be a program, and none is ever run,
 * so the settings are picked out of its text.
 */
export function formattingFinder(host: Host): (folder: string) => Formatting | undefined {
  const textOf = memo((path: string): string => {
    try {
      return readSource(host, path).text;
    } catch {
      return "";
    }
  });
  const configIn = memo((folder: string): string | undefined => {
    let names: string[];
    try {
      names = host.list(folder).map(({ name }) => name);
    } catch {
      return undefined;
    }
    const name = names.find((each) => configName.test(each));
    if (name) return textOf(join(folder, name));
    return names.includes("package.json")
      ? /"prettier"\s*:\s*\{[^}]*/.exec(textOf(join(folder, "package.json")))?.[0]
      : undefined;
  });

  return memo((start: string): Formatting | undefined => {
    const folders = foldersUpFrom(start);
    const usesPrettier = (): boolean =>
      folders.some((folder) => /"prettier"\s*:/.test(textOf(join(folder, "package.json"))));
    const config =
      folders.map(configIn).find((text) => text !== undefined) ?? (usesPrettier() ? "" : undefined);
    if (config === undefined) return undefined;
    const text = [
      config.split(/\boverrides\b/)[0],
      ...folders.map((folder) => textOf(join(folder, ".editorconfig"))),
    ].join("\n");
    const setting = (names: string): string | undefined =>
      new RegExp(`\\b(?:${names})["']?\\s*[:=]\\s*["']?(\\w+)`).exec(text)?.[1];
    const comma = setting("trailingCommas?");
    return {
      width: Number(setting("printWidth|lineWidth|max_line_length")) || 80,
      tabWidth: Number(setting("tabWidth|indentWidth|tab_width|indent_size")) || 2,
      singleQuote: /^(true|single)$/.test(setting("singleQuote|quoteStyle") ?? ""),
      bracketSpacing: setting("bracketSpacing") !== "false",
      trailingComma: comma === "none" || comma === "es5" ? comma : "all",
    };
  });
}
