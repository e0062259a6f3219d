function load() {
  try {
    JSON.parse("");
  } catch (e) {
    throw new TypeError("load: " + e.message);
  }
}
function show() {
  document.title = load.name;
}
attempt(show.name, load);
