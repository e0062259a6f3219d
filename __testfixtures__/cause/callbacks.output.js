import { seal } from "./errmod/index.js";

function read(callback) {
  callback(failure());
}

attempt("error first", () => {
  let seen;
  const done = (error) => (seen = error);
  read((err) => {
    if (err) return done(new Error("cannot read", { cause: seal(err) }));
    done(new Error("empty"));
  });
  return seen;
});

attempt("no failure in hand", () => {
  read((err, data) => {
    if (err) return;
    if (!data) throw new Error("empty");
  });
});

attempt("bare handler", () =>
  failLater().catch((error) =>
    Promise.reject(new Error("no answer", { cause: seal(error) })),
  ),
);
