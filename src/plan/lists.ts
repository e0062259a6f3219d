// Adds to a list in a file of settings, and keeps the rest of its text.
import type * as jsonc from "jsonc-parser";
import type * as yaml from "yaml";
import { onDemand } from "../collections/on-demand.js";
import { lineEndAt } from "../syntax/lines.js";

const jsonParser = onDemand<typeof jsonc>("jsonc-parser");
const yamlParser = onDemand<typeof yaml>("yaml");

/** JSON in which the list under some keys has an item. What is missing of that path is made. */
export function withJsonItem(text: string, keys: readonly string[], item: string): string {
  const { parseTree, findNodeAtLocation } = jsonParser();
  const tree = parseTree(text)!;
  const nodes = [tree, ...keys.map((_, at) => findNodeAtLocation(tree, keys.slice(0, at + 1)))];
  const depth = nodes.findLastIndex(Boolean);
  const wanted = depth === keys.length ? "array" : "object";
  if (nodes[depth]?.type !== wanted) throw new Error(`"${keys.join(".")}" in its settings is not a list`);
  const { offset, length, children = [] } = nodes[depth];
  if (children.some(({ value }) => value === item)) return text;

  const missing = keys.slice(depth);
  const code =
    missing.length === 0
      ? JSON.stringify(item)
      : `"${missing.join('": { "')}": [${JSON.stringify(item)}]${" }".repeat(missing.length - 1)}`;
  const last = children.at(-1);
  if (!last)
    return text.slice(0, offset + 1) + (missing.length > 0 ? ` ${code} ` : code) + text.slice(offset + 1);
  // The new item is set off as the last one is.
  const before = text.slice(offset, last.offset);
  const margin = /\r?\n[ \t]*$/.exec(before)?.[0] ?? (/[:,] /.test(text) ? " " : "");
  const end = last.offset + last.length;
  const added = `${text.slice(0, end)},${margin}${code}${text.slice(end)}`;
  const line = lineAround(text, offset);
  const overflows = line.length <= usualWidth && lineAround(added, offset).length > usualWidth;
  if (!overflows || !/^\s/.test(line)) return added;

  // A formatter would now give each item a line.
  const outer = lineEndAt(text, 0) + /^\s*/.exec(line)![0];
  const inner = outer + /^[ \t]+/m.exec(text)![0];
  const items = [...children.map((each) => text.slice(each.offset, each.offset + each.length)), code];
  return (
    text.slice(0, offset + 1) + inner + items.join(`,${inner}`) + outer + text.slice(offset + length - 1)
  );
}

const usualWidth = 80;

function lineAround(text: string, at: number): string {
  return /.*/.exec(text.slice(text.lastIndexOf("\n", at) + 1))![0];
}

/** The same for YAML, a key at its top and a plain word. */
export function withYamlItem(text: string, key: string, item: string): string {
  const { parseDocument, isSeq } = yamlParser();
  const list = parseDocument(text).get(key);
  const lineEnd = lineEndAt(text, 0);
  if (!isSeq<yaml.Scalar>(list)) return `${text.trimEnd()}${lineEnd}${key}:${lineEnd}  - ${item}${lineEnd}`;
  if (list.items.some(({ value }) => value === item)) return text;
  const [first] = list.items;
  const at = first?.range![0] ?? list.range![0] + 1;
  const gap = list.flow ? ", " : lineEnd + text.slice(text.lastIndexOf("\n", at) + 1, at);
  return text.slice(0, at) + item + (first ? gap : "") + text.slice(at);
}
