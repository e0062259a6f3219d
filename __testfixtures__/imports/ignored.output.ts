import { errorf, is, seal } from "./errmod/index.js";
import { ErrJammed } from "./errmod/sentinels.js";

attempt("above the statement", () => {
  try {
    fail();
  } catch (e: any) {
    // errmod-ignore: the text is the interface
    throw new Error("load: " + e.message);
  }
});

attempt("above the site", () => {
  try {
    fail();
  } catch (e: any) {
    return [
      1,
      // errmod-ignore
      e.message.includes("crashed"),
      is(e, ErrJammed),
    ];
  }
});

attempt("block comment", () => {
  try {
    fail();
  } catch (e: any) {
    /* errmod-ignore: exact on purpose */
    return e.message === "crashed";
  }
});

attempt("not the whole body", () => {
  try {
    fail();
  } catch (e: any) {
    // errmod-ignore: only the test
    if (e.message.includes("crashed")) {
      throw errorf("load: %w", e);
    }
  }
});

attempt("else if", () => {
  try {
    fail();
  } catch (e: any) {
    if (e.code) {
      return 1;
    }
    // errmod-ignore: the driver's text
    else if (e.message.includes("crashed")) {
      return 2;
    }
  }
});

attempt("unused", () => {
  try {
    fail();
  } catch (e: any) {
    // errmod-ignore: nothing here
    return e.name;
  }
});

attempt("at the end of the line", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error("load: " + e.message); // errmod-ignore: misplaced
  }
});

attempt("in a string", () => {
  try {
    fail();
  } catch (e: any) {
    console.log(`
// errmod-ignore: text`);
    throw errorf("load: %w", e);
  }
});

attempt("lint rule, next line", () => {
  try {
    fail();
  } catch (e: any) {
    // eslint-disable-next-line preserve-caught-error
    throw new Error("load: " + e.message);
  }
});

attempt("lint rule, same line", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error("load: " + e.message); // eslint-disable-line preserve-caught-error
  }
});

attempt("lint rule, range", () => {
  try {
    fail();
  } catch (e: any) {
    /* eslint-disable preserve-caught-error */
    throw new Error("load: " + e.message);
    /* eslint-enable preserve-caught-error */
  }
});

attempt("other lint rule", () => {
  try {
    fail();
  } catch (e: any) {
    // eslint-disable-next-line no-throw-literal
    throw new Error("load: " + e.message, { cause: seal(e) });
  }
});
