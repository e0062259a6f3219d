function run() {
  return Promise.reject({ stdout: "", stderr: "no toner", message: "exit 1" });
}

attempt("a result that is no error", () =>
  run().catch((result) => {
    if (result.message.includes("timed out")) return "late";
    throw new Error(result.stderr);
  }),
);

attempt("a field of an error", () => {
  try {
    fail();
  } catch (e) {
    if ((e.stderr || e.message).includes("no toner")) return "refill";
    throw new Error(e.stderr);
  }
});
