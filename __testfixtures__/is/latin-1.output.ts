import { errorf, is } from "./errmod/index.js";
import { ErrBusy } from "./errmod/sentinels.js";

failWith(() => [new Error("déjà pris, busy")]);

attempt("ASCII", () => {
  try {
    fail();
  } catch (e: any) {
    return is(e, ErrBusy);
  }
});

attempt("accents", () => {
  try {
    fail();
  } catch (e: any) {
    return e.message.includes("déjà pris");
  }
});

attempt("accents in a message", () => {
  try {
    fail();
  } catch (e: any) {
    throw errorf("échec: %w", e);
  }
});
