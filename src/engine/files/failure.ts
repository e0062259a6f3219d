import { causeOf } from "./cause.js";

/** A file that can't be used. The run names it and goes on with the others. */
export class FileError extends Error {
  readonly path: string;

  constructor(path: string, message: string) {
    super(message);
    this.path = path;
  }
}

/** Whatever went wrong while working on a file, as that file's failure. */
export function failureOf(error: unknown, path: string): FileError {
  if (error instanceof FileError) return error;
  if (error instanceof RangeError) return new FileError(path, "is nested too deeply to analyse");
  return new FileError(path, `was left alone, through a fault in errmod: ${causeOf(error)}`);
}
