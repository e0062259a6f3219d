/** Any value may be thrown. These functions read and write such a value, and never throw themselves. */

export type Fields = Record<PropertyKey, unknown>;

export function isObject(value: unknown): value is object {
  return typeof value === "function" || (typeof value === "object" && value !== null);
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
  try {
    return Reflect.defineProperty(target, key, { value, writable: true, configurable: true });
  } catch {
    return false;
  }
}

/** What a template literal prints, even for a symbol or an object with no working `toString`. */
export function stringOf(value: unknown): string {
  try {
    return String(value);
  } catch {
    return "[object Object]";
  }
}

/** The value's `message` if that is a string, else the value as a string. */
export function messageOf(value: unknown): string {
  const message = get(value, "message");
  return typeof message === "string" ? message : stringOf(value);
}

const engine = Error as {
  stackTraceLimit?: unknown;
  captureStackTrace?(error: Error, callee: unknown): void;
};

/** JavaScriptCore, the engine of Bun and Safari, is the one that gives an error a `line`. */
const hasTailCalls = /* @__PURE__ */ get(/* @__PURE__ */ new Error(), "line") !== undefined;

/**
 * Starts `error`'s stack where `callee` was called, on engines that can trim a stack. `tail` is the function
 * whose result `callee` returns.
 */
export function startStack<E extends Error>(error: E, callee: unknown, tail: unknown = startStack): E {
  if (!engine.captureStackTrace) return error;
  engine.captureStackTrace(error, callee);
  // After a tail call `callee` has no frame, and so every frame was trimmed.
  if (hasTailCalls && !/\n\s+at |@/.test(stringOf(error.stack).replace(error.message, "")))
    engine.captureStackTrace(error, tail);
  return error;
}

/** Returns an error for `startStack` to finish. A stack is most of the cost, so it is collected only once. */
export function bareError(message: string): Error {
  const limit = engine.stackTraceLimit;
  if (typeof limit !== "number" || !engine.captureStackTrace) return new Error(message);
  try {
    engine.stackTraceLimit = undefined;
  } catch {
    return new Error(message); // `Error` is frozen.
  }
  try {
    return new Error(message);
  } finally {
    engine.stackTraceLimit = limit;
  }
}
