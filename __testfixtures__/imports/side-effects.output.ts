import "./setup.js";
import os from "node:os"; // For the line end.

import { errorf } from "./errmod/index.js";
import type { Name } from "./names.js";
import {
  // The default.
  name,
} from "./names.js";
export * from "./names.js";

export const line: Name = name + os.EOL;

attempt("load", () => {
  try {
    fail();
  } catch (e: any) {
    throw errorf("load: %w", e);
  }
});
