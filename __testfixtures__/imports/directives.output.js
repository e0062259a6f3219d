"use client"; // Runs in the browser.
"use strict";

import { errorf } from "./errmod/index.js";

export function load() {
  try {
    fail();
  } catch (e) {
    throw errorf("load: %w", e);
  }
}
attempt("load", load);
