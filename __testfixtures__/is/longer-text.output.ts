import { is, wrap } from "./errmod/index.js";
import {
  ErrFoundInCache,
  ErrNotFound,
  ErrUserNotFound,
} from "./errmod/sentinels.js";

function find(): void {
  throw wrap(
    new Error("user not found in cache"),
    ErrNotFound,
    ErrUserNotFound,
    ErrFoundInCache,
  );
}

attempt("short text", () => {
  try {
    find();
  } catch (e: any) {
    return is(e, ErrNotFound) && e;
  }
});

attempt("long text", () => {
  try {
    find();
  } catch (e: any) {
    return is(e, ErrUserNotFound);
  }
});

attempt("crossing text", () => {
  try {
    find();
  } catch (e: any) {
    return is(e, ErrFoundInCache);
  }
});

attempt("exact text", () => {
  try {
    find();
  } catch (e: any) {
    return e.message === "user not found in cache";
  }
});
