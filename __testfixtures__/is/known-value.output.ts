import { is } from "./errmod/index.js";
import { ErrChanged, ErrEmpty } from "./errmod/sentinels.js";

type Result = "changed" | "empty" | "unknown";
const CHANGED = "changed";
const EMPTY = "empty";
failWith(() => [new Error("changed"), new Error("empty"), new Error("other")]);

attempt("the message is returned as the constant", (): Result => {
  const error: Error = failure();
  if (is(error, ErrChanged)) {
    console.log(`saw ${error.message}`);
    return CHANGED;
  }
  return "unknown";
});

attempt("after an early exit", (): Result => {
  const error: Error = failure();
  if (!is(error, ErrEmpty)) return "unknown";
  return EMPTY;
});

attempt("either of two", (): Result => {
  const error: Error = failure();
  if (error.message === CHANGED || error.message === EMPTY)
    return error.message;
  return "unknown";
});

attempt("in a case", (): Result => {
  const error: Error = failure();
  switch (error.message) {
    case CHANGED:
      return error.message;
    default:
      return "unknown";
  }
});
