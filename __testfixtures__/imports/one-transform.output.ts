import { errorf, is } from "./errmod/index.js";
import { ErrNotFound } from "./errmod/sentinels.js";

function find(): void {
  throw errorf("user %w", ErrNotFound);
}
function load(): void {
  try {
    find();
  } catch (e: any) {
    throw new Error("load: " + e.message);
  }
}

attempt("the rethrow stays, so the text must", () => {
  try {
    load();
  } catch (e: any) {
    return is(e, ErrNotFound);
  }
});
