function save() {
  try {
    fail();
  } catch (e: any) {
    throw new Error("save: " + e.message);
  }
}

function load() {
  try {
    fail();
  } catch (e: any) {
    throw new Error("load: " + e.message);
  }
}

attempt("a handler that decides by any cause", () => {
  try {
    save();
  } catch (e: any) {
    return e.cause ? "upstream" : "ours";
  }
});

attempt("an error that can't reach it", load);
