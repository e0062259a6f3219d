// @ts-check
/* eslint-disable no-console */
// eslint-disable-next-line func-style
export function load() {
  try {
    fail();
  } catch (e) {
    throw new Error("load: " + e.message);
  }
}
attempt("load", load);
