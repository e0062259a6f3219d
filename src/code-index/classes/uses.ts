// Who uses a class, anywhere in the workspace.
import { some } from "../../collections/grouping.js";
import { weakMemo } from "../../collections/memo.js";
import {
  ancestorOf,
  findAll,
  hasSpread,
  isBinary,
  isClass,
  isExport,
  isSuperCall,
  isUnary,
  isUnused,
  nameOf,
  passedTo,
} from "../../facts/reading.js";
import type { Call, Structure, Term } from "../../facts/terms.js";
import { names } from "../../known/names.js";
import { surroundingsOf } from "../code-index.js";
import { typeDefinitionOf } from "../definitions.js";
import { allUsesOf } from "../references.js";
import { lineageOf, shapeOfType } from "../types/annotations.js";
import { classOf, firstConstructorOf } from "./constructors.js";
import { isCauseObject } from "./slots.js";

/** A class or an interface, and the classes that extend or implement it, at any remove. */
export const familyOf = weakMemo((owner: Structure): Set<Structure> => {
  const { index } = surroundingsOf(owner);
  const mayExtend = (path: string): boolean => index.hasWord(path, "class extends");
  const family = new Set([owner, ...implementersOf(owner)]);
  for (const base of family)
    for (const use of isClass(base) ? allUsesOf(base, mayExtend) : [])
      if (isClass(use.parent) && use.parent.bases.includes(use)) family.add(use.parent);
  return family;
});

function implementersOf(owner: Structure): Structure[] {
  const { index, path } = surroundingsOf(owner);
  const isIt = (type: Term): boolean =>
    lineageOf(shapeOfType(type)).some((shape) => shape.kind === "declared" && shape.by === owner);
  return (
    owner.form === "interface" && owner.name
      ? index.filesWith(`implements ${owner.name}`, index.filesAround(path))
      : []
  )
    .flatMap((file) => index.factsOf(file)?.classes ?? [])
    .filter(({ implemented }) => implemented.some(isIt));
}

/** Each `new` and `super` of a class and its heirs. `mayMatter` is an exact test of a file. */
export function* constructionsOf(owner: Structure, mayMatter?: (path: string) => boolean): Generator<Call> {
  for (const member of familyOf(owner)) {
    if (member !== owner) yield* findAll(member, "call").filter(isSuperCall);
    for (const use of allUsesOf(member, mayMatter))
      if (use.parent?.kind === "call" && use.parent.callee === use) yield use.parent;
  }
}

/**
 * Whether the index sees every construction of a class and its heirs. It does not once one is a value, as in a table
 * of classes, or a type is made from its constructor. A test may name it as a value, as it does to a matcher.
 */
export const areUsesKnown = weakMemo((owner: Structure): boolean => {
  const { index } = surroundingsOf(owner);
  const isLost = (use: Term): boolean =>
    isHandedAsValue(use) && (!index.isTest(use.file.path) || use.parent?.kind === "type");
  const mayMatter = (path: string): boolean => !index.isTest(path) || index.hasWord(path, "typeof");
  return ![...familyOf(owner)].some((member) => some(allUsesOf(member, mayMatter), isLost));
});

const inspectingCalls = names("as allAs errorAs captureStackTrace setPrototypeOf inherits");

/** Whether a use hands on a class for other code to construct. */
function isHandedAsValue(use: Term): boolean {
  const { parent } = use;
  if (parent?.kind === "type")
    return (
      parent.form === "typeof" &&
      !(parent.parent?.kind === "type" && parent.parent.name && nameOf(parent.parent.name) === "InstanceType")
    );
  if (parent?.kind === "member") return ["bind", "call", "apply"].includes(parent.name);
  const call = passedTo(use)?.call;
  if (call) return !isUnary(call.parent, "@") && !inspectingCalls.has(nameOf(call.callee));
  // `.bind(...)` stands for the class.
  if (use.kind === "call") return true;
  return !(
    isUnused(use) ||
    isExport(use) ||
    parent?.kind === "call" ||
    isClass(parent) ||
    isBinary(parent, "instanceof", "==", "===", "!=", "!==")
  );
}

/** Whether some caller passes a class more than `count` arguments, other than a `{ cause }` after them. */
export function isGivenMore(owner: Structure, count: number): boolean {
  const passesMore = (call: Call): boolean =>
    call.args.length > count + Number(isCauseObject(call.args[count])) || hasSpread(call);
  const runsIt = (call: Call): boolean => {
    const first = firstConstructorOf(classOf(call));
    return (
      owner ===
      (first.kind === "own" ? first.constructor.parent?.parent : first.kind === "builtin" && first.heir)
    );
  };
  // The compiler would not let TypeScript do so.
  const isJavaScript = (path: string): boolean => /\.[cm]?jsx?$/.test(path);
  return some(
    constructionsOf(owner, owner.file.isTypeScript ? isJavaScript : undefined),
    (call) => passesMore(call) && runsIt(call),
  );
}

/** Whether some code may need a value for each key of a type: that under `Required`, `keyof` or `implements`. */
export function areKeysCounted(type: Term): boolean {
  const { index, path } = surroundingsOf(type);
  const name = type.kind === "type" && type.name ? type.name : type;
  const definition = typeDefinitionOf(name);
  const counts = (term: Term): boolean =>
    (term.kind === "type" &&
      (term.form === "keyof" || (term.name !== undefined && nameOf(term.name) === "Required"))) ||
    (isClass(term.parent) && term.parent.implemented.includes(term));
  const isCounted = (term: Term): boolean =>
    term.parent?.kind === "type" &&
    term.parent.name === term &&
    ancestorOf(term, counts) !== undefined &&
    typeDefinitionOf(term) === definition;
  return ["Required", "keyof", "implements"]
    .flatMap((word) => index.filesWith(`${word} ${nameOf(name)}`, index.filesAround(path)))
    .some((file) => index.factsOf(file)?.terms.some(isCounted));
}
