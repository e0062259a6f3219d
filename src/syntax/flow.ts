import { Kind, ts } from "./compiler.js";
import { bare, isBinary, isFunction, isNot, siblingsOf } from "./nodes.js";

/** A condition, and the outcome that it is known to have had. */
export interface Fact {
  condition: ts.Expression;
  holds: boolean;
}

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

/** The conditions that have been decided, within its own function, by the time that `node` runs. */
export function factsAt(node: ts.Node): Fact[] {
  const facts: Fact[] = [];
  const learn = (expression: ts.Expression, holds: boolean): void => {
    const condition = bare(expression);
    if (isNot(condition)) learn(condition.operand, !holds);
    else if (isBinary(condition, holds ? Kind.AmpersandAmpersandToken : Kind.BarBarToken)) {
      learn(condition.left, holds);
      learn(condition.right, holds);
    } else facts.push({ condition, holds });
  };
  for (let child = node; child.parent && !isFunction(child); child = child.parent) {
    const { parent } = child;
    if (ts.isIfStatement(parent) && child !== parent.expression)
      learn(parent.expression, child === parent.thenStatement);
    else if (ts.isConditionalExpression(parent) && child !== parent.condition) {
      learn(parent.condition, child === parent.whenTrue);
    } else if (isBinary(parent, Kind.AmpersandAmpersandToken, Kind.BarBarToken) && child === parent.right) {
      learn(parent.left, parent.operatorToken.kind === Kind.AmpersandAmpersandToken);
    }
    if (ts.isSourceFile(parent) || ts.isFunctionDeclaration(child)) continue;
    for (const earlier of guardsIn(child)) {
      if (earlier.end > child.pos) break;
      learn(earlier.expression, false);
    }
  }
  return facts;
}

const guards = new WeakMap<object, ts.IfStatement[]>();

/** The early exits among a statement's siblings. */
function guardsIn(statement: ts.Node): ts.IfStatement[] {
  const siblings = siblingsOf(statement);
  if (!siblings) return [];
  const found = guards.get(siblings) ?? siblings.flatMap(earlyExits);
  guards.set(siblings, found);
  return found;
}

/** An `if` that exits, and each `else if` after it for as long as they do. */
function earlyExits(statement: ts.Statement | undefined): ts.IfStatement[] {
  const found: ts.IfStatement[] = [];
  for (
    let rung = statement;
    rung && ts.isIfStatement(rung) && exits(rung.thenStatement);
    rung = rung.elseStatement
  )
    found.push(rung);
  return found;
}
