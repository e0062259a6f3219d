// What each form of edit does, and why it is safe, for a reader who has never heard of errmod.
import type { EditKind, ReportedClass } from "./report.js";

/** `form` is the name that every report counts it under. */
export const editKinds: Record<EditKind, { form: string; title: string; does: string; isSafe: string }> = {
  errorf: {
    form: "errorf",
    title: "An error whose text was copied is kept",
    does: "`errorf` builds the message as printf does, and keeps the operand of `%w` or `%#w` as the `cause`.",
    isSafe: "It is still a plain `Error` with the same message, and now has a `cause`.",
  },
  cause: {
    form: "{ cause }",
    title: "The caught error is passed as the cause",
    does: "The new error is handed the one that led to it, so logs show both stacks.",
    isSafe: "Its class and its message stay the same, and it gains a `cause`.",
  },
  class: {
    form: "via class",
    title: "The error's class or factory keeps the cause",
    does: "This code already hands the caught error to a class or a factory, which now makes that the `cause`.",
    isSafe: "This line stays as it is. The error that it hands over now becomes the `cause` too.",
  },
  wrap: {
    form: "wrap",
    title: "A cause is attached to the new error",
    does: "Where the constructor takes no cause, or the tsconfig's `lib` is too old to know of one, `wrap(outer, inner)` attaches one and returns `outer`.",
    isSafe: "`wrap` returns the same error with the same class, message and enumerable fields.",
  },
  is: {
    form: "is",
    title: "A check names what it looks for",
    does: "`is(error, ErrX)` tests an error against `ErrX`, a sentinel: a named constant that holds the text or code to look for.",
    isSafe:
      "It matches all that the old check did. A text is looked for in the causes too only with `--widen`.",
  },
  as: {
    form: "as",
    title: "A class is searched for among the causes",
    does: "`as(error, Class)` returns the first error of that class among an error and its causes.",
    isSafe:
      "It finds all that the old check did, and also an error that lies deeper, below wraps that add context.",
  },
  join: {
    form: "join",
    title: "A list of errors is kept",
    does: "The new error holds each of the errors whose messages it lists.",
    isSafe: "The message is the same. A plain `Error` becomes an `AggregateError`, which is one too.",
  },
};

/** What the marks in a diff mean. */
export const notation =
  "`%w` prints an error's message and keeps that error as the `cause`, `%#w` does the same but prints `String(error)`, `wrap(error, cause)` links an error of any class, and `seal(error)` lets logs show a cause's name, message, codes and stack, but no other field.";

/** The same for a change to a class, or to a function that makes errors. */
export function classEdit({ factory }: ReportedClass): string {
  const how = factory
    ? "It gives the cause to the error that it makes."
    : "Its constructor passes the cause on to its base class, or attaches it with `wrap` where that or the tsconfig's `lib` takes none.";
  return `${how} Calls that pass no error make the same object as before.`;
}
