const os = require("node:os");
const { errorf } = require("./errmod");

let early;
try {
  JSON.parse("");
} catch (e) {
  early = errorf("parse: %w", e);
}

const path = require("node:path");

attempt("used before the last require", () => {
  return [early.message, typeof os, typeof path];
});
