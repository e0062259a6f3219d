const NotReady = new Error("not ready");
function fetchRow(kind) {
  if (kind === "wait") throw NotReady;
  if (kind === "text") throw new Error("no rows");
  throw Object.assign(new Error("taken"), { code: "23505", name: "Conflict" });
}
function save(kind) {
  try {
    fetchRow(kind);
  } catch (e) {
    throw new Error(`save: ${e.message}`);
  }
}
function saveQuietly() {
  try {
    fetchRow();
  } catch {
    throw new Error("not saved");
  }
}

attemptChanged("a code, with its alternative", () => {
  try {
    save();
  } catch (e) {
    return e.code === "23505" || e.code === "23503";
  }
});

attemptChanged("a switch", () => {
  try {
    save();
  } catch (e) {
    switch (e.name) {
      case "Conflict":
        return 409;
      default:
        return 500;
    }
  }
});

attemptChanged("a shared error", () => {
  try {
    save("wait");
  } catch (e) {
    return e === NotReady;
  }
});

attemptChanged("a whole message", () => {
  try {
    save("text");
  } catch (e) {
    return e.message === "no rows";
  }
});

attempt("no link", () => {
  try {
    saveQuietly();
  } catch (e) {
    return e.code === "23505";
  }
});

attempt("no wrap", () => {
  try {
    fetchRow();
  } catch (e) {
    return e.code === "23505";
  }
});

attempt("nothing throws it", () => {
  try {
    save();
  } catch (e) {
    return e.code === "EPIPE";
  }
});

export {};
