import { format, inspect } from "node:util";
import { seal } from "./errmod/index.js";
import { getErrorMessage } from "./text.js";

function describe(error: unknown): string {
  console.log("describe");
  return `<${error}>`;
}
const statusOf = (error: { status?: number }): number => error.status ?? 500;
const dedent = (parts: TemplateStringsArray, ...values: unknown[]) =>
  parts.join("|") + values.join();

attempt("imported", () => {
  try {
    fail();
  } catch (e) {
    throw new Error(`sync: ${getErrorMessage(e)}`, { cause: seal(e) });
  }
});

attempt("local", () => {
  try {
    fail();
  } catch (e) {
    throw new Error("sync: " + describe(e), { cause: seal(e) });
  }
});

attempt("through a constant", () => {
  try {
    fail();
  } catch (e) {
    const text = getErrorMessage(e);
    throw new Error(`sync: ${text}`, { cause: seal(e) });
  }
});

attempt("format", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error(format("sync: %s", e.message), { cause: seal(e) });
  }
});

attempt("inspect", () => {
  try {
    fail();
  } catch (e) {
    throw new Error(`sync: ${inspect(e).split("\n")[0]}`);
  }
});

attempt("tagged", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error(dedent`sync: ${e.message}`);
  }
});

attempt("not text", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error(`status ${statusOf(e)}`);
  }
});

attempt("code only", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error(`failed with ${e.code}`);
  }
});
