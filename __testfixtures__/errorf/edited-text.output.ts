import { seal } from "./errmod/index.js";

const home = "/home/pat";
const shorten = (text: string) => text.replaceAll(home, "~");

failWith(() => [new Error(`cannot open ${home}/notes\nline 2`)]);

function rethrown(make: (error: Error) => Error) {
  return () => {
    throw make(failure());
  };
}

const replaced = (e: Error) => new Error(e.message.replace(home, "~"));
const rejoined = (e: Error) =>
  new Error("a: " + e.message.split(home).join("~"));
const byFunction = (e: Error) => new Error("a: " + shorten(e.message));
const indented = (e: Error) => new Error("a:" + e.message.replace(/^/gm, "  "), { cause: seal(e) });

function inVariable(e: Error) {
  let text = e.message;
  text = text.replace(home, "~");
  return new Error("a: " + text);
}

function inPlace(e: Error) {
  e.message = e.message.replace(home, "~");
  return new Error("a: " + e.message);
}

attempt("replaced", rethrown(replaced));
attempt("split and joined", rethrown(rejoined));
attempt("by a function", rethrown(byFunction));
attempt("in a variable", rethrown(inVariable));
attempt("in place", rethrown(inPlace));
attempt(
  "in a callback",
  rethrown(
    (e: Error) =>
      new Error([home].reduce((text, each) => text.split(each).join("~"), e.message)),
  ),
);
attempt("only white space", rethrown(indented));

attempt("a caught name that was assigned", () => {
  try {
    fail();
  } catch (e: any) {
    e = e.message.length;
    throw new Error("a: " + e);
  }
});
