/** A node's fields as plain data, small enough to print or send. */
import { isFlat, isShown } from "./core/seal.js";
import { partsOf, suppressedOf } from "./core/tree.js";
import { call, get, isObject, messageOf, stringOf } from "./core/value.js";

// prettier-ignore
export type Data = null | boolean | number | string | Data[] | { [key: string]: Data };

const MAX_NESTING = 8;
const MAX_VALUES = 1000;

// Parts of an error that are kept elsewhere.
const RESERVED = ["name", "message", "stack", "cause"];

// What the optional modules put on an error, and read again after `fromJSON`.
const OPINIONS = ["op", "temporary", "timeout"];

export interface FieldOptions {
  /** Show every field, not only the codes. Fields may hold secrets, such as a request's headers. */
  readonly fields?: boolean | undefined;
}

/**
 * The node's codes, or if `isWhole` all its own enumerable fields. Arrays and plain objects are copied, to 8
 * levels and 1,000 values for each field. An instance of a class, such as a socket, is only named.
 */
export function fieldsOf(node: unknown, isWhole: boolean): Record<string, Data> {
  const keys = keysOf(node).filter((key) => key !== "code" && RESERVED.indexOf(key) < 0);
  const fields: Record<string, Data> = {};
  for (const key of ["code", ...keys].slice(0, MAX_VALUES)) {
    if (key === "errors" && partsOf(node)) continue;
    if ((key === "error" || key === "suppressed") && suppressedOf(node)) continue;
    if (!isWhole && !isShown(key) && OPINIONS.indexOf(key) < 0) continue;
    const field = get(node, key);
    const value = isWhole || isFlat(field) ? copy(field, [node], { left: MAX_VALUES }) : undefined;
    if (value !== undefined) fields[key] = value;
  }
  return fields;
}

/** The name of the value's class, or `""` if it has none. */
export function classOf(value: unknown): string {
  const name = get(get(value, "constructor"), "name");
  return typeof name === "string" ? name : "";
}

/** Enumerable keys, less those such as `__proto__` and `constructor` that every object depends on. */
function keysOf(value: unknown): string[] {
  const keys = isObject(value) ? (call(Object, Object.keys, value) as string[] | undefined) : undefined;
  return (keys || []).filter((key) => !(key in Object.prototype));
}

function copy(value: unknown, path: unknown[], budget: { left: number }): Data | undefined {
  budget.left--;
  if (value === undefined || typeof value === "function") return undefined;
  if (value === null) return null;
  if (typeof value === "number" && isFinite(value)) return value || 0;
  if (typeof value === "boolean") return value;
  if (!isObject(value)) return stringOf(value);
  if (path.indexOf(value) >= 0) return "[Circular]";

  const isArray = call(Array, Array.isArray, value) === true;
  if (!isArray && !isPlain(value)) return label(value);
  if (path.length > MAX_NESTING) return isArray ? "[Array]" : "[Object]";

  const inside = [...path, value];
  if (isArray) {
    const items: Data[] = [];
    const length = get(value, "length") as number;
    while (items.length < length && budget.left > 0) {
      items.push(copy(get(value, items.length), inside, budget) ?? null);
    }
    return items;
  }
  const record: Record<string, Data> = {};
  for (const key of keysOf(value)) {
    const item = budget.left > 0 ? copy(get(value, key), inside, budget) : undefined;
    if (item !== undefined) record[key] = item;
  }
  return record;
}

function isPlain(value: object): boolean {
  const prototype = call(Object, Object.getPrototypeOf, value);
  return prototype === null || call(Object, Object.getPrototypeOf, prototype) === null;
}

function label(value: object): string {
  if (typeof get(value, "message") === "string") return `[${classOf(value)}: ${messageOf(value)}]`;
  const date = call(value, get(value, "toISOString"));
  return typeof date === "string" ? date : `[${classOf(value) || "Object"}]`;
}
