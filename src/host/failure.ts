import { getSystemErrorMap } from "node:util";
import { LimitError } from "../syntax/limits.js";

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
  if (error instanceof LimitError) return new FileError(path, error.message);
  if (error instanceof RangeError)
    return new FileError(
      path,
      "was left alone: code in it is nested too deeply, or is too long a chain, to analyse",
    );
  return new FileError(path, `was left alone, through a fault in errmod: ${causeOf(error)}`);
}

/** Why something failed, on one line. A system error loses its call and path, which the caller names better. */
export function causeOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const { errno } = error as NodeJS.ErrnoException;
  const system = errno === undefined ? undefined : getSystemErrorMap().get(errno);
  return system ? `${system[1]} (${system[0]})` : error.message.replace(/\s*\n\s*/g, " ");
}

/** A file that could not be read, parsed or written. */
export interface Failure {
  file: string;
  message: string;
}
