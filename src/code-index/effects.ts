// What evaluating a term, or loading a module, does. Anything that is not known to have no effect counts as one.
import { isBuiltin } from "node:module";
import { recursiveMemo } from "../collections/fixpoint.js";
import {
  accessOn,
  ancestorOf,
  callOf,
  contains,
  declaredName,
  findAll,
  globalName,
  importedAs,
  isClass,
  isExport,
  isThis,
  isUnary,
  methodCallOf,
  namedIn,
  nameOf,
  rootOf,
  termsIn,
  valuesOf,
  variableOf,
} from "../facts/reading.js";
import type { FileFacts, Func, Import, Member, Term } from "../facts/terms.js";
import { builtinErrors, changingMethods, names, quietGlobals } from "../known/names.js";
import { surroundingsOf } from "./code-index.js";
import { importedFile, runtimeCallName } from "./definitions.js";
import { isLogger } from "./links/logging.js";
import { packageBehind } from "./links/packages.js";
import { allUsesOf } from "./references.js";
import { calleeOf, isPrimitive } from "./types/inference.js";
import { getterWord } from "./words.js";

const comparingAsIs = names("|| ?? && === !== instanceof");

/** Whether evaluating a term runs none of the project's code and changes nothing. */
export function isInert(term: Term): boolean {
  switch (term.kind) {
    case "name":
    case "literal":
    case "pattern":
    case "self":
      return true;
    case "member":
      return isInert(term.object) && !declaresGetter(term.file, term.name);
    case "element":
      return isInert(term.object) && isInert(term.key);
    case "choice":
      return [term.test, term.whenTrue, term.whenFalse].every(isInert);
    case "unary":
      return (term.operator === "typeof" || term.operator === "!") && isInert(term.operand);
    case "template":
      return term.parts.every((part) => typeof part === "string" || isInertPrimitive(part));
    case "binary":
      return [term.left, term.right].every(comparingAsIs.has(term.operator) ? isInert : isInertPrimitive);
    case "call": {
      if (["path", "node:path"].includes(importedAs(term.callee)?.specifier ?? ""))
        return term.args.every(isInert);
      const method = methodCallOf(term);
      return method !== undefined && [method.object, ...method.args].every(isInertPrimitive);
    }
    default:
      return false;
  }
}

function isInertPrimitive(term: Term): boolean {
  return isInert(term) && isPrimitive(term);
}

const computesOnce = recursiveMemo<Func, boolean>({ least: true });

const plainPrototypes = [String, Array, Number, Map, Set, RegExp].map(({ prototype }) => prototype as object);

/** Whether a function changes only its own variables, and calls nothing but the language, logs and its like. */
export function onlyComputes(fn: Func): boolean {
  const isOwn = (target: Term): boolean => {
    const variable = variableOf(rootOf(target));
    return (
      variable !== undefined &&
      contains(fn, variable) &&
      (variable.role !== "parameter" || target.kind === "name")
    );
  };
  const computes = (term: Term): boolean => {
    if (term.kind === "assignment") return isOwn(term.target);
    if (isUnary(term, "++", "--", "delete")) return isOwn(term.operand);
    if (term.kind !== "call") return !isUnary(term, "throw", "await", "yield") && !isThis(term);
    const { callee } = term;
    const called = calleeOf(callee);
    if (isLogger(callee) || quietGlobals.has(globalName(rootOf(callee)) ?? ""))
      return nameOf(callee) !== "assign";
    if (called) return called.hasBody && onlyComputes(called);
    const isPlain = callee.kind === "member" && plainPrototypes.some((each) => callee.name in each);
    return isPlain && (!changingMethods.has(callee.name) || isOwn(callee));
  };
  return computesOnce(fn, () => termsIn(fn).every(computes));
}

const quietCalls = names(
  "Object.freeze Object.keys Object.values Object.entries Symbol Symbol.for RegExp Map Set WeakMap WeakSet",
);

/** Whether loading a module, and all that it imports, only declares things. */
export function isQuiet(file: FileFacts, seen = new Set<FileFacts>()): boolean {
  if (seen.size === seen.add(file).size) return true;
  const loadsQuietly = (term: Import): boolean => {
    if (isErased(term) || isBuiltin(term.specifier) || surroundingsOf(term).isRuntime(term.specifier))
      return true;
    const target = importedFile(term);
    return target !== undefined && isQuiet(target, seen);
  };
  const acts = (term: Term): boolean => {
    if (term.kind === "import") return !loadsQuietly(term);
    if (term.kind === "call") {
      const name = globalName(term.callee) ?? "";
      return !quietCalls.has(name) && !builtinErrors.has(name) && runtimeCallName(term) !== "sentinel";
    }
    if (term.kind === "assignment") return !isExport(term.value) && term.value.kind !== "assignment";
    return isUnary(term, "await", "@", "throw", "delete", "++", "--");
  };
  // The body of a function and the value of an instance's field run later. Their decorators run at once.
  const runsLater = (term: Term): boolean =>
    term.kind === "function" ||
    (term.kind === "entry" && isClass(term.parent) && !term.modifiers.includes("static"));
  return !file.terms.some((term) => (isUnary(term, "@") || !ancestorOf(term, runsLater)) && acts(term));
}

/** Whether TypeScript drops an import, since its name serves only as a type. */
export function isErased(term: Import): boolean {
  const variable = variableOf(accessOn(term)?.parent ?? term.parent);
  return (
    term.isForTypes ||
    (term.file.isTypeScript &&
      !term.isRequired &&
      variable !== undefined &&
      variable.uses.every(({ parent }) => parent?.kind === "type"))
  );
}

/** Whether the project has a value, within reach of a file's package, that may print differently under `+` and in a template. */
export function definesValueOf(term: Term): boolean {
  const { index, path } = surroundingsOf(term);
  const definesIt = (file: string, name: string): boolean => {
    const facts = index.factsOf(file);
    return facts !== undefined && (namedIn(facts).get(name) ?? []).some((each) => !callOf(each));
  };
  return index
    .reachOf(path)
    .some(({ sources }) =>
      ["valueOf", "toPrimitive"].some((name) =>
        index.filesWith(name, sources()).some((file) => definesIt(file, name)),
      ),
    );
}

/** Whether a term changes nothing, and reads no property that the project has a getter for. */
export function isPlainRead(term: Term): boolean {
  const { index, path } = surroundingsOf(term);
  const hasGetter = ({ name }: Member): boolean =>
    index
      .filesWith(getterWord(name), index.filesAround(path))
      .flatMap((file) => index.factsOf(file) ?? [])
      .some((file) => declaresGetter(file, name));
  return isInert(term) && !findAll(term, "member").some(hasGetter);
}

function declaresGetter(file: FileFacts, name: string): boolean {
  return (namedIn(file).get(name) ?? []).some((each) => each.kind === "entry" && each.role === "get");
}

/** Whether no code in sight gives a value an object, which under `+` may print what its `valueOf` gives. */
export function isGivenOnlyText(value: Term, seen = new Set<Term>()): boolean {
  if (isPrimitive(value) || globalName(rootOf(value)) === "process" || seen.size === seen.add(value).size)
    return true;
  const variable = variableOf(value);
  if (!variable) return value.kind === "call" && isBuiltin(packageBehind(value) ?? "");
  const fn = variable.role === "parameter" && !variable.type ? (variable.parent as Func) : undefined;
  if (!fn || declaredName(fn) === undefined)
    return (
      !fn && valuesOf(variable).length > 0 && valuesOf(variable).every((each) => isGivenOnlyText(each, seen))
    );
  const calls = [...allUsesOf(fn)].filter((use) => !isExport(use)).map(callOf);
  const given = calls.flatMap((call) => call?.args[fn.parameters.indexOf(variable)] ?? []);
  return (
    calls.every(Boolean) && [...valuesOf(variable), ...given].every((each) => isGivenOnlyText(each, seen))
  );
}
