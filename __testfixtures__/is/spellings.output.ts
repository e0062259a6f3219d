import { is } from "./errmod/index.js";
import { ErrHangUp } from "./errmod/sentinels.js";

failWith(() => [new Error("socket hang up"), new Error("other")]);

attempt("includes", () => {
  try {
    fail();
  } catch (e: any) {
    return is(e, ErrHangUp);
  }
});

attempt("negated", () => {
  try {
    fail();
  } catch (e: any) {
    return !is(e, ErrHangUp);
  }
});

attempt("optional", () => {
  try {
    fail();
  } catch (e: any) {
    return is(e, ErrHangUp) ? 1 : 0;
  }
});

attempt("cast", () => {
  try {
    fail();
  } catch (e) {
    return is(e, ErrHangUp);
  }
});

attempt("guarded", () => {
  try {
    fail();
  } catch (e) {
    return e instanceof Error && is(e, ErrHangUp);
  }
});

attempt("truthy guard", () => {
  try {
    fail();
  } catch (e: any) {
    if (is(e, ErrHangUp)) return 1;
  }
});

attempt("typeof guard", () => {
  try {
    fail();
  } catch (e: any) {
    if (is(e, ErrHangUp)) return 1;
  }
});

attempt("element access", () => {
  try {
    fail();
  } catch (e: any) {
    return is(e, ErrHangUp);
  }
});

attempt("constant", () => {
  try {
    fail();
  } catch (e: any) {
    return is(e, ErrHangUp);
  }
});

attempt("constant member", () => {
  try {
    fail();
  } catch (e: any) {
    return is(e, ErrHangUp);
  }
});

attempt("enum member", () => {
  try {
    fail();
  } catch (e: any) {
    return is(e, ErrHangUp);
  }
});

attempt("joined constant", () => {
  try {
    fail();
  } catch (e: any) {
    return is(e, ErrHangUp);
  }
});

attempt("indexOf", () => {
  try {
    fail();
  } catch (e: any) {
    return [
      is(e, ErrHangUp),
      is(e, ErrHangUp),
      is(e, ErrHangUp),
      is(e, ErrHangUp),
    ];
  }
});

attempt("indexOf, negated", () => {
  try {
    fail();
  } catch (e: any) {
    return [!is(e, ErrHangUp), !is(e, ErrHangUp), !is(e, ErrHangUp)];
  }
});

attempt("tilde", () => {
  try {
    fail();
  } catch (e: any) {
    return [is(e, ErrHangUp) ? 1 : 0, !is(e, ErrHangUp)];
  }
});

attempt("compared with a boolean", () => {
  try {
    fail();
  } catch (e: any) {
    return [is(e, ErrHangUp), is(e, ErrHangUp), !is(e, ErrHangUp)];
  }
});

attempt("empty fallback", () => {
  try {
    fail();
  } catch (e: any) {
    return [is(e, ErrHangUp), is(e, ErrHangUp), is(e, ErrHangUp)];
  }
});

attempt("pattern", () => {
  try {
    fail();
  } catch (e: any) {
    return [
      is(e, ErrHangUp),
      is(e, ErrHangUp),
      is(e, ErrHangUp),
      is(e, ErrHangUp),
    ];
  }
});

attempt("local", () => {
  try {
    fail();
  } catch (e: any) {
    return is(e, ErrHangUp);
  }
});

attempt("local, also logged", () => {
  try {
    fail();
  } catch (e: any) {
    const { message } = e;
    console.log(message);
    return is(e, ErrHangUp);
  }
});

attempt("loop condition", () => {
  try {
    fail();
  } catch (e: any) {
    let n = 0;
    while (n < 2 && is(e, ErrHangUp)) n++;
    return n;
  }
});

attempt("list of errors", () => {
  const errors: Error[] = [failure()];
  return errors.some((error) => is(error, ErrHangUp));
});

attempt("cause", () => {
  try {
    fail();
  } catch (e: any) {
    return new Error("x", { cause: e }).cause === e && is(e.cause, ErrHangUp);
  }
});
