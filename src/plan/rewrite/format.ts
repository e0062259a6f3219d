import { basename } from "node:path";
import type { CodeIndex, Module } from "../../code-index/code-index.js";
import type { FormatOptions, Formatter } from "../../code-index/tool-settings.js";
import { getOrCompute, memo, weakMemo } from "../../collections/memo.js";
import { type Style, styleOf } from "../../edits/style.js";
import { marginOf } from "../../project/file-kinds.js";
import { ts } from "../../syntax/compiler.js";
import { lineEndAt } from "../../syntax/lines.js";
import { surveyOf } from "../../syntax/parse.js";
import { askFormatter, type Pending } from "./format-thread.js";

/** The widest line that oxfmt takes. */
const maxWidth = 320;

/** oxfmt recurses in native code, where running out of stack kills the process. It takes twice this. */
const maxHeight = 500;

/** In characters. Comparing a file with its formatted text takes two more trees. */
export const maxLaidOut = 1_000_000;

/** A text as Prettier would write it, if that can be had. */
export function formatCode(tree: ts.SourceFile, options: FormatOptions): Pending {
  const { fileName, text } = tree;
  if (text.length > maxLaidOut || surveyOf(tree).height > maxHeight) return () => undefined;
  return askFormatter(basename(fileName), text, {
    ...options,
    printWidth: Math.min((options.printWidth ?? 80) - marginOf(fileName, options.tabWidth ?? 2), maxWidth),
    endOfLine: lineEndAt(text, 0) === "\n" ? "lf" : "crlf",
    embeddedLanguageFormatting: "off",
  });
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
  const [first] = module.formatting().formatters;
  formatFile(module.index, module.path, first?.isKnown ? first.options : optionsFor(styleOf(module.tree)));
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
    const options = formatter?.isKnown
      ? formatter.options
      : { ...formatters[0]?.options, ...inferredOptions(module), ...formatter?.options };
    const fit = { formatter, options, formatted: formatFile(module.index, module.path, options)() };
    if (fit.formatted === module.text) return fit;
    tried.push(fit);
  }
  const lines = new Set(module.text.split("\n"));
  const misfit = ({ formatted = "" }: Fit): number =>
    formatted.split("\n").filter((line) => !lines.has(line)).length;
  return tried.sort((a, b) => misfit(a) - misfit(b))[0] as Fit;
});

const filesSampled = 8;

/** A file's habits as options. Long lines only hint at the width, so the formatter is asked which one fits. */
const inferredOptions = weakMemo((module: Module): FormatOptions => {
  const options = optionsFor(styleOf(module.tree));
  const { index, path, text } = module;
  const { formatters, options: set } = module.formatting();
  if (set.printWidth !== undefined) return options;
  if (formatters.length === 0 && isLaidOutByHand(text, formatFile(index, path, options)())) return options;
  const paths = [path, ...module.neighbours().slice(0, filesSampled)];
  const fitting = memo(
    (printWidth: number): number =>
      paths
        .map((each) => ({ each, pending: formatFile(index, each, { ...options, printWidth }) }))
        .filter(({ each, pending }) => index.shows(each, (own) => own === pending())).length,
  );
  const [printWidth] = [options.printWidth!, 80, 100, 120].sort((a, b) => fitting(b) - fitting(a));
  return { ...options, printWidth };
});

/** Whether the formatter's first change to a text is one that no width would spare, since no line near it is long. */
function isLaidOutByHand(text: string, formatted = ""): boolean {
  const [own, theirs] = [text.split("\n"), formatted.split("\n")];
  const isLong = (lines: string[], at: number): boolean =>
    lines.slice(Math.max(0, at - 1), at + 3).some((line) => line.replaceAll("\t", "    ").length > 80);
  const at = own.findIndex((line, index) => line !== theirs[index]);
  return at >= 0 && !isLong(own, at) && !isLong(theirs, at);
}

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
