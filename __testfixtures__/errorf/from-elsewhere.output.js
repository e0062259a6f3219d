import { errorf } from "./errmod/index.js";

// No function that makes an error here shows by its own text that it has one.
function rethrow(value) {
  throw errorf("direct: %#w", value);
}

function relay(thing) {
  finish(thing);
}

function finish(value) {
  throw errorf("relayed: %#w", value);
}

function handler(value) {
  throw errorf("handled: %#w", value);
}

let last;

function report() {
  throw errorf("kept: %#w", last);
}

attempt("an argument", () => {
  try {
    fail();
  } catch (e) {
    rethrow(e);
  }
});

attempt("an argument that is passed on", () => {
  try {
    fail();
  } catch (e) {
    relay(e);
  }
});

attempt("a handler", () => failLater().catch(handler));

attempt("a variable of the file", () => {
  try {
    fail();
  } catch (e) {
    last = e;
  }
  report();
});
