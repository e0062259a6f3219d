import { seal } from "./errmod/index.js";

failWith(() => [new Error("crashed"), new Error(""), "text", null]);

attempt("or", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error(`sync: ${e?.message || "unknown"}`, { cause: seal(e) });
  }
});

attempt("nullish", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error(`sync: ${e?.message ?? e}`, { cause: seal(e) });
  }
});

attempt("nullish, String", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error(`sync: ${e?.message ?? String(e)}`, { cause: seal(e) });
  }
});

attempt("and", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error("sync: " + (e && e.message), { cause: seal(e) });
  }
});

attempt("response first", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error(`sync: ${e?.response?.data?.message ?? e?.message}`);
  }
});

attempt("method on the text", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error(`sync: ${String(e).trim().slice(0, 8)}`);
  }
});
