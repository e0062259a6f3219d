import { seal } from "./errmod/index.js";

class ApiError extends Error {
  static from(message: string, options?: { cause?: unknown }) {
    return new ApiError(
      message,
      options?.cause ? { cause: seal(options.cause) } : undefined,
    );
  }
}
const shared = new Error("shared");
const cache = new Map<string, Error>();
const freshError = (message: string, options?: { cause?: unknown }) =>
  new ApiError(
    message,
    options?.cause ? { cause: seal(options.cause) } : undefined,
  );
function cachedError(message: string): Error {
  const error = cache.get(message) ?? new Error(message);
  cache.set(message, error);
  return error;
}
const sometimesError = (message: string) =>
  message.length > 99 ? new Error(message) : shared;
const laterError = async (message: string, options?: { cause?: unknown }) =>
  new Error(
    message,
    options?.cause ? { cause: seal(options.cause) } : undefined,
  );
const hiddenError = (message: string) => new Error(message.replace("crashed", "***"));
const linkingError = (message: string, cause: unknown) =>
  new Error(message, { cause });
function assigningError(message: string, cause: unknown) {
  const error = new Error(message);
  error.cause = cause;
  return error;
}
function stop(message: string, options?: { cause?: unknown }): never {
  throw new Error(
    message,
    options?.cause ? { cause: seal(options.cause) } : undefined,
  );
}
const droppingError = (message: string) => {
  console.log(message);
  return new Error("internal");
};

attempt("always new", () => {
  try {
    fail();
  } catch (e: any) {
    throw freshError("load: " + e.message, { cause: e });
  }
});

attempt("static", () => {
  try {
    fail();
  } catch (e: any) {
    throw ApiError.from("load: " + e.message, { cause: e });
  }
});

attempt("cached", () => {
  try {
    fail();
  } catch (e: any) {
    throw cachedError("load: " + e.message);
  }
});

attempt("sometimes shared", () => {
  try {
    fail();
  } catch (e: any) {
    throw sometimesError("load: " + e.message);
  }
});

attempt("asynchronous", () => {
  try {
    fail();
  } catch (e: any) {
    return laterError("load: " + e.message);
  }
});

attempt("awaited", async () => {
  try {
    fail();
  } catch (e: any) {
    throw await laterError("load: " + e.message, { cause: e });
  }
});

attempt("redacts", () => {
  try {
    fail();
  } catch (e: any) {
    throw hiddenError("load: " + e.message);
  }
});

attempt("links", () => {
  try {
    fail();
  } catch (e: any) {
    throw linkingError("load: " + e.message, e);
  }
});

attempt("assigns a cause", () => {
  try {
    fail();
  } catch (e: any) {
    throw assigningError("load: " + e.message, e);
  }
});

attempt("throws", () => {
  try {
    fail();
  } catch (e: any) {
    stop("load: " + e.message, { cause: e });
  }
});

attempt("keeps the text out", () => {
  try {
    fail();
  } catch (e: any) {
    throw droppingError("load: " + e.message);
  }
});
