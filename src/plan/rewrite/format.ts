import { basename, extname } from "node:path";
import type { CodeIndex } from "../../code-index/code-index.js";
import { getOrCompute, lazy, memo, weakMemo } from "../../collections/memo.js";
import { styleOf } from "../../edits/style.js";
import type { Module } from "../../module/module.js";
import type { FormatOptions, Formatter, Formatting } from "../../module/tool-settings.js";
import { marginOf } from "../../project/file-kinds.js";
import { isByPeople } from "../../project/neighbours.js";
import type { ts } from "../../syntax/compiler.js";
import { lineEndAt } from "../../syntax/lines.js";
import { surveyOf } from "../../syntax/parse.js";
import { askFormatter, type Pending } from "./format-thread.js";

/** The widest line that oxfmt takes. */
const maxWidth = 320;

/** oxfmt recurses in native code, where running out of stack kills the process. It takes twice this. */
const maxHeight = 500;

/** In characters. Comparing a file with its formatted text takes two more trees. */
export const maxLaidOut = 1_000_000;

/** A tree's text, or some of its statements, as Prettier would write that, if that can be had. With no width, it can't. */
export function formatCode(tree: ts.SourceFile, options: FormatOptions, text = tree.text): Pending {
  return surveyOf(tree).height > maxHeight ? () => undefined : formatText(tree.fileName, text, options);
}

/** The same for errmod's own code, which is known to be shallow. */
export function formatText(fileName: string, text: string, options: FormatOptions): Pending {
  const { printWidth } = options;
  if (printWidth === undefined || text.length > maxLaidOut) return () => undefined;
  return askFormatter(basename(fileName), text, {
    ...options,
    printWidth: Math.min(printWidth - marginOf(fileName, options.tabWidth ?? 2), maxWidth),
    endOfLine: { "\n": "lf", "\r": "cr" }[lineEndAt(text, 0)] ?? "crlf",
    embeddedLanguageFormatting: "off",
  });
}

const canFormat = lazy(() => askFormatter("a.js", "a", {})() !== undefined);

/** The formatter that checks a file, if errmod may not write what that would. */
export function doubtfulFormatter({ formatters: [formatter] }: Formatting): Formatter | undefined {
  if (!formatter || formatter.doubt) return formatter;
  return canFormat()
    ? undefined
    : { ...formatter, doubt: "oxfmt, with which errmod lays code out, can't be loaded" };
}

const askedIn = weakMemo<CodeIndex, Map<string, Pending>>(() => new Map());

/** The same for one of the user's files, which is formatted once under each set of options. */
export function formatFile({ index, path, tree }: Module, options: FormatOptions): Pending {
  return getOrCompute(askedIn(index), path + JSON.stringify(options), () => formatCode(tree, options));
}

/** The options under which a file comes nearest to being formatted. */
export interface Fit {
  /** Where the formatter's can't be read, these are the ones that the code shows. */
  options: FormatOptions;
  formatter?: Formatter;
  /** The file's text under them. Absent without a formatter, when they serve only for new files. */
  formatted?: string;
}

export const fitOf = weakMemo((module: Module): Fit => {
  const tried: Fit[] = [];
  for (const formatter of module.formatting().formatters) {
    const options = formatter.isKnown ? formatter.options : shownOptions(module, formatter.options);
    const fit = { formatter, options, formatted: formatFile(module, options)() };
    if (fit.formatted === module.text) return fit;
    tried.push(fit);
  }
  const lines = new Set(module.text.split("\n"));
  const misfit = ({ formatted = "" }: Fit): number =>
    formatted.split("\n").filter((line) => !lines.has(line)).length;
  return tried.sort((a, b) => misfit(a) - misfit(b))[0] ?? { options: editorFit(module) };
});

/** A new file is written with two spaces and long lines. It is laid out only if a setting is against that. */
function editorFit(module: Module): FormatOptions {
  const { options } = module.formatting();
  const { maxLength, width } = styleOf(module.tree);
  const isAgainst = maxLength !== undefined || options.useTabs === true || (options.tabWidth ?? 2) !== 2;
  return isAgainst ? { ...habitsAsOptions(module), ...options, printWidth: width } : {};
}

const usualWidths = [80, 100, 120, 140, 160];

/** The `known` options, and a file's habits for the rest. The width is the one that leaves most files as they are. */
function shownOptions(module: Module, known: FormatOptions): FormatOptions {
  const options = { ...habitsAsOptions(module), ...known };
  if (known.printWidth !== undefined) return options;
  const { index, path } = module;
  const sample = sampleOf(index.reachOf(path)[0]!.sources())(extname(path))
    .flatMap((each) => module.open(each) ?? [])
    .filter((each) => isByPeople(each.text, each.path));
  const fitting = memo(
    (printWidth: number): number =>
      sample
        .map((each) => ({ each, pending: formatFile(each, { ...options, printWidth }) }))
        .filter(({ each, pending }) => each.text === pending()).length,
  );
  return { ...options, printWidth: usualWidths.toSorted((a, b) => fitting(b) - fitting(a))[0] };
}

const filesSampled = 8;

/** The same few files stand for a whole package, so each is formatted once at each width. */
const sampleOf = weakMemo((sources: readonly string[]) =>
  memo((extension: string) => {
    const alike = sources.filter((path) => extname(path) === extension);
    return alike.filter((_, at) => at % Math.ceil(alike.length / filesSampled) === 0);
  }),
);

function habitsAsOptions({ tree }: Module): FormatOptions {
  const style = styleOf(tree);
  return {
    ...(style.indent === "\t" ? { useTabs: true } : { useTabs: false, tabWidth: style.indent.length }),
    semi: style.semicolon === ";",
    singleQuote: style.quote === "'",
    trailingComma: style.callComma ? "all" : style.listComma ? "es5" : "none",
    bracketSpacing: style.bracePadding === " ",
    arrowParens: style.arrowParens ? "always" : "avoid",
  };
}
