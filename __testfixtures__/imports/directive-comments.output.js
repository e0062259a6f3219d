// @ts-ignore
import { EOL } from "node:os";
import { errorf, seal } from "./errmod/index.js";

attempt("a local goes with its directive", () => {
  try {
    fail();
  } catch (e) {
    // The user sees this.
    throw errorf("save: %w%s", e, EOL);
  }
});

attempt("a line keeps what is silenced on it", () => {
  try {
    fail();
  } catch (e) {
    // eslint-disable-next-line prefer-template
    throw new Error("save: " + e.message, { cause: seal(e) });
  }
});

attempt("a check is left", () => {
  try {
    fail();
  } catch (e) {
    return e.message.indexOf("crashed") >= 0; // eslint-disable-line unicorn/prefer-includes
  }
});
