import { ts } from "../syntax/compiler.js";

/** Whether the comment above a statement says that it passes no cause. */
export function declinesCause(node: ts.Node): boolean {
  const statement = ts.findAncestor(node, ts.isStatement);
  const comment = statement?.getSourceFile().text.slice(statement.pos, statement.getStart()) ?? "";
  return /(\b(no|not|without|omit\w*|drop\w*)|n't)\b[^.]{0,40}(\b(the|a|as|no) |with|`|\{ ?)cause\b|\b(no|without) cause\b/i.test(
    comment,
  );
}
