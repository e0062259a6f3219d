import { LINKS, linksOf, listOf, partsOf, REAL, realOf } from "./tree.js";
import { bareError, blank, call, define, get, isError, isObject, stringOf } from "./value.js";

const TEXTS: PropertyKey[] = ["name", "message", "stack"];
const CODES = "code errno syscall status statusCode exitCode signal".split(" ");

/** The methods by which an object prints itself. */
const PRINTER = /^(toJSON|toString|inspect)$|^Symbol\(.*(inspect|toPrimitive)/i;

/** The tops of long chains that had nothing to hide. To wrap one again need not walk it again. */
const cleared = /* @__PURE__ */ new WeakSet<object>();

/** The stand-ins of one tree, by the errors that they stand for. */
type StandIns = Map<unknown, object>;

/**
 * `err` in a form that is safe to print as a `cause`.
 *
 * That is `err` itself, unless it or an error below it holds more than a name, a message, a stack and codes.
 * Then it is a stand-in, which prints only those. `instanceof` and reads of fields work on a stand-in, and
 * `is`, `as`, `unwrap`, `all` and `split` see the real error. `err` is not changed. This never throws.
 */
export function seal<T>(err: T): T {
  return (isUnsealed(err) ? sealTree(err) : err) as T;
}

function isUnsealed(value: unknown): value is object {
  return isObject(value) && realOf(value) === value;
}

function sealTree(root: object, earlier?: StandIns): unknown {
  if (isOpenChain(root)) return root;
  const made: StandIns = earlier || new Map();
  // `forEach` also visits what is added on the way, so neither loop recurses.
  const parents = new Map<object, object[]>().set(root, []);
  const hiding = new Set<object>();
  parents.forEach((_, node) => {
    if (made.has(node) || hides(node)) hiding.add(node);
    if (made.has(node) || (node !== root && cleared.has(node))) return;
    const below = [ownValue(node, "cause")].concat(shownParts(node) || [], linksOf(node));
    for (const child of below.filter(isUnsealed)) {
      const known = parents.get(child);
      if (known) known.push(node);
      else parents.set(child, [node]);
    }
  });
  if (hiding.size === 0 && parents.size > 8) cleared.add(root);

  const fresh: object[] = [];
  hiding.forEach((node) => {
    for (const parent of parents.get(node) || []) hiding.add(parent);
    if (!made.has(node) && fresh.push(node)) made.set(node, standInFor(node, made));
  });
  const sealed = (value: unknown): unknown => made.get(value) || value;
  for (const node of fresh) {
    const [cause, parts] = [ownValue(node, "cause"), shownParts(node)];
    if (cause != null && typeof cause !== "function") define(sealed(node) as object, "cause", sealed(cause));
    if (parts) define(sealed(node) as object, "errors", parts.map(sealed));
  }
  return sealed(root);
}

/** The usual case, which needs no tables: a few causes, and nothing to hide. */
function isOpenChain(root: object): boolean {
  let node: unknown = root;
  for (let depth = 0; isUnsealed(node); depth++) {
    if (depth > 8 || hides(node) || get(node, "errors") || get(node, LINKS)) return false;
    node = get(node, "cause");
  }
  return true;
}

/** A getter is not run: it can invent a new cause at every step. */
function ownValue(node: object, key: PropertyKey): unknown {
  return get(call(Object, Object.getOwnPropertyDescriptor, node, key), "value");
}

/** The node's `errors`, unless they are data, such as the details of a validation. */
function shownParts(node: object): unknown[] | undefined {
  const parts = listOf(ownValue(node, "errors"));
  const areErrors = parts && (partsOf(node) || parts.every(isError) || linksOf(node).length > 0);
  return areErrors ? parts : undefined;
}

/** Whether printing `node` may show more than a stand-in would, leaving aside the errors below it. */
function hides(node: object): boolean {
  try {
    for (const key of Reflect.ownKeys(node)) if (!isHarmless(node, key)) return true;
    const classes = classesOf(node);
    if (classes.length === 0) return false;
    // What is not an error may keep its contents where no key shows them, as a `Map` does.
    if (!isError(node)) return true;
    return classes.some((each) => Reflect.ownKeys(each).some((key) => mayTell(node, each, key)));
  } catch {
    return true;
  }
}

function isHarmless(node: object, key: PropertyKey): boolean {
  // To read a stack is to format it, which costs more than all the rest.
  if (key === "stack" || key === LINKS || key === Symbol.for("errmod.sentinel")) return true;
  if (key === "errors") return !!shownParts(node);
  if (key !== "cause") return isShown(key) && !isObject(get(node, key));
  const field = Object.getOwnPropertyDescriptor(node, key);
  return !!field && "value" in field && typeof field.value !== "function";
}

/** Some engines keep an error's place in fields of its own. */
function isShown(key: PropertyKey): boolean {
  return TEXTS.indexOf(key) >= 0 || CODES.indexOf(key as string) >= 0 || isOwn(blank, key);
}

function isOwn(node: object, key: PropertyKey): boolean {
  return call(node, Object.prototype.hasOwnProperty, key) === true;
}

/** Whether a member of the node's class can print more: a getter, a text, or a way to print. */
function mayTell(node: object, prototype: object, key: PropertyKey): boolean {
  if (isShown(key) || key === Symbol.toStringTag) return isObject(get(node, key));
  const type = typeof ownValue(prototype, key);
  if (type === "function") return key === "cause" || PRINTER.test(String(key));
  return type !== "number" && type !== "boolean";
}

/** The node's prototypes, up to that of any realm's `Error` or `Object`. */
function classesOf(node: object): object[] {
  const classes: object[] = [];
  let at = Object.getPrototypeOf(node);
  for (; at && at !== Error.prototype && Object.getPrototypeOf(at); at = Object.getPrototypeOf(at))
    if (ownValue(at, "name") !== "Error" || Object.getPrototypeOf(Object.getPrototypeOf(at)))
      classes.push(at);
  return classes;
}

/**
 * A true error, so that it can be cloned, which owns only what may be printed. Its prototype is a proxy
 * that lists nothing, and answers other reads from the real error.
 */
function standInFor(real: object, made: StandIns): object {
  const base = isError(real) ? Error.prototype : Object.prototype;
  const standIn = isError(real) ? bareError("") : {};
  for (const key of Reflect.ownKeys(standIn)) Reflect.deleteProperty(standIn, key);
  const shown: Record<PropertyKey, unknown> = {};
  for (const key of TEXTS.concat(CODES)) {
    const field = get(real, key);
    const value = key === "message" && isObject(field) ? stringOf(field) : field;
    if (value === undefined || isObject(value)) continue;
    const enumerable = base === Object.prototype || TEXTS.indexOf(key) < 0;
    Object.defineProperty(standIn, key, { value, enumerable, writable: true, configurable: true });
    shown[key] = value;
  }

  const sealed = (value: unknown): unknown => (isUnsealed(value) ? sealTree(value, made) : value);
  const read = (_: object, key: PropertyKey, receiver: unknown): unknown => {
    if (key === REAL) return receiver === standIn ? real : undefined;
    // An older copy of this runtime knows no stand-in, and finds the real error as a link.
    if (key === LINKS) return [real];
    if (key in base && key !== "constructor" && !isShown(key)) return Reflect.get(base, key, receiver);
    const value = get(real, key);
    const isMethod = typeof value === "function" && key !== "constructor";
    if (isMethod && key === "toJSON") return () => Object.assign({}, shown);
    if (isMethod && key === "cause") return () => sealed(call(real, value));
    // Loggers ask for these by name.
    if (key === "cause" || key === "errors" || isShown(key)) return sealed(value);
    if (isMethod && PRINTER.test(String(key))) return undefined;
    return isMethod && !isOwn(real, key) ? value.bind(real) : value;
  };
  const has = (_: object, key: PropertyKey): boolean => call(Reflect, Reflect.has, real, key) === true;

  const cover = Object.create((call(Object, Object.getPrototypeOf, real) as object) || null);
  // A method that is not enumerable keeps a member of the class out of `for...in` and of inspectors.
  call(null, () => {
    for (const each of classesOf(real))
      for (const key of Reflect.ownKeys(each)) if (key !== "constructor") define(cover, key, has);
  });
  return Object.setPrototypeOf(standIn, new Proxy(cover, { get: read, has }));
}
