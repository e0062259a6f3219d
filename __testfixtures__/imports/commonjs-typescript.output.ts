import path = require("node:path");
import { errorf } from "./errmod";

attempt("load", () => {
  try {
    fail();
  } catch (e: any) {
    throw errorf("load: %w", e);
  }
});

export = path.sep;
