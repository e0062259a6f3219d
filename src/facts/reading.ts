// What can be read off one file's terms. Nothing here needs the tree, or another file.
import { groupBy } from "../collections/grouping.js";
import { weakMemo } from "../collections/memo.js";
import type {
  Call,
  Code,
  Entry,
  FileFacts,
  Func,
  Guard,
  Member,
  Structure,
  Term,
  TermOf,
  Variable,
} from "./terms.js";

/** A term's parts at any depth, and then itself. */
export function termsIn(term: Code): Term[] {
  return term.file.terms.slice(term.first, term.id + 1);
}

export function findAll<Kind extends Term["kind"]>(root: Term, kind: Kind): TermOf<Kind>[] {
  return termsIn(root).filter((each): each is TermOf<Kind> => each.kind === kind);
}

/** A term's parts at any depth, in order, without those of the parts that `skips` picks. */
export function ownTerms(root: Term, skips = (term: Term): boolean => term.kind === "function"): Term[] {
  const found: Term[] = [];
  for (let at = root.id - 1; at >= root.first; at--) {
    const term = root.file.terms[at]!;
    found.push(term);
    if (skips(term)) at = term.first;
  }
  return found.reverse();
}

/** Like `findAll`, without entering the functions inside `root`. */
export function findOwn<Kind extends Term["kind"]>(root: Term, kind: Kind): TermOf<Kind>[] {
  return [...ownTerms(root), root].filter((each): each is TermOf<Kind> => each.kind === kind);
}

/** A file's members and entries, by their names. */
export const namedIn = weakMemo((file: FileFacts) =>
  groupBy(
    file.terms.filter((term) => term.kind === "member" || term.kind === "entry"),
    ({ name }) => name,
  ),
);

export function contains(outer: Code, inner: Term): boolean {
  return outer.file === inner.file && outer.first <= inner.id && inner.id <= outer.id;
}

export function ancestorOf<T extends Term>(term: Term, fits: (each: Term) => each is T): T | undefined;
export function ancestorOf(term: Term, fits: (each: Term) => boolean): Term | undefined;
export function ancestorOf(term: Term, fits: (each: Term) => boolean): Term | undefined {
  let each = term.parent;
  while (each && !fits(each)) each = each.parent;
  return each;
}

export function enclosingFunction(term: Term): Func | undefined {
  return ancestorOf(term, (each) => each.kind === "function");
}

export function isClass(term: Term | FileFacts | undefined): term is Structure & { form: "class" } {
  return term?.kind === "structure" && term.form === "class";
}

export function isObject(term: Term | FileFacts | undefined): term is Structure & { form: "object" } {
  return term?.kind === "structure" && term.form === "object";
}

export function isUnary<Operator extends string>(
  term: Term | undefined,
  ...operators: Operator[]
): term is TermOf<"unary"> & { operator: Operator } {
  return term?.kind === "unary" && operators.includes(term.operator as Operator);
}

export function isBinary<Operator extends string>(
  term: Term | undefined,
  ...operators: Operator[]
): term is TermOf<"binary"> & { operator: Operator } {
  return term?.kind === "binary" && operators.includes(term.operator as Operator);
}

export function isNullish(term: Term): boolean {
  return term.kind === "literal" && term.value === null;
}

export function isThis(term: Term | undefined): boolean {
  return term?.kind === "self" && term.name === "this";
}

export function isSuperCall(call: Call): boolean {
  return call.callee.kind === "self" && call.callee.name === "super";
}

export function hasSpread({ args }: Call): boolean {
  return args.some((arg) => isUnary(arg, "..."));
}

/** The text of a string literal. */
export function literalText(term: Term | undefined): string | undefined {
  return term?.kind === "literal" && typeof term.value === "string" ? term.value : undefined;
}

/** The values of which a term is one: the branches of `? :`, and the sides of `||` and `??`. */
export function choicesOf(term: Term): Term[] | undefined {
  if (term.kind === "choice") return [term.whenTrue, term.whenFalse];
  return isBinary(term, "||", "??") ? [term.left, term.right] : undefined;
}

/** The last name in `a` or `a.b`, or "". */
export function nameOf(term: Term): string {
  return term.kind === "name" || term.kind === "member" || term.kind === "variable" ? term.name : "";
}

/** The variable that a term names, or is. */
export function variableOf(term: Term | undefined): Variable | undefined {
  return term?.kind === "name" ? term.variable : term?.kind === "variable" ? term : undefined;
}

/** What a term reads a member of. For a part of a pattern, that is the value which is taken apart, if it has one. */
export function ownerOf({ object }: Member): Term {
  return (object.kind === "name" && object.name === "" && object.variable!.initial) || object;
}

/** The start of `a.b[0].c`. */
export function rootOf(term: Term): Term {
  while (term.kind === "member" || term.kind === "element") term = term.object;
  return term;
}

/** `a.b.c`, for a term that only names a value. */
export function pathOf(term: Term): string | undefined {
  if (term.kind === "name" || term.kind === "self" || term.kind === "variable") return term.name;
  const object =
    term.kind === "member" || (term.kind === "element" && term.key.kind === "name")
      ? pathOf(term.object)
      : undefined;
  if (object === undefined) return undefined;
  return term.kind === "element" ? `${object}[${nameOf(term.key)}]` : `${object}.${nameOf(term)}`;
}

/** Whether two terms name the same variable, or the same property of it. */
export function sameValue(left: Term, right: Term): boolean {
  if (left === right) return true;
  if (variableOf(rootOf(left)) !== variableOf(rootOf(right))) return false;
  const path = pathOf(left);
  return path !== undefined && path === pathOf(right);
}

/** The global that a term names, such as `Error` or `JSON.parse`. */
export function globalName(term: Term): string | undefined {
  const root = rootOf(term);
  if (root.kind !== "name" || root.variable) return undefined;
  const path = pathOf(term);
  return root !== term && ["globalThis", "global", "window"].includes(root.name)
    ? path?.slice(root.name.length + 1)
    : path;
}

/** The one value that a variable ever holds. */
export function constantValue(variable: Variable | undefined): Term | undefined {
  return variable && !variable.isReassigned && !variable.fallback ? variable.initial : undefined;
}

/** The same for a name, if the variable has been given that value further up. */
export function heldBy(term: Term): Term | undefined {
  const held = constantValue(variableOf(term));
  return held && held.id < term.id ? held : undefined;
}

/** Every value that is assigned to, or appended to, a variable. */
export function valuesOf({ initial, fallback, uses, isReassigned }: Variable): Term[] {
  const later = isReassigned ? uses.map((use) => assignmentTo(use)?.value) : [];
  return [initial, fallback, ...later].filter((each) => each !== undefined);
}

export function assignmentTo(term: Term): TermOf<"assignment"> | undefined {
  return term.parent?.kind === "assignment" && term.parent.target === term ? term.parent : undefined;
}

/** Whether this occurrence is assigned, incremented, deleted or destructured into. */
export function isWritten(term: Term): boolean {
  const { parent } = term;
  if (assignmentTo(term) || isUnary(parent, "++", "--", "delete")) return true;
  const isPart =
    parent?.kind === "list" || parent?.kind === "entry" || isObject(parent) || isUnary(parent, "...");
  return isPart && isWritten(parent);
}

/** The access that reads a member of a term, if that is how it is used. */
export function accessOn(term: Term): Member | undefined {
  return term.parent?.kind === "member" ? term.parent : undefined;
}

/** The call of a term, if that is how it is used. */
export function callOf(term: Term): Call | undefined {
  const { parent } = term;
  return parent?.kind === "call" && parent.callee === term && !parent.isNew ? parent : undefined;
}

/** The call that is passed a term, if that is how it is used. */
export function passedTo(term: Term): { call: Call; index: number } | undefined {
  const index = term.parent?.kind === "call" ? term.parent.args.indexOf(term) : -1;
  return index < 0 ? undefined : { call: term.parent as Call, index };
}

export function methodCallOf(term: Term): { object: Term; name: string; args: Term[] } | undefined {
  if (term.kind !== "call" || term.isNew || term.callee.kind !== "member") return undefined;
  return { object: term.callee.object, name: term.callee.name, args: term.args };
}

/** Whether nothing but the truthiness of a term is ever used. */
export function isCondition(term: Term): boolean {
  const { parent } = term;
  if (isUnary(parent, "!", "if", "while")) return true;
  if (parent?.kind === "choice") return parent.test === term || isCondition(parent);
  if (isBinary(parent, "&&", "||")) return isCondition(parent) || isUnused(parent);
  const call = passedTo(term)?.call;
  return call !== undefined && nameOf(call.callee) === "Boolean";
}

/** Whether a term stands as a statement. */
export function isUnused({ parent }: Term): boolean {
  return (
    !parent ||
    parent.kind === "function" ||
    parent.kind === "catch" ||
    (parent.kind === "block" && parent.role !== "markup" && parent.role !== "other")
  );
}

/** Whether a term is what its module exports, or an entry of that. */
export function isExport(term: Term): boolean {
  const { parent } = term;
  if (parent?.kind === "entry" || isObject(parent)) return isExport(parent);
  const target =
    parent?.kind === "assignment" && parent.value === term ? globalName(parent.target) : undefined;
  return isUnary(parent, "export") || (target !== undefined && `.${target}.`.includes(".exports."));
}

export interface Decided {
  test: Term;
  holds: boolean;
}

/** The tests that have been decided, within its own function, by the time that a term runs. */
export function decidedAt({ guard }: Term): Decided[] {
  const found: Decided[] = [];
  const learn = (test: Term, holds: boolean): void => {
    if (isUnary(test, "!")) learn(test.operand, !holds);
    else if (isBinary(test, holds ? "&&" : "||"))
      for (const side of [test.left, test.right]) learn(side, holds);
    else found.push({ test, holds });
  };
  for (let each = guard; each; each = each.earlier) learn(each.test, each.holds);
  return found;
}

/** What a term takes from another module: one export, or with no `name` the module itself. */
export interface Imported {
  specifier: string;
  name?: string;
}

/** The export that `name` or `namespace.name` stands for. */
export function importedAs(term: Term): Imported | undefined {
  if (term.kind === "import") return { specifier: term.specifier };
  if (term.kind !== "member") {
    const held = variableOf(term)?.initial;
    const source = held?.kind === "member" ? ownerOf(held) : held;
    return source?.kind === "import" ? importedAs(held!) : undefined;
  }
  const module = importedAs(term.object);
  return module && (module.name ?? "default") === "default" ? { ...module, name: term.name } : undefined;
}

/** The name under which a function or a class is declared or stored. */
export function declaredName(term: Func | Structure): string | undefined {
  const { parent } = term;
  if (parent?.kind === "assignment") return nameOf(parent.target);
  return parent?.kind === "entry" || (parent?.kind === "variable" && parent.initial === term)
    ? parent.name
    : term.kind === "structure"
      ? term.name
      : undefined;
}

/** The member of a class or an object whose `this` a term sees. */
export function memberAround(term: Term): Entry | undefined {
  const owner = ancestorOf(
    term,
    (each) => (each.kind === "function" && !each.isArrow) || (each.kind === "entry" && isClass(each.parent)),
  );
  const entry = owner?.kind === "function" ? owner.parent : owner;
  return entry?.kind === "entry" ? entry : undefined;
}

export function isPrivate({ name, modifiers }: Entry): boolean {
  return modifiers.includes("private") || name?.startsWith("#") === true;
}

/** The value that an object gives for a key. */
export function propertyValue({ entries }: Structure, key: string): Term | undefined {
  return entries.findLast(({ name }) => name === key)?.value;
}

export const elementMethods = new Set(
  "map flatMap forEach filter find findLast findIndex some every".split(" "),
);

/** The array whose elements a loop variable or a callback's first parameter takes in turn. */
export function listBehind(variable: Variable): Term | undefined {
  const fn = variable.parent;
  const call = fn?.kind === "function" && fn.parameters[0] === variable ? passedTo(fn)?.call : undefined;
  const method = call && methodCallOf(call);
  return method && elementMethods.has(method.name) ? method.object : variable.list;
}

/** Whether a term is an expression that is run for its effects. */
export function isStatement(term: Term): boolean {
  const acts =
    term.kind === "call" ||
    term.kind === "assignment" ||
    term.kind === "binary" ||
    term.kind === "choice" ||
    isUnary(term, "await", "delete", "++", "--");
  return acts && isUnused(term);
}

/** The outermost term of the statement that a term is part of. For the head of an `if`, that is its test. */
export function statementOf(term: Term): Term {
  return isUnused(term) ? term : statementOf(term.parent!);
}

/** Stands for a term in a text. */
export function keyOf({ id, file }: Term): string {
  return `${id} ${file.path}`;
}

/** Whether some code has a variable, a member, a key or a string of a name. */
export function mentionsName(code: Term, name: string): boolean {
  return termsIn(code).some(
    (term) => (term.kind === "entry" ? term.name : literalText(term) || nameOf(term)) === name,
  );
}

/** The outermost term that a test is a logical part of. */
export function conditionAround(test: Term): Term {
  const { parent } = test;
  return isUnary(parent, "!") || isBinary(parent, "&&", "||") ? conditionAround(parent) : test;
}

/** The statements that run only if the test of an `if` has had some outcome. Any other statement gives itself. */
export function statementsBehind(statement: Term): Term[] {
  if (!isUnary(statement, "if")) return [statement];
  const { terms } = statement.file;
  const dependsOnIt = (guard: Guard | undefined): boolean =>
    guard !== undefined && (guard.test === statement.operand || dependsOnIt(guard.earlier));
  return terms
    .slice(statement.id, statement.parent?.id)
    .filter((term) => isUnused(term) && dependsOnIt(term.guard));
}
