// The constructors that `new` runs, and what they do to the error.
import {
  ancestorOf,
  findOwn,
  globalName,
  isBinary,
  isClass,
  isObject,
  isSuperCall,
  isThis,
  literalText,
  termsIn,
  variableOf,
} from "../../facts/reading.js";
import type { Call, Func, Structure, Term } from "../../facts/terms.js";
import type { CauseSupport } from "../../known/classes.js";
import { builtinErrors } from "../../known/names.js";
import { surroundingsOf } from "../code-index.js";
import { definitionOf, runtimeCallName } from "../definitions.js";
import { lineageOf, memberDeclaration, shapeOfName } from "../types/annotations.js";
import { assignedToThis } from "../types/inference.js";
import type { Shape } from "../types/shape.js";
import { declaredClass, knownClass } from "./outside.js";
import { causeOption } from "./slots.js";

/** The term that names the class which a call constructs. */
export function classOf(call: Call): Term {
  return (isSuperCall(call) && ancestorOf(call, isClass)?.bases[0]) || call.callee;
}

export function signaturesOf({ entries }: Structure): Func[] {
  return entries.filter(({ role }) => role === "constructor").map(({ value }) => value as Func);
}

export function ownConstructor(shape: Shape): Func | undefined {
  return shape.kind === "declared" ? signaturesOf(shape.by).find(({ hasBody }) => hasBody) : undefined;
}

/** The class's own comes first. An ES5 class is its one function. */
export function constructorsOf(callee: Term): Func[] {
  const definition = definitionOf(callee);
  if (definition?.kind === "function" && definition.hasBody) return [definition];
  return lineageOf(shapeOfName(callee)).flatMap((shape) => ownConstructor(shape) ?? []);
}

/** What `new` runs first. */
export type FirstConstructor =
  | { kind: "own"; constructor: Func; base?: Term }
  /** `heir` is the class nearest to the built-in one, which like all others on the way has no constructor. */
  | { kind: "builtin"; options: number; heir?: Structure }
  | { kind: "outside"; support: CauseSupport }
  | { kind: "unknown" };

/** `heirs` are the classes on the way here. One may extend itself, in code that does not run. */
export function firstConstructorOf(callee: Term | undefined, heirs: Term[] = []): FirstConstructor {
  if (!callee) return { kind: "unknown" };
  const global = globalName(callee) ?? "";
  if (builtinErrors.has(global)) return { kind: "builtin", options: global === "AggregateError" ? 2 : 1 };
  const support = knownClass(callee);
  if (support) return { kind: "outside", support };
  const definition = definitionOf(callee);
  if (definition?.kind === "function" && definition.hasBody) return { kind: "own", constructor: definition };
  if (!isClass(definition) || heirs.includes(definition)) return { kind: "unknown" };
  const [base] = definition.bases;
  const signatures = signaturesOf(definition);
  const constructor = signatures.find(({ hasBody }) => hasBody);
  if (constructor) return { kind: "own", constructor, base };
  if (signatures.length > 0)
    return signatures.length === 1
      ? { kind: "outside", support: declaredClass(signatures[0]!) }
      : { kind: "unknown" };
  const inherited = firstConstructorOf(base, [...heirs, definition]);
  if (inherited.kind !== "builtin") return inherited;
  // Declarations that are written by hand often leave a constructor out.
  return definition.file.isDeclarations ? { kind: "unknown" } : { heir: definition, ...inherited };
}

export function superCallOf(constructor: Func): Call | undefined {
  return findOwn(constructor, "call").find(isSuperCall);
}

/** Whether a constructor gives itself a `cause`: by assignment, or by a call such as `Object.assign`. */
export function setsCause(constructor: Func): boolean {
  const namesIt = (term: Term): boolean =>
    literalText(term) === "cause" ||
    ((term.kind === "name" || term.kind === "entry") && term.name === "cause");
  const setsIt = (call: Call): boolean =>
    isThis(call.args[0]) && !runtimeCallName(call) && termsIn(call).some(namesIt);
  return assignedToThis(constructor, "cause").length > 0 || findOwn(constructor, "call").some(setsIt);
}

/** Whether a constructor may give its error a `cause`, itself or through its base. */
export function definesCause(constructor: Func): boolean {
  return (
    setsCause(constructor) ||
    (superCallOf(constructor)?.args ?? []).some((arg) => isObject(arg) && causeOption(arg))
  );
}

/** Whether it does so even for a call that hands it none. */
export function alwaysDefinesCause(constructor: Func): boolean {
  const assigned = assignedToThis(constructor, "cause");
  return assigned.length > 0 ? assigned.some(({ guard }) => !guard) : definesCause(constructor);
}

/** Whether a class has a `cause` of its own that hides, or wipes out, the one that `Error` sets. */
export function shadowsCause(callee: Term): boolean {
  const entry = memberDeclaration(shapeOfName(callee), "cause");
  if (!entry || !isClass(entry.parent) || entry.file.isDeclarations || entry.modifiers.includes("declare"))
    return false;
  // A field is defined after `super` has returned.
  return entry.role !== "field" || entry.value !== undefined || surroundingsOf(entry).definesFields();
}

/** Which argument of `new callee(...)` is sure to appear whole in the message. */
export function messageArgument(callee: Term): number | undefined {
  const lineage = lineageOf(shapeOfName(callee));
  const own = lineage
    .flatMap((shape) => (shape.kind === "declared" ? shape.by.entries : []))
    .filter(({ name }) => name === "message");
  if (own.some(({ role, value }) => role !== "parameter" && value)) return undefined;
  const base = lineage.at(-1)!;
  let index =
    base.kind === "named" && base.global && builtinErrors.has(base.name)
      ? Number(base.name === "AggregateError")
      : undefined;
  for (const constructor of constructorsOf(callee).reverse()) {
    const field = constructor.parameters.findIndex((each) => own.some(({ value }) => value === each));
    const passed = index === undefined ? undefined : superCallOf(constructor)?.args[index];
    const message = assignedToThis(constructor, "message").at(-1) ?? passed;
    index = field >= 0 ? field : message && carriedParameters(message, constructor)[0];
  }
  return index;
}

function carriedParameters(message: Term, constructor: Func): number[] {
  const within = (parts: (string | Term)[]): number[] =>
    parts.flatMap((part) => (typeof part === "string" ? [] : carriedParameters(part, constructor)));
  if (message.kind === "template") return within(message.parts.toReversed());
  if (isBinary(message, "+")) return within([message.right, message.left]);
  if (isBinary(message, "||", "??")) return within([message.left]);
  const variable = variableOf(message);
  return variable && !variable.isRest && !variable.isReassigned && constructor.parameters.includes(variable)
    ? [constructor.parameters.indexOf(variable)]
    : [];
}
