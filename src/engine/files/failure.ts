/** A file that can't be used. The run names it and goes on with the others. */
export class FileError extends Error {
  readonly path: string;

  constructor(path: string, message: string) {
    super(message);
    this.path = path;
  }
}
