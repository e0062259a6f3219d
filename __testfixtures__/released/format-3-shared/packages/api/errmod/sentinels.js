// Sentinel errors, yours to rename and edit: errmod appends to this file.
"use strict";

const { sentinel } = require("@cards/errmod");

exports.ErrNoSuchFile = /* @__PURE__ */ sentinel("no such file", {
  text: true,
});
