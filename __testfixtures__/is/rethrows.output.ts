import { is } from "./errmod/index.js";
import { ErrLocked, ErrNotFound } from "./errmod/sentinels.js";

class AppError extends Error {
  constructor(message: string) {
    super(message);
  }
}
function find(): void {
  throw new AppError("not found");
}
function load(): void {
  try {
    find();
  } catch (e) {
    throw new AppError("could not load");
  }
}
function hide(): void {
  try {
    open();
  } catch (e) {
    throw new Error("hidden", { cause: e });
  }
}
function open(): void {
  throw new Error("locked");
}

attempt("replaced without a link", () => {
  try {
    load();
  } catch (e: any) {
    return is(e, ErrNotFound);
  }
});

attemptChanged("linked without its text", () => {
  try {
    hide();
  } catch (e: any) {
    return is(e, ErrLocked);
  }
});
