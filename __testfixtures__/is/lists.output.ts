import { is } from "./errmod/index.js";
import { ErrGone, ErrLineBusy, ErrTimedOut } from "./errmod/sentinels.js";

const PASSING = ["line busy", "try later"];
const PATTERNS = [/code 5\d\d/, /overload/i];
const growing = ["line busy"];
growing.push("try later");

failWith(() => [
  new Error("try later"),
  new Error("code 503"),
  new Error("no such line"),
]);

class Dialler {
  static GONE = "no such line";
  private readonly waits = ["line busy", "try later"];

  judge(error: Error) {
    if (is(error, ErrGone)) return "gone";
    return this.waits.some((text) => error.message.includes(text));
  }
}

function hasPassed(error: Error) {
  for (const text of PASSING) {
    if (error.message.includes(text)) {
      return true;
    }
  }
  return false;
}

function firstText(error: Error) {
  for (const text of ["line busy", "try later"]) {
    if (error.message.includes(text)) return text;
  }
}

const isOverload = (error: Error) =>
  PATTERNS.some((re) => re.test(error.message));
const isLasting = (error: Error) =>
  PASSING.every((text) => !error.message.includes(text));
const isListed = (error: Error) =>
  growing.some((text) => error.message.includes(text));

attempt("constants of a class", () => new Dialler().judge(failure()));
attempt("a loop that only exits", () => hasPassed(failure()));
attempt("a loop that uses the text", () => firstText(failure()));
attempt("patterns", () => isOverload(failure()));
attempt("none of them", () => isLasting(failure()));
attempt("a list that changes", () => isListed(failure()));
attempt("an old-style function, and a saved message", () => {
  try {
    fail();
  } catch (e: any) {
    return is(e, ErrLineBusy) || is(e, ErrTimedOut);
  }
});
