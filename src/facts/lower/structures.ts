// Classes, objects, interfaces, enums and namespaces.
import { Kind, ts } from "../../syntax/compiler.js";
import { keyOf } from "../../syntax/nodes.js";
import type { Entry, Func, Structure, Term, Variable } from "../terms.js";
import { add, type Builder, loose, mark, none } from "./builder.js";
import { decorators, func, ownName, typeParameters } from "./declarations.js";
import { expression, optional } from "./expressions.js";
import { statement } from "./statements.js";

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

export function structure(b: Builder, node: Structured): Structure {
  const first = mark(b);
  const form = forms.get(node.kind) ?? "object";
  const { name, heritageClauses = [] } = node as ts.ClassDeclaration;
  const made = loose(b, {
    kind: "structure",
    form,
    name: keyOf(name),
    bases: none,
    implemented: none,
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

function modifiersOf(node: ts.Node): readonly string[] {
  return (node as ts.ClassDeclaration).modifiers?.flatMap(({ kind }) => ts.tokenToString(kind) ?? []) ?? none;
}

export function looseEntry(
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
