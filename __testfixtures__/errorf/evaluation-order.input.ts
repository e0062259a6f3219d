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
    throw new Error(1 + 2 + " items: " + e.message);
  }
});

attempt("sum of variables", () => {
  try {
    fail();
  } catch (e: any) {
    const a = 1,
      b = 2;
    throw new Error(a + b + ": " + e.message);
  }
});

attempt("sum in parentheses", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error("total " + (1 + 2) + ": " + e.message);
  }
});

attempt("number then text", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error(1 + e.message + 2);
  }
});

attempt("valueOf", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error("cost " + money + ": " + e.message);
  }
});

attempt("toString in a template", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error(`cost ${money}: ${e.message}`);
  }
});

attempt("call after toString", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error(`${loud} ${step("x")}: ${e.message}`);
  }
});

attempt("getter after toString", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error(`${loud} ${source.name}: ${e.message}`);
  }
});

attempt("call before the text", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error(`${step("x")}: ${e.message}`);
  }
});

attempt("call that changes the text", () => {
  try {
    fail();
  } catch (e: any) {
    const edit = () => (e.message = "edited");
    throw new Error(`${e.message} then ${edit()}`);
  }
});

attempt("array changed later", () => {
  try {
    fail();
  } catch (e: any) {
    const list = [1];
    throw new Error(`${list} ${list.push(2)}: ${e.message}`);
  }
});

attempt("increment", () => {
  try {
    fail();
  } catch (e: any) {
    let n = 0;
    throw new Error(`try ${++n} of ${n}: ${e.message}`);
  }
});

attempt("await", async () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error(`${await step("x")}: ${e.message}`);
  }
});

attempt("comma", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error(`${(step(1), "b")}: ${e.message}`);
  }
});

attempt("nothing", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error("got " + null + undefined + 1n + ": " + e.message);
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
