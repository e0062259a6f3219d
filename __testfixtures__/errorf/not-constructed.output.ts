import { wrap } from "./errmod/index.js";

const makeError = (message: string) => new Error(message);
class ApiError extends Error {
  static from(message: string) {
    return new ApiError(message);
  }
}

attempt("thrown string", () => {
  try {
    fail();
  } catch (e: any) {
    throw "load: " + e.message;
  }
});

attempt("rejected string", () => {
  try {
    fail();
  } catch (e: any) {
    return Promise.reject(`load: ${e.message}`);
  }
});

attempt("thrown object", () => {
  try {
    fail();
  } catch (e: any) {
    throw { status: 500, message: e.message };
  }
});

attempt("factory", () => {
  try {
    fail();
  } catch (e: any) {
    throw wrap(makeError("load: " + e.message), e);
  }
});

attempt("static factory", () => {
  try {
    fail();
  } catch (e: any) {
    throw wrap(ApiError.from(`load: ${e.message}`), e);
  }
});

attempt("returned from a factory", () => {
  try {
    fail();
  } catch (e: any) {
    return wrap(makeError("load: " + e.message), e);
  }
});

attempt("factory through a local", () => {
  try {
    fail();
  } catch (e: any) {
    const error = wrap(makeError("load: " + e.message), e);
    throw error;
  }
});

attempt("message prefixed", () => {
  try {
    fail();
  } catch (e: any) {
    e.message = "load: " + e.message;
    throw e;
  }
});

attempt("message assigned", () => {
  try {
    fail();
  } catch (e: any) {
    const error = new Error();
    error.message = "load: " + e.message;
    throw error;
  }
});

attempt("rethrown", () => {
  try {
    fail();
  } catch (e: any) {
    throw e;
  }
});
