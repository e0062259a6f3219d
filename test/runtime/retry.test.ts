import { getEventListeners } from "node:events";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { errorf, is, join } from "../../src/runtime/index.js";
import { isTemporary, isTimeout, retry, TempErrCatcher, temporary } from "../../src/runtime/retry.js";
import { ErrCanceled, ErrTimeout } from "../../src/runtime/system.js";
import { failureOf } from "./hazards.js";

const coded = (code: string) => Object.assign(new Error(code), { code });
const busy = coded("EMFILE");
const wait = () => {};

test.each<[string, unknown, boolean, boolean]>([
  ["no opinion", new Error("timed out"), false, false],
  ["a code, below", errorf("%w", coded("EAI_AGAIN")), true, false],
  ["a timeout code", coded("ETIMEDOUT"), true, true],
  ["the timeout sentinel", errorf("%w", ErrTimeout), true, true],
  ["a timeout method", { timeout: () => true }, true, true],
  ["a timeout in milliseconds", { timeout: 5000 }, false, false],
  ["a temporary method", { temporary: () => true }, true, false],
  ["a wrapper that says no", temporary(coded("ETIMEDOUT"), false), false, true],
  ["a wrapper that says yes", temporary(coded("ENOENT")), true, false],
  ["a wrapper that denies the timeout", { timeout: false, cause: coded("ETIMEDOUT") }, true, false],
  ["the first branch with an opinion", join(new Error("x"), coded("ENOENT"), busy), false, false],
  ["a cancellation", temporary(AbortSignal.abort().reason), false, false],
])("%s", (_name, err, isTemp, isLate) => {
  expect([isTemporary(err), isTimeout(err)]).toEqual([isTemp, isLate]);
});

test("temporary keeps the message, and changes nothing", () => {
  expect(temporary(busy, false)).toMatchObject({ message: "EMFILE", cause: busy });
  expect(busy).not.toHaveProperty("temporary");
});

describe("TempErrCatcher", () => {
  test("doubles from 1 ms to 1 s, until reset", async () => {
    const waits: number[] = [];
    const catcher = new TempErrCatcher({ wait: (ms) => waits.push(ms) });
    for (let i = 0; i < 12; i++) expect(await catcher.shouldRetry(busy)).toBe(true);
    expect(await catcher.shouldRetry(new Error("fatal"))).toBe(false);
    catcher.reset();
    await catcher.shouldRetry(busy);
    expect(waits).toEqual([1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1000, 1000, 1]);
  });

  test("waits on a timer by default", async () => {
    vi.useFakeTimers();
    onTestFinished(() => void vi.useRealTimers());
    const settled = vi.fn();
    void new TempErrCatcher({ isTemporary: () => true, startMs: 80, maxMs: 50 })
      .shouldRetry("x")
      .then(settled);
    await vi.advanceTimersByTimeAsync(49);
    expect(settled).not.toHaveBeenCalled();
    await vi.advanceTimersByTimeAsync(1);
    expect(settled).toHaveBeenCalledWith(true);
  });

  test.each([-1, NaN])("refuses a wait of %d", (startMs) => {
    expect(() => new TempErrCatcher({ startMs })).toThrow(`startMs must be 0 or more, not ${startMs}`);
  });
});

describe("retry", () => {
  const failWith = (errors: unknown[]) => vi.fn((attempt: number) => Promise.reject(errors[attempt - 1]));

  test("returns the first success, and leaves no listener", async () => {
    const { signal } = new AbortController();
    expect(await retry((attempt) => (attempt < 3 ? Promise.reject(busy) : attempt), { signal, wait })).toBe(
      3,
    );
    expect(getEventListeners(signal, "abort")).toEqual([]);
  });

  test("gives up with every error, and no last wait", async () => {
    const errors = ["EMFILE", "EAGAIN", "ECONNRESET"].map(coded);
    const waits: number[] = [];
    const err = await failureOf(() => retry(failWith(errors), { attempts: 3, wait: (ms) => waits.push(ms) }));
    expect(err).toMatchObject({ message: "gave up after 3 attempts: ECONNRESET", errors });
    expect(waits).toEqual([1, 2]);
  });

  test("stops at a lasting error, whose opinion the result takes", async () => {
    const fatal = new Error("fatal");
    const err = await failureOf(() => retry(failWith([busy, fatal]), { attempts: Infinity, wait }));
    expect([is(err, busy), is(err, fatal), isTemporary(err)]).toEqual([true, true, false]);
    expect(await failureOf(() => retry(failWith([fatal])))).toBe(fatal);
  });

  test("an abort ends the wait and clears its timer", async () => {
    vi.useFakeTimers();
    onTestFinished(() => void vi.useRealTimers());
    const controller = new AbortController();
    const fn = failWith([busy]);
    const result = failureOf(() => retry(fn, { signal: controller.signal, startMs: 500 }));
    await vi.advanceTimersByTimeAsync(10);
    controller.abort("shutdown");
    const err = await result;
    expect([is(err, busy), is(err, "shutdown"), is(err, ErrCanceled)]).toEqual([true, true, true]);
    expect([fn.mock.calls.length, vi.getTimerCount()]).toEqual([1, 0]);
  });

  test("a deadline that has passed prevents any attempt", async () => {
    const fn = failWith([]);
    const signal = AbortSignal.abort(new DOMException("late", "TimeoutError"));
    const err = await failureOf(() => retry(fn, { signal }));
    expect([isTimeout(err), is(err, ErrCanceled), fn.mock.calls.length]).toEqual([true, false, 0]);
  });

  test.each([0, 1.5, NaN])("refuses %d attempts", async (attempts) => {
    await expect(retry(() => 1, { attempts })).rejects.toThrow(RangeError);
  });
});
