attempt("require inside", () => {
  const { GONE } = require("./texts");
  try {
    fail();
  } catch (e) {
    return e.message.includes(GONE);
  }
});
