import { errorf, is } from "./errmod/index.js";
import {
  ErrCanceled,
  ErrFrontPanel,
  ErrNeedsPaper,
  ErrPassing,
  ErrRearRoller,
  ErrTrayEmpty,
} from "./errmod/sentinels.js";

failWith(() =>
  ["paper tray", "out of ink", "see the front panel", "jam", "429"].map(
    (text) => new Error(text),
  ),
);

function feed(): void {
  throw errorf("check the %w", ErrRearRoller);
}

function needsPaper(error: Error): boolean {
  return is(error, ErrNeedsPaper);
}

function isPassingError(error: Error): boolean {
  if (error.name === "AbortError") return true;
  return is(error, ErrPassing);
}

function kindOf(error: Error): string {
  if (error.message.includes("tray")) return "supplies";
  if (error.message.includes("panel") || error.message.includes("jam"))
    return "hardware";
  if (error.message.includes("out of ink")) return "supplies";
  return "other";
}

attempt("a text that states a condition", () =>
  failure().message.includes("out of ink"),
);

attempt("texts that state none", () => {
  try {
    fail();
  } catch (e: any) {
    return [e.message.includes("paper tray"), e.message.includes("429")];
  }
});

attempt("a phrase that two checks share", () => {
  try {
    fail();
  } catch (e: any) {
    return is(e, ErrFrontPanel);
  }
});

attempt("the other check", () => {
  try {
    fail();
  } catch (e: any) {
    return !is(e, ErrFrontPanel);
  }
});

attempt("a throw of the project's own", () => {
  try {
    feed();
  } catch (e: any) {
    return is(e, ErrRearRoller) && e;
  }
});

attempt("the author's name", () => {
  try {
    fail();
  } catch (e: any) {
    return is(e, ErrTrayEmpty);
  }
});

attempt("spellings of one phrase", () => {
  try {
    fail();
  } catch (e: any) {
    return is(e, ErrCanceled);
  }
});

attempt("one keyword among three checks", () => {
  try {
    fail();
  } catch (e: any) {
    if (e.message.includes("toner is empty")) return "refill";
    if (e.message.includes("cover is missing")) return "close";
    return e.message.includes("drum") ? "call" : "wait";
  }
});

attempt("a function's name", () => needsPaper(failure()));
attempt("a guard with other grounds too", () => isPassingError(failure()));
attempt("a ladder of keywords", () => kindOf(failure()));
