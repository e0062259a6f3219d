import { memo, weakMemo } from "../../collections/memo.js";
import type { Host } from "../../host/host.js";
import type { Formatter, Formatting, Linting } from "../../module/tool-settings.js";
import { biome } from "./biome.js";
import { type Checkers, checkersFinder } from "./checkers.js";
import { editorOptions, editorSettings } from "./editorconfig.js";
import { lintingOf } from "./eslint.js";
import { type Folder, folderFinder } from "./folders.js";
import { oxfmt } from "./oxfmt.js";
import { prettier } from "./prettier.js";

/** The tools that check a file, as their settings tell. None of those is ever run. */
export interface Tools {
  foldersAbove(file: string): Folder[];
  formattingOf(file: string): Formatting;
  lintingOf(file: string): Linting;
  checkersOf(file: string): Checkers;
}

export function openTools(host: Host): Tools {
  const foldersAbove = folderFinder(host);
  const lintingIn = weakMemo(lintingOf);
  const checkersIn = checkersFinder(host);
  return {
    foldersAbove,
    checkersOf: (file) => checkersIn(foldersAbove(file)),
    formattingOf: memo((file) => formattingOf(host, file, foldersAbove(file))),
    lintingOf: (file) => lintingIn(foldersAbove(file)),
  };
}

function formattingOf(host: Host, file: string, folders: Folder[]): Formatting {
  const nearestFirst = (some: (Formatter | undefined)[]): Formatter[] =>
    some.filter((each) => each !== undefined).sort((a, b) => b.folder.length - a.folder.length);
  const { ways, isConfigured } = prettier(host, file, folders);
  const others = [oxfmt(file, folders), biome(host, file, folders)];
  const formatters = isConfigured ? nearestFirst([...others, ...ways]) : [...nearestFirst(others), ...ways];
  return {
    formatters,
    options: formatters[0]?.options ?? editorOptions(editorSettings(file, folders)),
  };
}
