"use client"; // Runs in the browser.
"use strict";
export function load() {
  try {
    fail();
  } catch (e) {
    throw new Error("load: " + e.message);
  }
}
attempt("load", load);
