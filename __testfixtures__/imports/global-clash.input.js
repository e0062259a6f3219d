attempt("undeclared global", () => {
  try {
    fail();
  } catch (e) {
    if (typeof errorf === "undefined") throw new Error("load: " + e.message);
  }
});

export {};
