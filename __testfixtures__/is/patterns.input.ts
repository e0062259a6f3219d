const BUSY = /busy|locked/;
const GLOBAL = /busy/g;
failWith(() => [
  new Error("Timed Out after 5ms"),
  new Error("db busy (a.b)"),
  new Error("İ timed out\nLOCKED"),
]);

attempt("lowered", () => {
  try {
    fail();
  } catch (e: any) {
    return e.message.toLowerCase().includes("timed out");
  }
});

attempt("same predicate", () => {
  try {
    fail();
  } catch (e: any) {
    return /timed out/i.test(e.message);
  }
});

attempt("raised", () => {
  try {
    fail();
  } catch (e: any) {
    return e.message.toUpperCase().includes("LOCKED");
  }
});

attempt("lowered local", () => {
  try {
    fail();
  } catch (e: any) {
    const text = e.message.toLowerCase();
    return text.includes("busy (a.b)") || text.includes("busy");
  }
});

attempt("alternatives", () => {
  try {
    fail();
  } catch (e: any) {
    return BUSY.test(e.message);
  }
});

attempt("digits", () => {
  try {
    fail();
  } catch (e: any) {
    return /out after \d+ms/.test(e.message);
  }
});

attempt("escaped literal", () => {
  try {
    fail();
  } catch (e: any) {
    return /busy \(a\.b\)/.test(e.message);
  }
});

attempt("constructed", () => {
  try {
    fail();
  } catch (e: any) {
    return new RegExp("db\\s+busy").test(e.message);
  }
});

attempt("string as a pattern", () => {
  try {
    fail();
  } catch (e: any) {
    return e.message.match("busy .a.b") ? 1 : 0;
  }
});

attempt("fresh global", () => {
  try {
    fail();
  } catch (e: any) {
    return /db busy/g.test(e.message);
  }
});

attempt("shared global", () => {
  try {
    fail();
  } catch (e: any) {
    return GLOBAL.test(e.message);
  }
});

attempt("negated class", () => {
  try {
    fail();
  } catch (e: any) {
    return /out[^0-9]+\d+ms/.test(e.message);
  }
});

attempt("lookahead", () => {
  try {
    fail();
  } catch (e: any) {
    return /busy(?! \()/.test(e.message);
  }
});

attempt("lowered, with a class", () => {
  try {
    fail();
  } catch (e: any) {
    return /\Wlocked/.test(e.message.toLowerCase());
  }
});

attempt("wrong case", () => {
  try {
    fail();
  } catch (e: any) {
    return e.message.toLowerCase().includes("Timed Out");
  }
});
