/** The tree read once into records, which `detail` prints and `toJSON` copies. */
import { realOf, startWalk } from "./core/tree.js";
import { get, isObject, messageOf } from "./core/value.js";

export interface Entry {
  node: unknown;
  /** The node's `name`, or for a value that has none, its type. */
  name: string;
  message: string;
  stack: string | undefined;
  /** The stack's lines, less its heading and their indentation. */
  frames: string[];
  parent: Entry | undefined;
  children: Entry[];
  /** The earlier entry of the same node, if this is a second link to it. */
  first: Entry | undefined;
}

/** One entry for each link of the tree, outermost first. No error gives one entry that says so. */
export function entriesOf(err: unknown): [Entry, ...Entry[]] {
  const entries: [Entry, ...Entry[]] = [entryOf(realOf(err))];
  const firsts = new Map<unknown, Entry>([[realOf(err), entries[0]]]);
  const path: Entry[] = [entries[0]];
  const walk = startWalk(err, true);
  while (walk.step()) {
    const { node, depth } = walk;
    const parent = path[depth - 1];
    if (!parent) continue;
    const first = isObject(node) ? firsts.get(node) : undefined;
    const entry: Entry = { ...(first || entryOf(node)), parent, children: [], first };
    if (!first) firsts.set(node, entry);
    parent.children.push(entry);
    entries.push((path[depth] = entry));
  }
  return entries;
}

function entryOf(node: unknown): Entry {
  const name = textOf(node, "name") ?? (node === null ? "null" : typeof node);
  const message =
    textOf(node, "message") ?? messageOf(node).replace(/^\[object \w+\]$/, isObject(node) ? "" : "$&");
  const stack = textOf(node, "stack");
  const frames = framesOf(stack || "", [name, message]);
  return { node, name, message, stack, frames, parent: undefined, children: [], first: undefined };
}

function textOf(node: unknown, key: string): string | undefined {
  const value = get(node, key);
  return typeof value === "string" ? value : undefined;
}

function framesOf(stack: string, heading: string[]): string[] {
  // V8 starts a stack with the name and message, whose lines may look like frames.
  let rest = stack;
  for (const text of heading) {
    const at = text.indexOf("\n") < 0 ? -1 : rest.indexOf(text);
    if (at >= 0) rest = ": " + rest.slice(at + text.length);
  }
  const frames: string[] = [];
  for (const [index, line] of rest.split("\n").entries()) {
    // V8 writes `at f (file:1:2)`. Firefox and Safari write `f@file:1:2`, and no heading.
    if ((index > 0 && /^\s+at .+$/.test(line)) || /^[^:@]*@.+:\d+:\d+$/.test(line)) frames.push(line.trim());
    else if (frames.length > 0) break;
  }
  return frames;
}
