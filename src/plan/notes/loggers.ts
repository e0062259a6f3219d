import { Note } from "../../edits/site.js";
import { Workspace } from "../../project/workspace.js";
import { lineStart } from "../../syntax/lines.js";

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
    id: "logger-winston",
    packages: /^(winston|nest-winston)$/,
    message:
      'winston copies the cause, with all its fields, into the record of log.error("text", error) and of a ' +
      "child logger's error(error). Take it out in a format if those fields may hold secrets.",
  },
  {
    id: "logger-inspect",
    packages: /^(consola|log4js)$/,
    message: "consola prints the message and stack of each cause, and log4js also prints its fields.",
  },
  {
    id: "error-serialiser",
    packages: /^(serialize-error|superjson)$/,
    message:
      "serialize-error now writes each cause with all its fields, and superjson with its message. Check what " +
      "is sent to clients or stored.",
  },
  {
    id: "cause-formatter",
    packages: /^(modern-errors|merge-error-cause|pony-cause)$/,
    message:
      "modern-errors and merge-error-cause merge each cause into the message, and so does pony-cause's " +
      'messageWithCauses. The text of "read: boom" is now followed or preceded by a second "boom".',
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
    id: "logger-ky",
    packages: /^ky$/,
    message:
      "A ky HTTPError holds the request, with its headers, Authorization included. Once it is a cause, " +
      "console.error and an uncaught exception print them. Make its request and options non-enumerable in a " +
      "beforeError hook.",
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

/** The notes that apply to the programs whose errors gained a link. Each names a file that imports its library. */
export function loggerNotes(files: readonly string[], { textOf, nameOf }: Workspace): Note[] {
  const importers = new Map<string, string>();
  for (const path of files)
    for (const name of importedPackages(textOf(path))) if (!importers.has(name)) importers.set(name, path);
  return catalogue.flatMap(({ id, packages, message }) => {
    const [, path] = [...importers].find(([name]) => packages.test(name)) ?? [];
    return path ? { id, message, file: nameOf(path) } : [];
  });
}

/** The packages that a text imports for more than their types. */
export function importedPackages(text: string): string[] {
  const imports = text.matchAll(/(?:from |require\(|import[( ])["']((?:@[\w.-]+\/)?\w[\w.-]*)/g);
  return [...imports]
    .filter(({ index }) => !text.startsWith("import type ", lineStart(text, index)))
    .map(([, name = ""]) => name);
}
