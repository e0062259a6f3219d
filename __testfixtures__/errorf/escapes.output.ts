import { errorf, seal } from "./errmod/index.js";

const rate = "100%s %w";

attempt("percent", () => {
  try {
    fail();
  } catch (e: any) {
    throw errorf("100%% of %%d %%w %%[1]s: %w", e);
  }
});

attempt("percent before the verb", () => {
  try {
    fail();
  } catch (e: any) {
    throw errorf("5%%%w%%", e);
  }
});

attempt("verbs in an operand", () => {
  try {
    fail();
  } catch (e: any) {
    throw errorf("%s: %w", rate, e);
  }
});

attempt("quotes", () => {
  try {
    fail();
  } catch (e: any) {
    throw errorf('can\'t read "a": %w', e);
  }
});

attempt("double quotes", () => {
  try {
    fail();
  } catch (e: any) {
    throw errorf('read "%s": %w', rate, e);
  }
});

attempt("backticks", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error(`run \`make\` or \${x}: ${e.message}`, { cause: seal(e) });
  }
});

attempt("backslashes", () => {
  try {
    fail();
  } catch (e: any) {
    throw errorf("C:\\temp\t\u00e9%%\u00001 %w", e);
  }
});

attempt("line break", () => {
  try {
    fail();
  } catch (e: any) {
    throw errorf(
      `first
  second: %w`,
      e,
    );
  }
});

attempt("non-ASCII", () => {
  try {
    fail();
  } catch (e: any) {
    throw errorf("échec 🚀 \u2028 \ud800: %w", e);
  }
});

attempt("raw", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error(String.raw`C:\new ${e.message}`, { cause: seal(e) });
  }
});

attempt("nested template", () => {
  try {
    fail();
  } catch (e: any) {
    throw errorf("a %s: %w", rate ? `(${rate})` : "", e);
  }
});

attempt("long text", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error(
      "The settings of this workspace could not be read from the disk. " +
        "Check that the file exists, and that you may read it. " +
        "The system said: " +
        e.message,
      { cause: seal(e) },
    );
  }
});
