import { bisect } from "../collections/bisect.js";
import { Kind, ts } from "./compiler.js";
import { assertTreesFit } from "./limits.js";

const maxNesting = 500;

/** What the one pass over a new tree has collected, in source order. */
interface Survey {
  /** Every call, `new`, binary expression, `a[b]`, `throw` and `switch`. */
  landmarks: ts.Node[];
  identifiers: ts.Identifier[];
  classes: ts.ClassLikeDeclaration[];
  hasVar: boolean;
  /** The most nodes on one way down from the root. */
  height: number;
}

const surveys = new WeakMap<ts.SourceFile, Survey>();

export function surveyOf(tree: ts.SourceFile): Survey {
  return surveys.get(tree) as Survey;
}

const tooDeep = `cannot be parsed: it is nested more than ${maxNesting} levels deep`;

/** Throws an Error with a one-line cause if the text is not valid. */
export function parse(path: string, text: string): ts.SourceFile {
  assertTreesFit(text);
  const options = {
    languageVersion: ts.ScriptTarget.Latest,
    jsDocParsingMode: ts.JSDocParsingMode.ParseNone,
  };
  const tree = withinStack(
    () => ts.createSourceFile(path, text, options),
    "its functions, brackets or `else if`s are nested too deeply for the parser's stack",
  );
  // The compiler has turned the backslashes of a Windows path into slashes.
  tree.fileName = path;
  // The compiler keeps these on the tree, and offers them only through a whole program.
  const problem = (
    tree as ts.SourceFile & { parseDiagnostics: ts.DiagnosticWithLocation[] }
  ).parseDiagnostics.find(({ code }) => !sloppyModeOnly.has(code));
  if (problem) {
    const { line } = tree.getLineAndCharacterOfPosition(problem.start);
    throw new Error(
      `cannot be parsed: line ${line + 1}: ${ts.flattenDiagnosticMessageText(problem.messageText, " ")}`,
    );
  }
  surveys.set(
    tree,
    withinStack(() => survey(tree), "a chain of operators or calls is too long for the stack"),
  );
  return tree;
}

function withinStack<T>(work: () => T, cause: string): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof RangeError ? new Error(`cannot be parsed: ${cause}`) : error;
  }
}

/** Old octal literals and escapes, which scripts may use. */
const sloppyModeOnly = new Set([1121, 1487, 1488, 1489]);

/** One pass that sets each node's parent, measures nesting and collects identifiers and landmarks. */
function survey(tree: ts.SourceFile): Survey {
  const landmarks: ts.Node[] = [];
  const identifiers: ts.Identifier[] = [];
  const classes: ts.ClassLikeDeclaration[] = [];
  let parent: ts.Node = tree;
  let hasVar = false;
  let [depth, level, height] = [0, 0, 0];
  const visit = (node: ts.Node): void => {
    (node as { parent: ts.Node }).parent = parent;
    const { kind } = node;
    if (kind === Kind.Identifier) identifiers.push(node as ts.Identifier);
    if (kind <= Kind.LastToken) return;
    let nests = 0;
    switch (kind) {
      case Kind.CallExpression:
      case Kind.NewExpression:
      case Kind.BinaryExpression:
      case Kind.ElementAccessExpression:
      case Kind.ThrowStatement:
      case Kind.SwitchStatement:
        landmarks.push(node);
        break;
      case Kind.ClassDeclaration:
      case Kind.ClassExpression:
        classes.push(node as ts.ClassLikeDeclaration);
        break;
      case Kind.VariableDeclarationList:
        hasVar ||= !(node.flags & ts.NodeFlags.BlockScoped);
        break;
      case Kind.Block:
      case Kind.ParenthesizedExpression:
      case Kind.ArrayLiteralExpression:
      case Kind.ObjectLiteralExpression:
      case Kind.JsxElement:
        nests = 1;
    }
    if ((depth += nests) > maxNesting) throw new Error(tooDeep);
    const outer = parent;
    parent = node;
    height = Math.max(height, ++level);
    ts.forEachChild(node, visit);
    level--;
    parent = outer;
    depth -= nests;
  };
  ts.forEachChild(tree, visit);
  return { landmarks, identifiers, classes, hasVar, height };
}

/** The nodes that cover a range, outermost first. */
export function pathTo(tree: ts.SourceFile, start: number, end: number): ts.Node[] {
  const covers = (node: ts.Node | undefined): ts.Node | undefined =>
    node && node.pos <= start && end <= node.end ? node : undefined;
  const search = (nodes: readonly ts.Node[]): ts.Node | undefined =>
    covers(nodes[bisect(nodes, (node) => node.end >= end)]);
  const path: ts.Node[] = [];
  for (let node: ts.Node | undefined = tree; node; node = ts.forEachChild(node, covers, search))
    path.push(node);
  return path;
}
