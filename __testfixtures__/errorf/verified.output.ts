import { errorf } from "./runtime.js";

attempt("fits the runtime's types", () => {
  try {
    fail();
  } catch (e: any) {
    throw errorf("load: %w", e);
  }
});

attempt("taken back", () => {
  try {
    fail();
  } catch (e: any) {
    throw new Error(`load ${e.name}: ${e.message}`);
  }
});
