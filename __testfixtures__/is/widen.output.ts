import { is } from "./errmod/index.js";
import {
  ErrAccessDenied,
  ErrEmpty,
  ErrGone,
  ErrNot,
  ErrNotEmpty,
  ErrNotExist,
  ErrNotExistCode,
  ErrNotPrefix,
  ErrRepositoryEmpty,
  ErrStatus404,
} from "./errmod/sentinels.js";

const coded = (code: string) =>
  Object.assign(new Error(`${code}: failed`), { code });
failWith(() => [new Error("empty"), new Error("not empty."), coded("ENOENT")]);

attempt("equal", () => {
  try {
    fail();
  } catch (e: any) {
    return is(e, ErrRepositoryEmpty);
  }
});

attempt("unequal", () => {
  try {
    fail();
  } catch (e: any) {
    return !is(e, ErrNotEmpty);
  }
});

attempt("prefix", () => {
  try {
    fail();
  } catch (e: any) {
    return is(e, ErrNot);
  }
});

attempt("suffix", () => {
  try {
    fail();
  } catch (e: any) {
    return is(e, ErrEmpty);
  }
});

attempt("anchored", () => {
  try {
    fail();
  } catch (e: any) {
    return is(e, ErrNotPrefix);
  }
});

attempt("listed", () => {
  try {
    fail();
  } catch (e: any) {
    return !(is(e, ErrRepositoryEmpty) || is(e, ErrGone));
  }
});

attempt("switch", () => {
  try {
    fail();
  } catch (e: any) {
    switch (true) {
      case is(e, ErrRepositoryEmpty):
        console.log("first"); // falls through
      case is(e, ErrNotEmpty):
        return 1;
      default:
        return 0;
    }
  }
});

attempt("code", () => {
  try {
    fail();
  } catch (e: any) {
    return is(e, ErrNotExistCode);
  }
});

attempt("cast code", () => {
  try {
    fail();
  } catch (e) {
    return !is(e, ErrNotExistCode);
  }
});

attempt("codes", () => {
  try {
    fail();
  } catch (e: any) {
    switch (true) {
      case is(e, ErrAccessDenied):
      case is(e, ErrNotExistCode):
        return 1;
    }
    return 0;
  }
});

attempt("code as text", () => {
  try {
    fail();
  } catch (e: any) {
    return is(e, ErrNotExist);
  }
});

attempt("numeric code", () => {
  try {
    fail();
  } catch (e: any) {
    return is(e, ErrStatus404);
  }
});

attempt("variable text", () => {
  try {
    fail();
  } catch (e: any) {
    return e.message === process.title;
  }
});

attempt("compared with another error", () => {
  try {
    fail();
  } catch (e: any) {
    return e.message === new Error("empty").message;
  }
});

failWith(() => [new Error("outer", { cause: coded("ENOENT") })]);

attemptChanged("wrapped code", () => {
  try {
    fail();
  } catch (e: any) {
    return is(e, ErrNotExistCode);
  }
});
