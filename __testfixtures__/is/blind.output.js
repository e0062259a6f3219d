import { errorf, is } from "./errmod/index.js";
import {
  ErrBrokenPipe,
  ErrConflict,
  ErrForeignKeyViolation,
  ErrNoRows,
  ErrUniqueViolation,
} from "./errmod/sentinels.js";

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
    throw errorf("save: %w", e);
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
    return is(e, ErrUniqueViolation) || is(e, ErrForeignKeyViolation);
  }
});

attemptChanged("a switch", () => {
  try {
    save();
  } catch (e) {
    switch (true) {
      case is(e, ErrConflict):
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
    return is(e, NotReady);
  }
});

attemptChanged("a whole message", () => {
  try {
    save("text");
  } catch (e) {
    return is(e, ErrNoRows);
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
    return is(e, ErrUniqueViolation);
  }
});

attempt("nothing throws it", () => {
  try {
    save();
  } catch (e) {
    return is(e, ErrBrokenPipe);
  }
});
