function load() {
  try {
    fail();
  } catch (e) {
    throw new TypeError("load: " + e.message);
  }
}
function show() {
  document.title = load.name;
}
attempt(show.name, load);
