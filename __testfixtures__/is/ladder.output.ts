import { is } from "./errmod/index.js";
import { ErrRefused, ErrTimedOut } from "./errmod/sentinels.js";

failWith(() => [
  new Error("timed out"),
  new Error("refused"),
  new Error("other"),
]);

attempt("else if", () => {
  try {
    fail();
  } catch (e: any) {
    if (is(e, ErrTimedOut)) return "retry";
    else if (is(e, ErrRefused)) return "wait";
    return "fail";
  }
});

attempt("early returns", () => {
  try {
    fail();
  } catch (e: any) {
    if (is(e, ErrTimedOut)) return "retry";
    if (is(e, ErrRefused)) return "wait";
    return "fail";
  }
});

attempt("either text", () => {
  try {
    fail();
  } catch (e: any) {
    return is(e, ErrTimedOut) || is(e, ErrRefused);
  }
});

attempt("both texts", () => {
  try {
    fail();
  } catch (e: any) {
    return e.message.includes("timed") && e.message.includes("out");
  }
});
