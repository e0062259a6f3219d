/** Texts that code searches for, and the export of an optional runtime module that knows the condition. */
const answers: [RegExp, string, "system" | "retry"][] = [
  [/ENOENT|no such file/i, "ErrNotExist", "system"],
  [/EEXIST|ENOTEMPTY|file already exists/i, "ErrExist", "system"],
  [/EACCES|EPERM|permission denied|operation not permitted/i, "ErrPermission", "system"],
  [/ECONNREFUSED|connection refused/i, "ErrConnRefused", "system"],
  [/ECONNRESET|connection reset|socket hang up/i, "ErrConnReset", "system"],
  [/EADDRINUSE|address already in use/i, "ErrAddrInUse", "system"],
  [/ENOTFOUND|no such host|getaddrinfo/i, "ErrHostNotFound", "system"],
  [/ETIMEDOUT|timed? ?out/i, "ErrTimeout", "system"],
  [/ABORT_ERR|AbortError|operation was aborted/i, "ErrCanceled", "system"],
  [/EAI_AGAIN|EMFILE|ENFILE|temporarily unavailable/i, "isTemporary", "retry"],
];

/** A sentence that names the runtime's own answer to a search for `text`, if it has one. */
export function readyAnswer(text: string): string | undefined {
  const [, name, module] = answers.find(([pattern]) => pattern.test(text)) ?? [];
  return (
    name &&
    `For Node's own errors, \`${name}\` knows this condition without its text: run \`errmod runtime ${module}\`.`
  );
}
