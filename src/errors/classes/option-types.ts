import { typeDefinitionOf } from "../../code-index/definitions.js";
import { shapeOfType } from "../../code-index/types/annotations.js";
import { isGlobalError, nameOfShape } from "../../code-index/types/lineage.js";
import { alternatives } from "../../code-index/types/shape.js";
import { recursiveMemo } from "../../collections/fixpoint.js";
import { ts } from "../../syntax/compiler.js";
import { keyOf } from "../../syntax/nodes.js";

/** What the type of an options object says. */
export interface OptionsType {
  /** The type of its `cause`. "standard" is that of `ErrorOptions`. */
  cause?: ts.TypeNode | "standard";
  members: Map<string, ts.TypeNode>;
  required: string[];
  /** It has an index signature, so it is data and not a fixed set of options. */
  isOpen: boolean;
}

/** Undefined if the type is not that of one object, or can't be read. */
export function optionsIn(type: ts.TypeNode): OptionsType | undefined {
  return optionsOnce(type, () => readOptions(type));
}

const optionsOnce = recursiveMemo<ts.TypeNode, OptionsType | undefined>({ least: undefined });

function readOptions(type: ts.TypeNode): OptionsType | undefined {
  const all = (types: readonly ts.TypeNode[], own: OptionsType[] = []): OptionsType | undefined => {
    const parts = [...own, ...types.map(optionsIn)];
    if (!parts.every((part) => part !== undefined)) return undefined;
    return {
      cause: parts.find(({ cause }) => cause)?.cause,
      members: new Map(parts.toReversed().flatMap(({ members }) => [...members])),
      required: parts.flatMap(({ required }) => required),
      isOpen: parts.some(({ isOpen }) => isOpen),
    };
  };
  if (ts.isParenthesizedTypeNode(type)) return all([type.type]);
  if (ts.isIntersectionTypeNode(type)) return all(type.types);
  if (ts.isTypeLiteralNode(type)) return membersIn(type.members);
  if (ts.isUnionTypeNode(type)) {
    const present = type.types.filter((each) => shapeOfType(each).kind !== "nullish");
    // `Options | (Options & { cause: unknown })` has an optional cause, as `Options & { cause?: unknown }` has.
    const [plain, extended, ...others] = present;
    const adds = others.length === 0 && extended?.getText().startsWith(`(${plain?.getText()} & `);
    const options = present.length === 1 || adds ? all(present.slice(-1)) : undefined;
    return options && adds
      ? { ...options, required: options.required.filter((key) => key !== "cause") }
      : options;
  }
  if (!ts.isTypeReferenceNode(type) && !ts.isExpressionWithTypeArguments(type)) return undefined;
  const name = ts.isTypeReferenceNode(type) ? type.typeName : type.expression;
  const definition = typeDefinitionOf(name);
  if (!definition) {
    if (name.getText() === "ErrorOptions")
      return { cause: "standard", members: new Map(), required: [], isOpen: false };
    const inner = /^(Readonly|Partial)$/.test(name.getText()) ? all(type.typeArguments ?? []) : undefined;
    return inner && name.getText() === "Partial" ? { ...inner, required: [] } : inner;
  }
  if (ts.isTypeAliasDeclaration(definition)) return all([definition.type]);
  return ts.isInterfaceDeclaration(definition)
    ? all(definition.heritageClauses?.[0]?.types ?? [], [membersIn(definition.members)])
    : undefined;
}

function membersIn(members: readonly ts.TypeElement[]): OptionsType {
  return {
    cause: members.filter(ts.isPropertySignature).find(({ name }) => keyOf(name) === "cause")?.type,
    members: new Map(
      members
        .filter(ts.isPropertySignature)
        .flatMap(({ name, type }) => (type ? [[keyOf(name) ?? "", type]] : [])),
    ),
    required: members.flatMap(({ name, questionToken }) => (questionToken ? [] : (keyOf(name) ?? []))),
    isOpen: members.some(ts.isIndexSignatureDeclaration),
  };
}

/** What a type admits of all that may be caught. Undefined if not even every Error. */
export function admitted(type: ts.TypeNode): "anything" | "Error" | undefined {
  const members = alternatives(shapeOfType(type));
  if (members.some(({ kind }) => kind === "any")) return "anything";
  return members.some((each) => isGlobalError(each) && nameOfShape(each) === "Error") ? "Error" : undefined;
}
