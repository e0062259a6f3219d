import { entriesOf } from "./entry.js";
import type { Entry } from "./entry.js";
import { classOf, fieldsOf } from "./fields.js";
import type { FieldOptions } from "./fields.js";
import { fitsOf } from "./core/sentinel.js";
import { call, get, isObject, stringOf } from "./core/value.js";

// Past this, branches are still marked but no longer indented, so the text stays linear in the tree.
const MAX_INDENT = 64;

const SEPARATOR = /[\s:;,]/;

/**
 * Prints the tree, outermost first, as Go's `%+v` does. It never throws.
 *
 * Each node shows its class, its text less what its children say, its codes, what its `detail()` method
 * returns, and the one frame where it was made. A leaf shows its whole stack. A sole child follows as
 * `caused by`, and several are indented as a list. A sentinel is an `is:` line, unless the text names it.
 *
 * Every line break inside a text is followed by a tab, so a message cannot pass for a frame or a node.
 */
export function detail(err: unknown, options?: FieldOptions): string {
  return printEntries(entriesOf(err), get(options, "fields") === true);
}

export function printEntries(entries: Entry[], isWhole: boolean): string {
  const lines: string[] = [];
  const places = new Map<Entry, { marker: string; indent: string }>();
  for (const entry of entries) {
    if (isLabel(entry)) continue;
    const { marker, indent } = places.get(entry) || { marker: "", indent: "" };
    const below = entry.children.filter((child) => !isLabel(child));
    lines.push(marker + heading(entry, below));
    for (const line of entry.first ? ["(shown above)"] : body(entry, below, isWhole))
      lines.push(`${indent}    ${line}`);

    const place =
      below.length === 1
        ? { marker: indent + "caused by ", indent }
        : { marker: indent + "  - ", indent: indent.length < MAX_INDENT ? indent + "    " : indent };
    for (const child of below) places.set(child, place);
  }
  return lines.map(tabBreaks).join("\n");
}

/** Puts a tab after every line break. */
export function tabBreaks(text: string): string {
  return text.replace(/\r\n|[\n\r\u2028\u2029]/g, "$&\t");
}

function isLabel(entry: Entry): boolean {
  return !!entry.parent && entry.children.length === 0 && !!fitsOf(entry.node);
}

function heading(entry: Entry, below: Entry[]): string {
  const { node, name } = entry;
  if (node == null) return name;
  // A subclass that sets no `name` inherits its parent's, and then the class says more.
  const owners = isObject(node) ? [node, call(Object, Object.getPrototypeOf, node)] : [];
  const named = owners.some((owner) => call(owner, Object.prototype.hasOwnProperty, "name"));
  const type = (named ? name : classOf(node) || name).trim() || "Error";
  const text = ownText(entry.message, below);
  return text ? `${type}: ${text}` : type;
}

function body(entry: Entry, below: Entry[], isWhole: boolean): string[] {
  const { node, message, frames } = entry;
  const lines = entry.children
    .filter((child) => isLabel(child) && message.indexOf(child.message) < 0)
    .map((child) => `is: ${child.message}`);

  const fields = fieldsOf(node, isWhole);
  for (const key of Object.keys(fields)) {
    const name = /^[\w$]+$/.test(key) ? key : JSON.stringify(key);
    lines.push(name + ": " + JSON.stringify(fields[key]));
  }
  const extra = call(node, get(node, "detail"));
  if (typeof extra === "string" && extra) lines.push(`detail: ${extra}`);

  if (below.length === 0) return lines.concat(frames);
  // After an `await`, Node's own scheduler may come before the frame that matters.
  return lines.concat(frames.find((frame) => !/[( ]node:/.test(frame)) || frames.slice(0, 1));
}

/** The message less its children's. One that is cut from the middle leaves `...`. */
function ownText(message: string, below: Entry[]): string {
  let head = message;
  let tail = "";
  for (const child of below.slice().reverse()) {
    const span =
      lastSpan(head, `${child.name}: ${child.message}`) ||
      lastSpan(head, child.message || stringOf(child.node));
    if (!span) continue;
    const after = head.slice(span.end) + tail;
    tail = trimSeparators(after) ? "..." + after : "";
    head = head.slice(0, span.start);
  }
  return head === message || tail ? head + tail : trimSeparators(head);
}

/** Where `part` last occurs in `text`, unless that is inside a word. */
function lastSpan(text: string, part: string): { start: number; end: number } | undefined {
  const start = part ? text.lastIndexOf(part) : -1;
  const end = start + part.length;
  return start < 0 || /\w/.test(text.charAt(start - 1) + text.charAt(end)) ? undefined : { start, end };
}

function trimSeparators(text: string): string {
  let end = text.length;
  while (SEPARATOR.test(text.charAt(end - 1))) end--;
  return text.slice(0, end);
}
