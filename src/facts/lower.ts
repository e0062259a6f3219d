// The one walk of a file's tree, which gives its facts.
import { Kind, ts } from "../syntax/compiler.js";
import { exits } from "../syntax/flow.js";
import { requiredModule } from "../syntax/imports.js";
import { findOwn, hasModifier, isAssignment, isWritten, keyOf } from "../syntax/nodes.js";
import { type Binding, lookup } from "../syntax/scope.js";
import {
  add,
  addUse,
  type Builder,
  decide,
  loose,
  mark,
  newVariable,
  variableFor,
  variableNamed,
} from "./builder.js";
import { documentedType } from "./doc-types.js";
import { lowerExports, lowerImport, noteCommonJsExport } from "./lower-modules.js";
import type { Entry, FileFacts, Fork, Func, Structure, Term, Type, Unary, Variable } from "./terms.js";

export interface Lowered {
  facts: FileFacts;
  /** The node behind each term, by its id. Those that spell out a pattern or an import have none. */
  nodes: (ts.Node | undefined)[];
}

export function lower(tree: ts.SourceFile): Lowered {
  const file: FileFacts = {
    kind: "file",
    path: tree.fileName,
    isTypeScript: !(tree.flags & ts.NodeFlags.JavaScriptFile),
    isDeclarations: tree.isDeclarationFile,
    terms: [],
    lineStarts: tree.getLineStarts(),
    calls: [],
    classes: [],
    exports: new Map(),
    types: new Map(),
    stars: [],
    forks: new Map(),
    blocks: [],
  };
  const b: Builder = {
    tree,
    file,
    nodes: [],
    variables: new Map(),
    open: [],
    guard: undefined,
    fn: undefined,
  };
  for (const each of tree.statements) {
    statement(b, each);
    b.guard = undefined;
  }
  return { facts: file, nodes: b.nodes };
}

function statement(b: Builder, node: ts.Node | undefined): void {
  if (!node) return;
  const { guard } = b;
  const first = mark(b);
  switch (node.kind) {
    case Kind.ExpressionStatement:
      return noteCommonJsExport(b, node, expression(b, (node as ts.ExpressionStatement).expression));
    case Kind.VariableStatement:
      return declarations(b, (node as ts.VariableStatement).declarationList);
    case Kind.IfStatement:
      return ifStatement(b, node as ts.IfStatement);
    case Kind.SwitchStatement:
      return switchStatement(b, node as ts.SwitchStatement);
    case Kind.ReturnStatement:
      return result(b, node, (node as ts.ReturnStatement).expression);
    case Kind.ThrowStatement:
      return void unary(b, node, "throw", (node as ts.ThrowStatement).expression);
    case Kind.TryStatement:
      return tryStatement(b, node as ts.TryStatement);
    case Kind.ImportDeclaration:
    case Kind.ImportEqualsDeclaration:
      return lowerImport(b, node as ts.ImportDeclaration | ts.ImportEqualsDeclaration);
    case Kind.ExportDeclaration:
      return lowerExports(b, node as ts.ExportDeclaration);
    case Kind.ExportAssignment: {
      const { operand } = unary(b, node, "export", (node as ts.ExportAssignment).expression);
      if ((node as ts.ExportAssignment).isExportEquals) b.file.whole = operand;
      else b.file.exports.set("default", operand);
      return;
    }
  }
  if (ts.isDeclarationStatement(node)) return declaration(b, node);
  if (ts.isIterationStatement(node, false)) {
    loop(b, node);
    b.file.blocks.push([first, mark(b)]);
    add(b, node, { kind: "block", role: "loop" }, first);
  } else ts.forEachChild(node, (child) => (ts.isExpression(child) ? undefined : statement(b, child)));
  if (ts.isBlock(node)) b.file.blocks.push([first, mark(b)]);
  b.guard = guard;
}

/** A branch that exits leaves its test decided for the statements after it. */
function ifStatement(b: Builder, node: ts.IfStatement): void {
  const { guard } = b;
  const head = unary(b, undefined, "if", node.expression);
  const { operand: test, id } = head;
  decide(b, test, true);
  statement(b, node.thenStatement);
  const middle = mark(b);
  b.guard = guard;
  decide(b, test, false);
  statement(b, node.elseStatement);
  const exitsIf = exits(node.thenStatement) || (exits(node.elseStatement) ? false : undefined);
  const isInner = ts.isIfStatement(node.parent);
  b.file.forks.set(head, { start: id + 1, middle, end: mark(b), exitsIf, isInner });
  if (exitsIf) return;
  b.guard = guard;
  if (exitsIf === false) decide(b, test, true);
}

function switchStatement(b: Builder, node: ts.SwitchStatement): void {
  const { guard } = b;
  const { clauses } = node.caseBlock;
  const first = mark(b);
  const left = expression(b, node.expression);
  const values = clauses.map((clause) => optional(b, (clause as ts.CaseClause).expression));
  const head = add(
    b,
    node,
    { kind: "switch", value: left, cases: values.filter((each) => each !== undefined) },
    first,
  );
  const either = (tests: Term[]): Term =>
    tests.length === 0
      ? loose(b, { kind: "literal", value: false })
      : tests.reduce((all, right) => loose(b, { kind: "binary", operator: "||", left: all, right }));
  const cases = values.map((right) =>
    right && node.expression.kind !== Kind.TrueKeyword
      ? loose(b, { kind: "binary", operator: "===", left, right })
      : right,
  );
  const otherwise = (): Term =>
    loose(b, { kind: "unary", operator: "!", operand: either(cases.filter((each) => each !== undefined)) });
  const gone: Term[] = [];
  let entered: Term[] = [];
  let falling: Fork[] = [];
  clauses.forEach((clause, at) => {
    const start = mark(b);
    falling.push({ start, middle: start, end: start });
    b.file.forks.set(values[at] ?? head, falling.at(-1)!);
    entered.push(cases[at] ?? otherwise());
    if (clause.statements.length === 0) return;
    const test = either(entered);
    decide(b, test, true);
    for (const each of clause.statements) statement(b, each);
    b.file.blocks.push([start, mark(b)]);
    for (const fork of falling) fork.middle = fork.end = mark(b);
    b.guard = guard;
    if (!exits(clause.statements.at(-1))) return;
    if (findOwn(clause, ts.isBreakStatement).length === 0) gone.push(test);
    entered = [];
    falling = [];
  });
  for (const test of gone) decide(b, test, false);
}

function loop(b: Builder, node: ts.IterationStatement): void {
  if (ts.isForOfStatement(node) || ts.isForInStatement(node)) {
    const list = unary(
      b,
      undefined,
      ts.isForOfStatement(node) && node.awaitModifier ? "await of" : "of",
      node.expression,
    ).operand;
    const { initializer } = node;
    if (!ts.isVariableDeclarationList(initializer)) expression(b, initializer);
    else
      for (const each of initializer.declarations) {
        const declared = variable(b, each);
        if (ts.isForOfStatement(node)) declared.list = list;
        else declared.type = loose(b, { kind: "type", form: "string", name: undefined, parts: [] });
      }
  } else if (ts.isForStatement(node)) {
    const { initializer, condition, incrementor } = node;
    if (initializer && ts.isVariableDeclarationList(initializer)) declarations(b, initializer);
    else optional(b, initializer);
    if (condition) unary(b, undefined, "while", condition);
    optional(b, incrementor);
  } else unary(b, undefined, "while", (node as ts.WhileStatement).expression);
  statement(b, node.statement);
}

function tryStatement(b: Builder, { tryBlock, catchClause: clause, finallyBlock }: ts.TryStatement): void {
  const start = mark(b);
  statement(b, tryBlock);
  if (clause) {
    const tried = add(b, tryBlock, { kind: "block", role: "try" }, start);
    const first = mark(b);
    const caught = clause.variableDeclaration && variable(b, clause.variableDeclaration, "caught");
    statement(b, clause.block);
    add(b, clause, { kind: "catch", tried, variable: caught }, first);
  }
  statement(b, finallyBlock);
}

function result(b: Builder, node: ts.Node | undefined, value: ts.Expression | undefined): void {
  if (value) b.fn?.results.push(unary(b, node, "return", value).operand);
}

function declarations(b: Builder, list: ts.VariableDeclarationList): void {
  const first = mark(b);
  for (const each of list.declarations) variable(b, each);
  if (!hasModifier(list.parent, Kind.ExportKeyword)) return;
  for (const term of b.open)
    if (term.id >= first && term.kind === "variable" && term.name) exported(b, list.parent, term);
}

function exported(b: Builder, node: ts.Node, term: Term): void {
  if (term.kind === "variable") term.isExported = true;
  const name = hasModifier(node, Kind.DefaultKeyword) ? "default" : (term as Variable).name;
  const isType = term.kind === "variable" && term.role === "type";
  if (node.parent === b.tree) (isType ? b.file.types : b.file.exports).set(name, term);
}

type Declaring = ts.VariableDeclaration | ts.ParameterDeclaration | ts.BindingElement;

/** Declares a variable, or a pattern and then its parts. A part's value is what `take` gives. */
function variable(
  b: Builder,
  node: Declaring,
  role: Variable["role"] = "variable",
  take?: () => Term,
): Variable {
  const first = mark(b);
  const { name } = node;
  const binding = ts.isIdentifier(name) ? lookup(name.text, node) : undefined;
  const declared = binding ? variableFor(b, binding) : newVariable(b, "");
  const isFirst = !binding || (binding as ts.Node) === node;
  const target = isFirst ? undefined : addUse(b, name, declared);
  decorators(b, node);
  const type = optional(b, (node as ts.ParameterDeclaration).type);
  const value = ts.isVariableDeclaration(node) ? optional(b, node.initializer) : take?.();
  // A second `var x = ...` writes to the first.
  if (target) {
    declared.isReassigned = true;
    if (value) add(b, node, { kind: "assignment", operator: "=", target, value }, first);
    return declared;
  }
  declared.role = role;
  declared.type = type;
  declared.initial = value;
  declared.fallback = ts.isVariableDeclaration(node) ? undefined : optional(b, node.initializer);
  declared.documented = b.file.isTypeScript ? undefined : documentedType(b, node);
  declared.isOptional = (node as ts.ParameterDeclaration).questionToken !== undefined;
  declared.isRest = (node as ts.BindingElement).dotDotDotToken !== undefined;
  add(b, node, declared, first);
  if (!ts.isIdentifier(name))
    name.elements.forEach((part, at) => {
      if (ts.isBindingElement(part)) variable(b, part, "variable", () => partOf(b, declared, part, at));
    });
  return declared;
}

function partOf(b: Builder, pattern: Variable, part: ts.BindingElement, at: number): Term {
  const first = mark(b);
  const object = addUse(b, undefined, pattern);
  if (part.dotDotDotToken)
    return add(b, undefined, { kind: "unary", operator: "...", operand: object }, first);
  const key = part.propertyName ?? part.name;
  if (ts.isComputedPropertyName(key))
    return add(b, undefined, { kind: "element", object, key: expression(b, key.expression) }, first);
  const name = ts.isArrayBindingPattern(part.parent) ? String(at) : (key as ts.Identifier).text;
  return add(b, undefined, { kind: "member", object, name, isOptional: false }, first);
}

/** A function, a class, an enum, a namespace or a type, and the variable that names it. */
function declaration(b: Builder, node: ts.DeclarationStatement | ts.TypeParameterDeclaration): void {
  const first = mark(b);
  const isType =
    ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node) || ts.isTypeParameterDeclaration(node);
  if (ts.isTypeAliasDeclaration(node)) typeParameters(b, node);
  const value = ts.isTypeAliasDeclaration(node)
    ? expression(b, node.type)
    : ts.isTypeParameterDeclaration(node)
      ? optional(b, node.constraint)
      : ts.isFunctionDeclaration(node)
        ? func(b, node)
        : structure(b, node as ts.ClassDeclaration);
  const name = keyOf(node.name);
  const binding = name === undefined ? undefined : lookup(name, node.parent, isType ? "type" : "value");
  // Of overloads and merged declarations, one has the name.
  if (name !== undefined && binding !== node) return;
  const declared = binding && variableFor(b, binding);
  if (declared) {
    if (isType) declared.role = "type";
    declared[isType ? "type" : "initial"] = value;
    add(b, node.name, declared, first);
  }
  if (hasModifier(node, Kind.ExportKeyword)) exported(b, node, declared ?? value!);
}

function typeParameters(b: Builder, node: { typeParameters?: readonly ts.TypeParameterDeclaration[] }): void {
  for (const each of node.typeParameters ?? []) declaration(b, each);
}

function decorators(b: Builder, node: ts.Node): void {
  for (const each of (node as ts.ClassDeclaration).modifiers ?? [])
    if (ts.isDecorator(each)) unary(b, each, "@", each.expression);
}

/** A function expression or a class expression may call itself by its name. */
function ownName(b: Builder, node: ts.Node, value: Term): void {
  const { name } = node as ts.NamedDeclaration;
  if (!name || !ts.isExpression(node) || (lookup(keyOf(name)!, node) as ts.Node) !== node) return;
  add(b, name, variableFor(b, node as ts.Node as Binding)).initial = value;
}

function func(b: Builder, node: ts.SignatureDeclaration): Func {
  const { guard, fn: outer } = b;
  const first = mark(b);
  const { body, asteriskToken } = node as ts.FunctionLikeDeclaration;
  const fn = loose(b, {
    kind: "function",
    name: ts.isFunctionDeclaration(node) || ts.isFunctionExpression(node) ? node.name?.text : undefined,
    parameters: [],
    results: [],
    type: undefined,
    hasBody: body !== undefined,
    isArrow: ts.isArrowFunction(node),
    isAsync: hasModifier(node, Kind.AsyncKeyword),
    isGenerator: asteriskToken !== undefined,
  });
  [b.guard, b.fn] = [undefined, fn];
  ownName(b, node, fn);
  typeParameters(b, node);
  for (const each of node.parameters)
    if (keyOf(each.name) !== "this") fn.parameters.push(variable(b, each, "parameter"));
  fn.type = optional(b, node.type);
  if (body && ts.isBlock(body)) statement(b, body);
  else result(b, undefined, body);
  [b.guard, b.fn] = [guard, outer];
  return add(b, node, fn, first);
}

type Structured =
  | (ts.ClassLikeDeclaration | ts.InterfaceDeclaration | ts.TypeLiteralNode | ts.EnumDeclaration)
  | (ts.ObjectLiteralExpression | ts.JsxAttributes | ts.ModuleDeclaration);

const forms = new Map<ts.SyntaxKind, Structure["form"]>([
  [Kind.ClassDeclaration, "class"],
  [Kind.ClassExpression, "class"],
  [Kind.InterfaceDeclaration, "interface"],
  [Kind.TypeLiteral, "interface"],
  [Kind.EnumDeclaration, "enum"],
  [Kind.ModuleDeclaration, "namespace"],
]);

function structure(b: Builder, node: Structured): Structure {
  const first = mark(b);
  const form = forms.get(node.kind) ?? "object";
  const { name, heritageClauses = [] } = node as ts.ClassDeclaration;
  const made = loose(b, {
    kind: "structure",
    form,
    name: keyOf(name),
    bases: [],
    implemented: [],
    entries: [],
  });
  ownName(b, node, made);
  decorators(b, node);
  typeParameters(b, node as ts.ClassDeclaration);
  for (const { token, types } of heritageClauses) {
    const isValue = form === "class" && token === Kind.ExtendsKeyword;
    const bases = types.map((each) => expression(b, isValue ? each.expression : each));
    made[token === Kind.ExtendsKeyword ? "bases" : "implemented"] = bases;
  }
  if (ts.isModuleDeclaration(node)) {
    statement(b, node.body);
    const members = b.open.filter((each): each is Variable => each.id >= first && each.kind === "variable");
    made.entries = members.map((value) => looseEntry(b, "field", value.name, value));
  } else
    for (const member of (node as ts.ClassDeclaration).members ?? (node as ts.JsxAttributes).properties)
      if (ts.isClassStaticBlockDeclaration(member)) statement(b, member.body);
      else made.entries.push(...entries(b, member));
  for (const entry of made.entries) entry.parent = made;
  if (form === "class") b.file.classes.push(made);
  return add(b, node, made, first);
}

const roles = new Map<ts.SyntaxKind, Entry["role"]>([
  [Kind.MethodDeclaration, "method"],
  [Kind.MethodSignature, "method"],
  [Kind.Constructor, "constructor"],
  [Kind.GetAccessor, "get"],
  [Kind.SetAccessor, "set"],
  [Kind.SpreadAssignment, "spread"],
  [Kind.JsxSpreadAttribute, "spread"],
  [Kind.IndexSignature, "index"],
]);

const none: never[] = [];

function modifiersOf(node: ts.Node): readonly string[] {
  return (node as ts.ClassDeclaration).modifiers?.flatMap(({ kind }) => ts.tokenToString(kind) ?? []) ?? none;
}

function looseEntry(
  b: Builder,
  role: Entry["role"],
  name: string | undefined,
  value: Term | undefined,
): Entry {
  const rest = { key: undefined, type: undefined, isOptional: false, modifiers: none };
  return loose(b, { kind: "entry", role, name, value, ...rest });
}

/** A member, and after a constructor the fields that its parameters declare. */
function entries(b: Builder, node: ts.Node): Entry[] {
  const first = mark(b);
  const { name, type, initializer, questionToken } = node as ts.PropertyDeclaration;
  const isFunction = ts.isFunctionLike(node);
  decorators(b, node);
  const entry = add(
    b,
    isFunction ? undefined : node,
    {
      kind: "entry",
      role: roles.get(node.kind) ?? "field",
      name: name && ts.isNumericLiteral(name) ? name.text : keyOf(name),
      key: name && ts.isComputedPropertyName(name) ? expression(b, name.expression) : undefined,
      type: isFunction ? undefined : optional(b, type),
      value: isFunction
        ? func(b, node)
        : optional(
            b,
            ts.isShorthandPropertyAssignment(node)
              ? name
              : (initializer ?? (node as ts.SpreadAssignment).expression),
          ),
      isOptional: questionToken !== undefined,
      modifiers: modifiersOf(node),
    },
    first,
  );
  if (!ts.isConstructorDeclaration(node)) return [entry];
  const fields = (entry.value as Func).parameters.flatMap((parameter) => {
    const modifiers = modifiersOf(b.nodes[parameter.id]!);
    const { name, type, isOptional } = parameter;
    return modifiers.length > 0
      ? { ...looseEntry(b, "parameter", name, parameter), type, isOptional, modifiers }
      : [];
  });
  return [entry, ...fields];
}

function optional(b: Builder, node: ts.Node | undefined): Term | undefined {
  return node && expression(b, node);
}

function each(b: Builder, nodes: readonly ts.Node[] | undefined): Term[] {
  return nodes?.length ? nodes.map((node) => expression(b, node)) : none;
}

function unary(b: Builder, node: ts.Node | undefined, operator: Unary["operator"], operand: ts.Node): Unary {
  const first = mark(b);
  return add(b, node, { kind: "unary", operator, operand: expression(b, operand) }, first);
}

/** A term that runs only if a test has had an outcome. */
function behind(b: Builder, test: Term, holds: boolean, node: ts.Node): Term {
  const { guard } = b;
  decide(b, test, holds);
  const term = expression(b, node);
  b.guard = guard;
  return term;
}

const unaryOperators = new Map<ts.SyntaxKind, Unary["operator"]>([
  [Kind.AwaitExpression, "await"],
  [Kind.TypeOfExpression, "typeof"],
  [Kind.SpreadElement, "..."],
  [Kind.DeleteExpression, "delete"],
  [Kind.YieldExpression, "yield"],
]);

/** The term for an expression or a type. */
function expression(b: Builder, given: ts.Node): Term {
  const first = mark(b);
  // Each case has narrowed it by its kind.
  const node = given as never;
  switch (given.kind) {
    case Kind.Identifier:
      return identifier(b, node);
    case Kind.PropertyAccessExpression:
    case Kind.ElementAccessExpression:
      return access(b, node);
    case Kind.CallExpression:
    case Kind.NewExpression:
    case Kind.TaggedTemplateExpression:
      return call(b, node);
    case Kind.StringLiteral:
    case Kind.NoSubstitutionTemplateLiteral:
      return add(b, node, { kind: "literal", value: (node as ts.StringLiteral).text });
    case Kind.NumericLiteral:
      return add(b, node, { kind: "literal", value: Number((node as ts.NumericLiteral).text) });
    case Kind.BigIntLiteral:
      return add(b, node, { kind: "literal", value: BigInt((node as ts.BigIntLiteral).text.slice(0, -1)) });
    case Kind.TrueKeyword:
    case Kind.FalseKeyword:
      return add(b, node, { kind: "literal", value: given.kind === Kind.TrueKeyword });
    case Kind.NullKeyword:
      return add(b, node, { kind: "literal", value: null });
    case Kind.VoidExpression:
      expression(b, (node as ts.VoidExpression).expression);
      return add(b, node, { kind: "literal", value: null }, first);
    case Kind.RegularExpressionLiteral: {
      const { text } = node as ts.RegularExpressionLiteral;
      const end = text.lastIndexOf("/");
      return add(b, node, { kind: "pattern", source: text.slice(1, end), flags: text.slice(end + 1) });
    }
    case Kind.TemplateExpression: {
      const { head, templateSpans } = node as ts.TemplateExpression;
      const parts: (string | Term)[] = [head.text];
      for (const span of templateSpans) parts.push(expression(b, span.expression), span.literal.text);
      return add(b, node, { kind: "template", parts }, first);
    }
    case Kind.ThisKeyword:
    case Kind.SuperKeyword:
      return add(b, node, { kind: "self", name: given.kind === Kind.ThisKeyword ? "this" : "super" });
    case Kind.MetaProperty: {
      const isTarget = (node as ts.MetaProperty).keywordToken === Kind.NewKeyword;
      return add(b, node, { kind: "self", name: isTarget ? "new.target" : "import.meta" });
    }
    case Kind.BinaryExpression:
      return binary(b, node);
    case Kind.ConditionalExpression: {
      const choice = node as ts.ConditionalExpression;
      const test = expression(b, choice.condition);
      const whenTrue = behind(b, test, true, choice.whenTrue);
      return add(
        b,
        node,
        { kind: "choice", test, whenTrue, whenFalse: behind(b, test, false, choice.whenFalse) },
        first,
      );
    }
    case Kind.PrefixUnaryExpression:
    case Kind.PostfixUnaryExpression: {
      const { operator, operand } = node as ts.PrefixUnaryExpression;
      return unary(b, node, ts.tokenToString(operator) as Unary["operator"], operand);
    }
    case Kind.ArrayLiteralExpression:
      return add(
        b,
        node,
        { kind: "list", elements: each(b, (node as ts.ArrayLiteralExpression).elements) },
        first,
      );
    case Kind.ObjectLiteralExpression:
    case Kind.ClassExpression:
    case Kind.JsxAttributes:
    case Kind.TypeLiteral:
      return structure(b, node);
    case Kind.ArrowFunction:
    case Kind.FunctionExpression:
    case Kind.FunctionType:
      return func(b, node);
    case Kind.ParenthesizedExpression:
    case Kind.SatisfiesExpression:
      return expression(b, (node as ts.ParenthesizedExpression).expression);
    case Kind.AsExpression:
    case Kind.TypeAssertionExpression:
    case Kind.NonNullExpression: {
      const cast = optional(b, (node as ts.AsExpression).type);
      const term = expression(b, (node as ts.AsExpression).expression);
      term.cast =
        cast ?? term.cast ?? loose(b, { kind: "type", form: "present", name: undefined, parts: none });
      return term;
    }
  }
  const { expression: operand } = node as Partial<ts.AwaitExpression>;
  const operator = unaryOperators.get(given.kind);
  if (operand && operator) return unary(b, node, operator, operand);
  if (operand && ts.isJsxExpression(given) && ts.isJsxAttribute(given.parent)) return expression(b, operand);
  if (ts.isTypeNode(given) && ts.isPartOfTypeNode(given)) return type(b, given);
  ts.forEachChild(
    given,
    (child) =>
      void (child.kind === Kind.JsxText || child.kind === Kind.JsxClosingElement || expression(b, child)),
  );
  return add(b, node, { kind: "block", role: ts.isJsxChild(given) ? "markup" : "other" }, first);
}

function identifier(b: Builder, node: ts.Identifier): Term {
  const name = node.text;
  const variable = variableNamed(b, name, node);
  if (!variable)
    return add(
      b,
      node,
      name === "undefined" ? { kind: "literal", value: null } : { kind: "name", name, variable },
    );
  variable.isReassigned ||= isWritten(node);
  return addUse(b, node, variable);
}

function access(b: Builder, node: ts.PropertyAccessExpression | ts.ElementAccessExpression): Term {
  const first = mark(b);
  const object = expression(b, node.expression);
  const key = ts.isPropertyAccessExpression(node) ? node.name : node.argumentExpression;
  const isNamed =
    ts.isPropertyAccessExpression(node) || ts.isStringLiteralLike(key) || ts.isNumericLiteral(key);
  return isNamed
    ? add(
        b,
        node,
        { kind: "member", object, name: (key as ts.Identifier).text, isOptional: ts.isOptionalChain(node) },
        first,
      )
    : add(b, node, { kind: "element", object, key: expression(b, key) }, first);
}

function call(b: Builder, node: ts.CallExpression | ts.NewExpression | ts.TaggedTemplateExpression): Term {
  const first = mark(b);
  const isTag = ts.isTaggedTemplateExpression(node);
  const required = requiredModule(node);
  if (required !== undefined)
    return add(b, node, { kind: "import", specifier: required, isRequired: true, isForTypes: false });
  const target = isTag ? node.tag : node.expression;
  const callee =
    target.kind === Kind.ImportKeyword
      ? add(b, target, { kind: "name", name: "import", variable: undefined })
      : expression(b, target);
  const typeArgs = each(b, node.typeArguments);
  const args = isTag ? tagged(b, node.template) : each(b, node.arguments);
  const isPure =
    ts.isVariableDeclaration(node.parent) &&
    b.tree.text.slice(node.pos, node.getStart(b.tree)).includes("@__PURE__");
  const made = add(
    b,
    node,
    { kind: "call", callee, args, typeArgs, isNew: ts.isNewExpression(node), isPure },
    first,
  );
  b.file.calls.push(made);
  return made;
}

/** What a tag is handed: the list of the texts, and then the values. */
function tagged(b: Builder, node: ts.TemplateLiteral): Term[] {
  const first = mark(b);
  const spans = ts.isTemplateExpression(node) ? node.templateSpans : [];
  const texts = [ts.isTemplateExpression(node) ? node.head : node, ...spans.map(({ literal }) => literal)];
  const elements = texts.map((text) => add(b, text, { kind: "literal", value: text.text }));
  return [
    add(b, undefined, { kind: "list", elements }, first),
    ...spans.map((span) => expression(b, span.expression)),
  ];
}

function binary(b: Builder, node: ts.BinaryExpression): Term {
  const first = mark(b);
  const operator = ts.tokenToString(node.operatorToken.kind)!;
  const left = expression(b, node.left);
  const right =
    operator === "&&" || operator === "||"
      ? behind(b, left, operator === "&&", node.right)
      : expression(b, node.right);
  return isAssignment(node)
    ? add(b, node, { kind: "assignment", operator, target: left, value: right }, first)
    : add(b, node, { kind: "binary", operator, left, right }, first);
}

const typeForms = new Map<ts.SyntaxKind, Type["form"]>([
  [Kind.StringKeyword, "string"],
  [Kind.TemplateLiteralType, "string"],
  [Kind.NumberKeyword, "primitive"],
  [Kind.BooleanKeyword, "boolean"],
  [Kind.BigIntKeyword, "primitive"],
  [Kind.UndefinedKeyword, "nullish"],
  [Kind.VoidKeyword, "nullish"],
  [Kind.AnyKeyword, "any"],
  [Kind.UnknownKeyword, "anything"],
  [Kind.UnionType, "union"],
  [Kind.IntersectionType, "intersection"],
  [Kind.ArrayType, "array"],
  [Kind.TupleType, "tuple"],
  [Kind.RestType, "rest"],
  [Kind.TypePredicate, "predicate"],
]);

function type(b: Builder, node: ts.TypeNode): Term {
  const first = mark(b);
  const made = (form: Type["form"], parts: Term[], name?: Term): Term =>
    add(b, node, { kind: "type", form, name, parts }, first);
  if (ts.isConstTypeReference(node)) return made("const", none);
  if (ts.isTypeReferenceNode(node) || ts.isExpressionWithTypeArguments(node)) {
    const name = entityName(b, ts.isTypeReferenceNode(node) ? node.typeName : node.expression, "type");
    return made("reference", each(b, node.typeArguments), name);
  }
  if (ts.isTypeQueryNode(node)) return made("typeof", none, entityName(b, node.exprName));
  if (ts.isLiteralTypeNode(node))
    return made(
      node.literal.kind === Kind.NullKeyword
        ? "nullish"
        : ts.isStringLiteralLike(node.literal)
          ? "string"
          : "primitive",
      none,
    );
  if (ts.isTypeOperatorNode(node) && node.operator === Kind.KeyOfKeyword)
    return made("keyof", [expression(b, node.type)]);
  if (ts.isNamedTupleMember(node) && node.dotDotDotToken) return made("rest", [expression(b, node.type)]);
  if (
    ts.isParenthesizedTypeNode(node) ||
    ts.isTypeOperatorNode(node) ||
    ts.isNamedTupleMember(node) ||
    ts.isOptionalTypeNode(node)
  )
    return expression(b, node.type);
  const parts: Term[] = [];
  ts.forEachChild(node, (child) => void (ts.isTypeNode(child) && parts.push(expression(b, child))));
  return made(typeForms.get(node.kind) ?? "unread", parts);
}

/** `A` or `a.B` in a type. Only after `typeof` is that a use of a variable. */
function entityName(b: Builder, node: ts.Node, meaning?: "type"): Term {
  const first = mark(b);
  if (ts.isIdentifier(node))
    return meaning
      ? add(b, node, { kind: "name", name: node.text, variable: variableNamed(b, node.text, node, meaning) })
      : identifier(b, node);
  if (!ts.isQualifiedName(node) && !ts.isPropertyAccessExpression(node))
    return add(b, node, { kind: "block", role: "other" });
  const [left, right] = ts.isQualifiedName(node) ? [node.left, node.right] : [node.expression, node.name];
  return add(
    b,
    node,
    { kind: "member", object: entityName(b, left, meaning), name: right.text, isOptional: false },
    first,
  );
}
