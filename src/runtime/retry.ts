/** "Timed out" is a condition, so it has a sentinel. "Temporary" is an opinion, so a wrapper can overrule it. */
import { codeOf, timedOut } from "./codes.js";
import { is } from "./core/is.js";
import { ErrCanceled, ErrTimeout } from "./system.js";
import { select } from "./core/tree.js";
import { call, get, messageOf, startStack } from "./core/value.js";
import { newError } from "./core/wrap.js";

const TEMPORARY = [
  ...["EAGAIN", "EBUSY", "EINTR", "EMFILE", "ENFILE", "ENOBUFS"], // a resource is short
  ...["ECONNABORTED", "ECONNRESET"], // one connection broke
  ...["EAI_AGAIN", "ESERVFAIL"], // the resolver failed
];
const LASTING = ["EACCES", "EADDRINUSE", "EEXIST", "ENOENT", "ENOTEMPTY", "ENOTFOUND", "EPERM"];

/**
 * Reports whether `err` is a timeout. The first node with an opinion decides: a `timeout` boolean or
 * method, or a known code. With no opinion the answer is false.
 */
export function isTimeout(err: unknown): boolean {
  return decide(err, (node) => {
    const stated = statement(node, "timeout");
    if (stated !== undefined) return stated;
    return timedOut(node) || (byCode(node) === undefined ? undefined : false);
  });
}

/**
 * Reports whether trying again may help. The first node with an opinion decides: a `temporary` boolean or
 * method, a timeout, or a known code. With no opinion, or a cancellation anywhere, the answer is false.
 */
export function isTemporary(err: unknown): boolean {
  if (is(err, ErrCanceled)) return false;
  return decide(err, (node) => {
    const stated = statement(node, "temporary");
    if (stated !== undefined) return stated;
    return (statement(node, "timeout") ?? timedOut(node)) || byCode(node);
  });
}

function decide(err: unknown, opinionOf: (node: unknown) => boolean | undefined): boolean {
  return select(err, opinionOf).next().value === true;
}

function statement(node: unknown, key: string): boolean | undefined {
  const field = get(node, key);
  const value = typeof field === "function" ? call(node, field) : field;
  return typeof value === "boolean" ? value : undefined;
}

function byCode(node: unknown): boolean | undefined {
  const code = codeOf(node);
  return TEMPORARY.indexOf(code) >= 0 || (LASTING.indexOf(code) >= 0 ? false : undefined);
}

/** Wraps `err`, with the same message, in the opinion that it is or is not temporary. */
export function temporary(err: unknown, value: boolean = true): Error & { temporary: boolean } {
  return Object.assign(startStack(newError(messageOf(err), [err]), temporary), { temporary: value });
}

/** The part of an `AbortSignal` that is used here. */
export interface Signal {
  readonly aborted: boolean;
  readonly reason?: unknown;
  addEventListener(type: "abort", listener: () => void): void;
  removeEventListener(type: "abort", listener: () => void): void;
}

export interface BackoffOptions {
  /** Which errors are worth another try. The default is `isTemporary`. */
  readonly isTemporary?: ((err: unknown) => boolean) | undefined;
  /** Waits that many milliseconds. The default is a timer. */
  readonly wait?: ((ms: number) => unknown) | undefined;
  /** The first wait. The default is 1. */
  readonly startMs?: number | undefined;
  /** The longest wait. The default is 1,000. */
  readonly maxMs?: number | undefined;
}

/** Backs off in a loop that should outlive temporary errors, such as one that accepts connections. */
export class TempErrCatcher {
  private readonly options: BackoffOptions;
  private lastMs: number | undefined = undefined;

  /** Throws a `RangeError` if `startMs` or `maxMs` is negative or not a number. */
  constructor(options: BackoffOptions = {}) {
    for (const key of ["startMs", "maxMs"] as const) {
      const ms = options[key] ?? 0;
      if (typeof ms !== "number" || !(ms >= 0)) throw new RangeError(`${key} must be 0 or more, not ${ms}`);
    }
    this.options = options;
  }

  /** False at once if `err` is not temporary. Otherwise waits, twice as long as last time, and is true. */
  async shouldRetry(err: unknown): Promise<boolean> {
    const { isTemporary: test = isTemporary, wait = sleep, startMs = 1, maxMs = 1000 } = this.options;
    if (!test(err)) return false;
    this.lastMs = Math.min(this.lastMs === undefined ? startMs : this.lastMs * 2, maxMs);
    await wait(this.lastMs);
    return true;
  }

  /** Starts again from the first wait. Call it after a success. */
  reset(): void {
    this.lastMs = undefined;
  }
}

export interface RetryOptions extends BackoffOptions {
  /** How often `fn` may be called, 1 to `Infinity`. The default is 3. */
  readonly attempts?: number | undefined;
  /** Ends a wait, and prevents further attempts. To stop a running attempt, give `fn` the signal too. */
  readonly signal?: Signal | undefined;
}

/**
 * Calls `fn` with the attempt's number, from 1, until it succeeds, its error is not temporary, the attempts
 * run out or the signal aborts. It then rejects with an error that wraps every attempt's error in order,
 * and the abort's reason. If there was only one error, it rejects with that one.
 */
export async function retry<T>(fn: (attempt: number) => T, options: RetryOptions = {}): Promise<Awaited<T>> {
  const { attempts = 3, signal, wait } = options;
  if (!(attempts >= 1) || Math.floor(attempts) !== attempts) {
    throw new RangeError(`attempts must be a whole number from 1, not ${attempts}`);
  }
  const catcher = new TempErrCatcher({ ...options, wait: (ms) => sleep(ms, signal, wait) });
  const errors: unknown[] = [];

  while (!signal?.aborted) {
    try {
      return (await fn(errors.length + 1)) as Awaited<T>;
    } catch (err) {
      errors.push(err);
      const again = errors.length < attempts && (await catcher.shouldRetry(err));
      if (again || signal?.aborted) continue;
      if (errors.length === 1) throw err;
      // Without an opinion of its own, the result would take that of the first attempt.
      throw Object.assign(gaveUp(errors, err, []), { temporary: isTemporary(err), timeout: isTimeout(err) });
    }
  }
  const reason = signal.reason ?? ErrCanceled;
  const isDeadline = is(reason, ErrTimeout);
  const error = gaveUp(errors, reason, isDeadline ? [reason] : [reason, ErrCanceled]);
  throw Object.assign(error, { timeout: isDeadline });
}

function gaveUp(errors: unknown[], why: unknown, more: unknown[]): Error {
  const count = errors.length === 1 ? "1 attempt" : `${errors.length} attempts`;
  return startStack(newError(`gave up after ${count}: ${messageOf(why)}`, [...errors, ...more]), retry);
}

interface Timers {
  setTimeout(callback: () => void, ms: number): unknown;
  clearTimeout(timer: unknown): void;
}

/** Waits on `wait` or a timer, until the signal aborts. */
function sleep(ms: number, signal?: Signal, wait?: (ms: number) => unknown): Promise<void> {
  const timers = globalThis as unknown as Timers;
  let timer: unknown;
  let stop: () => void;
  return new Promise<void>((resolve, reject) => {
    stop = () => resolve();
    if (signal?.aborted) return stop();
    signal?.addEventListener("abort", stop);
    if (wait) Promise.resolve(wait(ms)).then(stop, reject);
    // A longer delay overflows, and the timer fires at once.
    else timer = timers.setTimeout(stop, Math.min(ms, 2 ** 31 - 1));
  }).finally(() => {
    timers.clearTimeout(timer);
    signal?.removeEventListener("abort", stop);
  });
}
