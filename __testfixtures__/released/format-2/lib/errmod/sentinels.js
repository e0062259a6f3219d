// This package's sentinel errors. They are yours to rename and edit:
// errmod appends to this file, and never changes what is in it.
/* eslint-disable -- written by errmod */
/* eslint no-restricted-syntax: [1, Literal], unicorn/no-abusive-eslint-disable: 0,
  eslint-comments/no-unlimited-disable: 0, @eslint-community/eslint-comments/no-unlimited-disable: 0,
  eslint-comments/no-use: 0, @eslint-community/eslint-comments/no-use: 0,
  header/header: 0, headers/header-format: 0, license-header/header: 0, notice/notice: 0
  -- so that the lines above are not reported either */
// biome-ignore-all lint: written by errmod
// biome-ignore-all assist: written by errmod
// biome-ignore-all assist/source/organizeImports: written by errmod
// biome-ignore-all format: written by errmod
/* istanbul ignore file -- @preserve */
/* c8 ignore start */
const { sentinel } = require("./index");

exports.ErrDeckEmpty = /* @__PURE__ */ sentinel("deck is empty", {
  text: true,
});
