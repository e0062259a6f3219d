const driver = [].find(Boolean);

failWith(() => [new Error("full")]);

attempt("a module that may be missing", () => {
  try {
    fail();
  } catch (e) {
    if (driver && e instanceof driver.DatabaseError) return e.detail;
    return "other";
  }
});

export {};
