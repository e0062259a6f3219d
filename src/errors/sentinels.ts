// Reading the sentinels that code declares.

import { constantOf } from "../code-index/calls.js";
import type { CodeIndex, Module } from "../code-index/code-index.js";
import { constantText, exportedDefinition, sentinelCall } from "../code-index/definitions.js";
import { weakMemo } from "../collections/memo.js";
import { Kind, ts } from "../syntax/compiler.js";
import { importedAs } from "../syntax/imports.js";
import { bare, findAll, nameOf, propertyValue } from "../syntax/nodes.js";
import type { Predicate } from "./predicate.js";

/** An exported sentinel. A predicate without `text`, `code` or `name` matches by identity alone. */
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
  const [text, code, name, strings, deep] = ["text", "code", "name", "strings", "deep"].map((key) =>
    propertyValue(options, key),
  );
  const pattern = text && ts.isRegularExpressionLiteral(text) ? text.text : undefined;
  const readable =
    (!text || pattern || text.kind === Kind.TrueKeyword || text.kind === Kind.FalseKeyword) &&
    (!code || constantOf(code) !== undefined) &&
    (!name || constantText(name));
  if (!readable) return undefined;
  return {
    message,
    text: pattern ?? (text?.kind === Kind.TrueKeyword || undefined),
    code: code && constantOf(code),
    name: name && constantText(name),
    strings: strings?.kind === Kind.TrueKeyword,
    isOuter: deep?.kind === Kind.FalseKeyword,
  };
}

/** Whether an expression names a sentinel: the project's, or one of the runtime's optional modules. */
export function isSentinel(node: ts.Expression): boolean {
  if (!/^[A-Z]|err/i.test(nameOf(node))) return false;
  const { specifier = "", name = "" } = importedAs(node) ?? {};
  return (
    sentinelCall(node) !== undefined ||
    (/^Err[A-Z]/.test(name) && /(^|\/)errmod[^/]*\/(runtime\/)?system\b/.test(specifier))
  );
}

/** errmod's files of sentinels in a file's package, and in those of the workspace that it depends on. */
export function sentinelFilesFor(path: string, index: CodeIndex): string[] {
  const isAnywhere = sentinelFilesAmong(index.filesAround(path)).length > 0;
  return isAnywhere ? index.reachOf(path).flatMap(({ sources }) => sentinelFilesAmong(sources())) : [];
}

const sentinelFilesAmong = weakMemo((files: readonly string[]) =>
  files.filter((file) => /[\\/]sentinels\.\w+$/.test(file)),
);
