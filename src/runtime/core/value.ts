/** Any value may be thrown. These functions read and write such a value, and never throw themselves. */

export type Fields = Record<PropertyKey, unknown>;

export function isObject(value: unknown): value is object {
  return typeof value === "object" ? !!value : typeof value === "function";
}

/** Whether `value` is an error of any realm. */
export function isError(value: unknown): boolean {
  try {
    return value instanceof Error || Object.prototype.toString.call(value) === "[object Error]";
  } catch {
    return false;
  }
}

/** Reads a property. A getter that throws counts as absent. */
export function get(value: unknown, key: PropertyKey): unknown {
  try {
    return isObject(value) ? (value as Fields)[key] : undefined;
  } catch {
    return undefined;
  }
}

/** Calls `method` on `value`, if it is a function. A method that throws counts as absent. */
export function call(value: unknown, method: unknown, ...args: unknown[]): unknown {
  try {
    return typeof method === "function" ? method.apply(value, args) : undefined;
  } catch {
    return undefined;
  }
}

/** Defines a non-enumerable property, as `new Error` does for `cause`, and reports whether it could. */
export function define(target: object, key: PropertyKey, value: unknown): boolean {
  const field = { value, writable: true, configurable: true };
  return call(Reflect, Reflect.defineProperty, target, key, field) === true;
}

/** What a template literal prints, even for a symbol or an object with no working `toString`. */
export function stringOf(value: unknown): string {
  const text = typeof value === "string" ? value : call(null, String, value);
  return typeof text === "string" ? text : "[object Object]";
}

/** The value's `message` as a string, or if it has none, the value as a string. */
export function messageOf(value: unknown): string {
  const message = get(value, "message");
  return stringOf(message === undefined ? value : message);
}

/** An error with only the fields that this engine gives to all. */
export const blank: Error = /* @__PURE__ */ new Error();

/** JavaScriptCore, the engine of Bun and Safari, is the one that gives an error a `line`. It makes tail calls. */
const line = /* @__PURE__ */ get(blank, "line");

/**
 * Starts `error`'s stack where `callee` was called, on engines that can trim a stack. `tail` is the function
 * whose result `callee` returns.
 */
export function startStack<E>(error: E, callee: unknown, tail?: unknown): E {
  const capture = (Error as unknown as Fields)["captureStackTrace"];
  // Each frame above `callee` adds to the cost, so this does without `call`.
  if (typeof capture === "function") capture(error, callee);
  if (line === undefined) return error;
  // After a tail call `callee` has no frame, and so every frame was trimmed.
  const frames = stringOf(get(error, "stack")).replace(messageOf(error), "");
  if (!/\n\s+at |@/.test(frames)) call(Error, capture, error, tail || startStack);
  return error;
}

type Maker = new (message: string, options: unknown) => Error;

/** Returns an error for `startStack` to finish. A stack is most of the cost, so it is collected only once. */
export function bareError(message: string, options?: { cause: unknown }): Error {
  const Native = Error as unknown as Fields & Maker;
  const limit = Native["captureStackTrace"] && Native["stackTraceLimit"];
  try {
    if (limit) Native["stackTraceLimit"] = undefined;
  } catch {
    // `Error` is frozen.
    return new Native(message, options);
  }
  try {
    return new Native(message, options);
  } finally {
    if (limit) Native["stackTraceLimit"] = limit;
  }
}
