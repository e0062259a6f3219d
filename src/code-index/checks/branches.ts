// The code that depends on a test.
import { bisect } from "../../collections/bisect.js";
import {
  accessOn,
  contains,
  enclosingFunction,
  isBinary,
  isUnary,
  isUnused,
  rootOf,
  sameValue,
  statementOf,
  termsIn,
  variableOf,
} from "../../facts/reading.js";
import type { Code, Switch, Term } from "../../facts/terms.js";

/** What code that runs after a test knows about it. */
type Knowledge = "passed" | "may have passed" | "failed";

interface Branch extends Code {
  knows: Knowledge;
  /** It runs whatever the test gave. */
  isShared: boolean;
}

/** The code that depends on a test, as the compiler's narrowing sees it. A `negated` test passes by being false. */
export function branchesOf(test: Term, negated = false): Branch[] {
  const { file } = test;
  const branches: Branch[] = [];
  const add = (knows: Knowledge, first: number, end: number, isShared = false): void => {
    if (first < end) branches.push({ file, first, id: end - 1, knows, isShared });
  };
  const addTerm = (knows: Knowledge, { first, id }: Term): void => add(knows, first, id + 1);
  const weaken = (knows: Knowledge): Knowledge => (knows === "passed" ? "may have passed" : knows);
  let whenTrue: Knowledge = negated ? "failed" : "passed";
  let whenFalse: Knowledge = negated ? "passed" : "failed";

  let condition = test;
  for (let { parent } = test; ; { parent } = condition = parent) {
    if (isUnary(parent, "!")) [whenTrue, whenFalse] = [whenFalse, whenTrue];
    else if (isBinary(parent, "&&")) {
      if (parent.left === condition) addTerm(whenTrue, parent.right);
      whenFalse = weaken(whenFalse);
    } else if (isBinary(parent, "||")) {
      if (parent.left === condition) addTerm(whenFalse, parent.right);
      whenTrue = weaken(whenTrue);
    } else break;
  }

  const { parent } = condition;
  const entered = file.forks.get(condition);
  if (parent?.kind === "choice" && parent.test === condition) {
    addTerm(whenTrue, parent.whenTrue);
    addTerm(whenFalse, parent.whenFalse);
  } else if (isUnary(parent, "if")) {
    const { start, middle, end, exitsIf, isInner } = file.forks.get(parent)!;
    add(whenTrue, start, middle);
    add(whenFalse, middle, end);
    // A branch may also end in a call that never returns.
    const after = exitsIf === undefined ? weaken(whenFalse) : exitsIf ? whenFalse : whenTrue;
    add(isInner ? weaken(after) : after, end, endOfBlock(parent), exitsIf === undefined);
  } else if (isUnary(parent, "while")) {
    const loop = parent.parent!;
    const isDo = file.terms[parent.id + 1]!.position < parent.position;
    add(isDo ? weaken(whenTrue) : whenTrue, parent.id + 1, loop.id);
    add(weaken(whenFalse), loop.id + 1, endOfBlock(loop), true);
  } else if (entered) add("may have passed", entered.start, entered.middle);
  else if (!isUnused(condition) && !isUnary(parent, "return")) {
    // The result is stored or asserted, and any later code may act on it.
    const statement = statementOf(condition);
    const first = statement.kind === "switch" ? endOfSwitch(statement) : statement.id + 1;
    add("may have passed", first, endOfBlock(statement), true);
  }
  return branches;
}

function endOfBlock({ file: { blocks, terms }, id }: Term): number {
  let at = bisect(blocks, ([, end]) => end > id);
  while (at < blocks.length && blocks[at]![0] > id) at++;
  return blocks[at]?.[1] ?? terms.length;
}

/** The code that runs with some knowledge of a test. */
export function codeWhen(branches: readonly Branch[], ...knowledge: Knowledge[]): Code[] {
  return branches.filter(({ knows }) => knowledge.includes(knows));
}

/** The `switch` that goes by a value. */
export function switchOn(value: Term): Switch | undefined {
  return value.parent?.kind === "switch" && value.parent.value === value ? value.parent : undefined;
}

/** The code that a test lets run, and the code that runs without it. */
export type Control = Record<"passed" | "otherwise", Code[]>;

/** A stored result is followed to its uses. The value of a `switch` passes by being one of its cases. */
export function controlledBy(test: Term, negated = false): Control {
  const head = switchOn(test);
  if (head) return controlOfSwitch(head);
  let [{ parent }, isFlipped] = [test, negated];
  for (; isUnary(parent, "!") || isBinary(parent, "&&", "||"); { parent } = parent)
    isFlipped = isFlipped !== (parent.kind === "unary");
  const variable = parent?.kind === "variable" && parent.role === "variable" ? parent : undefined;
  const stored = (variable?.uses ?? [])
    .filter((use) => use.id > variable!.id)
    .map((use) => controlledBy(use, isFlipped));
  const branches = branchesOf(test, negated).filter(({ isShared }) => !(variable && isShared));
  const isPassed = ({ knows, isShared }: Branch): boolean => knows !== "failed" && !isShared;
  return {
    passed: [...branches.filter(isPassed), ...stored.flatMap(({ passed }) => passed)],
    otherwise: [
      ...branches.filter((each) => !isPassed(each)),
      ...stored.flatMap(({ otherwise }) => otherwise),
    ],
  };
}

function endOfSwitch(head: Switch): number {
  return Math.max(head.id + 1, ...[head, ...head.cases].map((each) => head.file.forks.get(each)?.end ?? 0));
}

function controlOfSwitch(head: Switch): Control {
  const { file } = head;
  const codeOf = (clause: Term): Code | [] => {
    const fork = file.forks.get(clause);
    return fork ? { file, first: fork.start, id: fork.end - 1 } : [];
  };
  const after = { file, first: endOfSwitch(head), id: endOfBlock(head) - 1 };
  return { passed: head.cases.flatMap(codeOf), otherwise: [...[head].flatMap(codeOf), after] };
}

export function isAmong(code: readonly Code[], term: Term): boolean {
  return code.some((each) => contains(each, term));
}

/** The terms of some code, without the functions in it. */
export function termsRunIn({ file, first, id }: Code): Term[] {
  const found: Term[] = [];
  for (let at = id; at >= first; at--) {
    const term = file.terms[at]!;
    if (term.kind === "function") at = term.first;
    else found.push(term);
  }
  return found.reverse();
}

/** The places after a value where some code names it again. */
export function usesIn(code: readonly Code[], value: Term): Term[] {
  const root = rootOf(value);
  const scope = enclosingFunction(value);
  const roots =
    variableOf(root)?.uses ??
    (scope ? termsIn(scope) : value.file.terms).filter(({ kind }) => kind === root.kind);
  return roots.flatMap((start) => {
    let use: Term | undefined = start.id > value.id && isAmong(code, start) ? start : undefined;
    while (use && !sameValue(use, value)) use = accessOn(use);
    return use ?? [];
  });
}
