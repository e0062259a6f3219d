/** Errors in the style of Upspin: a short message for users, and a trace of operations for developers. */
import { seal } from "./core/seal.js";
import { fitsOf } from "./core/sentinel.js";
import { children, select, setLinks, startWalk } from "./core/tree.js";
import { define, get, messageOf, startStack } from "./core/value.js";

const BRAND = Symbol.for("errmod.op");

export interface OpOptions {
  /** What was being done, such as `"store.get"`. */
  readonly op: string;
  /** A sentinel that classifies the failure. Without one, the kind of the wrapped error is used. */
  readonly kind?: Error | undefined;
  /** What went wrong, in a few words. */
  readonly reason?: string | undefined;
}

/**
 * The failure of an operation. Its message is `op: kind: reason: cause`, less the parts it does not have
 * and a kind that the cause has already printed. `is(err, kind)` finds it, and `unwrap` gives its cause.
 */
export class OpError extends Error {
  declare readonly op: string;
  declare readonly kind: Error | undefined;
  declare readonly reason: string | undefined;
  declare readonly cause: unknown;

  constructor(options: OpOptions & { readonly cause?: unknown }) {
    const { op, reason, cause } = options;
    const kind = options.kind || kindOf(cause);
    const inner = cause == null ? "" : messageOf(cause);
    const label = kind ? messageOf(kind) : "";
    const printed = inner.indexOf(label) >= 0 && holds(cause, kind);
    super([op, printed ? "" : label, reason, inner].filter((part) => part).join(": "));

    Object.assign(this, reason === undefined ? { op } : { op, reason });
    define(this, "kind", kind);
    if (cause != null) define(this, "cause", seal(cause));
    if (kind && kind !== cause) setLinks(this, [kind, cause].map(seal));
  }

  unwrap(): unknown {
    return this.cause;
  }
}
define(OpError.prototype, "name", "OpError");
define(OpError.prototype, BRAND, true);

/** Returns an `OpError` whose cause is `err`, which is not changed. With no `err`, it starts a chain. */
export function wrapOp(err: unknown, options: OpOptions): OpError {
  return startStack(new OpError({ ...options, cause: err }), wrapOp);
}

/** The kind of the outermost `OpError` in the tree that has one. */
export function kindOf(err: unknown): Error | undefined {
  return select(err, (node) => {
    if (opOf(node) === undefined) return undefined;
    // After `fromJSON`, the kind is only a link.
    const kind = get(node, BRAND) ? get(node, "kind") : children(node).find(fitsOf);
    return kind as Error | undefined;
  }).next().value;
}

/** The operations in the tree, from outermost to innermost. */
export function ops(err: unknown): string[] {
  return Array.from(select(err, opOf));
}

/** The brand shows another copy's `OpError` or a renamed subclass, and the name one from `fromJSON`. */
function opOf(node: unknown): string | undefined {
  const op = get(node, "op");
  return typeof op === "string" && (get(node, "name") === "OpError" || get(node, BRAND)) ? op : undefined;
}

function holds(err: unknown, node: unknown): boolean {
  const walk = startWalk(err);
  while (walk.step()) if (walk.node === node) return true;
  return false;
}
