// Which package a value comes from, and by which steps. In doubt it comes from none.
import { recursiveMemo } from "../../../collections/fixpoint.js";
import {
  assignmentTo,
  constantValue,
  contains,
  globalName,
  importedAs,
  isBinary,
  isClass,
  isNullish,
  isThis,
  isUnary,
  literalText,
  memberAround,
  methodCallOf,
  namedIn,
  nameOf,
  passedTo,
  sameValue,
  valuesOf,
} from "../../../facts/reading.js";
import type { Call, Entry, Func, Import, Member, Structure, Term, Variable } from "../../../facts/terms.js";
import { generatedExports, libraryGlobals, transactionMethods } from "../../../known/libraries/index.js";
import { names } from "../../../known/names.js";
import { packageNameIn } from "../../../syntax/spelling.js";
import { definitionOf, importedFile, importedPath, typeDefinitionOf } from "../../definitions.js";
import { lineageOf, memberDeclaration } from "../../types/annotations.js";
import { calleeOf, shapeOf } from "../../types/inference.js";
import type { Shape } from "../../types/shape.js";

export interface Trail {
  /** "" stands for the globals. */
  from: string;
  /**
   * The module within the package, and each step from it: `/node-postgres.drizzle().select`. A call, `new` and
   * "a value of this type" are all `()`. A default export is no step.
   */
  path: string;
  /** The calls among those steps, first to last. */
  calls: Call[];
  /** The starts of the path that were awaited. */
  awaited: string[];
  /** It may have been given options that `calls` does not show. */
  isPartlySeen?: boolean;
  /** The project's class, if the last step is that or its instance. */
  heir?: Structure;
}

/** `null` is no value at all, as a variable has before its first. */
type Found = Trail | null | undefined;

const once = recursiveMemo<Term, Found>({
  least: null,
  isSame: (a, b) => a === b || (a?.path === b?.path && !!a && a.isPartlySeen === b?.isPartlySeen),
  unbounded: undefined,
});

export function trailOf(term: Term): Trail | undefined {
  return find(term) ?? undefined;
}

function find(term: Term): Found {
  return once(term, () => orDeclared(ofValue(term), term.cast));
}

/** A value says more than its type does, so the type counts only where the value is not known. */
function orDeclared(found: Found, type: Term | undefined): Found {
  return found ?? (type && ofType(type)) ?? found;
}

function start(from: string, path: string): Trail {
  return { from, path, calls: [], awaited: [] };
}

function partlySeen(found: Found): Found {
  return found && { ...found, isPartlySeen: true };
}

function instanceOf(found: Found): Found {
  return found && { ...found, path: `${found.path}()`, isPartlySeen: true };
}

function awaitedOf(found: Found): Found {
  return found && { ...found, awaited: [...found.awaited, found.path] };
}

/** What several values agree on. */
function agreed(all: Found[]): Found {
  const [first = null, ...others] = all.filter((each) => each !== null);
  if (
    all.includes(undefined) ||
    others.some((each) => each!.from !== first!.from || each!.path !== first!.path)
  )
    return undefined;
  return others.every((each) => each!.calls.at(-1) === first!.calls.at(-1)) ? first : partlySeen(first);
}

/** A client that stands in for a missing one shows what that would have been. A function, such as `fetch`, does not. */
function asFallback(found: Found): Found {
  return found && (found.path.endsWith("()") ? partlySeen(found) : undefined);
}

function ofValue(term: Term): Found {
  if (isNullish(term)) return null;
  if (isUnary(term, "await")) return awaitedOf(find(term.operand));
  if (isBinary(term, "??", "||"))
    return isNullish(term.right) ? find(term.left) : asFallback(find(term.right));
  switch (term.kind) {
    case "import":
      return ofModule(term);
    case "name":
      return term.variable ? find(term.variable) : ofGlobal(term.name);
    case "variable":
      return orDeclared(ofVariable(term), term.type ?? term.documented);
    case "member":
      return ofMember(term);
    case "entry":
      return ofEntry(term);
    case "call":
      return ofCall(term);
    case "assignment":
      return find(term.value);
    case "choice":
      return agreed([term.whenTrue, term.whenFalse].map(find));
    case "structure": {
      const base = isClass(term) && term.bases[0] ? partlySeen(find(term.bases[0])) : undefined;
      return base && { ...base, heir: term };
    }
    case "self": {
      const member = memberAround(term);
      if (!isClass(member?.parent) || (term.name !== "this" && term.name !== "super")) return undefined;
      const owner = term.name === "this" ? member.parent : member.parent.bases[0];
      return owner && (member.modifiers.includes("static") ? find(owner) : instanceOf(find(owner)));
    }
    default:
      return undefined;
  }
}

function ofModule(module: Import): Found {
  if (importedPath(module)) {
    const whole = importedFile(module)?.whole;
    return whole && find(whole);
  }
  return ofPackage(module.specifier);
}

function ofGlobal(name: string): Found {
  return libraryGlobals.has(name) ? start("", `.${name}`) : undefined;
}

function ofPackage(written: string): Found {
  const specifier = written.replace(/^node:/, "");
  const from = packageNameIn(specifier);
  return from ? start(from, specifier.slice(from.length).replace(/(\/index)?\.[cm]?js$/, "")) : undefined;
}

function ofVariable(variable: Variable): Found {
  if (variable.role !== "parameter") {
    const values = variable.role === "variable" && !variable.list ? valuesOf(variable) : [];
    return values.length > 0 ? agreed(values.map(find)) : undefined;
  }
  if (variable.isReassigned) return undefined;
  if (variable.fallback) return asFallback(find(variable.fallback));
  const fn = variable.parent as Func;
  const call = fn.parameters?.[0] === variable ? passedTo(fn)?.call : undefined;
  const method = call && methodCallOf(call);
  if (method?.name === "then" && method.args[0] === fn) return awaitedOf(find(method.object));
  return method && transactionMethods.has(method.name) ? find(method.object) : undefined;
}

function ofCall(call: Call): Found {
  const loaded = globalName(call.callee) === "import" ? literalText(call.args[0]) : undefined;
  if (loaded) return ofPackage(loaded);
  const fn = call.isNew ? undefined : calleeOf(call.callee);
  if (fn) return ofResult(fn);
  const callee = find(call.callee);
  return callee && { ...callee, path: `${callee.path}()`, calls: [...callee.calls, call] };
}

function ofResult(fn: Func): Found {
  const isRead = fn.results.length > 0 && !fn.isGenerator;
  return orDeclared(isRead ? agreed(fn.results.map(find)) : undefined, fn.type);
}

function ofMember(member: Member): Found {
  const { object, name } = member;
  const generated = generatedExports.get(name);
  if (generated && importedAs(member)) return start(generated, `.${name}`);
  const module = (object.kind === "name" && constantValue(object.variable)) || object;
  const own = (module.kind === "import" && importedFile(module)?.exports.get(name)) || declarationOf(member);
  if (own) return find(own);
  const assigned = assignedTo(member);
  if (assigned.length > 0) return agreed(assigned.map(find));
  const global = ofGlobal(globalName(member) ?? "");
  if (global) return global;
  const owner = find(object);
  if (!owner || (name === "default" && !owner.path.includes("."))) return owner;
  const isOverridden =
    owner.heir &&
    structuresOf({ kind: "declared", by: owner.heir }).some(({ entries }) =>
      entries.some((each) => each.name === name),
    );
  return isOverridden ? undefined : { ...owner, path: `${owner.path}.${name}`, heir: undefined };
}

function structuresOf(shape: Shape): Structure[] {
  return lineageOf(shape).flatMap((each) => (each.kind === "declared" ? each.by : []));
}

/** The project's variable, entry or value that a member names. */
function declarationOf(member: Member): Term | undefined {
  const definition = definitionOf(member);
  if (!definition || definition.kind === "file")
    return memberDeclaration(shapeOf(member.object), member.name);
  // The variable may have a type.
  return definition.parent?.kind === "variable" && definition.parent.initial === definition
    ? definition.parent
    : definition;
}

/** What is assigned to a member that nothing declares: a field of a JavaScript class, or a global. */
function assignedTo(member: Member): Term[] {
  const { object, name, file } = member;
  if (globalName(member) !== undefined)
    return (namedIn(file).get(name) ?? []).flatMap(
      (each) => (sameValue(each, member) && assignmentTo(each)?.value) || [],
    );
  return structuresOf(shapeOf(object)).flatMap((owner) => assignedWithin(owner, name));
}

/** What a class assigns to a field of its own, static or not. */
function assignedWithin(owner: Structure, name: string): Term[] {
  return (namedIn(owner.file).get(name) ?? []).flatMap((each) => {
    const isOwn =
      each.kind === "member" &&
      contains(owner, each) &&
      (isThis(each.object) || nameOf(each.object) === owner.name);
    return (isOwn && assignmentTo(each)?.value) || [];
  });
}

function ofEntry({ role, name = "", value, type, parent }: Entry): Found {
  if (role === "get") return ofResult(value as Func);
  if (role !== "field" && role !== "parameter") return undefined;
  const values = [...(value ? [value] : []), ...assignedWithin(parent as Structure, name)];
  return orDeclared(values.length > 0 ? agreed(values.map(find)) : undefined, type);
}

const keepingTypes = names("Promise Awaited Readonly Required NonNullable Pick Omit");

/** The values of a type. */
function ofType(type: Term): Found {
  if (type.kind === "structure") return type.bases[0] && once(type, () => ofType(type.bases[0]!));
  if (type.kind !== "type") return undefined;
  const { form, parts, name } = type;
  if (form === "nullish") return null;
  if (form === "union") return agreed(parts.map(ofType));
  if (form === "intersection") return parts.map(ofType).find(Boolean);
  if (form === "typeof") return name && partlySeen(find(name));
  return form === "reference" ? once(type, () => ofReference(name!, parts[0])) : undefined;
}

function ofReference(name: Term, argument: Term | undefined): Found {
  const global = globalName(name);
  if (global !== undefined) {
    if (keepingTypes.has(global)) return argument && ofType(argument);
    const made = argument?.kind === "type" && argument.form === "typeof" ? argument.name : undefined;
    if (!made || (global !== "ReturnType" && global !== "InstanceType")) return undefined;
    const fn = calleeOf(made);
    return fn ? partlySeen(ofResult(fn)) : instanceOf(find(made));
  }
  const definition = generatedExports.has(importedAs(name)?.name ?? "") ? undefined : typeDefinitionOf(name);
  const isAlias = definition?.kind === "variable" && definition.role === "type";
  return isAlias ? definition.type && ofType(definition.type) : instanceOf(find(name));
}
