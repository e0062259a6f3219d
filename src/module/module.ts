// What a rule holds: one file's tree beside its facts, and the way from one to the other.
import type { Surroundings } from "../code-index/code-index.js";
import { weakMemo } from "../collections/memo.js";
import type { Call, Catch, FileFacts, Func, Import, Structure, Term, Variable } from "../facts/terms.js";
import { ts } from "../syntax/compiler.js";
import { bare, type FunctionNode, type Invocation, unparenthesized, withCasts } from "../syntax/nodes.js";
import type { Binding } from "../syntax/scope.js";
import type { Habit } from "./habits.js";
import type { Layout } from "./layout.js";
import type { Formatting, Linting } from "./tool-settings.js";

export interface Module extends Surroundings {
  text: string;
  tree: ts.SourceFile;
  facts(): FileFacts;
  /** The node behind each term, by its id. */
  nodes(): (ts.Node | undefined)[];
  typescript: boolean;
  /** The file is not valid Unicode, so what its non-ASCII text means at run time is unknown. */
  legacyEncoding: boolean;
  /** Whether the compiler takes a caught value for `unknown`, and not for `any`. */
  catchesUnknown(): boolean;
  formatting(): Formatting;
  linting(): Linting;
  /** A few source files near this one, whose habits count where it shows none. */
  neighbours(): string[];
  layoutOf(path: string): Layout;
  /** Another file of the workspace, for the planner. */
  open(path: string): Module | undefined;
  /** How much more often a file keeps a habit than not. */
  votesFor(habit: Habit, path: string): number;
}

const modules = new WeakMap<ts.SourceFile | FileFacts, () => Module>();

/** Facts may outlive their tree, so their module is asked for each time. */
export function register(part: ts.SourceFile | FileFacts, module: () => Module): void {
  modules.set(part, module);
}

export function moduleOf(part: ts.Node | Term): Module {
  const module = modules.get("file" in part ? part.file : part.getSourceFile());
  if (!module) throw new Error("the code belongs to no open module");
  return module();
}

/** A node holds its own term, which costs far less than a table of them. */
type Marked = ts.Node & { term?: Term };

const markNodes = weakMemo((module: Module): void => {
  const { terms } = module.facts();
  module.nodes().forEach((node: Marked | undefined, id) => node && (node.term = terms[id]));
});

/** The term for an expression, a type, a declaration or a declaration's name. */
export function termOf(node: ts.CatchClause): Catch;
export function termOf(node: ts.SignatureDeclaration): Func;
export function termOf(node: ts.ClassLikeDeclaration): Structure;
export function termOf(node: ts.ParameterDeclaration): Variable;
export function termOf(node: ts.CallExpression | ts.NewExpression): Call;
export function termOf(node: ts.Node): Term;
export function termOf(node: Marked): Term {
  if (!node.term) markNodes(moduleOf(node));
  if (node.term) return node.term;
  const inner =
    ts.isParenthesizedTypeNode(node) || ts.isTypeOperatorNode(node) ? node.type : bare(node as ts.Expression);
  return termOf(inner === node ? node.parent : inner);
}

/** A term's node, without any cast around it. A part of a pattern gives the element that names it. */
export function nodeOf(term: Catch): ts.CatchClause;
export function nodeOf(term: Func): FunctionNode;
export function nodeOf(term: Catch | Func): ts.CatchClause | FunctionNode;
export function nodeOf(term: Structure): ts.ClassLikeDeclaration;
export function nodeOf(term: Call): Invocation;
export function nodeOf(term: Term): ts.Expression;
export function nodeOf(term: Term): ts.Node {
  const node = moduleOf(term).nodes()[term.id] ?? nodeOf(term.parent!);
  return (term.kind === "variable" && (node as ts.NamedDeclaration).name) || node;
}

/** A term's node with its casts, for code that keeps them. */
export function writtenNodeOf(term: Term): ts.Expression {
  return unparenthesized(withCasts(nodeOf(term)));
}

/** The declaration of a variable that has a name. */
export function bindingFor(variable: Variable): Binding {
  return nodeOf(variable).parent as Binding;
}

/** The other way round. */
export function variableFor(binding: Binding): Variable {
  return termOf(binding.name) as Variable;
}

/** What an import statement takes from its module, once for each name. */
export function importsIn(statement: ts.ImportDeclaration): Import[] {
  const { facts, nodes } = moduleOf(statement);
  const isOwn = (term: Term): boolean => nodes()[term.id] === statement.moduleSpecifier;
  return facts().terms.filter((term): term is Import => term.kind === "import" && isOwn(term));
}
