// Declares that a constructor takes a cause, in types or in JSDoc, as its class does.
import { optionsIn } from "../../code-index/classes/option-types.js";
import { areKeysCounted } from "../../code-index/classes/uses.js";
import { typeDefinitionOf } from "../../code-index/definitions.js";
import { shapeOfType } from "../../code-index/types/annotations.js";
import { type Edit, fill, insert, type Part } from "../../edits/edit.js";
import { openingAfter } from "../../edits/lists.js";
import { styleOf } from "../../edits/style.js";
import { moduleOf, nodeOf, termOf } from "../../module/module.js";
import { Kind, ts } from "../../syntax/compiler.js";
import { indentAt, lineEndAt, lineStart } from "../../syntax/lines.js";
import { hasModifier } from "../../syntax/nodes.js";
import { identifiersNamed, isReference, lookup } from "../../syntax/scope.js";

const description = "The error that caused this one";

/** The edits that add a last parameter for options. */
export function declareParameter(
  constructor: ts.SignatureDeclaration,
  name: string,
  hasDefault: boolean,
  takesErrorOnly?: boolean,
): Edit[] {
  const { typescript, isChecked } = moduleOf(constructor);
  const type = optionsType(constructor, takesErrorOnly);
  const last = tagsOf(constructor).at(-1);
  const code = typescript ? `${name}?: ${type}` : hasDefault ? `${name} = {}` : name;
  const { parameters } = constructor;
  const isBare = constructor.getSourceFile().text[parameters.pos - 1] !== "(";
  return [
    ...(isBare ? [insert(parameters[0]!.getStart(), "(")] : []),
    fill(openingAfter(parameters, constructor), isBare ? `${code})` : code),
    ...(!typescript && isChecked() && !last?.type
      ? [firstTag(constructor, `@param {${type}} [${name}]`)]
      : tagAfter(last, name, type, `Holds ${description.toLowerCase()}`, constructor)),
  ];
}

/** Checked JavaScript needs a type for the parameter, though no tag is there to go by. */
function firstTag(fn: ts.SignatureDeclaration, tag: string): Edit {
  const { text } = fn.getSourceFile();
  const comment = docCommentOf(fn);
  const start = documented(fn).getStart();
  const margin = lineEndAt(text, start) + indentAt(text, start);
  // The compiler reads no tag that follows code on its line.
  const opensLine = text.slice(lineStart(text, start), start).trim() === "";
  if (!comment) return insert(start, opensLine ? "" : margin, `/** ${tag} */`, margin);
  const end = comment.pos + text.slice(comment.pos, comment.end - 2).trimEnd().length;
  return insert(end, text.slice(comment.pos, comment.end).includes("\n") ? `${margin} * ${tag}` : ` ${tag}`);
}

/** A function, or the statement that stores it. */
function documented(fn: ts.SignatureDeclaration): ts.Node {
  if (!ts.isExpression(fn)) return fn;
  return (
    ts.findAncestor(
      fn,
      (each) => ts.isStatement(each) || ts.isClassElement(each) || ts.isObjectLiteralElement(each),
    ) ?? fn
  );
}

function docCommentOf(fn: ts.SignatureDeclaration): ts.CommentRange | undefined {
  const { text } = fn.getSourceFile();
  return ts
    .getLeadingCommentRanges(text, documented(fn).pos)
    ?.findLast(({ pos }) => text.startsWith("/**", pos));
}

/** Those who compile against a published package may have a `lib` without `ErrorOptions`, unless the file needs it already. */
function optionsType(at: ts.Node, takesErrorOnly = false): string {
  const { hasCauseOption, isChecked, isPublished, tree } = moduleOf(at);
  const isNamed = (): boolean =>
    identifiersNamed(tree, "ErrorOptions").some(
      ({ parent }) => ts.isTypeReferenceNode(parent) && ts.isParameter(parent.parent),
    );
  const isStandard =
    isChecked() &&
    hasCauseOption() &&
    (!isPublished() || isNamed()) &&
    !takesErrorOnly &&
    !lookup("ErrorOptions", at, "type");
  return isStandard ? "ErrorOptions" : causeType(takesErrorOnly ? "Error" : "unknown", at);
}

function causeType(type: string, at: ts.Node): string {
  const pad = styleOf(at).bracePadding;
  return `{${pad}cause?: ${type}${pad}}`;
}

/** Whether a parameter's type has `null`, as it is written in the code or in its tag. */
export function admitsNull({ type, name, parent }: ts.ParameterDeclaration): boolean {
  const written = type?.getText() ?? tagsOf(parent).find((tag) => tag.name === name.getText())?.type?.text;
  return /\bnull\b|^\?/.test(written ?? "");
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
    return optionsIn(termOf(parameter.type))?.cause ? [] : [addMember(parameter.type, type), ...tag];
  if (listsKeys || !own?.type || /^(object|any|\*)$|\bcause\b/i.test(own.type.text)) return tag;
  const { text, end } = own.type;
  const closing = /[\s,;]*\}(\s*\|\s*(null|undefined))*=?$/.exec(text);
  return [
    closing
      ? insert(end - closing[0].length, `, cause?: ${type}`)
      : insert(end - Number(text.endsWith("=")), ` & ${causeType(type, parameter)}`),
  ];
}

/** Adds `cause` to a type where that is declared, if that is in the same file, and else beside its name. */
function addMember(node: ts.TypeNode, type: string): Edit {
  if (ts.isUnionTypeNode(node))
    return addMember(
      node.types.find((each) => shapeOfType(termOf(each)).kind !== "nullish")!,
      type,
    );
  const named = ts.isTypeReferenceNode(node) ? typeDefinitionOf(termOf(node.typeName)) : undefined;
  const declared: ts.Node =
    named?.kind === "variable" && named.type && named.file.path === moduleOf(node).path
      ? nodeOf(named.type)
      : node;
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
    areKeysCounted(termOf(node));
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

function tagsOf(constructor: ts.SignatureDeclaration): Tag[] {
  const { text } = constructor.getSourceFile();
  const comment = docCommentOf(constructor);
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
export function declareConstructor(owner: ts.ClassLikeDeclaration, statement: Part[]): Edit {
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
  const body = text.slice(members.pos, owner.end - 1);
  if (body.trim() === "") return { start: members.pos, end: owner.end - 1, parts: [...code, outer] };
  const field = members.findLast(ts.isPropertyDeclaration);
  if (!field) return insert(members.pos, ...code, lineEnd);
  return insert(ts.getTrailingCommentRanges(text, field.end)?.at(-1)?.end ?? field.end, lineEnd, ...code);
}
