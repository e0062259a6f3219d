import { ts } from "./compiler.js";

/** Whether control never reaches the statement after this one. */
export function exits(statement: ts.Statement | undefined): boolean {
  if (!statement) return false;
  if (ts.isBlock(statement)) return exits(statement.statements.at(-1));
  if (ts.isIfStatement(statement)) return exits(statement.thenStatement) && exits(statement.elseStatement);
  return (
    ts.isReturnStatement(statement) ||
    ts.isThrowStatement(statement) ||
    ts.isBreakOrContinueStatement(statement)
  );
}
