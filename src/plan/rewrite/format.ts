import { createRequire } from "node:module";
import { basename } from "node:path";
import { MessageChannel, receiveMessageOnPort, Worker } from "node:worker_threads";
import { lazy, weakMemo } from "../../collections/memo.js";
import { type Style, styleOf } from "../../edits/style.js";
import { marginOf } from "../../project/file-kinds.js";
import { ts } from "../../syntax/compiler.js";
import { lineEndAt } from "../../syntax/lines.js";
import { surveyOf } from "../../syntax/parse.js";
import type { FormatOptions, Formatter, Module } from "../../types/module.js";
import { question } from "../../types/questions.js";

type Format = (path: string, text: string, options: object) => string | undefined;

const patienceMs = 30_000;

const formatInWorker = lazy((): Format => {
  const { port1, port2: port } = new MessageChannel();
  const answered = new Int32Array(new SharedArrayBuffer(4));
  const script = createRequire(import.meta.url).resolve("#format-worker");
  // The user's preloads are not for this thread.
  const env = { ...process.env, NODE_OPTIONS: "" };
  new Worker(script, { workerData: { port, answered }, transferList: [port], execArgv: [], env })
    .on("error", () => {})
    .unref();
  let isStuck = false;
  return (...request) => {
    if (isStuck) return undefined;
    Atomics.store(answered, 0, 0);
    port1.postMessage(request);
    isStuck = Atomics.wait(answered, 0, 0, patienceMs) === "timed-out";
    return receiveMessageOnPort(port1)?.message as string | undefined;
  };
});

/** The widest line that oxfmt takes. */
const maxWidth = 320;

/** oxfmt recurses in native code, where running out of stack kills the process. It takes twice this. */
const maxHeight = 500;

/** In characters. Comparing a file with its formatted text takes two more trees. */
export const maxLaidOut = 1_000_000;

/** A text as Prettier would write it. Undefined if that can't be had, as on a platform that oxfmt lacks. */
export function formatCode(tree: ts.SourceFile, options: FormatOptions): string | undefined {
  const { fileName, text } = tree;
  const printWidth = Math.min(
    (options.printWidth ?? 80) - marginOf(fileName, options.tabWidth ?? 2),
    maxWidth,
  );
  const endOfLine = lineEndAt(text, 0) === "\n" ? "lf" : "crlf";
  if (text.length > maxLaidOut || surveyOf(tree).height > maxHeight) return undefined;
  try {
    return formatInWorker()(basename(fileName), text, {
      ...options,
      printWidth,
      endOfLine,
      embeddedLanguageFormatting: "off",
    });
  } catch {
    return undefined;
  }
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
  const withText = (fit: Fit): Fit => ({
    ...fit,
    formatted: formatCode(module.tree, fit.options),
  });
  const tried: Fit[] = [];
  for (const formatter of [...formatters, undefined]) {
    const options = formatter?.isKnown
      ? formatter.options
      : { ...formatters[0]?.options, ...inferredOptions(module), ...formatter?.options };
    const fit = withText({ formatter, options });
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
  if (module.formatting().options.printWidth !== undefined) return options;
  const paths = [module.path, ...module.neighbours().slice(0, filesSampled)];
  const fitting = (printWidth: number): number =>
    paths.filter((path) => isFormatted(module.files, path, { ...options, printWidth })).length;
  const [printWidth] = [options.printWidth!, 80, 100, 120].sort((a, b) => fitting(b) - fitting(a));
  return { ...options, printWidth };
});

const isFormatted = question("formatted", (files, path: string, options: FormatOptions) => {
  const module = files.tryModule(path);
  return module !== undefined && formatCode(module.tree, options) === module.text;
});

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
