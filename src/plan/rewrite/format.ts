import { basename, extname } from "node:path";
import type { CodeIndex, Module } from "../../code-index/code-index.js";
import type { FormatOptions, Formatter, Formatting } from "../../code-index/tool-settings.js";
import { getOrCompute, lazy, memo, weakMemo } from "../../collections/memo.js";
import { type Style, styleOf } from "../../edits/style.js";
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

/** A tree's text, or some of its statements, as Prettier would write that, if that can be had. */
export function formatCode(tree: ts.SourceFile, options: FormatOptions, text = tree.text): Pending {
  const { fileName } = tree;
  if (text.length > maxLaidOut || surveyOf(tree).height > maxHeight) return () => undefined;
  return askFormatter(basename(fileName), text, {
    ...options,
    printWidth: Math.min((options.printWidth ?? 80) - marginOf(fileName, options.tabWidth ?? 2), maxWidth),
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
function formatFile(index: CodeIndex, path: string, options: FormatOptions): Pending {
  return getOrCompute(askedIn(index), path + JSON.stringify(options), () => {
    const tree = index.moduleAt(path)?.tree;
    return tree ? formatCode(tree, options) : () => undefined;
  });
}

/** Sets the formatter to work on a file whose layout will be wanted. */
export function prepareFit(module: Module): void {
  formatFile(module.index, module.path, optionsUnder(module.formatting().formatters[0], module));
}

/** The options under which a file comes nearest to being formatted. */
export interface Fit {
  options: FormatOptions;
  /** The formatter that has them. Absent if they are inferred from the code. */
  formatter?: Formatter;
  /** The file's text under them. */
  formatted?: string;
}

export const fitOf = weakMemo((module: Module): Fit => {
  const { formatters } = module.formatting();
  const tried: Fit[] = [];
  for (const formatter of [...formatters, undefined]) {
    const options = optionsUnder(formatter, module);
    const fit = { formatter, options, formatted: formatFile(module.index, module.path, options)() };
    if (fit.formatted === module.text) return fit;
    tried.push(fit);
  }
  const lines = new Set(module.text.split("\n"));
  const misfit = ({ formatted = "" }: Fit): number =>
    formatted.split("\n").filter((line) => !lines.has(line)).length;
  return tried.sort((a, b) => misfit(a) - misfit(b))[0] as Fit;
});

function optionsUnder(formatter: Formatter | undefined, module: Module): FormatOptions {
  if (formatter?.isKnown) return formatter.options;
  return { ...module.formatting().formatters[0]?.options, ...inferredOptions(module), ...formatter?.options };
}

/** A file's habits as options. Long lines only hint at the width, so the formatter is asked which one fits. */
function inferredOptions(module: Module): FormatOptions {
  const options = optionsFor(styleOf(module.tree));
  if (module.formatting().options.printWidth !== undefined) return options;
  const { index, path } = module;
  const sample = sampleOf(index.reachOf(path)[0]!.sources())(extname(path)).filter((each) =>
    index.shows(each, isByPeople),
  );
  const fitting = memo(
    (printWidth: number): number =>
      sample
        .map((each) => ({ each, pending: formatFile(index, each, { ...options, printWidth }) }))
        .filter(({ each, pending }) => index.shows(each, (own) => own === pending())).length,
  );
  const [printWidth] = [options.printWidth!, 80, 100, 120].sort((a, b) => fitting(b) - fitting(a));
  return { ...options, printWidth };
}

const filesSampled = 8;

/** The same few files stand for a whole package, so each is formatted once at each width. */
const sampleOf = weakMemo((sources: readonly string[]) =>
  memo((extension: string) => {
    const alike = sources.filter((path) => extname(path) === extension);
    return alike.filter((_, at) => at % Math.ceil(alike.length / filesSampled) === 0);
  }),
);

function optionsFor(style: Style): FormatOptions {
  return {
    printWidth: style.width,
    ...(style.indent === "\t" ? { useTabs: true } : { useTabs: false, tabWidth: style.indent.length }),
    semi: style.semicolon === ";",
    singleQuote: style.quote === "'",
    trailingComma: style.callComma ? "all" : style.listComma ? "es5" : "none",
    bracketSpacing: style.bracePadding === " ",
    arrowParens: style.arrowParens ? "always" : "avoid",
  };
}
