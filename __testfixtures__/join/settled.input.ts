const settle = () =>
  Promise.allSettled([failLater(), Promise.resolve(), failLater()]);

attempt("reasons", async () => {
  const results = await Promise.allSettled([failLater(), failLater()]);
  const errors = results
    .filter((r) => r.status === "rejected")
    .map((r) => r.reason);
  if (errors.length) throw new Error(errors.map((e) => e.message).join("\n"));
});

attempt("rejections", async () => {
  const results = await Promise.allSettled([failLater(), Promise.resolve()]);
  const failed = results.filter(
    (r): r is PromiseRejectedResult => r.status === "rejected",
  );
  if (failed.length)
    throw new Error(
      `${failed.length} failed: ${failed.map((r) => r.reason.message).join("; ")}`,
    );
});

attempt("whole reasons", async () => {
  const failed = (await Promise.allSettled([failLater()])).filter(
    (r) => r.status === "rejected",
  );
  if (failed.length) throw new Error(failed.map((r) => r.reason).join("\n"));
});

attempt("every result", async () => {
  const results = await Promise.allSettled([failLater(), Promise.resolve()]);
  throw new Error(
    results
      .map((r) => (r.status === "rejected" ? r.reason.message : "ok"))
      .join(", "),
  );
});

attempt("flatMap", async () => {
  const results = await Promise.allSettled([failLater(), Promise.resolve()]);
  const texts = results.flatMap((r) =>
    r.status === "rejected" ? [r.reason.message] : [],
  );
  if (texts.length) throw new Error(texts.join("\n"));
});

attempt("saved texts", async () => {
  const results = await Promise.allSettled([failLater()]);
  const texts = results
    .filter((r) => r.status === "rejected")
    .map((r) => String(r.reason));
  if (texts.length) throw new Error(texts.join("\n"));
});

attempt("from a function", async () => {
  const failed = (await settle()).filter((r) => r.status === "rejected");
  if (failed.length)
    throw new Error(failed.map((r) => r.reason.message).join("\n"));
});
