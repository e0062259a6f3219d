import { errorf, seal } from "./errmod/index.js";

function step<T>(value: T): T {
  console.log("step");
  return value;
}
const loud = {
  toString() {
    console.log("toString");
    return "loud";
  },
};
const money = { valueOf: () => 5, toString: () => "five" };
const source = {
  get name() {
    console.log("getter");
    return "db";
  },
};

attempt("sum first", () => {
  try {
    fail();
  } catch (e: any) {
    throw errorf("%s items: %w", 1 + 2, e);
  }
});

attempt("sum of variables", () => {
  try {
    fail();
  } catch (e: any) {
    const a = 1,
      b = 2;
    throw errorf("%s: %w", a + b, e);
  }
});

attempt("sum in parentheses", () => {
  try {
    fail();
  } catch (e: any) {
    throw errorf("total %s: %w", 1 + 2, e);
  }
});

attempt("number then text", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error(1 + e.message + 2, { cause: seal(e) });
  }
});

attempt("valueOf", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error("cost " + money + ": " + e.message, { cause: seal(e) });
  }
});

attempt("toString in a template", () => {
  try {
    fail();
  } catch (e: any) {
    throw errorf("cost %s: %w", money, e);
  }
});

attempt("call after toString", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error(`${loud} ${step("x")}: ${e.message}`, { cause: seal(e) });
  }
});

attempt("getter after toString", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error(`${loud} ${source.name}: ${e.message}`, { cause: seal(e) });
  }
});

attempt("call before the text", () => {
  try {
    fail();
  } catch (e: any) {
    throw errorf("%s: %w", step("x"), e);
  }
});

attempt("call that changes the text", () => {
  try {
    fail();
  } catch (e: any) {
    const edit = () => (e.message = "edited");
    throw new Error(`${e.message} then ${edit()}`, { cause: seal(e) });
  }
});

attempt("array changed later", () => {
  try {
    fail();
  } catch (e: any) {
    const list = [1];
    throw new Error(`${list} ${list.push(2)}: ${e.message}`, {
      cause: seal(e),
    });
  }
});

attempt("increment", () => {
  try {
    fail();
  } catch (e: any) {
    let n = 0;
    throw errorf("try %s of %s: %w", ++n, n, e);
  }
});

attempt("await", async () => {
  try {
    fail();
  } catch (e: any) {
    throw errorf("%s: %w", await step("x"), e);
  }
});

attempt("comma", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error(`${(step(1), "b")}: ${e.message}`, { cause: seal(e) });
  }
});

attempt("nothing", () => {
  try {
    fail();
  } catch (e: any) {
    throw errorf("got %s%s%s: %w", null, undefined, 1n, e);
  }
});

attempt("error replaced in the message", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error(`${e.message} ${(e = "other")}`);
  }
});

attempt("error from a call", () => {
  const last = (): Error => step(failure());
  throw new Error("x: " + last().message);
});

attempt("error from a call, other class", () => {
  const last = (): Error => step(failure());
  throw new TypeError("x: " + last().message);
});
