// The code that may run while some other code does, and so may throw to its handler.
import {
  accessOn,
  assignmentTo,
  callOf,
  choicesOf,
  contains,
  globalName,
  importedAs,
  isExport,
  isUnary,
  namedIn,
  passedTo,
  termsIn,
  valuesOf,
  variableOf,
} from "../../facts/reading.js";
import type { Call, Func, Member, Term, Variable } from "../../facts/terms.js";
import { targetsOf } from "../arrivals/targets.js";
import { constructorsOf } from "../classes/constructors.js";
import { surroundingsOf } from "../code-index.js";
import { executorRole } from "../constructions/raising.js";
import { programUsesOf } from "../references.js";
import { calleeOf, shapeOf } from "../types/inference.js";
import { present } from "../types/shape.js";
import { isLogger } from "./logging.js";
import { packageBehind } from "./packages.js";

/** Beyond this many functions, anything is taken to run. */
const mostFollowed = 400;

/** `root` and all the code that it may run. Undefined if that may be any. With `isCallback`, its parameters are a library's. */
export function mayRunIn(root: Term, isCallback = false): Set<Term> | undefined {
  const code = new Set([root]);
  const followed = new Set<Term>();
  /** Members whose definitions are still to be searched for. */
  const named: Member[] = [];
  let isOpen = false;

  /** A value that is called or awaited. */
  const addRun = (value: Term): void => {
    if (followed.size === followed.add(value).size) return;
    const callee = calleeOf(value);
    const variable = variableOf(value);
    if (callee?.hasBody) for (const fn of [callee, ...targetsOf(value).functions]) code.add(fn);
    else if (value.kind === "call") addResult(value);
    else if (packageBehind(value) !== undefined || executorRole(value)) return;
    else if (value.kind === "member") addMember(value);
    else if (variable) {
      const values = isCallback && contains(root, variable) ? [] : allGivenTo(variable);
      isOpen ||= !values;
      values?.forEach(addRun);
    } else if (value.kind === "list") value.elements.forEach(addRun);
    else if (value.kind === "binary" || value.kind === "choice")
      (value.kind === "binary" ? [value.left, value.right] : choicesOf(value)!).forEach(addRun);
    else isOpen ||= value.kind === "element" || isUnary(value, "...");
  };

  /** The promises that a call is made from may reject it too. */
  const addResult = (call: Call): void => {
    const { callee, args } = call;
    code.add(call);
    if (globalName(callee)?.startsWith("Promise.")) args.forEach(addRun);
    else if (callee.kind === "member" && callee.name in Promise.prototype) addRun(callee.object);
  };

  const addMember = (member: Member): void => {
    const { object, name } = member;
    if (["call", "apply", "bind"].includes(name)) return addRun(object);
    const owner = present(shapeOf(object));
    if (["string", "primitive", "array"].includes(owner.kind) || (owner.kind === "named" && owner.global))
      return;
    named.push(member);
  };

  const isAnything = (): boolean => isOpen || code.size > mostFollowed;
  // A search by name reads many files, so it waits until all else has failed to show that anything may run.
  const addNamed = (): void => {
    const { size } = code;
    while (named.length > 0 && code.size === size && !isAnything())
      for (const each of definitionsNamed(named.pop()!)) {
        addRun(each);
        if (isAnything()) return;
      }
  };

  let done = 0;
  if (root.kind !== "block" && !isCallback) addRun(root);
  for (const each of code) {
    for (const term of termsIn(each)) {
      if (isUnary(term, "await")) addRun(term.operand);
      else if (term.kind === "call" && term.isNew) for (const fn of constructorsOf(term.callee)) code.add(fn);
      else if (term.kind === "call" && !isLogger(term.callee)) addRun(term.callee);
      else if (isHandedOver(term) && calleeOf(term)) addRun(term);
    }
    if (++done === code.size) addNamed();
    if (isAnything()) return undefined;
  }
  return code;
}

const builtins = [String, Array, Map, Set, Promise, RegExp].map(({ prototype }) => prototype as object);

/** All that a variable is given, if that can be told. */
function allGivenTo(variable: Variable): Term[] | undefined {
  const own = valuesOf(variable);
  if (variable.role !== "parameter") return own.length > 0 && !importedAs(variable) ? own : undefined;
  const fn = variable.parent as Func;
  const calls = variable.isRest ? [] : [...programUsesOf(fn)].filter((use) => !isExport(use)).map(callOf);
  return calls.length > 0 && calls.every(Boolean)
    ? [...own, ...calls.flatMap((call) => call!.args[fn.parameters.indexOf(variable)] ?? [])]
    : undefined;
}

/** Whether a name or a member is an argument or an option, as a callback is. */
function isHandedOver(term: Term): boolean {
  return (
    (term.kind === "name" || term.kind === "member") &&
    (passedTo(term) !== undefined || term.parent?.kind === "entry" || accessOn(term)?.name === "bind")
  );
}

/** Every method of a name in the project, and every value that is stored under it. */
function* definitionsNamed({ name, file: own }: Member): Generator<Term> {
  const { index, path } = surroundingsOf({ file: own });
  // What is stored under a name such as `entries` or `filter` is data.
  const isData = builtins.some((prototype) => name in prototype);
  for (const each of index.filesWith(`${name}:`, index.filesAround(path))) {
    const file = each === path || !index.isTest(each) ? index.factsOf(each) : undefined;
    if (!file) continue;
    const fields = file.classes
      .flatMap(({ entries }) => entries)
      .filter((entry) => entry.role === "parameter" && entry.name === name);
    for (const term of [...(namedIn(file).get(name) ?? []), ...fields]) {
      const isAccessor = term.kind === "entry" && (term.role === "get" || term.role === "set");
      const value = term.kind === "entry" ? term.value : assignmentTo(term)?.value;
      if (value && !isAccessor && (value.kind === "function" || !isData)) yield value;
    }
  }
}
