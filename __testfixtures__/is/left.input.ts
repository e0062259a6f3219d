const word = process.argv.length > 0 ? "boom" : "bang";

attempt("equal", () => {
  try {
    fail();
  } catch (e: any) {
    return e.message === "boom";
  }
});

attempt("unequal, reversed", () => {
  try {
    fail();
  } catch (e: any) {
    return "boom" !== e.message;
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
    return ["boom", "bang"].includes(e.message);
  }
});

attempt("switch", () => {
  try {
    fail();
  } catch (e: any) {
    switch (e.message) {
      case "boom":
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
    return [String(Date.name), "bang"].some((text) => e.message.includes(text));
  }
});

attempt("whole error", () => {
  try {
    fail();
  } catch (e: any) {
    return String(e).includes("Error: boom");
  }
});

attempt("template", () => {
  try {
    fail();
  } catch (e: any) {
    return `${e}`.includes("boom");
  }
});

attempt("toString", () => {
  try {
    fail();
  } catch (e: any) {
    return e.toString().includes("boom");
  }
});

attempt("pattern on the error", () => {
  try {
    fail();
  } catch (e: any) {
    return /boom/.test(e);
  }
});

attempt("stack", () => {
  try {
    fail();
  } catch (e: any) {
    return e.stack.includes("boom");
  }
});

attempt("JSON", () => {
  try {
    fail();
  } catch (e: any) {
    return JSON.stringify(e).includes("boom");
  }
});

attempt("body", () => {
  try {
    fail();
  } catch (e: any) {
    return e.response?.data.message.includes("boom");
  }
});

attempt("trimmed", () => {
  try {
    fail();
  } catch (e: any) {
    return e.message.trim().includes("boom");
  }
});

attempt("first line", () => {
  try {
    fail();
  } catch (e: any) {
    return e.message.split("\n")[0].includes("boom");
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
      .includes("boom");
  }
});

attempt("expected error", () => {
  try {
    fail();
  } catch (e) {
    // @ts-expect-error: e is unknown
    return e.message.includes("boom");
  }
});

attempt("message changed since", () => {
  try {
    fail();
  } catch (e: any) {
    const text = e.message;
    e.message = "other";
    return text.includes("boom");
  }
});

attempt("reassigned local", () => {
  try {
    fail();
  } catch (e: any) {
    let text = e.message;
    text += "!";
    return text.includes("boom!");
  }
});

attempt("no name", () => {
  try {
    fail();
  } catch ({ message }: any) {
    return message.includes("boom");
  }
});

attempt("text passed on", () => {
  try {
    fail();
  } catch (e: any) {
    const isBoom = (text: string) => text.includes("boom");
    return isBoom(e.message);
  }
});

export const unproven = (err: any) => err.message.includes("boom");
