import { join } from "node:path";
import { parseArgs } from "node:util";
import { weakMemo } from "../../collections/memo.js";
import type { Host } from "../../host/host.js";
import { isJsonObject } from "../../host/json-file.js";
import { relativePath } from "../../host/paths.js";
import type { Formatter } from "../../module/tool-settings.js";
import { type Data, objectIn, readShared } from "./config-files.js";
import { doubtAbout } from "./doubts.js";
import { editorOptions, editorSettings } from "./editorconfig.js";
import { ruleSettings } from "./eslint.js";
import { type Folder, isOlder } from "./folders.js";
import { knownOptions, prettierDefaults, withOverrides } from "./format-options.js";

const programExtensions = [".js", ".ts", ".mjs", ".mts", ".cjs", ".cts"];

/** In Prettier's order of precedence. The manifests count only if they have a `prettier` key. */
const configNames = [
  "package.json",
  "package.yaml",
  ...["", ".json", ".yaml", ".yml", ".json5"].map((extension) => `.prettierrc${extension}`),
  ...programExtensions.flatMap((extension) => [`.prettierrc${extension}`, `prettier.config${extension}`]),
  ".prettierrc.toml",
];

type Settings = Record<string, unknown>;

interface Config extends Data {
  folder: Folder;
}

/** Each way in which a project runs Prettier on a file, the likeliest first. */
export function prettier(
  host: Host,
  file: string,
  folders: readonly Folder[],
): { ways: Formatter[]; isConfigured: boolean } {
  const nearest = nearestConfig(host, folders);
  const folder = nearest?.folder ?? folders.find(usesPrettier);
  if (!folder) return { ways: [], isConfigured: false };
  const isBefore = (major: number, minor = 0): boolean => isOlder("prettier", [major, minor], folders);
  const defaults = {
    ...prettierDefaults,
    ...(isBefore(3) && { trailingComma: "es5" }),
    ...(isBefore(2) && { trailingComma: "none", arrowParens: "avoid" }),
  };
  const editor = editorOptions(
    editorSettings(file, folders),
    isBefore(3, 1) ? { singleQuote: undefined } : {},
  );
  const under = (config: Config, given?: Settings): Formatter => {
    const own = { ...withOverrides(config.value, relativePath(config.folder.path, file)), ...given };
    return {
      tool: "prettier",
      folder: folder.path,
      options: { ...(config.isWhole && defaults), ...editor, ...knownOptions(own) },
      isKnown: config.isWhole,
      doubt: doubtAbout("prettier", config.isWhole ? own : undefined, folders),
    };
  };

  const config = nearest ?? { folder, value: {}, isWhole: true };
  const inScripts = folders.flatMap((each) =>
    flagsIn(each).map(({ config: path, ...given }) =>
      under(typeof path === "string" ? { folder: each, ...each.data(path) } : config, given),
    ),
  );
  const inLinter = ruleSettings("prettier/prettier", folders)
    .filter(isJsonObject)
    .map((given) => under(config, given));
  // A linter's preset may give it options too.
  const isHidden = !nearest && isRunByLinter(folder);
  const plain = under({ ...config, isWhole: config.isWhole && !isHidden });
  return {
    ways: [...inScripts, ...inLinter, plain],
    isConfigured: nearest !== undefined || inScripts.length > 0,
  };
}

function usesPrettier(folder: Folder): boolean {
  return "prettier" in folder.dependencies || isRunByLinter(folder) || commandsIn(folder).length > 0;
}

function isRunByLinter({ dependencies, manifest }: Folder): boolean {
  return "eslint-plugin-prettier" in dependencies || objectIn(manifest.xo).prettier === true;
}

function nearestConfig(host: Host, folders: readonly Folder[]): Config | undefined {
  for (const folder of folders) {
    for (const name of configNames.filter((each) => folder.has(each))) {
      const data = folder.data(name);
      const value = name.startsWith("package.") ? objectIn(data.value).prettier : data.value;
      if (typeof value === "string") return { folder, ...readShared(host, value, join(folder.path, name)) };
      if (value !== undefined || !name.startsWith("package.")) return { folder, ...data, value };
    }
  }
  return undefined;
}

/** Each option by its flag. One that is on by default has a flag that turns it off. */
const flags = Object.entries({ ...prettierDefaults, config: "" }).map(([key, fallback]) => ({
  flag: (fallback === true ? "no-" : "") + key.replace(/[A-Z]/g, "-$&").toLowerCase(),
  key,
  fallback,
}));

const flagTypes = Object.fromEntries(
  flags.map(({ flag, fallback }) => [
    flag,
    { type: typeof fallback === "boolean" ? "boolean" : "string" } as const,
  ]),
);

/** The words of each command in a package's scripts that runs Prettier. */
const commandsIn = weakMemo(({ manifest }: Folder) =>
  Object.values(objectIn(manifest.scripts))
    .flatMap((script) => String(script).split(/[&|;]/))
    .map((command) => command.split(/[\s"'=]+/))
    .filter((words) => words.includes("prettier")),
);

/** The options that those pass, for each that has some. */
const flagsIn = weakMemo((folder: Folder): Settings[] =>
  commandsIn(folder).flatMap((args) => {
    const { values } = parseArgs({ args, options: flagTypes, strict: false });
    const given = flags
      .filter(({ flag }) => flag in values)
      .map(({ flag, key, fallback }) => {
        if (typeof fallback === "boolean") return [key, !fallback];
        return [key, typeof fallback === "number" ? Number(values[flag]) : values[flag]];
      });
    return given.length > 0 ? [Object.fromEntries(given) as Settings] : [];
  }),
);
