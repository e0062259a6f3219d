import { as } from "./errmod/index.js";

const driver = [].find(Boolean);

failWith(() => [new Error("full")]);

attempt("a module that may be missing", () => {
  try {
    fail();
  } catch (e) {
    let databaseError;
    if (driver && (databaseError = as(e, driver.DatabaseError)))
      return databaseError.detail;
    return "other";
  }
});
