// The one walk of a file's tree, which gives its facts.
import { ts } from "../../syntax/compiler.js";
import type { FileFacts } from "../terms.js";
import { type Builder } from "./builder.js";
import { statement } from "./statements.js";

export interface Lowered {
  facts: FileFacts;
  /** The node behind each term, by its id. Those that spell out a pattern or an import have none. */
  nodes: (ts.Node | undefined)[];
}

export function lower(tree: ts.SourceFile): Lowered {
  const file: FileFacts = {
    kind: "file",
    path: tree.fileName,
    isTypeScript: !(tree.flags & ts.NodeFlags.JavaScriptFile),
    isDeclarations: tree.isDeclarationFile,
    terms: [],
    lineStarts: tree.getLineStarts(),
    calls: [],
    classes: [],
    exports: new Map(),
    types: new Map(),
    stars: [],
    forks: new Map(),
    blocks: [],
  };
  const b: Builder = {
    tree,
    file,
    nodes: [],
    variables: new Map(),
    open: [],
    guard: undefined,
    fn: undefined,
  };
  for (const each of tree.statements) {
    statement(b, each);
    b.guard = undefined;
  }
  return { facts: file, nodes: b.nodes };
}
