/** What a new `cause` changes in a library that logs errors, or whose errors carry credentials. */
interface LoggerNote {
  id: string;
  /** Fits the names of the packages that the note is about. */
  packages: RegExp;
  message: string;
}

const catalogue: readonly LoggerNote[] = [
  {
    id: "logger-pino",
    packages: /^pino(-http)?$/,
    message: "pino appends each cause's message and stack to those of the logged error.",
  },
];

/** The notes that apply to a run, given the dependencies of the packages whose errors gained a link. */
export function loggerNotes(dependencies: ReadonlySet<string>): { id: string; message: string }[] {
  const names = [...dependencies];
  return catalogue
    .filter(({ packages }) => names.some((name) => packages.test(name)))
    .map(({ id, message }) => ({ id, message }));
}
