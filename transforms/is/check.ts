// A search as this rule converts it: perhaps of a code or a name, and perhaps for each text of a list.

import type { OuterCheck } from "../../src/code-index/checks/comparisons.js";
import type { FieldRead } from "../../src/code-index/checks/error-text.js";
import { forEachElement, type Search } from "../../src/code-index/checks/searches.js";
import { globalName, isThis, isUnary, nameOf, passedTo, termsIn } from "../../src/facts/reading.js";
import { nodeOf } from "../../src/module/module.js";
import { ts } from "../../src/syntax/compiler.js";
import { exits } from "../../src/syntax/flow.js";
import { findOwn, hasComment, siblingsOf, statementsIn, withCasts } from "../../src/syntax/nodes.js";

export interface Check extends Search {
  /** Set if the text is an error's code or name. */
  field?: FieldRead;
  /** A loop over the list, which holds nothing but the check and an exit. */
  loop?: ts.ForOfStatement;
}

/** A comparison of a code or a name, as a check. */
export function checkOfField({ test, read, targets, negated, list }: OuterCheck): Check {
  return { test, text: read!.value, needles: targets, kind: "equals", negated, list, field: read };
}

/** A search inside `list.some(...)`, `list.every(...)` or a loop over a list, as one check of all its elements. */
export function overList(search: Search): Check {
  const each = forEachElement(search);
  if (!each) return search;
  const { element, ...whole } = each;
  let { test, negated = false } = search;
  for (; isUnary(test.parent, "!"); test = test.parent) negated = !negated;

  const { parent: fn } = element;
  if (fn?.kind === "function") {
    const { call } = passedTo(fn)!;
    const { body } = nodeOf(fn);
    const isAll = fn.results[0] === test && (!ts.isBlock(body!) || body.statements.length === 1);
    const isBound = termsIn(fn).some((term) => isThis(term) || globalName(term) === "arguments");
    const isPlain = !fn.isAsync && !fn.isGenerator && (fn.isArrow || !isBound) && fn.parameters.length === 1;
    const fits = isAll && isPlain && nameOf(call.callee) === (negated ? "every" : "some");
    return fits ? { ...whole, test: call, negated } : search;
  }
  const loop = nodeOf(fn!) as ts.Node as ts.ForOfStatement;
  const [only, ...rest] = statementsIn(loop.statement);
  const isExit =
    only === withCasts(nodeOf(test)).parent &&
    ts.isIfStatement(only) &&
    !only.elseStatement &&
    exits(only.thenStatement) &&
    findOwn(only, ts.isBreakOrContinueStatement).length === 0;
  const isBare = siblingsOf(loop) !== undefined && !loop.awaitModifier && !hasComment(loop);
  return isExit && isBare && !negated && rest.length === 0 ? { ...whole, loop } : search;
}
