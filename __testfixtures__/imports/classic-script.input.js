function load() {
  try {
    fail();
  } catch (e) {
    throw new Error("load: " + e.message);
  }
}
function show() {
  document.title = load.name;
}
attempt(show.name, load);

attempt("check", () => {
  try {
    fail();
  } catch (e) {
    return e.message.includes("crashed");
  }
});
