import { join } from "node:path";
import picomatch from "picomatch";
import type { Host } from "../../host/host.js";
import { relativePath } from "../../host/paths.js";
import type { FormatOptions, Formatter } from "../../module/tool-settings.js";
import { objectIn, readShared } from "./config-files.js";
import { doubtAbout } from "./doubts.js";
import { editorOptions, editorSettings } from "./editorconfig.js";
import { type Folder, versionOf } from "./folders.js";
import { knownOptions, prettierDefaults, stringsOf } from "./format-options.js";

type Config = Record<string, unknown>;

function configNameIn({ has }: Folder): string | undefined {
  return ["biome.json", "biome.jsonc", ".biome.json", ".biome.jsonc"].find((name) => has(name));
}

/** Biome's major version, if the folders are set up for it. */
export function biomeVersion(folders: readonly Folder[]): number | undefined {
  const folder = folders.find(configNameIn);
  if (!folder && !folders.some(({ dependencies }) => "@biomejs/biome" in dependencies)) return undefined;
  const schema = folder && objectIn(folder.data(configNameIn(folder)!).value).$schema;
  return (
    versionOf("@biomejs/biome", folders)?.major ?? Number(/schemas\/(\d+)/.exec(String(schema))?.[1] ?? 2)
  );
}

/** Biome's formatter as it is set up for a file, unless it is turned off. */
export function biome(host: Host, file: string, folders: readonly Folder[]): Formatter | undefined {
  const [folder, ...outer] = folders.filter(configNameIn);
  if (!folder) return undefined;
  const own = folder.data(configNameIn(folder)!);
  const root = outer.at(-1);
  const bases = stringsOf(objectIn(own.value).extends).map((name) =>
    name === "//" && root
      ? root.data(configNameIn(root)!)
      : readShared(host, /^[\w-]+\.jsonc?$/.test(name) ? `./${name}` : name, join(folder.path, "biome.json")),
  );
  const configs = [...bases, own].map(({ value }) => objectIn(value));
  const name = relativePath(folder.path, file);
  const overrides = configs
    .flatMap(({ overrides }) => [overrides].flat().map(objectIn))
    .filter((each) => includes(each, name));

  const merged = (layers: Config[]): Config =>
    Object.assign(
      {},
      ...layers.map((each) => each.formatter),
      ...layers.map((each) => objectIn(each.javascript).formatter),
    );
  const settings = Object.assign(merged(configs), ...overrides.map((each) => merged([each]))) as Config;
  if (settings.enabled === false) return undefined;
  const isKnown = [...bases, own].every(({ isWhole }) => isWhole);
  const options = {
    ...(isKnown && { ...prettierDefaults, useTabs: true }),
    ...(settings.useEditorconfig === true && fromEditor(file, folders)),
    ...translated(settings),
  };
  const doubt = doubtAbout("biome", isKnown ? settings : undefined, folders);
  return { tool: "biome", folder: folder.path, options, isKnown, doubt };
}

function fromEditor(file: string, folders: readonly Folder[]): FormatOptions {
  const { style, size, width } = editorSettings(file, folders);
  return editorOptions({ style, size, width: biomeVersion(folders) === 1 ? width : undefined });
}

/** Whether an override applies. The last glob that matches decides. */
function includes(override: Config, file: string): boolean {
  const globs = [
    ...stringsOf(override.includes ?? override.include),
    ...stringsOf(override.ignore).map((glob) => `!${glob}`),
  ];
  const last = globs.findLast((glob) => {
    const pattern = glob.replace(/^!*(\.\/)?/, "");
    // Only in Biome 1, whose key is `include`, does a folder's name stand for its files.
    const below = "includes" in override ? [] : [`${pattern}/**`];
    return pattern !== "" && picomatch.isMatch(file, [pattern, ...below], { dot: true });
  });
  return last !== undefined && !last.startsWith("!");
}

function translated(settings: Config): FormatOptions {
  const equals = (key: string, value: string): boolean | undefined =>
    key in settings ? settings[key] === value : undefined;
  const named = (key: string, names: Config): unknown => names[String(settings[key])];
  return knownOptions({
    printWidth: settings.lineWidth,
    tabWidth: settings.indentWidth ?? settings.indentSize,
    useTabs: equals("indentStyle", "tab"),
    semi: equals("semicolons", "always"),
    singleQuote: equals("quoteStyle", "single"),
    jsxSingleQuote: equals("jsxQuoteStyle", "single"),
    quoteProps: named("quoteProperties", { preserve: "preserve" }),
    trailingComma: settings.trailingCommas ?? settings.trailingComma,
    bracketSpacing: settings.bracketSpacing,
    bracketSameLine: settings.bracketSameLine,
    arrowParens: named("arrowParentheses", { asNeeded: "avoid", always: "always" }),
    objectWrap: named("expand", { never: "collapse" }),
    singleAttributePerLine: equals("attributePosition", "multiline"),
    experimentalOperatorPosition: named("operatorLinebreak", { before: "start" }),
  });
}
