import { seal } from "./errmod/index.js";

const makeError = (message: string, options?: { cause?: unknown }) =>
  new Error(
    message,
    options?.cause ? { cause: seal(options.cause) } : undefined,
  );
class ApiError extends Error {
  static from(message: string, options?: { cause?: unknown }) {
    return new ApiError(
      message,
      options?.cause ? { cause: seal(options.cause) } : undefined,
    );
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
    throw makeError("load: " + e.message, { cause: e });
  }
});

attempt("static factory", () => {
  try {
    fail();
  } catch (e: any) {
    throw ApiError.from(`load: ${e.message}`, { cause: e });
  }
});

attempt("returned from a factory", () => {
  try {
    fail();
  } catch (e: any) {
    return makeError("load: " + e.message, { cause: e });
  }
});

attempt("factory through a local", () => {
  try {
    fail();
  } catch (e: any) {
    const error = makeError("load: " + e.message, { cause: e });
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
