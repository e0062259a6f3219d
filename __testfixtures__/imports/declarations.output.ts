import { as, errorf, is, join, wrap } from "./errmod/index.js";
import {
  ErrClosed,
  ErrExpired,
  ErrGone,
  ErrRefused,
} from "./errmod/sentinels.js";

class HttpError extends Error {
  status = 404;
}
export const explain = (error: Error) => errorf("load: %w", error);
export const isBusy = (error?: Error) => error?.message.includes("busy");
export function statusOf(error: Error, fallback: number): number {
  const httpError = as(error, HttpError);
  if (httpError) return httpError.status;
  return fallback;
}
export function abort(errors: Error[]): never {
  if (errors.length === 0) throw new Error("none");
  throw join(errors);
}
export function rejects(errors: Error[], reject: (error: Error) => void): void {
  if (errors.length)
    reject(wrap(new Error(errors.map((e) => e.message).join("\n")), errors));
}
export function promised(errors: Error[]) {
  return new Promise<void>((resolve, reject: (error: Error) => void) => {
    if (errors.length)
      reject(wrap(new Error(errors.map((e) => e.message).join("\n")), errors));
    else resolve();
  });
}
export namespace Legacy {
  export const TEXT = "gone";
  export const test = (error: Error) =>
    is(error, ErrGone) || is(error, ErrExpired);
}
export class Client {
  test(error: Error): boolean {
    return is(error, ErrRefused) || is(error, ErrClosed);
  }
  private describe(error: unknown): string {
    return error instanceof Error ? error.message : String(error);
  }
  busy(error: Error): boolean {
    return this.describe(error).includes("busy");
  }
}
export const withDefault = (error: Error, text = "gone") =>
  error.message.includes(text);

attempt("all", () => {
  const error = failure();
  return [
    explain(error).message,
    isBusy(error),
    statusOf(error, 1),
    Legacy.test(error),
    new Client().test(error),
    new Client().busy(error),
    withDefault(error),
  ];
});
