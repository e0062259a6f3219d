// Sentinel errors, yours to rename and edit: errmod appends to this file.
"use strict";

const { sentinel } = require("./index");

exports.ErrDeckEmpty = /* @__PURE__ */ sentinel("deck is empty", {
  text: true,
});
