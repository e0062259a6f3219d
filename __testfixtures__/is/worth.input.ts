failWith(() =>
  ["paper tray", "out of ink", "see the front panel", "jam", "429"].map(
    (text) => new Error(text),
  ),
);

function feed(): void {
  throw new Error("check the rear roller");
}

function needsPaper(error: Error): boolean {
  return /tray/.test(error.message);
}

function isPassingError(error: Error): boolean {
  if (error.name === "AbortError") return true;
  return error.message.includes("jam") || error.message.includes("warm");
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
    return e.message.includes("the front panel");
  }
});

attempt("the other check", () => {
  try {
    fail();
  } catch (e: any) {
    return !e.message.includes("the front panel");
  }
});

attempt("a throw of the project's own", () => {
  try {
    feed();
  } catch (e: any) {
    return e.message.includes("rear roller") && e;
  }
});

attempt("the author's name", () => {
  const trayEmptyText = "paper tray";
  try {
    fail();
  } catch (e: any) {
    return e.message.toLowerCase().includes(trayEmptyText);
  }
});

attempt("spellings of one phrase", () => {
  try {
    fail();
  } catch (e: any) {
    return e.message.includes("was canceled") || e.message.includes("was cancelled");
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
