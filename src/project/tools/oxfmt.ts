import { relativePath } from "../../host/paths.js";
import type { FormatOptions, Formatter } from "../../module/tool-settings.js";
import { doubtAbout } from "./doubts.js";
import { editorOptions, editorSettings } from "./editorconfig.js";
import { type Folder, isOlder } from "./folders.js";
import { knownOptions, prettierDefaults, withOverrides } from "./format-options.js";

const configNames = [".oxfmtrc.json", ".oxfmtrc.jsonc", "oxfmt.config.ts", "oxfmt.config.mts"];

/** oxfmt, which has Prettier's options and a wider line. */
export function oxfmt(file: string, folders: readonly Folder[]): Formatter | undefined {
  const nameIn = ({ has }: Folder): string | undefined => configNames.find((name) => has(name));
  const folder = folders.find(nameIn) ?? folders.find(({ dependencies }) => "oxfmt" in dependencies);
  if (!folder) return undefined;
  const name = nameIn(folder);
  const { value, isWhole } = name ? folder.data(name) : { value: {}, isWhole: true };
  const own = withOverrides(value, relativePath(folder.path, file));
  const options = {
    ...(isWhole && { ...prettierDefaults, printWidth: 100 }),
    ...fromEditor(file, folders, folder),
    ...knownOptions(own),
    sortImports: own.sortImports ?? own.experimentalSortImports,
  };
  const doubt = doubtAbout("oxfmt", isWhole ? own : undefined, folders);
  return { tool: "oxfmt", folder: folder.path, options, isKnown: isWhole, doubt };
}

/** oxfmt reads one `.editorconfig`, the nearest to where it runs, and has changed how it does. */
function fromEditor(file: string, folders: readonly Folder[], home: Folder): FormatOptions {
  const nearest = folders.slice(folders.indexOf(home)).find(({ has }) => has(".editorconfig"));
  const settings = editorSettings(file, nearest ? [nearest] : []);
  const { style, size, tab } = settings;
  const isBefore = (minor: number): boolean => isOlder("oxfmt", [0, minor], folders);
  return editorOptions(
    { ...settings, isSizedByTab: false },
    {
      ...(isBefore(74) && { tabWidth: style === "space" ? (size ?? tab) : tab }),
      ...(isBefore(45) && { singleQuote: undefined }),
      ...(isBefore(44) && { tabWidth: size }),
    },
  );
}
