import { as } from "./errmod/index.js";

class JamError extends Error {
  tray = 2;
}

const logged: string[] = [];
const logger = {
  warn(...parts: unknown[]) {
    logged.push(parts.map(String).join());
  },
  error(error: JamError) {
    logged.push(`tray ${error.tray}`);
  },
};

failWith(() => [new JamError("paper jam")]);

attempt("a logger that takes anything keeps the outer error", () => {
  try {
    fail();
  } catch (e) {
    if (as(e, JamError)) logger.warn(e);
  }
  return logged.pop();
});

attempt("one that needs the class gets what was found", () => {
  try {
    fail();
  } catch (e) {
    const jamError = as(e, JamError);
    if (jamError) logger.error(jamError);
  }
  return logged.pop();
});
