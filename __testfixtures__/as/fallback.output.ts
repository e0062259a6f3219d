import { as } from "./errmod/index.js";

class HttpError extends Error {}

const outer = () => new Error("outer", { cause: failure() });
const httpOr = (e: Error) => as(e.cause, HttpError) ?? e;
const httpOnly = (e: Error) => as(e.cause, HttpError);

failWith(() => [new HttpError("404"), new Error("crashed")]);
attempt("or the error itself", () => httpOr(outer()));
attempt("or nothing", () => httpOnly(outer()));
