function load() {
  try {
    fail();
  } catch (e) {
    throw new TypeError("load: " + e.message, { cause: e });
  }
}
function show() {
  document.title = load.name;
}
attempt(show.name, load);
