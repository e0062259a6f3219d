// What ESLint and the linters like it ask for, as far as their configuration shows without running it.
import type { Linting } from "../../module/tool-settings.js";
import { biomeVersion } from "./biome.js";
import { objectIn } from "./config-files.js";
import type { Folder } from "./folders.js";

const configName = /^(eslint\.config\.|\.eslintrc|xo\.config\.|\.xo-config|\.oxlintrc|oxlint\.config\.)/;
const manifestKeys = ["xo", "standard", "eslintConfig"];

/** Presets and plug-ins whose rules lay code out. */
const layoutRules = /["'/-](xo|(neo|semi|ts-)?standard|airbnb|google)\b|@stylistic|@antfu\/|\bxo\.config/;

const strictRules =
  /["'/-](xo|airbnb)\b|unicorn|naming-convention|require-unicode-regexp|prefer-default-export/;

/** The presets that turn `max-len` on. */
const presetLengths = { "eslint-config-airbnb": 100, "eslint-config-google": 80 };

export function lintingOf(folders: readonly Folder[]): Linting {
  const evidence = folders
    .flatMap((folder) => [
      ...Object.keys(objectIn(folder.manifest.devDependencies)).filter((name) =>
        /lint|standard|^(xo|gts)$/.test(name),
      ),
      ...manifestKeys.flatMap((key) =>
        key in folder.manifest ? `${key.replace("Config", "")} ${JSON.stringify(folder.manifest[key])}` : [],
      ),
      ...folder.namesLike(configName).map((name) => `${name} ${folder.text(name)}`),
    ])
    .map((each) => `"${each}`)
    .join("\n");
  const lengths = ruleSettings("max-len", folders).map((setting) =>
    setting === null
      ? Infinity
      : typeof setting === "number"
        ? setting
        : Number(objectIn(setting).code ?? 80),
  );
  return {
    isLinted: evidence !== "" || biomeVersion(folders) !== undefined,
    hasOwnLayout: layoutRules.test(evidence),
    maxLength:
      lengths.length > 0
        ? Math.min(...lengths)
        : Object.entries(presetLengths).find(([preset]) => evidence.includes(preset))?.[1],
    objectsToSentinels: strictRules.test(evidence),
    biome: biomeVersion(folders),
  };
}

/** The first option of each entry for a rule, in whatever plug-in. It is null where the entry turns the rule off. */
export function ruleSettings(rule: string, folders: readonly Folder[]): unknown[] {
  const settingsIn = (value: unknown): unknown[] =>
    Object.entries(typeof value === "object" ? (value ?? {}) : {}).flatMap(([key, entry]) => {
      if (!`/${key}`.endsWith(`/${rule}`)) return settingsIn(entry);
      const [level, setting] = [entry].flat();
      return [level === "off" || level === 0 ? null : setting];
    });
  return folders.flatMap((folder) =>
    settingsIn([
      ...manifestKeys.map((key) => folder.manifest[key]),
      ...folder
        .namesLike(configName)
        .filter((name) => folder.text(name).includes(rule))
        .map((name) => folder.data(name).value),
    ]),
  );
}
