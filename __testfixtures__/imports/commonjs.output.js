"use strict";

const path = require("node:path");
const { EOL } = require("node:os");
const { errorf, is } = require("./errmod");
const { ErrCrashed } = require("./errmod/sentinels");

attempt("load", () => {
  try {
    fail();
  } catch (e) {
    throw errorf("load: %w", e);
  }
});

attempt("check", () => {
  try {
    fail();
  } catch (e) {
    return is(e, ErrCrashed);
  }
});

module.exports = { path, EOL };
