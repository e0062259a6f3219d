// Copyright Example Ltd. Licensed under the MIT licence.
import { errorf } from "./errmod/index.js";

export function load() {
  try {
    fail();
  } catch (e) {
    throw errorf("load: %w", e);
  }
}
attempt("load", load);
