import { entriesOf } from "./entry.js";
import type { Entry } from "./entry.js";
import { fieldsOf } from "./fields.js";
import type { Data, FieldOptions } from "./fields.js";
import { aggregate } from "./core/join.js";
import { seal } from "./core/seal.js";
import { fitsOf, sentinel } from "./core/sentinel.js";
import { partsOf, realOf, setLinks } from "./core/tree.js";
import { define, get, isObject, messageOf } from "./core/value.js";
import { link } from "./core/wrap.js";

/** A node of the tree as plain data. */
export interface ErrorJSON {
  name: string;
  message: string;
  stack?: string;
  fields: Record<string, Data>;
  children: ErrorJSON[];
  /** The node is a sentinel. */
  sentinel?: true;
  /** The node is one of its parent's `errors`. */
  part?: true;
  /** The node is not an error but this value. */
  value?: string | number | boolean;
  /** The node was met before, at this position of the outermost-first order, counting from 0. */
  same?: number;
}

/** `JSON.stringify` and `postMessage` recurse, so deeper data could not be sent. */
const MAX_DEPTH = 256;

const CLASSES = [EvalError, RangeError, ReferenceError, SyntaxError, TypeError, URIError];

/**
 * Returns the tree as plain data, for `JSON.stringify` or `postMessage`. It never throws.
 * The outermost error keeps all its fields, and those below it their codes, unless all are asked for.
 * A node more than 256 levels down is kept, beside its ancestor at that level.
 */
export function toJSON(err: unknown, options?: FieldOptions): ErrorJSON {
  const data = entriesToJSON(entriesOf(err), get(options, "fields") === true);
  return realOf(err) === err ? { ...data, fields: fieldsOf(err, true) } : data;
}

export function entriesToJSON(entries: [Entry, ...Entry[]], isWhole: boolean): ErrorJSON {
  const root = describe(entries[0], isWhole);
  // Where each entry's children go, and how deep that is.
  const homes = new Map<
    Entry | undefined,
    { index: number; depth: number; list: ErrorJSON[]; parts: Set<unknown> }
  >();
  entries.forEach((entry, index) => {
    const home = homes.get(entry.parent);
    const data = home ? describe(entry, isWhole) : root;
    const first = entry.first && homes.get(entry.first);
    if (first && !data.sentinel) data.same = first.index;
    if (home && home.parts.has(entry.node)) data.part = true;
    if (home) home.list.push(data);

    const depth = home ? home.depth + 1 : 0;
    if (home && depth >= MAX_DEPTH) homes.set(entry, { index, depth, list: home.list, parts: new Set() });
    else
      homes.set(entry, {
        index,
        depth,
        list: data.children,
        parts: new Set(entry.first ? [] : partsOf(entry.node)),
      });
  });
  return root;
}

function describe({ node, name, message, stack, first }: Entry, isWhole: boolean): ErrorJSON {
  const isSentinel = !!fitsOf(node);
  const isNew = isSentinel || !first;
  const stacked = isNew && stack !== undefined ? { stack } : {};
  const data: ErrorJSON = {
    name,
    message,
    ...stacked,
    fields: isNew ? fieldsOf(node, isWhole) : {},
    children: [],
  };
  if (isSentinel) data.sentinel = true;
  if (isValue(node)) data.value = node;
  return data;
}

function isValue(value: unknown): value is string | number | boolean {
  return typeof value === "string" || typeof value === "boolean" || Number.isFinite(value);
}

/**
 * Rebuilds the tree that `toJSON` described. A sentinel in the data becomes the one of `sentinels` (an array,
 * or a module of them) that has its message, so `is` finds it. Built-in classes such as `TypeError` come
 * back; any other becomes an `Error` of that `name`. A lone thrown value becomes the `cause` of an error.
 *
 * The data is not trusted. No field can reach a prototype or replace a method, and data that is malformed
 * or more than 256 levels deep is refused with a `TypeError` that says where.
 */
export function fromJSON(data: unknown, sentinels: readonly unknown[] | object = []): Error {
  const known: unknown[] = Object.values(sentinels);
  const built: unknown[] = [];
  const seen = new Set<unknown>();

  function build(item: unknown, path: string, depth: number): unknown {
    if (depth > MAX_DEPTH) throw new TypeError(`fromJSON: the data is more than ${MAX_DEPTH} levels deep`);
    if (seen.has(item)) refuse(path, "was met before");
    seen.add(item);
    const node = check(item, path, built.length);

    const find = (): unknown => node.value ?? recognize(node, known);
    const ready = node.same === undefined ? find() : built[node.same];
    if (ready !== undefined) {
      if (node.children.length > 0) refuse(`${path}.children`, "is not empty");
      built.push(ready);
      return ready;
    }
    const error = revive(node);
    built.push(error);
    const below = Array.from(node.children, (child, i) => build(child, `${path}.children[${i}]`, depth + 1));
    const parts = below.filter((_child, i) => get(node.children[i], "part"));
    if (parts.length > 0) define(error, "errors", parts.map(seal));
    return link(error, below);
  }

  const root = build(data, "data", 0);
  return isObject(root) ? (root as Error) : link(new Error(messageOf(root)), [root]);
}

function check(item: unknown, path: string, count: number): ErrorJSON {
  if (!isRecord(item)) refuse(path, "is not an object");
  const node = item as ErrorJSON;
  const { name, message, stack, fields, children, value, same } = node;
  if (typeof name !== "string") refuse(`${path}.name`, "is not a string");
  if (typeof message !== "string") refuse(`${path}.message`, "is not a string");
  if (stack !== undefined && typeof stack !== "string") refuse(`${path}.stack`, "is not a string");
  if (!isRecord(fields)) refuse(`${path}.fields`, "is not an object");
  if (!Array.isArray(children)) refuse(`${path}.children`, "is not an array");
  if (value !== undefined && !isValue(value)) refuse(`${path}.value`, "is not a string, number or boolean");
  if (same !== undefined && !(Number.isInteger(same) && same >= 0 && same < count)) {
    refuse(`${path}.same`, "is not the position of an earlier node");
  }
  return node;
}

function isRecord(value: unknown): boolean {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function refuse(path: string, problem: string): never {
  throw new TypeError(`fromJSON: ${path} ${problem}`);
}

/** The caller's sentinel that `node` stands for. A plain `Error` may serve as one, for a leaf of its name. */
function recognize(node: ErrorJSON, known: unknown[]): unknown {
  if (node.children.length > 0) return undefined;
  const matches = known.filter(
    (one) =>
      get(one, "message") === node.message &&
      get(one, "name") === node.name &&
      !fitsOf(one) === !node.sentinel,
  );
  if (matches.length < 2) return matches[0];
  // The data cannot tell them apart, so the node is each of them.
  const either = revive(node);
  setLinks(either, matches);
  return either;
}

function revive(node: ErrorJSON): Error {
  const { name, message, children } = node;
  const isJoin = children.some((child) => get(child, "part"));
  const Class = CLASSES.find((type) => type.name === name) || Error;
  const create = (): Error => (isJoin ? aggregate([], message) : new Class(message));
  const error = node.sentinel ? sentinel(message) : create();
  if (error.name !== name) define(error, "name", name);
  define(error, "stack", node.stack);
  const fields = fieldsOf(node.fields, true);
  for (const key of Object.keys(fields)) if (!(key in error)) Object.assign(error, { [key]: fields[key] });
  return error;
}
