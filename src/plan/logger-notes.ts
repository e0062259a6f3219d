/** What a new link changes in a library that logs errors, or whose errors carry credentials. */
interface LoggerNote {
  id: string;
  /** Fits the names of the packages that the note is about. */
  packages: RegExp;
  message: string;
}

// docs/loggers.md holds the observations behind each note.
const catalogue: readonly LoggerNote[] = [
  {
    id: "logger-pino",
    packages: /^(pino|pino-http|nestjs-pino)$/,
    message:
      'pino appends each cause to err.message and err.stack, so "load: boom" is now logged as ' +
      '"load: boom: boom"; msg stays. The parts of a join are logged with all their fields, under ' +
      "err.aggregateErrors. Check alerts that match err.message, and your redact paths.",
  },
  {
    id: "logger-sentry",
    packages: /^@sentry\/(?!cli|wizard|types$|.*-plugin)/,
    message:
      "Sentry now gets each cause, and each part of a join, as a linked exception with its own message and " +
      "stack. Issues may be grouped anew, and a beforeSend that reads exception.values[0] now sees an " +
      "inner error.",
  },
  {
    id: "logger-axios",
    packages: /^(axios|@nestjs\/axios)$/,
    message:
      "An axios error holds the request's headers and body, Authorization included. Once it is a cause, " +
      "console.error, an uncaught exception and pino's errWithCause print them. Make its config, request " +
      "and response non-enumerable in a response interceptor.",
  },
  {
    id: "logger-got",
    packages: /^got$/,
    message:
      "A got error holds the request's headers and body, Authorization included. Once it is a cause, " +
      "console.error, an uncaught exception and pino's errWithCause print them. Make its options " +
      "non-enumerable in a beforeError hook.",
  },
];

/** The notes that apply to a run, given the dependencies of the packages whose errors gained a link. */
export function loggerNotes(dependencies: ReadonlySet<string>): { id: string; message: string }[] {
  const names = [...dependencies];
  return catalogue
    .filter(({ packages }) => names.some((name) => packages.test(name)))
    .map(({ id, message }) => ({ id, message }));
}
