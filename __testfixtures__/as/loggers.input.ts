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
    if (e instanceof JamError) logger.warn(e);
  }
  return logged.pop();
});

attempt("one that needs the class gets what was found", () => {
  try {
    fail();
  } catch (e) {
    if (e instanceof JamError) logger.error(e);
  }
  return logged.pop();
});
