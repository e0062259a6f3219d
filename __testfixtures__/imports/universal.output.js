(function (root) {
  function load() {
    try {
      fail();
    } catch (e) {
      throw new Error("load: " + e.message, { cause: e });
    }
  }
  attempt("load", load);
  if (typeof module !== "undefined") module.exports = load;
  else root.load = load;
})(this);
