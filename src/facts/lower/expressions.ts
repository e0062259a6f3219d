import { Kind, ts } from "../../syntax/compiler.js";
import { requiredModule } from "../../syntax/imports.js";
import { isAssignment, isWritten } from "../../syntax/nodes.js";
import type { Term, Unary } from "../terms.js";
import { add, addUse, type Builder, decide, loose, mark, none, variableNamed } from "./builder.js";
import { func } from "./declarations.js";
import { structure } from "./structures.js";
import { type } from "./types.js";

export function optional(b: Builder, node: ts.Node | undefined): Term | undefined {
  return node && expression(b, node);
}

export function each(b: Builder, nodes: readonly ts.Node[] | undefined): Term[] {
  return nodes?.length ? nodes.map((node) => expression(b, node)) : none;
}

export function unary(
  b: Builder,
  node: ts.Node | undefined,
  operator: Unary["operator"],
  operand: ts.Node,
): Unary {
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
export function expression(b: Builder, given: ts.Node): Term {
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
      return add(b, node, { kind: "literal", value: null, isNull: true });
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

export function identifier(b: Builder, node: ts.Identifier): Term {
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
