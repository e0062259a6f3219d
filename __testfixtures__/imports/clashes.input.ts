import { join } from "node:path";

const wrap = (text: string) => `[${text}]`;
class AppError extends Error {
  constructor(...words: string[]) {
    super(words.join(" "));
  }
}

attempt("imported name", () => {
  const errors: Error[] = [failure()];
  if (errors.length) return [join("a", "b"), wrap("c")];
  if (errors.length > 0)
    throw new Error(errors.map((e) => e.message).join("\n"));
});

attempt("top-level name", () => {
  try {
    fail();
  } catch (e: any) {
    throw new AppError("load: " + e.message);
  }
});

attempt("inner name", () => {
  try {
    fail();
  } catch (e: any) {
    const is = true;
    return is && e.message.includes("crashed");
  }
});

attempt("parameter", () => {
  try {
    fail();
  } catch (e: any) {
    return [1].map((errorf) => new Error(`${errorf}: ${e.message}`))[0];
  }
});

attempt("type name", () => {
  try {
    fail();
  } catch (e: any) {
    type as = boolean;
    const found: as = e.cause instanceof AppError;
    return found;
  }
});

attempt("property", () => {
  try {
    fail();
  } catch (e: any) {
    return { errorf: 1, is: e.message.includes("crashed") };
  }
});
