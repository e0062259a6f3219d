import { bisect } from "../../collections/bisect.js";
import type { Span } from "../../edits/edit.js";
import type { Spliced } from "../../edits/splice.js";
import { ts } from "../../syntax/compiler.js";
import { isFunction } from "../../syntax/nodes.js";
import { parse } from "../../syntax/parse.js";
import type { Module } from "../../types/module.js";

/**
 * The tree of a file's new text. Throws if that is not valid. To save time, the outer statements and methods
 * that no edit touched are read as empty ones. Each must end where it did, since the next node starts there.
 */
export function parseEdited({ path, tree }: Module, { text, kept }: Spliced): ts.SourceFile {
  let blanked = "";
  for (const span of kept) {
    for (const part of partsWithin(span, tree.statements)) {
      const old = part.getText(tree);
      const at = span.at + part.end - old.length - span.start;
      const empty = ts.isClassElement(part) ? ";" : "{}";
      // Imports show that the file is a module. Text that was indented anew is no longer where it was.
      if (old.length >= empty.length && !ts.isImportDeclaration(part) && text.startsWith(old, at))
        blanked += text.slice(blanked.length, at) + empty.padStart(old.length);
    }
  }
  return Object.assign(parse(path, blanked + text.slice(blanked.length)), { text });
}

/** Those of `nodes` that lie in the span, and the statements and members that do of those that it cuts. */
function partsWithin({ start, end }: Span, nodes: readonly ts.Node[]): ts.Node[] {
  return nodes
    .slice(
      bisect(nodes, (node) => node.end > start),
      bisect(nodes, (node) => node.pos >= end),
    )
    .flatMap((node) =>
      start <= node.pos && node.end <= end ? node : partsWithin({ start, end }, partsOf(node)),
    );
}

function partsOf(node: ts.Node): readonly ts.Node[] {
  if (ts.isClassDeclaration(node)) return node.members;
  return isFunction(node) && node.body && ts.isBlock(node.body) ? node.body.statements : [];
}
