"use strict";

const { errorf, is } = require("./errmod");
const { ErrDeckEmpty } = require("./errmod/sentinels");

function deal() {
  try {
    throw new RangeError("the deck is empty");
  } catch (e) {
    throw errorf("deal: %w", e);
  }
}

try {
  deal();
} catch (e) {
  console.log(e.message, is(e, ErrDeckEmpty));
}

module.exports = { deal };
