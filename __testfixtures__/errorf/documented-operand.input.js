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
    throw new Error(`${shelf} ${box.label}: ${e.message}`);
  }
}

function untyped(shelf) {
  try {
    fail();
  } catch (e) {
    throw new Error(`${shelf} ${box.label}: ${e.message}`);
  }
}

attempt("text before a getter", () => documented("top"));
attempt("an object before a getter", () =>
  untyped({ toString: () => (console.log("printed"), "top") }),
);

export {};
