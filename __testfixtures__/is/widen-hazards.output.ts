import { errorf, is } from "./errmod/index.js";
import {
  ErrA,
  ErrACode,
  ErrB,
  ErrBCode,
  ErrC,
  ErrX,
} from "./errmod/sentinels.js";

type Failure =
  (Error & { code: "A"; a: number }) | (Error & { code: "B"; b: number });
failWith(() => [
  Object.assign(new Error("a"), { code: "A", a: 1 }),
  new Error("a\n"),
]);

attempt("discriminant", () => {
  const error: Failure = failure();
  return error.code === "A" ? error.a : error.b;
});

attempt("trailing line break", () => {
  try {
    fail();
  } catch (e: any) {
    return is(e, ErrA);
  }
});

attempt("message used in the case", () => {
  try {
    fail();
  } catch (e: any) {
    switch (e.message) {
      case "a":
        return e.message.length;
      default:
        return 0;
    }
  }
});

attempt("default in the middle", () => {
  try {
    fail();
  } catch (e: any) {
    switch (true) {
      case is(e, ErrB):
        return 1;
      default:
        console.log("default"); // falls through
      case is(e, ErrC):
        return 2;
    }
  }
});

attempt("saved code", () => {
  try {
    fail();
  } catch (e: any) {
    return is(e, ErrACode);
  }
});

attempt("listed codes", () => {
  try {
    fail();
  } catch (e: any) {
    return is(e, ErrACode) || is(e, ErrBCode);
  }
});

attempt("loose", () => {
  try {
    fail();
  } catch (e: any) {
    return is(e, ErrACode);
  }
});

attempt("list under and", () => {
  try {
    fail();
  } catch (e: any) {
    return is(e, ErrA) || is(e, ErrB);
  }
});

attempt("shared list", () => {
  try {
    fail();
  } catch (e: any) {
    return is(e, ErrA) || is(e, ErrB);
  }
});

attempt("other object", () => {
  const reply = { code: "A" };
  return reply.code === "A";
});

attempt("own wrap", () => {
  try {
    try {
      fail();
    } catch (e: any) {
      throw errorf("x: %w", e);
    }
  } catch (e: any) {
    return is(e, ErrX);
  }
});
