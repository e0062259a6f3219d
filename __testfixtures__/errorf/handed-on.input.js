const stream = { emit: (_event, value) => value };

function handled(handle) {
  return () => {
    try {
      fail();
    } catch (e) {
      return handle(e, (value) => value, { throw: (status) => status });
    }
  };
}

attempt(
  "a text to a callback",
  handled((e, next) => next("a: " + e.message)),
);
attempt(
  "a reply",
  handled((e, done) => done({ ok: false, message: e.message })),
);
attempt(
  "an object to an event",
  handled((e) => stream.emit("error", { message: "a: " + e.message })),
);
attempt(
  "a framework's throw",
  handled((e, _next, ctx) => ctx.throw(400, "a: " + e.message)),
);

export {};
