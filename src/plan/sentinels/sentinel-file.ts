import type { Predicate } from "../../code-index/checks/predicate.js";
import type { Declared } from "../../code-index/constructions/sentinels.js";
import { createImporter } from "../../edits/imports/importer.js";
import { splice } from "../../edits/splice.js";
import { type Style, styleOf } from "../../edits/style.js";
import { isFile } from "../../host/host.js";
import type { Module } from "../../module/module.js";
import { isTypeScriptFile, licenceOf } from "../../project/file-kinds.js";
import { sentinelPath } from "../../project/runtime/flavor.js";
import { exemptionsFor, sentinelMark } from "../../project/runtime/header.js";
import { type Access, runtimeSpecifier } from "../../project/runtime/homes.js";
import type { Workspace } from "../../project/workspace.js";
import { lineEndAt } from "../../syntax/lines.js";
import { quoted, unicodeEscape } from "../../syntax/literals.js";
import { identifiersNamed } from "../../syntax/scope.js";

export function isNameTaken(module: Module | undefined, name: string): boolean {
  return module !== undefined && identifiersNamed(module.tree, name).length > 0;
}

/** A sentinel file is the user's own code, so it has none unless their rules are known to object. */
export function sentinelExemptions(path: string, { lintingOf, checkersOf }: Workspace): string[] {
  return lintingOf(path).objectsToSentinels ? exemptionsFor({ ...checkersOf(path), tools: ["eslint"] }) : [];
}

/** The text of a home's sentinel file, once it declares some more. What it holds already is not given to `layOut`. */
export function withSentinels(
  access: Access,
  added: readonly Declared[],
  workspace: Workspace,
  layOut: (code: string) => string,
): string {
  const path = sentinelPath(access.home);
  const module = isFile(workspace.host, path) ? workspace.module(path) : undefined;
  const style = styleOf((module ?? workspace.module(access.path)).tree);
  const lineEnd = module
    ? lineEndAt(module.text, module.text.length)
    : lineEndAt(workspace.read(access.path).text, 0);
  const { text, callee } = module
    ? withImport(module, access, workspace)
    : { text: openingLines(access, style, workspace).join(lineEnd), callee: "sentinel" };
  const isAnnotated =
    isTypeScriptFile(path) &&
    workspace.projectsOf(access.path).some(({ options }) => options.isolatedDeclarations);
  const commonJs = /\bmodule\.exports\b/.test(text) ? "module.exports." : "exports.";
  const exported = access.home.flavor.syntax === "esm" ? "export const " : commonJs;
  // The mark lets a bundler drop a sentinel that nothing uses.
  const lines = added.flatMap(({ name, predicate }) => [
    ...(predicate.comment ? predicate.comment.split("\n") : []),
    `${exported}${name}${isAnnotated ? ": Error" : ""} = /* @__PURE__ */ ${callee}(${argumentsFor(predicate, style)})${style.semicolon}`,
  ]);
  const code = lines.join(lineEnd) + lineEnd;
  if (!module) return layOut(text + code);
  const gap = text === "" || text.endsWith("\n") ? "" : lineEnd;
  return text + gap + layOut(module.legacyEncoding ? code.replace(/[^\0-\x7f]/gu, unicodeEscape) : code);
}

/** A file's text once it imports `sentinel`, and its name for that. */
function withImport(module: Module, access: Access, workspace: Workspace): { text: string; callee: string } {
  const importer = createImporter(module, access.home.flavor.syntax);
  const source = {
    specifier: runtimeSpecifier(access, workspace, module.path),
    isNamedBy: (specifier: string) => module.isRuntime(specifier) || /\bsentinel\(/.test(module.text),
  };
  const callee = importer.use(source, "sentinel", Math.max(module.text.length - 1, 0));
  return { text: splice(module.text, importer.edits([source]), () => "").text, callee };
}

/** The top of a new file, modelled on the first one that needs it. */
function openingLines(
  access: Access,
  { quote, semicolon, bracePadding: pad }: Style,
  workspace: Workspace,
): string[] {
  const path = sentinelPath(access.home);
  const model = workspace.read(access.path).text;
  const licence = licenceOf(model);
  const isModule = access.home.flavor.syntax === "esm";
  const specifier = runtimeSpecifier(access, workspace, path);
  const from = quoted(specifier, quote, specifier);
  return [
    ...(licence ? [licence, ""] : []),
    `// Sentinel errors, yours to rename and edit: ${sentinelMark}.`,
    ...sentinelExemptions(path, workspace),
    ...(!isModule && /^["']use strict["']/m.test(model)
      ? [`${quote}use strict${quote}${semicolon}`, ""]
      : []),
    isModule
      ? `import {${pad}sentinel${pad}} from ${from}${semicolon}`
      : `const {${pad}sentinel${pad}} = require(${from})${semicolon}`,
    "",
    "",
  ];
}

function argumentsFor(
  { message, text, code, name, strings, isOuter }: Predicate,
  { quote, keepsQuote, bracePadding: pad }: Style,
): string {
  const fields = [
    text && `text: ${text}`,
    code !== undefined && `code: ${typeof code === "string" ? quoted(code, quote, code) : code}`,
    name && `name: ${quoted(name, quote, name)}`,
    strings && "strings: true",
    isOuter && "deep: false",
  ];
  const options = fields.filter(Boolean).join(", ");
  return quoted(message, quote, message, keepsQuote) + (options && `, {${pad}${options}${pad}}`);
}
