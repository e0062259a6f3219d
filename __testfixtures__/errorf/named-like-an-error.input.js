const Status = { UnknownError: "unknown" };

class ParseError extends Error {
  static describe(line) {
    return `line ${line}`;
  }
}

function oldSyntaxError() {}
oldSyntaxError.describe = (line) => `line ${line}`;

attempt("a member of an enum", () => {
  throw new Error("status: " + Status.UnknownError);
});

attempt("a class", () => {
  throw new ParseError(ParseError.describe(1));
});

attempt("a constructor function", () => {
  throw new Error(oldSyntaxError.describe(1));
});
