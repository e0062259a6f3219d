import { is } from "./runtime.js";
import { HungUp } from "./errors.js";

failWith(() => [new Error("socket hang up"), new Error("busy")]);

attempt("matches by text", () => {
  try {
    fail();
  } catch (e: any) {
    return is(e, HungUp);
  }
});

attempt("matches by identity", () => {
  try {
    fail();
  } catch (e: any) {
    return e.message.includes("busy");
  }
});
