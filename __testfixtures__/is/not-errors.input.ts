interface Commit {
  message: string;
}
export const isFix = (commit: Commit) => commit.message.includes("fix");
export const fixes = (commits: Commit[]) =>
  commits.filter((e) => /fix/.test(e.message));
export const untyped = (commit: any) => commit.message.startsWith("fix");
export const event = (e: MessageEvent & { message: string }) =>
  e.message === "ping";
export const reply = (body: { error: { message: string } }) =>
  body.error.message.includes("quota");

attempt("code", () => {
  try {
    fail();
  } catch (e: any) {
    return e.code === "ENOENT";
  }
});

attempt("name", () => {
  try {
    fail();
  } catch (e: any) {
    return e.name === "AbortError";
  }
});

attempt("empty", () => {
  try {
    fail();
  } catch (e: any) {
    return e.message === "" || e.message === undefined;
  }
});

attempt("length", () => {
  try {
    fail();
  } catch (e: any) {
    return e.message.length > 3;
  }
});

attempt("replaced", () => {
  try {
    fail();
  } catch (e: any) {
    return e.message.replace(/crashed/, "jammed");
  }
});
