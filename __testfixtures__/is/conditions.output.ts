import { is } from "./errmod/index.js";
import { ErrAborted, ErrClosed } from "./errmod/sentinels.js";

export const BUSY = /busy|locked/;

failWith(() => [
  new Error("socket: EACCES"),
  new Error("closed"),
  new Error("EACCES"),
  "closed",
]);

function handled(answer: (error: unknown) => unknown) {
  return () => answer(failure());
}

attempt("both texts", () => {
  try {
    fail();
  } catch (e) {
    const text = e instanceof Error ? e.message : "unknown";
    return text.includes("EACCES") && text.includes("socket");
  }
});

attempt("one text and not the other", () => {
  try {
    fail();
  } catch (e) {
    const text = e instanceof Error ? e.message : "unknown";
    return !text.includes("EACCES") || text.includes("socket");
  }
});

attempt("either text, with one guard", () => {
  try {
    fail();
  } catch (e) {
    return e instanceof Error && (is(e, ErrAborted) || is(e, ErrClosed));
  }
});

attempt("neither text", () => {
  try {
    fail();
  } catch (e) {
    return !(e instanceof Error && (is(e, ErrAborted) || is(e, ErrClosed)));
  }
});

attempt("one sentinel for one text", () => {
  try {
    fail();
  } catch (e) {
    return is(e, ErrClosed);
  }
});

const same = (a: Error, b: Error) => a.message === b.message;
const isBusy = (error: Error) => BUSY.test(error.message);

attempt(
  "two messages, and an exported pattern",
  handled(() => [same(new Error("a"), new Error("a")), isBusy(new Error("x"))]),
);
