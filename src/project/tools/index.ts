import { join } from "node:path";
import type { Formatting, Linting } from "../../code-index/tool-settings.js";
import { memo, weakMemo } from "../../collections/memo.js";
import { type Host, namesLike } from "../../host/host.js";
import { biome, biomeVersion } from "./biome.js";
import { objectIn, textOrNothing } from "./config-files.js";
import { editorOptions } from "./editorconfig.js";
import { type Folder, folderFinder } from "./folders.js";
import { configuredPrettier, oxfmt, plainPrettier } from "./prettier.js";
import { Checkers, checkersFinder } from "./checkers.js";

/** The tools that check a file, as their settings tell. None of those is ever run. */
export interface Tools {
  foldersAbove(file: string): Folder[];
  formattingOf(file: string): Formatting;
  lintingOf(file: string): Linting;
  checkersOf(file: string): Checkers;
}

export function openTools(host: Host): Tools {
  const foldersAbove = folderFinder(host);
  const lintingIn = weakMemo((folders: Folder[]) => lintingOf(host, folders));
  const checkersIn = checkersFinder(host);
  return {
    foldersAbove,
    checkersOf: (file) => checkersIn(foldersAbove(file)),
    formattingOf: memo((file) => formattingOf(host, file, foldersAbove(file))),
    lintingOf: (file) => lintingIn(foldersAbove(file)),
  };
}

function formattingOf(host: Host, file: string, folders: Folder[]): Formatting {
  const prettier = configuredPrettier(host, file, folders);
  const configured = [oxfmt(host, file, folders), biome(host, file, folders), prettier]
    .filter((each) => each !== undefined)
    .sort((a, b) => b.folder.length - a.folder.length);
  const formatters = [
    ...configured,
    (prettier ? undefined : plainPrettier(host, file, folders)) ?? [],
  ].flat();
  return { formatters, options: formatters[0]?.options ?? editorOptions(host, file) };
}

const lintConfig = /^(eslint\.config\.|\.eslintrc|xo\.config\.|\.xo-config|\.oxlintrc|oxlint\.config\.)/;
/** Presets and plug-ins whose rules lay code out. */
const layoutRules = /["'/-](xo|(neo|semi|ts-)?standard|airbnb|google)\b|@stylistic|@antfu\/|\bxo\.config/;

const strictRules =
  /["'/-](xo|airbnb)\b|unicorn|naming-convention|require-unicode-regexp|prefer-default-export/;

function lintingOf(host: Host, folders: Folder[]): Linting {
  const evidence = folders
    .flatMap(({ path, manifest }) => [
      ...Object.keys(objectIn(manifest.devDependencies)).filter((name) =>
        /lint|standard|^(xo|gts)$/.test(name),
      ),
      ...["xo", "standard", "eslintConfig"].flatMap((key) =>
        key in manifest ? `${key.replace("Config", "")} ${JSON.stringify(manifest[key])}` : [],
      ),
      ...namesLike(host, path, lintConfig).map((name) => `${name} ${textOrNothing(host, join(path, name))}`),
    ])
    .map((each) => `"${each}`)
    .join("\n");
  return {
    isLinted: evidence !== "" || biomeVersion(folders) !== undefined,
    hasOwnLayout: layoutRules.test(evidence),
    objectsToSentinels: strictRules.test(evidence),
    biome: biomeVersion(folders),
  };
}
