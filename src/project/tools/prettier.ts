import { join } from "node:path";
import type { FormatOptions, Formatter } from "../../code-index/tool-settings.js";
import type { Host } from "../../host/host.js";
import { relativePath } from "../../host/paths.js";
import { objectIn, readShared } from "./config-files.js";
import { editorOptions } from "./editorconfig.js";
import { type Folder, versionOf } from "./folders.js";
import { knownOptions, prettierDefaults, withOverrides } from "./format-options.js";
import { doubtAbout } from "./doubts.js";

const programExtensions = [".js", ".ts", ".mjs", ".mts", ".cjs", ".cts"];

/** In Prettier's order of precedence. The manifests count only if they have a `prettier` key. */
const configNames = [
  "package.json",
  "package.yaml",
  ...["", ".json", ".yaml", ".yml", ".json5"].map((extension) => `.prettierrc${extension}`),
  ...programExtensions.flatMap((extension) => [`.prettierrc${extension}`, `prettier.config${extension}`]),
  ".prettierrc.toml",
];

/** Prettier, as the nearest of its configurations sets it up for a file. */
export function configuredPrettier(
  host: Host,
  file: string,
  folders: readonly Folder[],
): Formatter | undefined {
  for (const folder of folders) {
    for (const name of configNames.filter((each) => folder.has(each))) {
      let { value, isWhole } = folder.data(name);
      if (name.startsWith("package.") && (value = objectIn(value).prettier) === undefined) continue;
      if (typeof value === "string") ({ value, isWhole } = readShared(host, value, join(folder.path, name)));
      const own = withOverrides(value, relativePath(folder.path, file));
      const options = {
        ...(isWhole && defaultsFor(folders)),
        ...editorOptions(host, file),
        ...knownOptions(own),
      };
      const doubt = doubtAbout("prettier", isWhole ? own : undefined, folders);
      return { tool: "prettier", folder: folder.path, options, isKnown: isWhole, doubt };
    }
  }
  return undefined;
}

/** Prettier, where a package depends on it and has no configuration. */
export function plainPrettier(host: Host, file: string, folders: readonly Folder[]): Formatter | undefined {
  const folder = folders.find(({ dependencies }) => "prettier" in dependencies);
  if (!folder) return undefined;
  // Options can also be given to the command, or to ESLint's plug-in.
  const hasFlags = Object.values(objectIn(folder.manifest.scripts)).some((script) =>
    /\bprettier\b[^&|]* --(config|print-width|single-quote|no-semi|use-tabs|tab-width|trailing-comma)/.test(
      String(script),
    ),
  );
  const isKnown = !hasFlags && !("eslint-plugin-prettier" in folder.dependencies);
  return {
    tool: "prettier",
    folder: folder.path,
    options: { ...(isKnown && defaultsFor(folders)), ...editorOptions(host, file) },
    isKnown,
    doubt: doubtAbout("prettier", isKnown ? {} : undefined, folders),
  };
}

function defaultsFor(folders: readonly Folder[]): FormatOptions {
  const major = versionOf("prettier", folders)?.major ?? 3;
  if (major >= 3) return prettierDefaults;
  return {
    ...prettierDefaults,
    ...(major === 2 ? { trailingComma: "es5" } : { trailingComma: "none", arrowParens: "avoid" }),
  };
}

const oxfmtNames = [".oxfmtrc.json", ".oxfmtrc.jsonc", "oxfmt.config.ts", "oxfmt.config.mts"];

/** oxfmt, which has Prettier's options and a wider line. */
export function oxfmt(host: Host, file: string, folders: readonly Folder[]): Formatter | undefined {
  const nameIn = ({ has }: Folder): string | undefined => oxfmtNames.find((name) => has(name));
  const folder = folders.find(nameIn) ?? folders.find(({ dependencies }) => "oxfmt" in dependencies);
  if (!folder) return undefined;
  const name = nameIn(folder);
  const { value, isWhole } = name ? folder.data(name) : { value: {}, isWhole: true };
  const own = withOverrides(value, relativePath(folder.path, file));
  const options = {
    ...(isWhole && { ...prettierDefaults, printWidth: 100 }),
    ...editorOptions(host, file),
    ...knownOptions(own),
  };
  const doubt = doubtAbout("oxfmt", isWhole ? own : undefined, folders);
  return { tool: "oxfmt", folder: folder.path, options, isKnown: isWhole, doubt };
}
