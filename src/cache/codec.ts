import { escapePattern } from "../errors/predicate.js";

/** JSON in which a mark stands for the project's root, so that a cache can move with its project. */
export interface Codec {
  encode(value: unknown): string;
  decode(json: string): unknown;
}

/** JSON has no raw control characters. */
const mark = "\x01";

export function codecFor(root: string): Codec {
  const written = JSON.stringify(root).slice(1, -1);
  // A path starts a string, or a word of a message.
  const pattern = new RegExp(`(?<=["' ])${escapePattern(written)}`, "g");
  return {
    encode: (value) => JSON.stringify(value)?.replace(pattern, mark) ?? "",
    decode: (json) => (json === "" ? undefined : JSON.parse(json.replaceAll(mark, () => written))),
  };
}
