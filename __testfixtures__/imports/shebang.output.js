#!/usr/bin/env node

const { errorf } = require("./errmod");

attempt("load", () => {
  try {
    fail();
  } catch (e) {
    throw errorf("load: %w", e);
  }
});
