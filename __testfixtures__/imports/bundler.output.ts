import { errorf, is } from "./errmod";
import { ErrCrashed } from "./errmod/sentinels";

attempt("load", () => {
  try {
    fail();
  } catch (e: any) {
    throw errorf("load: %w", e);
  }
});

attempt("check", () => {
  try {
    fail();
  } catch (e: any) {
    return is(e, ErrCrashed);
  }
});
