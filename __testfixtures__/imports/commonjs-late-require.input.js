const os = require("node:os");

let early;
try {
  JSON.parse("");
} catch (e) {
  early = new Error("parse: " + e.message);
}

const path = require("node:path");

attempt("used before the last require", () => {
  return [early.message, typeof os, typeof path];
});
