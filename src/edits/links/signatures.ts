// Declares that a constructor takes a cause, in types or in JSDoc, as its class does.
import { areKeysCountedElsewhere } from "../../code-index/class-uses.js";
import { typeDefinitionOf } from "../../code-index/definitions.js";
import { moduleOf } from "../../code-index/module.js";
import { shapeOfType } from "../../code-index/types/annotations.js";
import { optionsIn } from "../../errors/classes/option-types.js";
import { Kind, ts } from "../../syntax/compiler.js";
import { indentAt, lineEndAt } from "../../syntax/lines.js";
import { hasModifier, isNullish } from "../../syntax/nodes.js";
import { identifiersNamed, isReference, lookup } from "../../syntax/scope.js";
import { type Edit, fill, insert, type Part } from "../edit.js";
import { openingAfter } from "../lists.js";
import { styleOf } from "../style.js";

const description = "The error that caused this one";

/** The edits that add a last parameter for options. */
export function declareParameter(
  constructor: ts.ConstructorDeclaration,
  name: string,
  { hasDefault, takesErrorOnly }: { hasDefault: boolean; takesErrorOnly?: boolean },
): Edit[] {
  const { typescript } = moduleOf(constructor);
  const type = optionsType(constructor, takesErrorOnly);
  const code = typescript ? `${name}?: ${type}` : hasDefault ? `${name} = {}` : name;
  return [
    fill(openingAfter(constructor.parameters, constructor), code),
    ...tagAfter(tagsOf(constructor).at(-1), name, type, `Holds ${description.toLowerCase()}`, constructor),
  ];
}

function optionsType(at: ts.Node, takesErrorOnly = false): string {
  const { hasCauseOption, isChecked } = moduleOf(at);
  const isStandard =
    isChecked() && hasCauseOption() && !takesErrorOnly && !lookup("ErrorOptions", at, "type");
  return isStandard ? "ErrorOptions" : causeType(takesErrorOnly ? "Error" : "unknown", at);
}

function causeType(type: string, at: ts.Node): string {
  const pad = styleOf(at).bracePadding;
  return `{${pad}cause?: ${type}${pad}}`;
}

/** The edits that let an options parameter have the key `cause`. */
export function declareKey(parameter: ts.ParameterDeclaration, type: string): Edit[] {
  const constructor = parameter.parent as ts.ConstructorDeclaration;
  const tags = tagsOf(constructor);
  const own = tags.findLast(({ name }) => !name.includes("."));
  const last = tags.at(-1);
  const listsKeys = own !== undefined && last !== own;
  const tag = listsKeys ? tagAfter(last, `${own.name}.cause`, type, description, constructor) : [];
  if (parameter.type)
    return optionsIn(parameter.type)?.cause ? [] : [addMember(parameter.type, type), ...tag];
  if (listsKeys || !own?.type || /^(object|any|\*)$|\bcause\b/i.test(own.type.text)) return tag;
  const { text, end } = own.type;
  const closing = /[\s,;]*\}=?$/.exec(text);
  return [
    closing
      ? insert(end - closing[0].length, `, cause?: ${type}`)
      : insert(end - Number(text.endsWith("=")), ` & ${causeType(type, parameter)}`),
  ];
}

/** Lets a parameter also take its options with a cause. A type that is mapped from it then needs no new key. */
export function declareAlternative(type: ts.TypeNode): Edit {
  const pad = styleOf(type).bracePadding;
  return insert(type.end, ` | (${type.getText()} & {${pad}cause: unknown${pad}})`);
}

/** Adds `cause` to a type where that is declared, if that is in the same file, and else beside its name. */
function addMember(node: ts.TypeNode, type: string): Edit {
  if (ts.isUnionTypeNode(node))
    return addMember(
      node.types.find((each) => shapeOfType(each).kind !== "nullish")!,
      type,
    );
  const named = ts.isTypeReferenceNode(node) ? typeDefinitionOf(node.typeName) : undefined;
  const declared = named && ts.isTypeAliasDeclaration(named) ? named.type : (named ?? node);
  const isHere =
    declared.getSourceFile() === node.getSourceFile() &&
    (ts.isTypeLiteralNode(declared) || ts.isInterfaceDeclaration(declared));
  // A type that other types are made from, or that a class implements, may have to keep its keys.
  const isMerelyNamed = (use: ts.Identifier): boolean =>
    !isReference(use) ||
    ts.isExportSpecifier(use.parent) ||
    (ts.isIndexedAccessTypeNode(use.parent.parent) && ts.isLiteralTypeNode(use.parent.parent.indexType)) ||
    ts.isParameter(use.parent.parent) ||
    ts.isInterfaceDeclaration(use.parent.parent.parent);
  const last = isHere ? declared.members.at(-1) : undefined;
  const isFixed = (): boolean =>
    !identifiersNamed(node.getSourceFile(), node.getText()).every(isMerelyNamed) ||
    areKeysCountedElsewhere(node);
  if (!last || (named && isFixed())) return insert(node.end, ` & ${causeType(type, node)}`);
  const { text } = node.getSourceFile();
  const member = `${hasModifier(last, Kind.ReadonlyKeyword) ? "readonly " : ""}cause?: ${type}`;
  const mark = /[;,]$/.exec(last.getText())?.[0] ?? "";
  if (!text.slice(last.pos, last.getStart()).includes("\n")) {
    const separator =
      /[;,]$/.exec(last.parent.getChildren()[1]?.getChildren()[0]?.getText() ?? "")?.[0] ?? ";";
    return insert(last.end, mark ? ` ${member}${mark}` : `${separator} ${member}`);
  }
  const margin = lineEndAt(text, last.end) + indentAt(text, last.getStart());
  const above = text.slice(last.pos, last.getStart());
  const blank = /^[^\n]*\n\s*\n/.test(above) ? lineEndAt(text, last.end) : "";
  const comment = above.includes("/**") ? `${margin}/** ${description}. */` : "";
  return insert(
    ts.getTrailingCommentRanges(text, last.end)?.at(-1)?.end ?? last.end,
    blank,
    comment,
    margin,
    member,
    mark,
  );
}

/** A `@param` of a doc comment. `end` is that of its last line. */
interface Tag {
  name: string;
  type?: { text: string; end: number };
  /** What stands before the tag on its line. Undefined in a comment of one line. */
  margin?: string;
  /** What stands between its name and its description, if it has one. */
  dash?: string;
  endsInStop: boolean;
  end: number;
}

const paramTag =
  /(^[ \t]*\* +)?@param\s+(?:\{((?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*)\}\s*)?(?:\[([\w$.]+)[^\]\n]*\]|([\w$.]+))((?:(?!\s*\*\/|\s*\n[ \t]*\*\s*(?:@|\n)| @)[^])*)/dgm;

function tagsOf(constructor: ts.ConstructorDeclaration): Tag[] {
  const { text } = constructor.getSourceFile();
  const comment = ts
    .getLeadingCommentRanges(text, constructor.pos)
    ?.findLast(({ pos }) => text.startsWith("/**", pos));
  if (!comment) return [];
  return [...text.slice(comment.pos, comment.end).matchAll(paramTag)].map((match) => {
    const [whole, margin, type, optional, name, rest = ""] = match;
    return {
      name: optional ?? name ?? "",
      type: type === undefined ? undefined : { text: type, end: comment.pos + match.indices![2]![1] },
      margin,
      dash: rest.trim() === "" ? undefined : /^\s*- /.test(rest) ? " - " : " ",
      endsInStop: rest.endsWith("."),
      end: comment.pos + match.index + whole.length,
    };
  });
}

/** A new tag below another, and written like it. */
function tagAfter(model: Tag | undefined, name: string, type: string, words: string, at: ts.Node): Edit[] {
  if (!model) return [];
  const { margin, dash, endsInStop, end } = model;
  const tag = model.type ? `@param {${type}} [${name}]` : `@param ${name}`;
  const start = margin === undefined ? " " : lineEndAt(at.getSourceFile().text, end) + margin;
  return [insert(end, start, tag, dash === undefined ? "" : `${dash}${words}${endsInStop ? "." : ""}`)];
}

/** Adds a constructor that takes a message and options, and ends with `statement`. It goes after the fields. */
export function declareConstructor(owner: ts.ClassLikeDeclaration, statement: Part[]): Edit | undefined {
  const { text, typescript } = moduleOf(owner);
  const { indent, semicolon } = styleOf(owner);
  const lineEnd = lineEndAt(text, owner.end);
  const outer = lineEnd + indentAt(text, owner.getStart());
  const inner = outer + indent;
  const head = typescript ? `message?: string, options?: ${optionsType(owner)}` : "message, options";
  const code = [
    inner,
    `constructor(${head}) {`,
    inner,
    indent,
    `super(message)${semicolon}`,
    inner,
    indent,
    ...statement,
    semicolon,
    inner,
    "}",
  ];
  const { members } = owner;
  if (members.length === 0)
    return text.slice(members.pos, owner.end - 1).trim() === ""
      ? { start: members.pos, end: owner.end - 1, parts: [...code, outer] }
      : undefined;
  if (!text.slice(members.pos, members[0]!.getStart()).includes("\n")) return undefined;
  const field = members.findLast(ts.isPropertyDeclaration);
  if (!field) return insert(members.pos, ...code, lineEnd);
  return insert(ts.getTrailingCommentRanges(text, field.end)?.at(-1)?.end ?? field.end, lineEnd, ...code);
}

/** Code that reads a key of a parameter, whether or not that is given. */
export function readKey(parameter: ts.ParameterDeclaration, key: string): string {
  const name = parameter.name.getText();
  const { initializer, type, questionToken } = parameter;
  const isThere = initializer
    ? !isNullish(initializer)
    : type !== undefined && !questionToken && !ts.isUnionTypeNode(type);
  return isThere ? `${name}.${key}` : readOptional(name, key, parameter);
}

export function readOptional(name: string, key: string, at: ts.Node): string {
  const { typescript, hasCauseOption, text } = moduleOf(at);
  return typescript || hasCauseOption() || text.includes("?.")
    ? `${name}?.${key}`
    : `${name} && ${name}.${key}`;
}

/** The plain `options.cause` for what `readOptional` writes. */
export function unguarded(code: string): string {
  return code.replace(/^.* && /, "").replace("?.", ".");
}
