import picomatch from "picomatch";
import type { FormatOptions } from "../../module/tool-settings.js";
import { objectIn } from "./config-files.js";

export const prettierDefaults = {
  printWidth: 80,
  tabWidth: 2,
  useTabs: false,
  semi: true,
  singleQuote: false,
  jsxSingleQuote: false,
  quoteProps: "as-needed",
  trailingComma: "all",
  bracketSpacing: true,
  bracketSameLine: false,
  arrowParens: "always",
  objectWrap: "preserve",
  singleAttributePerLine: false,
  experimentalOperatorPosition: "end",
} satisfies Required<Omit<FormatOptions, "sortImports">>;

/** The entries that are options, and have a value of the right type. */
export function knownOptions(config: Record<string, unknown>): FormatOptions {
  const fits = ([key, fallback]: [string, unknown]): boolean => typeof config[key] === typeof fallback;
  return Object.fromEntries(
    Object.entries(prettierDefaults)
      .filter(fits)
      .map(([key]) => [key, config[key]]),
  );
}

/** The settings that a configuration of Prettier's or oxfmt's gives a file, named from the configuration's folder. */
export function withOverrides(config: unknown, file: string): Record<string, unknown> {
  const matches = (globs: unknown): boolean =>
    stringsOf(globs).some((glob) =>
      picomatch.isMatch(file, glob, { dot: true, basename: !glob.includes("/") }),
    );
  const overrides = [objectIn(config).overrides].flat().map(objectIn);
  const applying = overrides.filter(({ files, excludeFiles }) => matches(files) && !matches(excludeFiles));
  return Object.assign({}, ...[config, ...applying.map(({ options }) => options)].map(objectIn));
}

/** A string, or the strings of a list. */
export function stringsOf(value: unknown): string[] {
  return [value].flat().filter((each): each is string => typeof each === "string" && each !== "");
}
