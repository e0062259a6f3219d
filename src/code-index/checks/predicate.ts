/** What a check asks of an error. Each predicate has one sentinel in a package. */
export interface Predicate {
  /** The sentinel's message. */
  message: string;
  /** `true` looks for the message itself; a string is the source of a regular expression, with its slashes. */
  text?: true | string;
  code?: string | number;
  name?: string;
  /** Also matches a thrown value that has no message, by its string form. */
  strings?: boolean;
  /** It is asked of the outer error alone. The project's own sentinel for the same text serves either way. */
  isOuter?: boolean;
  /** No thrown string gets past the check as it is, so a sentinel that matches one would serve as well. */
  meetsNoString?: boolean;
  /** What the code calls the condition, as a constant would be named. */
  constant?: string;
  /** That is the name of the text itself, so it holds wherever the text is searched for. */
  namesText?: boolean;
  /** The comment that explains its text. */
  comment?: string;
}

export function keyOfPredicate({ message, text, code, name, strings }: Predicate): string {
  return JSON.stringify([text === true ? [message] : text, code, strings === true, name]);
}

/** The text that a pattern matches, if the pattern has no operators. */
export function literalOfPattern(pattern: string): string | undefined {
  return /^(?:[^\\^$.*+?()[\]{}|]|\\[^\w])+$/.test(pattern) ? pattern.replace(/\\(.)/g, "$1") : undefined;
}

/** Whether a pattern is tied to the start or the end of the text. */
export function isAnchored(pattern: string): boolean {
  return /[$^]/.test(pattern.replace(/\\./g, "").replace(/\[[^\]]*\]/g, ""));
}

/** The words of a pattern, to stand as its sentinel's message. */
export function describePattern(pattern: string): string {
  const words = pattern
    .replace(/(?<=\d)(?:(?:\\d|\[[\d-]+\])(?:\{2\})?){1,2}(?![*+?{])/g, (digits) =>
      "x".repeat(/\{|.(\\d|\[)/.test(digits) ? 2 : 1),
    )
    .replace(/\\[a-zA-Z]|\[[^\]]*\]|\(\?(<\w+>|<?[:=!])|\{[\d,]*\}/g, " ")
    .replace(
      /\\(.)|([|])|[$^.*+?()]/g,
      (_, escaped?: string, bar?: string) => escaped ?? (bar ? " or " : " "),
    )
    .replace(/\s+/g, " ")
    .trim();
  return words || pattern;
}

/** Whether a predicate looks for one text as it is written, and for nothing else. */
export function isPlainText({ text, code, name }: Predicate): boolean {
  return text === true && code === undefined && name === undefined;
}
