import { groupBy } from "../collections/grouping.js";
import { lazy, weakMemo } from "../collections/memo.js";
import { Kind, ts } from "../syntax/compiler.js";
import { isInvocation, statementEnd, walk } from "../syntax/nodes.js";
import { type Files, type FormatOptions, type Module, moduleOf } from "../types/module.js";
import { question, textQuestion } from "../types/questions.js";

/** How a file is written, so that new code looks the same. */
export interface Style {
  readonly quote: '"' | "'";
  readonly semicolon: ";" | "";
  readonly indent: string;
  /** What stands inside the braces of `{ a }`. */
  readonly bracePadding: " " | "";
  /** Whether the last of several lines of arguments ends with a comma. */
  readonly callComma: boolean;
  /** The same for objects and imports. */
  readonly listComma: boolean;
  /** Whether an arrow function's only parameter stands in parentheses. */
  readonly arrowParens: boolean;
  readonly width: number;
}

type Habit = "singleQuote" | "semicolon" | "padding" | "callComma" | "listComma" | "arrowParens";

/** The file's own habits count first, then its formatter's settings, then the habits of the files around it. */
export function styleOf(node: ts.Node): Style {
  return styleOfModule(moduleOf(node));
}

const styleOfModule = weakMemo((module: Module): Style => {
  const options = lazy(() => module.formatting().options);
  const { files, path } = module;
  const width = lazy(() => options().printWidth ?? widthOf(files, [path, ...module.neighbours()]));
  const indent = lazy(() => {
    const { useTabs, tabWidth } = options();
    const set = useTabs ? "\t" : tabWidth === undefined ? undefined : " ".repeat(tabWidth);
    return indentOf(files, path) ?? set ?? firstAround(module, indentOf) ?? "  ";
  });
  const has = (habit: Habit, setting: (options: FormatOptions) => boolean | undefined): boolean | undefined =>
    habitOf(module, habit) ??
    setting(options()) ??
    firstAround(module, (_, other) => habitIn(files, other, habit));
  const listComma = (): boolean | undefined =>
    has("listComma", ({ trailingComma }) => (trailingComma ? trailingComma !== "none" : undefined));

  // Each is worked out when it is asked for, since that may mean reading other files.
  return {
    get quote() {
      return has("singleQuote", ({ singleQuote }) => singleQuote) ? "'" : '"';
    },
    get semicolon() {
      return (has("semicolon", ({ semi }) => semi) ?? true) ? ";" : "";
    },
    get bracePadding() {
      return (has("padding", ({ bracketSpacing }) => bracketSpacing) ?? true) ? " " : "";
    },
    get listComma() {
      return listComma() ?? this.semicolon === ";";
    },
    get callComma() {
      return (
        has("callComma", ({ trailingComma }) => (trailingComma ? trailingComma === "all" : undefined)) ??
        this.listComma
      );
    },
    get arrowParens() {
      return (
        has("arrowParens", ({ arrowParens }) => (arrowParens ? arrowParens === "always" : undefined)) ?? true
      );
    },
    get indent() {
      return indent();
    },
    get width() {
      return width();
    },
  };
});

function habitOf(module: Module, habit: Habit): boolean | undefined {
  const votes = votesIn(module)[habit];
  return votes === 0 ? undefined : votes > 0;
}

const habitIn = question("habit", (files, path: string, habit: Habit) => {
  const module = files.tryModule(path);
  return module && habitOf(module, habit);
});

/** The first answer that one of a module's neighbours gives. */
export function firstAround<V>(
  module: Module,
  ask: (files: Files, path: string) => V | undefined,
): V | undefined {
  for (const path of module.neighbours()) {
    const found = ask(module.files, path);
    if (found !== undefined) return found;
  }
  return undefined;
}

const nodesSampled = 1500;

const takesSemicolon = new Set([
  Kind.ExpressionStatement,
  Kind.VariableStatement,
  Kind.ReturnStatement,
  Kind.ThrowStatement,
  Kind.ImportDeclaration,
]);

/** For each habit, how much more often the start of a file keeps it than not. */
const votesIn = weakMemo(({ text, tree }: Module): Record<Habit, number> => {
  const votes = { singleQuote: 0, semicolon: 0, padding: 0, callComma: 0, listComma: 0, arrowParens: 0 };
  const vote = (habit: Habit, yes: boolean): void => void (votes[habit] += yes ? 1 : -1);
  const closesOnOwnLine = (node: ts.Node, list: ts.NodeArray<ts.Node>): boolean =>
    list.length > 0 && text.slice(list.end, node.end).includes("\n");
  let seen = 0;
  walk(tree, (node) => {
    if (seen++ > nodesSampled) return false;
    if (ts.isStringLiteral(node)) {
      if (!ts.isJsxAttribute(node.parent) && !/['"]/.test(node.text))
        vote("singleQuote", text[node.end - 1] === "'");
    } else if (
      ts.isObjectLiteralExpression(node) ||
      ts.isNamedImports(node) ||
      ts.isObjectBindingPattern(node)
    ) {
      const list = ts.isObjectLiteralExpression(node) ? node.properties : node.elements;
      if (closesOnOwnLine(node, list)) vote("listComma", list.hasTrailingComma);
      else if (list.length > 0) vote("padding", text[node.end - 2] === " ");
    } else if (isInvocation(node)) {
      if (node.arguments && closesOnOwnLine(node, node.arguments))
        vote("callComma", node.arguments.hasTrailingComma);
    } else if (ts.isArrowFunction(node)) {
      const [only, ...others] = node.parameters;
      if (only && others.length === 0 && !node.type && /^[\w$]+$/.test(only.getText()))
        vote("arrowParens", text[only.end] === ")");
    } else if (takesSemicolon.has(node.kind)) vote("semicolon", text[statementEnd(node) - 1] === ";");
    return true;
  });
  return votes;
});

/** The commonest step by which a line is indented under one that opens a bracket. */
const indentOf = textQuestion("indent", (text): string | undefined => {
  const steps = [...text.slice(0, 20_000).matchAll(/^([ \t]*)[^\s*].*[{([]\r?\n(?=\1(\t| +)[^\s*])/gm)].map(
    (match) => match[2]!,
  );
  return [...groupBy(steps, (step) => step)].sort(([, a], [, b]) => b.length - a.length)[0]?.[0];
});

const commonWidths = [80, 100, 120, 140, 160, 200];

/** The narrowest common width that nearly all lines keep to. Those that can't be broken say nothing about it. */
const widthOf = question("width", (files, paths: string[]): number => {
  const lengths = paths
    .flatMap((path) => files.textOf(path).slice(0, 50_000).split(/\r?\n/))
    .filter((line) => line.length <= 60 || isBreakable(line))
    .map((line) => line.replaceAll("\t", "  ").length);
  return (
    commonWidths.find(
      (width) => lengths.filter((length) => length > width).length <= lengths.length / 1000,
    ) ?? 320
  );
});

function isBreakable(line: string): boolean {
  const code = line.replace(/`.*`|"(\\.|[^"\\])*"|'(\\.|[^'\\])*'/g, "s");
  return !/^\s*\*|\/[/*]|\brequire\(/.test(code) && /, \S|\([^)].*\)| (&&|\|\||\?|\+) /.test(code);
}
