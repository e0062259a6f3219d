class HttpError extends Error {
  status = 404;
}
export const explain = (error: Error) => new Error(`load: ${error.message}`);
export const isBusy = (error?: Error) => error?.message.includes("busy");
export function statusOf(error: Error, fallback: number): number {
  for (let c: any = error; c; c = c.cause) {
    if (c instanceof HttpError) return c.status;
  }
  return fallback;
}
export function abort(errors: Error[]): never {
  if (errors.length === 0) throw new Error("none");
  throw new Error(errors.map((e) => e.message).join("\n"));
}
export function rejects(errors: Error[], reject: (error: Error) => void): void {
  if (errors.length) reject(new Error(errors.map((e) => e.message).join("\n")));
}
export function promised(errors: Error[]) {
  return new Promise<void>((resolve, reject: (error: Error) => void) => {
    if (errors.length)
      reject(new Error(errors.map((e) => e.message).join("\n")));
    else resolve();
  });
}
export namespace Legacy {
  export const TEXT = "gone";
  const LATE = "expired";
  export const test = (error: Error) =>
    error.message.includes(TEXT) || error.message.includes(LATE);
}
export class Client {
  private static readonly TEXT = "refused";
  private readonly text = "closed";
  test(error: Error): boolean {
    return (
      error.message.includes(Client.TEXT) || error.message.includes(this.text)
    );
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
