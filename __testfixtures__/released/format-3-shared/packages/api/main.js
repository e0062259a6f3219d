"use strict";

const { readFileSync } = require("node:fs");
const { is } = require("@cards/errmod");
const { ErrNoSuchFile } = require("./errmod/sentinels");

try {
  readFileSync("deck.json");
} catch (e) {
  console.log(is(e, ErrNoSuchFile));
}
