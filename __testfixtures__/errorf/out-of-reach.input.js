const jest = { mock: (_name, factory) => factory() };
const port = { postMessage: (value) => String(value.failures[0]) };

attempt("a mock's factory", () =>
  jest.mock("./store", () => {
    try {
      fail();
    } catch (e) {
      if (e.message.includes("gone")) return null;
      throw new Error("read: " + e.message);
    }
  }),
);

attempt("posted", () => {
  try {
    fail();
  } catch (e) {
    const reply = { failures: [new Error("work: " + e.message)] };
    return port.postMessage(reply);
  }
});

export {};
