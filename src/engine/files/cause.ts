import { getSystemErrorMap } from "node:util";

/** Why something failed, on one line. A system error loses its call and path, which the caller names better. */
export function causeOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const { errno } = error as NodeJS.ErrnoException;
  const system = errno === undefined ? undefined : getSystemErrorMap().get(errno);
  return system ? `${system[1]} (${system[0]})` : error.message.replace(/\s*\n\s*/g, " ");
}
