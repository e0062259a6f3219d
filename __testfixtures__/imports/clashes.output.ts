import { join } from "node:path";
import {
  as as errorAs,
  is as errorIs,
  errorf as formatError,
  join as joinErrors,
  wrap as wrapError,
} from "./errmod/index.js";
import { ErrCrashed } from "./errmod/sentinels.js";

const wrap = (text: string) => `[${text}]`;
class AppError extends Error {
  constructor(...words: string[]) {
    super(words.join(" "));
  }
}

attempt("imported name", () => {
  const errors: Error[] = [failure()];
  if (errors.length) return [join("a", "b"), wrap("c")];
  if (errors.length > 0) throw joinErrors(errors);
});

attempt("top-level name", () => {
  try {
    fail();
  } catch (e: any) {
    throw wrapError(new AppError("load: " + e.message), e);
  }
});

attempt("inner name", () => {
  try {
    fail();
  } catch (e: any) {
    const is = true;
    return is && errorIs(e, ErrCrashed);
  }
});

attempt("parameter", () => {
  try {
    fail();
  } catch (e: any) {
    return [1].map((errorf) => formatError("%s: %w", errorf, e))[0];
  }
});

attempt("type name", () => {
  try {
    fail();
  } catch (e: any) {
    type as = boolean;
    const found: as = errorAs(e.cause, AppError) !== undefined;
    return found;
  }
});

attempt("property", () => {
  try {
    fail();
  } catch (e: any) {
    return { errorf: 1, is: errorIs(e, ErrCrashed) };
  }
});
