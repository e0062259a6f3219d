// What each form of edit does, and why it is safe, for a reader who has never heard of errmod.
import type { EditKind } from "./report.js";

export const editKinds: Record<EditKind, { title: string; does: string; isSafe: string }> = {
  errorf: {
    title: "An error whose text was copied is kept, with `errorf`",
    does: "`errorf` builds the message as printf does. `%w` prints an error's message and keeps that error as the `cause`; `%#w` does the same, and prints `String(error)`.",
    isSafe: "It is still a plain `Error` with the same message, and now has a `cause`.",
  },
  cause: {
    title: "The caught error is passed as the cause",
    does: "The new error is handed the one that led to it, so logs show both stacks. `seal` keeps its other fields out of them.",
    isSafe: "Its class and its message stay the same, and it gains a `cause`.",
  },
  class: {
    title: "The error's class keeps the cause",
    does: "This code already hands the caught error to its class, which now makes that the `cause`.",
    isSafe:
      "This line stays as it is. It passes the caught error to a class, whose constructor now sets that as the `cause` too.",
  },
  wrap: {
    title: "A cause is attached with `wrap`",
    does: "Where the constructor takes no cause, or the tsconfig's `lib` is too old to know of one, `wrap(outer, inner)` attaches one and returns `outer`.",
    isSafe: "`wrap` returns the same error with the same class, message and enumerable fields.",
  },
  is: {
    title: "A check looks through wrappers with `is`",
    does: "`is(error, ErrX)` tests an error and each of its causes. `ErrX` is a sentinel: a named constant that holds the text or code to look for.",
    isSafe:
      "It matches all that the old check did. A text is looked for in the causes too only with `--widen`.",
  },
  as: {
    title: "A class is searched for with `as`",
    does: "`as(error, Class)` returns the first error of that class among an error and its causes.",
    isSafe:
      "It finds all that the old check did, and also an error that lies deeper, below wraps that add context.",
  },
  join: {
    title: "A list of errors is kept",
    does: "The new error holds each of the errors whose messages it lists.",
    isSafe: "The message is the same. A plain `Error` becomes an `AggregateError`, which is one too.",
  },
};

/** The same for a change to a class. */
export const classEdit =
  "Its constructor passes the cause on to `Error`, sealed, or attaches it with `wrap` where the base class or the tsconfig's `lib` takes none. Calls that pass no error make the same object as before.";
