// The one walk of a file's tree, which gives its facts.
import { ts } from "../../syntax/compiler.js";
import type { FileFacts, Term } from "../terms.js";
import { type Builder, none } from "./builder.js";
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
  file.terms.forEach(trimLists);
  return { facts: file, nodes: b.nodes };
}

/** A list that has been pushed to has room for 16 more, and most hold one or two. */
function trimLists(term: Term): void {
  if (term.kind === "variable") term.uses = trimmed(term.uses);
  else if (term.kind === "structure") term.entries = trimmed(term.entries);
  else if (term.kind === "template") term.parts = trimmed(term.parts);
  else if (term.kind === "type") term.parts = trimmed(term.parts);
  else if (term.kind === "function") {
    term.parameters = trimmed(term.parameters);
    term.results = trimmed(term.results);
  }
}

function trimmed<T>(list: T[]): T[] {
  return list.length > 0 ? list.slice() : none;
}
