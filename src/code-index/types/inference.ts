// As much of a value's type as annotations, initialisers and tests tell.
import {
  assignmentTo,
  callOf,
  contains,
  decidedAt,
  globalName,
  hasSpread,
  importedAs,
  isBinary,
  isClass,
  isNullish,
  isThis,
  isUnary,
  listBehind,
  literalText,
  memberAround,
  namedIn,
  sameValue,
  valuesOf,
  variableOf,
} from "../../facts/reading.js";
import type { Binary, Call, Func, Self, Term, Variable } from "../../facts/terms.js";
import { names, pickingMethods, stringMethods, sublistMethods } from "../../known/names.js";
import { definitionOf } from "../definitions.js";
import {
  basesOf,
  isErrorShape,
  isGlobalError,
  lineageOf,
  memberDeclaration,
  shapeOfName,
  shapeOfType,
} from "./annotations.js";
import {
  alternatives,
  elementOf,
  never,
  nullish,
  present,
  primitive,
  type Shape,
  shapeOnce,
  string,
  union,
  unknown,
} from "./shape.js";

export function isPrimitive(term: Term): boolean {
  return alternatives(shapeOf(term)).every(({ kind }) => kind === "string" || kind === "primitive");
}

export function isString(term: Term): boolean {
  return shapeOf(term).kind === "string";
}

export function shapeOf(term: Term): Shape {
  const { cast } = term;
  const form = cast?.kind === "type" ? cast.form : undefined;
  if (cast && form !== "const" && form !== "present") return shapeOfType(cast);
  return form === "present" ? union(alternatives(uncastShapeOf(term))) : uncastShapeOf(term);
}

const global = (name: string, ...args: Shape[]): Shape => ({ kind: "named", name, global: true, args });
const arrayOf = (element: Shape): Shape => ({ kind: "array", element });

export function uncastShapeOf(term: Term): Shape {
  switch (term.kind) {
    case "literal":
      return term.value === null ? nullish : typeof term.value === "string" ? string : primitive;
    case "template":
      return string;
    case "pattern":
      return global("RegExp");
    case "structure":
      return term.form === "object" ? { kind: "declared", by: term } : unknown;
    case "self":
      return shapeOfSelf(term);
    case "variable":
      return shapeOfVariable(term);
    case "assignment":
      return shapeOf(term.value);
    case "choice":
      return union([shapeOf(term.whenTrue), shapeOf(term.whenFalse)]);
    case "list":
      return arrayOf(union(term.elements.map(shapeOf)));
    case "unary": {
      if (term.operator === "...") return elementOf(shapeOf(term.operand));
      if (term.operator !== "await")
        return term.operator === "typeof" ? string : term.operator === "yield" ? unknown : primitive;
      const shape = shapeOf(term.operand);
      return shape.kind === "named" && shape.name === "Promise" ? (shape.args[0] ?? unknown) : shape;
    }
    case "binary":
      return shapeOnce(term, () => shapeOfBinary(term));
    case "call":
      return shapeOnce(term, () =>
        term.isNew ? shapeOfName(term.callee, term.typeArgs) : shapeOfCall(term),
      );
    case "name":
    case "member":
    case "element":
      return shapeOnce(term, () => shapeAt(term, term));
    default:
      return unknown;
  }
}

function shapeOfBinary({ operator, left, right }: Binary): Shape {
  if (operator === "||" || operator === "??") return union([...alternatives(shapeOf(left)), shapeOf(right)]);
  if (operator === "&&") return union([shapeOf(left), shapeOf(right)]);
  if (operator === ",") return shapeOf(right);
  if (operator !== "+") return primitive;
  if (isString(right) || isString(left)) return string;
  return shapeOf(right) === never || shapeOf(left) === never ? never : primitive;
}

function shapeOfSelf(self: Self): Shape {
  const member = memberAround(self);
  const owner = member?.parent;
  if (owner?.kind !== "structure" || member!.modifiers.includes("static")) return unknown;
  if (self.name === "super") return basesOf(owner)[0] ?? unknown;
  return self.name === "this" ? { kind: "declared", by: owner } : unknown;
}

/** The shape that a variable or a field has for code at another place. */
export function shapeAt(reference: Term, at: Term): Shape {
  return narrowedShape(reference, at) ?? shapeOfReference(reference);
}

function shapeOfReference(term: Term): Shape {
  const variable = variableOf(term);
  if (variable) return importedAs(variable) ? shapeOfDefinition(term) : shapeOfVariable(variable);
  if (term.kind === "element") return elementOf(shapeOf(term.object));
  if (term.kind !== "member") return unknown;
  if (term.name === "length") return primitive;
  const owner = shapeOf(term.object);
  if (owner.kind === "unknown") return shapeOfDefinition(term);
  const isSkipped = term.isOptional && owner.kind === "union" && owner.members.includes(nullish);
  return union([memberShape(owner, term.name), ...(isSkipped ? [nullish] : [])]);
}

/** What an enclosing `instanceof`, `typeof` or type guard has shown a value to be. */
function narrowedShape(term: Term, at: Term): Shape | undefined {
  for (const { test, holds } of decidedAt(at)) {
    if (!holds) continue;
    if (isBinary(test, "instanceof") && sameValue(test.left, term)) return shapeOfName(test.right);
    const predicate =
      test.kind === "call" && test.args[0] && sameValue(test.args[0], term)
        ? calleeOf(test.callee)?.type
        : undefined;
    const shown =
      predicate?.kind === "type" && predicate.form === "predicate" && predicate.parts[0]
        ? shapeOfType(predicate.parts[0])
        : undefined;
    if (shown && (shown.kind === "string" || isErrorShape(shown))) return shown;
    const asksType = isBinary(test, "===", "==") && literalText(test.right) === "string";
    if (asksType && isUnary(test.left, "typeof") && sameValue(test.left.operand, term)) return string;
  }
  return undefined;
}

function shapeOfDefinition(term: Term): Shape {
  const definition = definitionOf(term);
  if (!definition || definition.kind === "file" || definition.kind === "variable") return unknown;
  const { parent } = definition;
  return parent?.kind === "variable" && parent.type ? shapeOfType(parent.type) : shapeOf(definition);
}

function shapeOfVariable(variable: Variable): Shape {
  return shapeOnce(variable, () => {
    const { type, documented, role, list, initial } = variable;
    if (type) return union([shapeOfType(type), ...(variable.isOptional ? [nullish] : [])]);
    // A comment is not checked, so it is believed about errors and nothing else.
    const claimed = documented && shapeOfType(documented);
    if (claimed && (isErrorShape(claimed) || isErrorShape(elementOf(claimed)))) return claimed;
    if (role === "parameter") return shapeOfArguments(variable);
    if (role === "caught") return { kind: "any" };
    if (list) return elementOf(shapeOf(list));
    return variable.isRest
      ? unknown
      : union([...valuesOf(variable).map(shapeOf), ...(initial ? [] : [nullish])]);
  });
}

/** An unannotated parameter of a function that the file keeps to itself holds what its calls pass. */
function shapeOfArguments(parameter: Variable): Shape {
  const fn = parameter.parent as Func;
  if (fn.file.isTypeScript && parameter.fallback) return shapeOf(parameter.fallback);
  const list = listBehind(parameter);
  if (list) return elementOf(shapeOf(list));
  const holder = variableOf(fn.parent);
  if (holder?.initial !== fn || holder.isExported || parameter.isRest || parameter.isReassigned)
    return unknown;
  return union(
    holder.uses.map((use) => {
      const call = callOf(use);
      if (!call || hasSpread(call)) return unknown;
      const value = call.args[fn.parameters.indexOf(parameter)] ?? parameter.fallback;
      return value ? shapeOf(value) : nullish;
    }),
  );
}

const primitiveFunctions = names("Number Boolean parseInt parseFloat Date.now");

function shapeOfCall({ callee, args }: Call): Shape {
  const name = globalName(callee) ?? "";
  if (name === "String" || name === "JSON.stringify") return string;
  if (primitiveFunctions.has(name) || name.startsWith("Math.")) return primitive;
  if (name === "Array.from" && args.length === 1) return arrayOf(elementOf(shapeOf(args[0]!)));
  if (name === "Object.values" && args[0]) {
    const table = present(shapeOf(args[0]));
    return arrayOf((table.kind === "named" && table.name === "Record" && table.args[1]) || unknown);
  }
  if (name === "Object.keys" || name === "Object.entries")
    return arrayOf(name === "Object.keys" ? unknown : arrayOf(unknown));
  const builtin = callee.kind === "member" ? shapeOfMethod(callee.object, callee.name) : undefined;
  const fn = builtin ? undefined : calleeOf(callee);
  if (!fn) return builtin ?? unknown;
  if (fn.type) return shapeOfType(fn.type);
  if (!fn.hasBody || fn.isGenerator) return unknown;
  const result = shapeOnce(fn, () => union(fn.results.map(shapeOf)));
  return fn.isAsync ? global("Promise", result) : result;
}

/** What a method of a string, an array or a map gives. */
function shapeOfMethod(object: Term, name: string): Shape | undefined {
  if (stringMethods.has(name)) return string;
  if (name === "split") return arrayOf(string);
  const receiver = present(shapeOf(object));
  if (receiver === never) return never;
  if (receiver.kind === "array" || receiver.kind === "string") {
    if (sublistMethods.has(name)) return receiver;
    if (pickingMethods.has(name)) return union([elementOf(receiver), nullish]);
    return ["map", "flatMap", "flat"].includes(name) ? arrayOf(unknown) : unknown;
  }
  const value =
    receiver.kind === "named" && receiver.name === "Map" ? (receiver.args[1] ?? unknown) : undefined;
  return (
    value &&
    (name === "get" ? union([value, nullish]) : name === "values" ? global("Iterable", value) : undefined)
  );
}

/** The function or method that a term names. */
export function calleeOf(term: Term): Func | undefined {
  let found = definitionOf(term);
  if (!found && term.kind === "member") found = memberDeclaration(shapeOf(term.object), term.name);
  if (found?.kind === "entry")
    found = found.role === "get" || !found.value ? undefined : definitionOf(found.value);
  return found?.kind === "function" ? found : undefined;
}

function memberShape(owner: Shape, name: string): Shape {
  if (owner.kind === "any" || owner === never) return owner;
  if (String(Number(name)) === name) return elementOf(owner);
  // Where only some members of a union declare it, the code has narrowed to those.
  const declaring = alternatives(owner).filter(
    (shape) => shape.kind !== "declared" || memberDeclaration(shape, name),
  );
  const isPartial = declaring.length > 0 && declaring.every(({ kind }) => kind === "declared");
  return union(
    (isPartial ? declaring : alternatives(owner)).map((shape): Shape => {
      const entry = memberDeclaration(shape, name);
      if (!entry)
        return lineageOf(shape).some(isGlobalError) ? errorMemberShape(name) : assignedShape(shape, name);
      const { role, value, file } = entry;
      const type = role === "get" ? (value as Func).type : entry.type;
      if (type) return union([shapeOfType(type), ...(entry.isOptional ? [nullish] : [])]);
      if (role === "method" || role === "get") return unknown;
      const isFixed = value && (file.isTypeScript || (isClass(entry.parent) && !isNullish(value)));
      return isFixed ? shapeOf(value) : assignedShape(shape, name);
    }),
  );
}

/** A field of a JavaScript class holds what the class assigns to it. */
function assignedShape(owner: Shape, name: string): Shape {
  return owner.kind === "declared" && isClass(owner.by)
    ? union(assignedToThis(owner.by, name).map(shapeOf))
    : unknown;
}

/** What the code of a class or a function assigns to `this[name]`. */
export function assignedToThis(code: Term, name: string): Term[] {
  return (namedIn(code.file).get(name) ?? []).flatMap((access) => {
    const assignment =
      access.kind === "member" && isThis(access.object) && contains(code, access) && assignmentTo(access);
    return assignment && assignment.operator === "=" ? assignment.value : [];
  });
}

function errorMemberShape(name: string): Shape {
  return name === "message" || name === "name" ? string : name === "cause" ? { kind: "any" } : unknown;
}
