import { createHash } from "node:crypto";
import type { RuleName } from "../../transforms/rules.js";
import { spanOf } from "../edits/edit.js";
import { ts } from "../syntax/compiler.js";
import { isFunction, keyOf } from "../syntax/nodes.js";
import type { Site } from "./site.js";

/** Where a site is, its text, and the fingerprint by which a baseline knows it. */
export function describeSite(
  node: ts.Node,
  transform: RuleName,
): Pick<Site, "start" | "end" | "line" | "column" | "endLine" | "endColumn" | "text" | "fingerprint"> {
  const span = spanOf(node);
  const { line, character } = node.getSourceFile().getLineAndCharacterOfPosition(span.start);
  const end = node.getSourceFile().getLineAndCharacterOfPosition(span.end);
  const source = node.getText().replace(/\s+/g, " ");
  const owners: string[] = [];
  for (let outer = node.parent; outer; outer = outer.parent) {
    if (isFunction(outer) || ts.isClassLike(outer))
      owners.push(keyOf(outer.name ?? (outer.parent as ts.NamedDeclaration).name) ?? "");
  }
  // Reformatting changes white space, quotes and trailing commas, and must not make a site new.
  const essence = source.replace(/[\s'"`]|,(?=\s*[)}\]])/g, "");
  return {
    ...span,
    line: line + 1,
    column: character + 1,
    endLine: end.line + 1,
    endColumn: end.character + 1,
    text: source.length > 120 ? `${source.slice(0, 117).replace(/\p{Cs}$/u, "")}...` : source,
    fingerprint: createHash("sha256")
      .update(JSON.stringify([transform, owners, essence]))
      .digest("hex")
      .slice(0, 16),
  };
}
