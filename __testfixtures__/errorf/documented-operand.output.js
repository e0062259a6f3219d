import { errorf, seal } from "./errmod/index.js";

const box = {
  get label() {
    console.log("read");
    return "tools";
  },
};

/** @param {string} shelf */
function documented(shelf) {
  try {
    fail();
  } catch (e) {
    throw errorf("%s %s: %w", shelf, box.label, e);
  }
}

function untyped(shelf) {
  try {
    fail();
  } catch (e) {
    throw new Error(`${shelf} ${box.label}: ${e.message}`, { cause: seal(e) });
  }
}

attempt("text before a getter", () => documented("top"));
attempt("an object before a getter", () =>
  untyped({ toString: () => (console.log("printed"), "top") }),
);
