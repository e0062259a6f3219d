const util = require("node:util");
const fs = require("node:fs");
const { errorf, seal, wrap } = require("./errmod");

function AppError(message) {
  Error.call(this);
  this.message = message;
}
util.inherits(AppError, Error);
function step(done) {
  done(failure());
}
function finish(done) {
  return function (err) {
    if (err) return done(new Error("finish: " + err.message));
  };
}

attempt("function as a class", () => {
  try {
    fail();
  } catch (e) {
    throw wrap(new AppError("a: " + e.message), e);
  }
});

attempt("formatted", () => {
  try {
    fail();
  } catch (e) {
    throw new Error(util.format("a: %s", e.message), { cause: seal(e) });
  }
});

attempt("callback", () => {
  return new Promise(function (done) {
    step(function (err) {
      if (err) return done(errorf("a: %#w", err));
    });
  });
});

attempt("callback from a function", () => {
  return new Promise((done) => step(finish(done)));
});

attempt("callback without a test", () => {
  return new Promise((done) =>
    step((err) => done(new Error("a: " + err.message))),
  );
});

attempt("var", () => {
  try {
    fail();
  } catch (e) {
    throw errorf("a: %w", e);
  }
});

attempt("hoisted var", () => {
  try {
    fail();
  } catch (e) {
    var saved = e;
  }
  if (saved) throw errorf("a: %w", saved);
});

exports.listen = (socket, done) => {
  socket.on("error", (e) => done(errorf("socket: %#w", e)));
  socket.on("message", (e) => done(new Error("unexpected: " + e.message)));
  socket.onerror = (event) => done(new Error("socket: " + event.message));
};
exports.middleware = (app) =>
  app.use((err, req, res, next) =>
    next(new Error(req.url + ": " + err.message, { cause: seal(err) })),
  );
exports.read = (done) =>
  fs.stat("a", (er) => done(er && errorf("stat: %w", er)));
