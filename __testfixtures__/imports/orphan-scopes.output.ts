import { is } from "./errmod/index.js";
import {
  ErrBusy,
  ErrCrashed,
  ErrDenied,
  ErrLocked,
} from "./errmod/sentinels.js";

const texts = { gone: "gone", late: "late" };
let current = "crashed";
failWith(() => [new Error("crashed, changed")]);

attempt("object that changes", () => {
  try {
    fail();
  } catch (e: any) {
    texts.late = "changed";
    return e.message.includes(texts.late);
  }
});

attempt("variable that changes", () => {
  try {
    fail();
  } catch (e: any) {
    current = "other";
    return e.message.includes(current);
  }
});

attempt("both of one statement", () => {
  try {
    fail();
  } catch (e: any) {
    return is(e, ErrLocked) || is(e, ErrDenied);
  }
});

attempt("enum", () => {
  try {
    fail();
  } catch (e: any) {
    return is(e, ErrBusy);
  }
});

attempt("only statement of a case", () => {
  try {
    fail();
  } catch (e: any) {
    switch (e.name) {
      case "Error": {
        return is(e, ErrCrashed);
      }
    }
  }
});

attempt("parameter of the same name", () => {
  try {
    fail();
  } catch (e: any) {
    return is(e, ErrCrashed);
  }
});
