export {};

class HttpError extends Error {}

const outer = () => new Error("outer", { cause: failure() });
const httpOr = (e: Error) => (e.cause instanceof HttpError ? e.cause : e);
const httpOnly = (e: Error) =>
  e.cause instanceof HttpError ? e.cause : undefined;

failWith(() => [new HttpError("404"), new Error("crashed")]);
attempt("or the error itself", () => httpOr(outer()));
attempt("or nothing", () => httpOnly(outer()));
