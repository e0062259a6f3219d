const word = process.argv.length > 0 ? "crashed" : "jammed";

attempt("equal", () => {
  try {
    fail();
  } catch (e: any) {
    return e.message === "crashed";
  }
});

attempt("unequal, reversed", () => {
  try {
    fail();
  } catch (e: any) {
    return "crashed" !== e.message;
  }
});

attempt("prefix", () => {
  try {
    fail();
  } catch (e: any) {
    return e.message.startsWith("bo");
  }
});

attempt("prefix by position", () => {
  try {
    fail();
  } catch (e: any) {
    return e.message.indexOf("bo") === 0;
  }
});

attempt("suffix", () => {
  try {
    fail();
  } catch (e: any) {
    return e.message.endsWith("om");
  }
});

attempt("anchored", () => {
  try {
    fail();
  } catch (e: any) {
    return /^bo/.test(e.message);
  }
});

attempt("one anchored alternative", () => {
  try {
    fail();
  } catch (e: any) {
    return /x|om$/.test(e.message);
  }
});

attempt("listed", () => {
  try {
    fail();
  } catch (e: any) {
    return ["crashed", "jammed"].includes(e.message);
  }
});

attempt("switch", () => {
  try {
    fail();
  } catch (e: any) {
    switch (e.message) {
      case "crashed":
        return 1;
      default:
        return 0;
    }
  }
});

attempt("variable text", () => {
  try {
    fail();
  } catch (e: any) {
    return e.message.includes(word);
  }
});

attempt("some of a list", () => {
  try {
    fail();
  } catch (e: any) {
    return [String(Date.name), "jammed"].some((text) => e.message.includes(text));
  }
});

attempt("whole error", () => {
  try {
    fail();
  } catch (e: any) {
    return String(e).includes("Error: crashed");
  }
});

attempt("template", () => {
  try {
    fail();
  } catch (e: any) {
    return `${e}`.includes("crashed");
  }
});

attempt("toString", () => {
  try {
    fail();
  } catch (e: any) {
    return e.toString().includes("crashed");
  }
});

attempt("pattern on the error", () => {
  try {
    fail();
  } catch (e: any) {
    return /crashed/.test(e);
  }
});

attempt("stack", () => {
  try {
    fail();
  } catch (e: any) {
    return e.stack.includes("crashed");
  }
});

attempt("JSON", () => {
  try {
    fail();
  } catch (e: any) {
    return JSON.stringify(e).includes("crashed");
  }
});

attempt("body", () => {
  try {
    fail();
  } catch (e: any) {
    return e.response?.data.message.includes("crashed");
  }
});

attempt("trimmed", () => {
  try {
    fail();
  } catch (e: any) {
    return e.message.trim().includes("crashed");
  }
});

attempt("first line", () => {
  try {
    fail();
  } catch (e: any) {
    return e.message.split("\n")[0].includes("crashed");
  }
});

attempt("position", () => {
  try {
    fail();
  } catch (e: any) {
    return e.message.indexOf("om");
  }
});

attempt("past the start", () => {
  try {
    fail();
  } catch (e: any) {
    return e.message.indexOf("om") > 0;
  }
});

attempt("from an offset", () => {
  try {
    fail();
  } catch (e: any) {
    return e.message.includes("om", 2);
  }
});

attempt("captured", () => {
  try {
    fail();
  } catch (e: any) {
    return e.message.match(/b(o+)m/)?.[1];
  }
});

attempt("tested, then captured", () => {
  try {
    fail();
  } catch (e: any) {
    const found = /b(o+)m/.exec(e.message);
    return found ? found[1] : "";
  }
});

attempt("missing message passes", () => {
  try {
    fail();
  } catch (e: any) {
    return e.message?.indexOf("x") !== -1;
  }
});

attempt("comment", () => {
  try {
    fail();
  } catch (e: any) {
    return e.message /* the driver's text */
      .includes("crashed");
  }
});

attempt("expected error", () => {
  try {
    fail();
  } catch (e) {
    // @ts-expect-error: e is unknown
    return e.message.includes("crashed");
  }
});

attempt("message changed since", () => {
  try {
    fail();
  } catch (e: any) {
    const text = e.message;
    e.message = "other";
    return text.includes("crashed");
  }
});

attempt("reassigned local", () => {
  try {
    fail();
  } catch (e: any) {
    let text = e.message;
    text += "!";
    return text.includes("crashed!");
  }
});

attempt("no name", () => {
  try {
    fail();
  } catch ({ message }: any) {
    return message.includes("crashed");
  }
});

attempt("text passed on", () => {
  try {
    fail();
  } catch (e: any) {
    const hasCrashed = (text: string) => text.includes("crashed");
    return hasCrashed(e.message);
  }
});

export const unproven = (err: any) => err.message.includes("crashed");
