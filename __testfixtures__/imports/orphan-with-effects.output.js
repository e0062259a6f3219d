const { is } = require("./errmod");
const { ErrGone } = require("./errmod/sentinels");

attempt("require inside", () => {
  require("./texts");
  try {
    fail();
  } catch (e) {
    return is(e, ErrGone);
  }
});
