import { errorf, seal } from "./errmod/index.js";

const format = (...parts: unknown[]) => parts.join(" ");

// Each function holds one site and no other sign of one, so the text filter has to see that very line.
function afterComment(e: Error) {
  /* Shown to the user. */ throw errorf("a: %w", e);
}

function afterLog() {
  try {
    fail();
  } catch (e) {
    console.log("failed"); throw errorf("b: %#w", e);
  }
}

function inList() {
  try {
    fail();
  } catch (e) {
    throw new Error(["c", e].join(": "), { cause: seal(e) });
  }
}

function lastArgument() {
  try {
    fail();
  } catch (e) {
    throw new Error(
      format(
        "d (a format that is long enough to need a line of its own):",
        e,
      ),
    );
  }
}

failWith(() => [new Error("crashed")]);
attempt("after a comment", () => afterComment(failure()));
attempt("after a log", afterLog);
attempt("in a list", inList);
attempt("the last argument", lastArgument);
