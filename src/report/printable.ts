// Control characters, line separators, and the marks that reorder the text around them.
const unprintable = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/** Text from a file or its name, made to stay on one line and to move no cursor. */
export function visible(text: string): string {
  return text.replace(unprintable, (character) =>
    character === "\t" ? character : character === "\n" ? "\\n" : unicodeEscape(character),
  );
}

/** `visible`, and no command to a CI log either: those start a line with `::` or hold `##[` or `##vso[`. */
export function printable(text: string): string {
  return withoutLogCommands(visible(text)).replace(/(?<=^\s*):(?=:)/, unicodeEscape);
}

/** JSON that parses to `value`, and is as safe to print as `printable` text. */
export function printableJson(value: unknown): string {
  const json = JSON.stringify(value, undefined, 2);
  return `${withoutLogCommands(json.replace(unprintable, (c) => (c === "\n" ? c : unicodeEscape(c))))}\n`;
}

function withoutLogCommands(text: string): string {
  return text.replace(/(?<=##(?:vso)?)\[/g, unicodeEscape);
}
