// errmod writes what a formatter would, without asking it. That holds only for what has been tested.
import type { Formatter } from "../../module/tool-settings.js";
import { type Folder, isOlder, versionOf } from "./folders.js";
import { prettierDefaults, stringsOf } from "./format-options.js";

interface Tested {
  name: string;
  package: string;
  oldest: [major: number, minor: number];
  newest: [major: number, minor: number];
  /** The options that errmod follows, or that have no bearing on scripts. */
  options: RegExp;
}

const sharedOptions = [
  ...Object.keys(prettierDefaults),
  ..."\\$schema overrides plugins endOfLine proseWrap htmlWhitespaceSensitivity embeddedLanguageFormatting".split(
    " ",
  ),
  "(vue|svelte|astro|tailwind|xml|jsx)\\w*",
].join("|");

export const formatterTools: Record<Formatter["tool"], Tested> = {
  prettier: {
    name: "Prettier",
    package: "prettier",
    oldest: [2, 3],
    newest: [3, 10],
    options: new RegExp(`^(${sharedOptions}|parser|pluginSearchDirs)$`),
  },
  oxfmt: {
    name: "oxfmt",
    package: "oxfmt",
    oldest: [0, 20],
    newest: [0, 83],
    options: new RegExp(
      `^(${sharedOptions}|ignorePatterns|(experimentalS|s)ort(Imports|PackageJson|Tailwindcss))$`,
    ),
  },
  biome: {
    name: "Biome",
    package: "@biomejs/biome",
    oldest: [1, 9],
    newest: [2, 6],
    options:
      /^(enabled|includes?|ignore|formatWithErrors|useEditorconfig|line(Ending|Width)|indent(Style|Width|Size)|semicolons|(jsxQ|q)uoteStyle|quoteProperties|trailingCommas?|bracket(Spacing|SameLine)|arrowParentheses|expand|attributePosition|operatorLinebreak)$/,
  },
};

/** Plug-ins for other languages, or for class names. */
const harmlessPlugin =
  /\b(svelte|astro|tailwindcss|packagejson|pkg|sh|toml|xml|sql|prisma|pug|java|php|properties)\b/;

/** Why a formatter with some settings may write something else than errmod does. Undefined settings can't be read. */
export function doubtAbout(
  tool: Formatter["tool"],
  settings: Record<string, unknown> | undefined,
  folders: readonly Folder[],
): string | undefined {
  if (!settings) return "its options can't be read without running code";
  const { package: name, oldest, newest, options } = formatterTools[tool];
  const version = versionOf(name, folders);
  const [major, minor] = newest;
  if (version && (isOlder(name, oldest, folders) || !isOlder(name, [major, minor + 1], folders)))
    return `errmod is not tested with version ${version.major}.${version.minor}`;
  // An experiment that is turned off changes nothing.
  const option = Object.keys(settings).find(
    (key) => !options.test(key) && !(key.startsWith("experimental") && settings[key] === false),
  );
  if (option) return `errmod is not tested with its option ${option}`;
  if (Number(settings.printWidth ?? settings.lineWidth) < 80)
    return "errmod is not tested with lines under 80 columns";
  const plugin = stringsOf(settings.plugins).find((each) => !harmlessPlugin.test(each));
  return plugin && `errmod is not tested with its plug-in ${plugin}`;
}
