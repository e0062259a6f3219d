/**
 * Portable conditions, for `is`. Each matches anywhere in the tree, so also under `fetch`'s `TypeError`
 * and in the `AggregateError` of a connection that tried several addresses.
 */
import { aborted, codeOf, timedOut } from "./codes.js";
import { is } from "./core/is.js";
import { markSentinel } from "./core/sentinel.js";
import { define, get } from "./core/value.js";

/** `ENOENT`. */
export const ErrNotExist: Error = coded("file does not exist", "ENOENT");
/** `EEXIST`, `fs.cp`'s own code for it, or `ENOTEMPTY`. */
export const ErrExist: Error = coded("file already exists", "EEXIST", "ENOTEMPTY");
/** `EACCES` or `EPERM`. */
export const ErrPermission: Error = coded("permission denied", "EACCES", "EPERM");
/** `ECONNREFUSED`. */
export const ErrConnRefused: Error = coded("connection refused", "ECONNREFUSED");
/** `ECONNRESET`, which includes HTTP's "socket hang up" and `fetch`'s "other side closed". */
export const ErrConnReset: Error = coded("connection reset", "ECONNRESET");
/** `EADDRINUSE`. */
export const ErrAddrInUse: Error = coded("address already in use", "EADDRINUSE");
/** `ENOTFOUND`: the resolver answered that there is no such host. A resolver that failed is not this. */
export const ErrHostNotFound: Error = coded("no such host", "ENOTFOUND");

/** A missed deadline: `ETIMEDOUT`, the timeouts of Node, undici and axios, and `AbortSignal.timeout`. */
export const ErrTimeout: Error = condition("timed out", "ETIMEDOUT", timedOut);
/** An abort, unless a timeout caused it: a deadline is not a cancellation. */
export const ErrCanceled: Error = condition(
  "canceled",
  "ABORT_ERR",
  (node) => aborted(node) && !is(get(node, "cause"), ErrTimeout),
);

function coded(message: string, code: string, other: string = code): Error {
  return condition(message, code, (node) => [code, other].indexOf(codeOf(node)) >= 0);
}

/** The sentinel has a code of its own, so that its twin in another copy of this module matches it. */
function condition(message: string, code: string, fits: (node: unknown) => boolean): Error {
  const error = new Error(message);
  define(error, "code", code);
  return markSentinel(error, fits);
}

/** The failure of a system call, as Node reports it. */
export interface SystemError extends Error {
  code: string;
  syscall: string;
  errno?: number;
  path?: string;
  dest?: string;
  address?: string;
  port?: number;
}

/** The failure of a name lookup or a DNS query. */
export interface DNSError extends SystemError {
  hostname: string;
}

/** A type guard for `as`. It looks at `value` alone. */
export function isSystemError(value: unknown): value is SystemError {
  return ["message", "code", "syscall"].every((key) => typeof get(value, key) === "string");
}

/** A type guard for `as`. It looks at `value` alone. */
export function isDNSError(value: unknown): value is DNSError {
  return isSystemError(value) && typeof get(value, "hostname") === "string";
}
