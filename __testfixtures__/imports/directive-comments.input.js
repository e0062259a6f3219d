// @ts-ignore
import { EOL } from "node:os";

attempt("a local goes with its directive", () => {
  try {
    fail();
  } catch (e) {
    // The user sees this.
    // eslint-disable-next-line prefer-destructuring
    const message = e.message;
    throw new Error(`save: ${message}${EOL}`);
  }
});

attempt("a line keeps what is silenced on it", () => {
  try {
    fail();
  } catch (e) {
    // eslint-disable-next-line prefer-template
    throw new Error("save: " + e.message);
  }
});

attempt("a check is left", () => {
  try {
    fail();
  } catch (e) {
    return e.message.indexOf("crashed") >= 0; // eslint-disable-line unicorn/prefer-includes
  }
});
