import { errorf, join, joinWith, wrap } from "./errmod/index.js";

const settle = () =>
  Promise.allSettled([failLater(), Promise.resolve(), failLater()]);

attempt("reasons", async () => {
  const results = await Promise.allSettled([failLater(), failLater()]);
  const errors = results
    .filter((r) => r.status === "rejected")
    .map((r) => r.reason);
  if (errors.length) throw join(errors);
});

attempt("rejections", async () => {
  const results = await Promise.allSettled([failLater(), Promise.resolve()]);
  const failed = results.filter(
    (r): r is PromiseRejectedResult => r.status === "rejected",
  );
  if (failed.length)
    throw errorf(
      "%s failed: %w",
      failed.length,
      joinWith(
        "; ",
        failed.map((r) => r.reason),
      ),
    );
});

attempt("whole reasons", async () => {
  const failed = (await Promise.allSettled([failLater()])).filter(
    (r) => r.status === "rejected",
  );
  if (failed.length)
    throw wrap(
      new Error(failed.map((r) => r.reason).join("\n")),
      failed.map((r) => r.reason),
    );
});

attempt("every result", async () => {
  const results = await Promise.allSettled([failLater(), Promise.resolve()]);
  throw wrap(
    new Error(
      results
        .map((r) => (r.status === "rejected" ? r.reason.message : "ok"))
        .join(", "),
    ),
    results.map((r) => (r.status === "rejected" ? r.reason : undefined)),
  );
});

attempt("flatMap", async () => {
  const results = await Promise.allSettled([failLater(), Promise.resolve()]);
  const texts = results.flatMap((r) =>
    r.status === "rejected" ? [r.reason.message] : [],
  );
  if (texts.length)
    throw wrap(
      new Error(texts.join("\n")),
      results.map((r) => (r.status === "rejected" ? r.reason : undefined)),
    );
});

attempt("saved texts", async () => {
  const results = await Promise.allSettled([failLater()]);
  const texts = results
    .filter((r) => r.status === "rejected")
    .map((r) => String(r.reason));
  if (texts.length)
    throw wrap(
      new Error(texts.join("\n")),
      results.filter((r) => r.status === "rejected").map((r) => r.reason),
    );
});

attempt("from a function", async () => {
  const failed = (await settle()).filter((r) => r.status === "rejected");
  if (failed.length) throw join(failed.map((r) => r.reason));
});
