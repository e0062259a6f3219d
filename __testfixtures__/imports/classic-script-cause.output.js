function load() {
  try {
    JSON.parse("");
  } catch (e) {
    throw new TypeError("load: " + e.message, { cause: e });
  }
}
function show() {
  document.title = load.name;
}
attempt(show.name, load);
