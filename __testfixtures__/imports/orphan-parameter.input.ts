const parts = {
  get text() {
    console.log("read");
    return "crashed";
  },
};
function explain(error: Error, { message }: Error = error) {
  return new Error("load: " + message);
}

attempt("default parameter", () => {
  try {
    fail();
  } catch (e: any) {
    return explain(e);
  }
});

attempt("getter", () => {
  try {
    fail();
  } catch (e: any) {
    return e.message.includes(parts.text);
  }
});

attempt("rest", () => {
  try {
    fail();
  } catch (e: any) {
    const { message, ...rest } = Object.assign(e, { a: 1 });
    console.log(rest);
    throw new Error("load: " + message);
  }
});
