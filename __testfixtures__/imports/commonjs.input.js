"use strict";

const path = require("node:path");
const { EOL } = require("node:os");

attempt("load", () => {
  try {
    fail();
  } catch (e) {
    throw new Error("load: " + e.message);
  }
});

attempt("check", () => {
  try {
    fail();
  } catch (e) {
    return e.message.includes("crashed");
  }
});

module.exports = { path, EOL };
