// @ts-check
/* eslint-disable no-console */
import { errorf } from "./errmod/index.js";

// eslint-disable-next-line func-style
export function load() {
  try {
    fail();
  } catch (e) {
    throw errorf("load: %w", e);
  }
}
attempt("load", load);
