import { fstatSync, writeFileSync } from "node:fs";

/** Writes to stdout or stderr. Node's own stream would stop at a short write to a file, and say nothing. */
export function writeOutput(stream: NodeJS.WriteStream & { fd: number }, data: string | Uint8Array): void {
  if (fstatSync(stream.fd).isFile()) writeFileSync(stream.fd, data);
  else stream.write(data);
}
