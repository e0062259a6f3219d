// Collects one file's terms while its tree is walked.
import { getOrCompute } from "../../collections/memo.js";
import type { ts } from "../../syntax/compiler.js";
import { type Binding, lookup } from "../../syntax/scope.js";
import type { FileFacts, Func, Guard, Name, Placed, Term, Variable } from "../terms.js";

export interface Builder {
  tree: ts.SourceFile;
  file: FileFacts;
  /** The node behind each of the file's terms. */
  nodes: (ts.Node | undefined)[];
  variables: Map<Binding, Variable>;
  /** The terms that have no parent yet. */
  open: Term[];
  guard: Guard | undefined;
  fn: Func | undefined;
}

/** A term before it has its place. */
export type Draft<T extends Term = Term> = T extends Term ? Omit<T, keyof Placed> : never;

type Made<D extends Draft> = Extract<Term, { kind: D["kind"] }>;

/** Where the parts of the next term will start. */
export function mark({ file }: Builder): number {
  return file.terms.length;
}

/** Adds a term, whose parts are all that have been added since `first`. */
export function add<D extends Draft>(
  builder: Builder,
  node: ts.Node | undefined,
  draft: D,
  first = mark(builder),
): Made<D> {
  const { file, open, nodes } = builder;
  const term = loose(builder, draft);
  term.first = first;
  // Most terms start where their first part does.
  term.position =
    node && node.pos !== nodes[first]?.pos
      ? node.getStart(builder.tree)
      : (file.terms[Math.min(first, term.id - 1)]?.position ?? 0);
  while (open.length > 0 && open[open.length - 1]!.id >= first) open.pop()!.parent = term;
  file.terms.push(term);
  nodes.push(node);
  open.push(term);
  return term;
}

/** A term that is no part of any other, such as the test that a `case` stands for. */
export function loose<D extends Draft>({ file, guard }: Builder, draft: D): Made<D> {
  const term = draft as unknown as Made<D>;
  term.file = file;
  term.id = term.first = file.terms.length;
  term.position = 0;
  term.parent = undefined;
  term.guard = guard;
  return term;
}

export function newVariable(builder: Builder, name: string): Variable {
  return loose(builder, {
    kind: "variable",
    name,
    role: "variable",
    initial: undefined,
    fallback: undefined,
    list: undefined,
    type: undefined,
    documented: undefined,
    uses: [],
    isReassigned: false,
    isOptional: false,
    isRest: false,
    isExported: false,
  });
}

/** A variable may be used before the walk gets to its declaration. */
export function variableFor(builder: Builder, binding: Binding): Variable {
  return getOrCompute(builder.variables, binding, () => newVariable(builder, binding.name.text));
}

/** The variable that a name means at a node. Undefined for a global. */
export function variableNamed(
  builder: Builder,
  name: string,
  at: ts.Node,
  meaning?: "type",
): Variable | undefined {
  const binding = lookup(name, at, meaning);
  return binding && variableFor(builder, binding);
}

export function addUse(builder: Builder, node: ts.Node | undefined, variable: Variable): Name {
  const use = add(builder, node, { kind: "name", name: variable.name, variable });
  variable.uses.push(use);
  return use;
}

/** From here on, a test is known to have had an outcome. */
export function decide(builder: Builder, test: Term, holds: boolean): void {
  builder.guard = { test, holds, earlier: builder.guard };
}

/** The one list for all that have no parts. */
export const none: never[] = [];
