import { errorf } from "./errmod/index.js";

const redact = (text: string) => text.replace("crashed", "***");
const secrets = { scrub: redact };
const maskToken = redact;
const sanitizeError = (error: Error) => new Error(redact(error.message));
const tidy = (error: Error) => redact(error.message);
class SafeError extends Error {
  constructor(message: string) {
    super(redact(message));
  }
}

attempt("direct", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error("login: " + redact(e.message));
  }
});

attempt("whole message", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error(secrets.scrub(`login: ${e.message}`));
  }
});

attempt("through a local", () => {
  try {
    fail();
  } catch (e: any) {
    const text = maskToken(e.message);
    throw new Error(`login: ${text}`);
  }
});

attempt("reassigned", () => {
  try {
    fail();
  } catch (e: any) {
    let text = e.message;
    text = redact(text);
    throw new Error(`login: ${text}`);
  }
});

attempt("inside a function", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error(`login: ${tidy(e)}`);
  }
});

attempt("inside the class", () => {
  try {
    fail();
  } catch (e: any) {
    throw new SafeError(`login: ${e.message}`);
  }
});

attempt("replaced", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error(`login: ${e.message.replace("crashed", "[REDACTED]")}`);
  }
});

attempt("sanitised error", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error(`login: ${sanitizeError(e).message}`);
  }
});

attempt("sanitised afterwards", () => {
  try {
    fail();
  } catch (e: any) {
    throw sanitizeError(new Error(`login: ${e.message}`));
  }
});

attempt("message redacted afterwards", () => {
  try {
    fail();
  } catch (e: any) {
    const error = new Error(`login: ${e.message}`);
    error.message = redact(error.message);
    throw error;
  }
});

attempt("something else redacted", () => {
  try {
    fail();
  } catch (e: any) {
    throw errorf("login %s: %w", redact("crashed"), e);
  }
});
