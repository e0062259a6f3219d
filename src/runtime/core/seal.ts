import { FITS } from "./sentinel.js";
import { LINKS, linksOf, listOf, partsOf, REAL, realOf } from "./tree.js";
import { bareError, blank, call, define, get, isError, isObject, stringOf } from "./value.js";
import type { Fields } from "./value.js";

const TEXTS: PropertyKey[] = ["name", "message", "stack"];
const CODES: PropertyKey[] = ["code", "errno", "syscall", "status", "statusCode", "exitCode", "signal"];

/** The methods by which an object prints itself. */
const PRINTER = /^(toJSON|toString|inspect)$|^Symbol\(.*(inspect|toPrimitive)/i;

/** Each error has one stand-in, so that a cycle of errors is a cycle of stand-ins. */
const standIns = /* @__PURE__ */ new WeakMap<object, object>();

/** The tops of long chains that had nothing to hide. To wrap one again need not walk it again. */
const cleared = /* @__PURE__ */ new WeakSet<object>();

/**
 * `err` in a form that is safe to print as a `cause`.
 *
 * That is `err` itself, unless it or an error below it holds more than a name, a message, a stack and codes.
 * Then it is a stand-in, which prints only those. `instanceof` and reads of fields work on a stand-in, and
 * `is`, `as`, `unwrap`, `all` and `split` see the real error. `err` is not changed. This never throws.
 */
export function seal<T>(err: T): T {
  // The usual case needs no tables: a few causes, and nothing to hide.
  let node: unknown = err;
  for (let depth = 0; isUnsealed(node); depth++) {
    if (depth > 8 || hides(node) || get(node, "errors") || get(node, LINKS))
      return sealTree(err as object) as T;
    node = get(node, "cause");
  }
  return err;
}

function isUnsealed(value: unknown): value is object {
  return isObject(value) && realOf(value) === value;
}

/** Gives a stand-in to each node that hides something, and to all above it. */
function sealTree(root: object): unknown {
  // `forEach` also visits what is added on the way, so neither loop recurses.
  const parents = new Map<object, object[]>().set(root, []);
  const hiding = new Set<object>();
  parents.forEach((_, node) => {
    if (hides(node)) hiding.add(node);
    else if (node !== root && cleared.has(node)) return;
    const below = [ownValue(node, "cause")].concat(shownParts(node) || [], linksOf(node));
    for (const child of below.filter(isUnsealed)) {
      const known = parents.get(child);
      if (known) known.push(node);
      else parents.set(child, [node]);
    }
  });
  if (hiding.size === 0 && parents.size > 8) cleared.add(root);
  hiding.forEach((node) => (parents.get(node) || []).forEach((parent) => hiding.add(parent)));

  const sealed = (node: unknown): unknown => (hiding.has(node as object) ? standInFor(node as object) : node);
  hiding.forEach((node) => {
    const [standIn, cause, parts] = [standInFor(node), ownValue(node, "cause"), shownParts(node)];
    copyShown(node, standIn);
    if (cause != null && typeof cause !== "function") define(standIn, "cause", sealed(cause));
    if (parts) define(standIn, "errors", parts.map(sealed));
  });
  return sealed(root);
}

/** A getter is not run: it can invent a new cause at every step. */
function ownValue(node: object, key: PropertyKey): unknown {
  return get(call(Object, Object.getOwnPropertyDescriptor, node, key), "value");
}

function isOwn(node: object, key: PropertyKey): boolean {
  return call(node, Object.prototype.hasOwnProperty, key) === true;
}

/** The node's `errors`, unless they are data, such as the details of a validation. */
function shownParts(node: object): unknown[] | undefined {
  const parts = listOf(ownValue(node, "errors"));
  const areErrors = parts && (partsOf(node) || parts.every(isError) || linksOf(node).length > 0);
  return areErrors ? parts : undefined;
}

/** Whether a field has a harmless name. Some engines keep an error's place in fields of their own. */
export function isShown(key: PropertyKey): boolean {
  return TEXTS.indexOf(key) >= 0 || CODES.indexOf(key) >= 0 || isOwn(blank, key);
}

/** Whether a value holds nothing else, and any logger can print it. */
export function isFlat(value: unknown): boolean {
  return (
    value == null || typeof value === "string" || typeof value === "number" || typeof value === "boolean"
  );
}

/** Whether printing `node` may show more than a stand-in would, leaving aside the errors below it. */
function hides(node: object): boolean {
  try {
    for (const key of Reflect.ownKeys(node)) if (!isHarmless(node, key)) return true;
    for (const each of classesOf(node)) {
      // What is not an error may keep its contents where no key shows them, as a `Map` does.
      if (!isError(node)) return true;
      for (const key of Reflect.ownKeys(each))
        if (key !== "constructor" && mayTell(node, each, key)) return true;
    }
    return false;
  } catch {
    return true;
  }
}

function isHarmless(node: object, key: PropertyKey): boolean {
  // To read a stack is to format it, which costs more than all the rest.
  if (key === "stack" || key === LINKS || key === FITS) return true;
  if (key === "errors") return !!shownParts(node);
  if (key !== "cause") return isShown(key) && isFlat((node as Fields)[key]);
  const field = Object.getOwnPropertyDescriptor(node, key);
  return !!field && "value" in field && typeof field.value !== "function";
}

/** Whether a member of the node's class can print more: a getter, a text, or a way to print. */
function mayTell(node: object, prototype: object, key: PropertyKey): boolean {
  if (isShown(key) || key === Symbol.toStringTag) return !isFlat((node as Fields)[key]);
  const type = typeof ownValue(prototype, key);
  if (type === "function") return key === "cause" || PRINTER.test(String(key));
  return type !== "number" && type !== "boolean";
}

/** The node's prototypes, less the `Error` and `Object` of any realm. */
function classesOf(node: object): object[] {
  const classes: object[] = [];
  let at = Object.getPrototypeOf(node);
  for (; at && at !== Error.prototype; at = Object.getPrototypeOf(at)) classes.push(at);
  if (at) return classes;
  const [first, second] = [classes.pop(), classes.pop()];
  if (second && ownValue(second, "name") !== "Error") classes.push(second);
  return first && !isOwn(first, "isPrototypeOf") ? classes.concat([first]) : classes;
}

/** Leaves `target` with the harmless fields of `real`, and no others. */
function copyShown(real: object, target: object): object {
  for (const key of Reflect.ownKeys(target)) Reflect.deleteProperty(target, key);
  for (const key of TEXTS.concat(CODES)) {
    const field = get(real, key);
    const value = key === "message" && !isFlat(field) ? stringOf(field) : field;
    const enumerable =
      TEXTS.indexOf(key) < 0 || !isError(target) || !!call(real, {}.propertyIsEnumerable, key);
    if (value !== undefined && isFlat(value))
      Reflect.defineProperty(target, key, { value, enumerable, writable: true, configurable: true });
  }
  return target;
}

/**
 * A stand-in is a true error, so that it can be cloned, and owns only what may be printed. Its prototype is
 * a proxy that lists nothing, and answers other reads from the real error.
 */
function standInFor(real: object): object {
  const known = standIns.get(real);
  if (known) return known;
  const base = isError(real) ? Error.prototype : Object.prototype;
  const standIn = isError(real) ? bareError("") : {};
  standIns.set(real, standIn);

  const read = (_: object, key: PropertyKey, receiver: unknown): unknown => {
    if (key === REAL) return receiver === standIn ? real : undefined;
    // An older copy of this runtime knows no stand-in, and finds the real error as a link.
    if (key === LINKS) return [real];
    if (key === "constructor") return get(real, key);
    if (key in base && !isShown(key) && key !== "toJSON") return Reflect.get(base, key, receiver);
    const value = get(real, key);
    // Loggers ask for these by name.
    const isPrinted = key === "cause" || key === "errors" || isShown(key);
    if (typeof value !== "function") return isPrinted ? seal(value) : value;
    if (isPrinted) return () => seal(call(real, value));
    if (key === "toJSON") return () => copyShown(real, {});
    if (PRINTER.test(String(key))) return undefined;
    return isOwn(real, key) ? value : value.bind(real);
  };
  const has = (_: object, key: PropertyKey): boolean => call(Reflect, Reflect.has, real, key) === true;

  const cover = Object.create((call(Object, Object.getPrototypeOf, real) as object) || null);
  try {
    // A method that is not enumerable keeps a member of the class out of `for...in` and of inspectors.
    for (const each of classesOf(real))
      for (const key of Reflect.ownKeys(each)) if (key !== "constructor") define(cover, key, has);
  } catch {
    Object.setPrototypeOf(cover, base);
  }
  return Object.setPrototypeOf(standIn, new Proxy(cover, { get: read, has }));
}
