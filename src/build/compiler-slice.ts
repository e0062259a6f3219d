// The compiler is 9 MB of JavaScript, of which errmod calls the parser, the module resolver and the reader of
// tsconfig files. It is published as one function, which no bundler can shake, so this takes it apart.
import ts from "typescript";

/** Gives nodes their methods, such as `getText`. The compiler's own call also brings in the language service. */
const nodeMethods = `setObjectAllocator({
  getNodeConstructor: () => NodeObject,
  getTokenConstructor: () => TokenObject,
  getIdentifierConstructor: () => IdentifierObject,
  getPrivateIdentifierConstructor: () => PrivateIdentifierObject,
  getSourceFileConstructor: () => SourceFileObject,
});`;

/** An ES module that exports those of `names` that the compiler has, and holds only what they need. */
export function sliceCompiler(source: string, names: Iterable<string>): string {
  const statements = innerStatements(source);
  const statementsOf = new Map<string, ts.Statement[]>();
  for (const statement of statements) {
    for (const name of namesSetUpBy(statement))
      statementsOf.set(name, [...(statementsOf.get(name) ?? []), statement]);
  }

  const exported = [...names].filter((name) => statementsOf.has(name));
  const needed = new Set([...exported, ...namesUsedBy(parse(nodeMethods))]);
  const kept = new Set<ts.Statement>();
  for (const name of needed) {
    for (const statement of statementsOf.get(name) ?? []) {
      if (!kept.has(statement)) for (const used of namesUsedBy(statement)) needed.add(used);
      kept.add(statement);
    }
  }
  const code = statements.filter((statement) => kept.has(statement)).map(leanText);
  return [
    source.slice(0, source.indexOf("*/") + 2),
    "/*! errmod keeps only a part of the TypeScript compiler here, and has taken some fields out of its nodes. */",
    withoutUnusedMessages(code.join("\n")),
    nodeMethods,
    `export { ${exported.join(", ")} };`,
  ].join("\n");
}

/** Fields that every new node is given for the checker and the emitter. They are a quarter of a tree's size. */
const emptyField =
  /^ +(?:this|node)\.(?:id|modifierFlagsCache|original|emitNode|symbol|localSymbol|locals|nextContainer|(?:end|return)?[fF]lowNode|jsDoc) = (?:void 0|0(?: \/\* None \*\/)?);\n/gm;

function leanText(statement: ts.Statement): string {
  const makesNodes = /^(NodeObject|TokenOrIdentifierObject|createNodeFactory)$/.test(
    namesSetUpBy(statement)[0] ?? "",
  );
  return makesNodes ? statement.getText().replace(emptyField, "") : statement.getText();
}

/** The table of messages is one statement, with an entry on each line, and is always read by name. */
function withoutUnusedMessages(code: string): string {
  const used = new Set(code.match(/(?<=\bDiagnostics\.)\w+/g));
  return code.replace(/^ {2}(\w+): diag\(.*\),?\n/gm, (entry, name: string) => (used.has(name) ? entry : ""));
}

function parse(source: string): ts.SourceFile {
  return ts.createSourceFile("compiler.js", source, ts.ScriptTarget.Latest, true);
}

/** The body of the function that wraps the whole compiler. */
function innerStatements(source: string): readonly ts.Statement[] {
  const firstBlock = (node: ts.Node): ts.Block | undefined =>
    ts.isBlock(node) ? node : ts.forEachChild(node, firstBlock);
  return firstBlock(parse(source))?.statements ?? [];
}

/** What a statement declares or fills in: `A.b = 1`, `__export(A, {})`, or a namespace's `})(A || (A = {}))`. */
function namesSetUpBy(statement: ts.Statement): string[] {
  if (ts.isFunctionDeclaration(statement)) return statement.name ? [statement.name.text] : [];
  if (ts.isVariableStatement(statement))
    return statement.declarationList.declarations.map(({ name }) => name.getText());
  const match = /^(\w+)\.\w+ =|^__export\((\w+)|\}\)\((\w+) \|\| \(\3 = \{\}\)\);$/.exec(statement.getText());
  return match?.slice(1).filter(Boolean) ?? [];
}

function namesUsedBy(root: ts.Node): string[] {
  const names: string[] = [];
  const visit = (node: ts.Node): void => {
    if (!ts.isIdentifier(node)) return void ts.forEachChild(node, visit);
    const parent = node.parent as ts.Node & { name?: ts.Node; propertyName?: ts.Node };
    const isLabel = parent.name === node || parent.propertyName === node;
    if (!isLabel || ts.isShorthandPropertyAssignment(parent)) names.push(node.text);
  };
  visit(root);
  return names;
}
