// Copyright Example Ltd. Licensed under the MIT licence.
export function load() {
  try {
    fail();
  } catch (e) {
    throw new Error("load: " + e.message);
  }
}
attempt("load", load);
