import path = require("node:path");

attempt("load", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error("load: " + e.message);
  }
});

export = path.sep;
