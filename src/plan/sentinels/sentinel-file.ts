import { createImporter } from "../../edits/importer.js";
import { splice } from "../../edits/splice.js";
import type { Style } from "../../edits/style.js";
import type { Predicate } from "../../errors/predicate.js";
import type { Flavor } from "../../project/runtime/flavor.js";
import { sentinelMark } from "../../project/runtime/homes.js";
import { Kind, ts } from "../../syntax/compiler.js";
import { lineEndAt } from "../../syntax/lines.js";
import { quoted, unicodeEscape } from "../../syntax/literals.js";
import { bare, findAll, nameOf, propertyValue } from "../../syntax/nodes.js";
import { identifiersNamed } from "../../syntax/scope.js";
import { constantText, exportedDefinition } from "../../types/definitions.js";
import type { Module } from "../../types/module.js";

/** An exported sentinel. A predicate without `text` or `code` matches by identity alone. */
export interface Declared {
  name: string;
  predicate: Predicate;
}

/** The sentinels that a file exports, under whatever names the user has given them. */
export function readSentinels({ tree }: Module): Declared[] {
  const names = new Set(findAll(tree, ts.isIdentifier).map(({ text }) => text));
  return [...names].flatMap((name) => {
    const predicate = predicateOf(exportedDefinition(tree, name));
    return predicate ? [{ name, predicate }] : [];
  });
}

/** What a `sentinel(...)` call matches, if its arguments are plain enough to tell. */
export function predicateOf(node: ts.Node | undefined): Predicate | undefined {
  if (!node || !ts.isCallExpression(node) || nameOf(node.expression) !== "sentinel") return undefined;
  const [first, second] = node.arguments;
  const message = first && constantText(first);
  if (message === undefined || !second) return message === undefined ? undefined : { message };
  const options = bare(second);
  if (!ts.isObjectLiteralExpression(options) || options.properties.some(ts.isSpreadAssignment))
    return undefined;
  const [text, code, strings] = ["text", "code", "strings"].map((key) => propertyValue(options, key));
  const pattern = text && ts.isRegularExpressionLiteral(text) ? text.text : undefined;
  const readable =
    (!text || pattern || text.kind === Kind.TrueKeyword || text.kind === Kind.FalseKeyword) &&
    (!code || constantText(code));
  if (!readable) return undefined;
  return {
    message,
    text: pattern ?? (text?.kind === Kind.TrueKeyword || undefined),
    code: code && constantText(code),
    strings: strings?.kind === Kind.TrueKeyword,
  };
}

export function isNameTaken(module: Module | undefined, name: string): boolean {
  return module !== undefined && identifiersNamed(module.tree, name).length > 0;
}

export interface SentinelFile {
  /** Absent if the file is new. */
  module?: Module;
  flavor: Flavor;
  /** Exports need their type written out. */
  annotated: boolean;
  style: Style;
  lineEnd: string;
  runtimeSpecifier: string;
}

/** The file's text with more sentinels at its end. */
export function appendSentinels(
  { module, flavor, annotated, style, lineEnd: preferred, runtimeSpecifier }: SentinelFile,
  added: readonly Declared[],
): string {
  const { quote, semicolon, bracePadding: pad } = style;
  const lineEnd = module ? lineEndAt(module.text, module.text.length) : preferred;
  let callee = "sentinel";
  let text: string;
  if (module) {
    const importer = createImporter(module, flavor.syntax);
    const source = {
      specifier: runtimeSpecifier,
      isNamedBy: (specifier: string) => module.isRuntime(specifier) || /\bsentinel\(/.test(module.text),
    };
    callee = importer.use(source, "sentinel", Math.max(module.text.length - 1, 0));
    text = splice(module.text, importer.edits([source]), () => "").text;
  } else {
    const from = quoted(runtimeSpecifier, quote, runtimeSpecifier);
    text = [
      "// This package's sentinel errors. They are yours to rename and edit:",
      `// ${sentinelMark}, and never changes what is in it.`,
      (flavor.syntax === "esm"
        ? `import {${pad}sentinel${pad}} from ${from}`
        : `const {${pad}sentinel${pad}} = require(${from})`) + semicolon,
      "",
      "",
    ].join(lineEnd);
  }
  const exported =
    flavor.syntax === "esm"
      ? "export const "
      : /\bmodule\.exports\b/.test(text)
        ? "module.exports."
        : "exports.";
  const lines = added.flatMap(({ name, predicate }) =>
    declaration(`${exported}${name}${annotated ? ": Error" : ""} = ${callee}(`, predicate, style),
  );
  const appended = lines.map((line) => line + lineEnd).join("");
  return (
    text +
    (text === "" || text.endsWith("\n") ? "" : lineEnd) +
    (module?.legacyEncoding ? appended.replace(/[^\0-\x7f]/gu, unicodeEscape) : appended)
  );
}

function declaration(head: string, { message, text, code, strings }: Predicate, style: Style): string[] {
  const { quote, semicolon, bracePadding: pad, indent, width } = style;
  const literal = quoted(message, quote, message);
  const fields = [
    text && `text: ${text}`,
    code && `code: ${quoted(code, quote, code)}`,
    strings && "strings: true",
  ].filter((field) => typeof field === "string");
  const args = fields.length > 0 ? [literal, `{${pad}${fields.join(", ")}${pad}}`] : [literal];
  const list = (items: string[], margin: string, comma: boolean): string[] =>
    items.map((item, index) => margin + item + (comma || index < items.length - 1 ? "," : ""));
  const line = `${head}${args.join(", ")})${semicolon}`;
  if (line.length <= style.limit) return [line];
  const opening = `${head}${literal}, {`;
  if (fields.length > 0 && opening.length <= width)
    return [opening, ...list(fields, indent, style.listComma), `})${semicolon}`];
  const lines = list(args, indent, style.callComma);
  if (fields.length === 0 || (lines[1] ?? "").length <= width) return [head, ...lines, `)${semicolon}`];
  return [
    head,
    lines[0] ?? "",
    `${indent}{`,
    ...list(fields, indent + indent, style.listComma),
    `${indent}}${style.callComma ? "," : ""}`,
    `)${semicolon}`,
  ];
}
