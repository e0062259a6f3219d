"use strict";

const { errorf, is } = require("./errmod");
const { ErrDeckFull, ErrGateClosed } = require("./errmod/sentinels");

function board(seat) {
  if (seat === 1) throw errorf("%w", ErrDeckFull);
  throw new Error(["gate", "closed"].join(" "));
}

for (const seat of [1, 2]) {
  try {
    try {
      board(seat);
    } catch (e) {
      throw errorf("board: %w", e);
    }
  } catch (e) {
    console.log(is(e, ErrDeckFull), is(e, ErrGateClosed), e.message.startsWith("board"));
  }
}

console.log(require("./errmod/tree").split(new Error("tide")).length);
