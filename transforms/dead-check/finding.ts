import { isSameError } from "../../src/code-index/checks/aliases.js";
import { controlledBy, termsRunIn } from "../../src/code-index/checks/branches.js";
import { isLogging } from "../../src/code-index/links/logging.js";
import type { Edit } from "../../src/edits/edit.js";
import type { Problem } from "../../src/edits/site.js";
import { isUnary, isUnused } from "../../src/facts/reading.js";
import type { Term } from "../../src/facts/terms.js";
import type { Asking } from "../askings.js";

/** Why a check can't match, and the edits that mend it. */
export interface Finding {
  problem: Problem;
  detail: string;
  edits?: Edit[];
}

/** Whether a check's branch does more than let the error through. One that does not is a habit, and harms nothing. */
export function hasOwnBranch({ test, error, negated }: Asking): boolean {
  const steps = controlledBy(test, negated).passed.flatMap(termsRunIn).filter(isUnused);
  const rethrows = (term: Term): boolean => isUnary(term, "throw") && isSameError(term.operand, error);
  return !steps.some(rethrows) || !steps.every((term) => rethrows(term) || isLogging(term));
}
