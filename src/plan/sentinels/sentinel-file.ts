import type { Predicate } from "../../code-index/checks/predicate.js";
import type { Declared } from "../../code-index/constructions/sentinels.js";
import { createImporter } from "../../edits/imports/importer.js";
import { splice } from "../../edits/splice.js";
import type { Style } from "../../edits/style.js";
import type { Module } from "../../module/module.js";
import type { Flavor } from "../../project/runtime/flavor.js";
import { sentinelMark } from "../../project/runtime/header.js";
import { lineEndAt } from "../../syntax/lines.js";
import { quoted, unicodeEscape } from "../../syntax/literals.js";
import { identifiersNamed } from "../../syntax/scope.js";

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
  /** The licence comment that the files around it open with. */
  licence?: string;
  /** Those files say "use strict". */
  isStrict: boolean;
  /** Comments for a linter that would object. */
  exemptions: string[];
}

/** The file's text, ready for more sentinels, and the lines that declare them. */
export function appendSentinels(
  {
    module,
    flavor,
    annotated,
    style,
    lineEnd: preferred,
    runtimeSpecifier,
    licence,
    isStrict,
    exemptions,
  }: SentinelFile,
  added: readonly Declared[],
): { text: string; appended: string } {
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
      ...(licence ? [licence, ""] : []),
      `// Sentinel errors, yours to rename and edit: ${sentinelMark}.`,
      ...exemptions,
      ...(isStrict ? [`${quoted("use strict", quote, "")}${semicolon}`, ""] : []),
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
  // The mark lets a bundler drop a sentinel that nothing uses.
  const lines = added.map(
    ({ name, predicate }) =>
      `${predicate.comment ? `${predicate.comment}\n`.replaceAll("\n", lineEnd) : ""}${exported}${name}${annotated ? ": Error" : ""} = /* @__PURE__ */ ${callee}(${argumentsFor(predicate, style)})${semicolon}${lineEnd}`,
  );
  return {
    text: text + (text === "" || text.endsWith("\n") ? "" : lineEnd),
    appended: module?.legacyEncoding ? lines.join("").replace(/[^\0-\x7f]/gu, unicodeEscape) : lines.join(""),
  };
}

function argumentsFor(
  { message, text, code, name, strings, isOuter }: Predicate,
  { quote, bracePadding: pad }: Style,
): string {
  const fields = [
    text && `text: ${text}`,
    code !== undefined && `code: ${typeof code === "string" ? quoted(code, quote, code) : code}`,
    name && `name: ${quoted(name, quote, name)}`,
    strings && "strings: true",
    isOuter && "deep: false",
  ];
  const options = fields.filter(Boolean).join(", ");
  return quoted(message, quote, message) + (options && `, {${pad}${options}${pad}}`);
}
