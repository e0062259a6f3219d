import type { Handler } from "../../src/code-index/origins/handlers.js";
import { heldBy, isUnary, ownTerms, termsIn, variableOf } from "../../src/facts/reading.js";
import type { Term } from "../../src/facts/terms.js";
import { nodeOf, termOf } from "../../src/module/module.js";
import { ts } from "../../src/syntax/compiler.js";

/** Whether a term is reached by the outcome of other work that the handler has done since. */
export function followsOtherWork({ code, variable }: Handler, term: Term): boolean {
  const heldWithin = (value: Term): Term[] =>
    termsIn(value)
      .flatMap((each) => (each.kind === "name" && heldBy(each)) || [])
      .filter((held) => held.id > code.first);
  const readsCaught = (value: Term): boolean =>
    variable !== undefined && termsIn(value).some((each) => variableOf(each) === variable);
  const isOfCaught = (value: Term): boolean => readsCaught(value) || heldWithin(value).some(isOfCaught);
  const isOtherWork = (value: Term): boolean =>
    !readsCaught(value) &&
    ([value, ...ownTerms(value)].some((each) => isUnary(each, "await")) ||
      heldWithin(value).some(
        (held) => (held.kind === "call" && !held.isNew && !isOfCaught(held)) || isOtherWork(held),
      ));
  const branch = ts.findAncestor(nodeOf(term), (each) => each === nodeOf(code) || ts.isIfStatement(each));
  const test = branch && ts.isIfStatement(branch) ? termOf(branch.expression) : undefined;
  return test !== undefined && !isOfCaught(test) && isOtherWork(test);
}
