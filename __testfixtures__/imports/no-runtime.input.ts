import os = require("node:os");

attempt("load", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error("load: " + e.message);
  }
});

attempt("needs no import", () => {
  try {
    fail();
  } catch (e: any) {
    throw new TypeError("load: " + e.message);
  }
});

export = os;

attempt("check", () => {
  try {
    fail();
  } catch (e: any) {
    return e.message.includes("crashed");
  }
});
