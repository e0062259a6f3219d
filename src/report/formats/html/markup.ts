import { visible } from "../../printable.js";

/** HTML that is safe to include as it is. Any other value is text. */
export class Markup {
  constructor(readonly source: string) {}
}

type Content = Markup | string | number | false | undefined | Content[];

export function markup(strings: TemplateStringsArray, ...values: Content[]): Markup {
  return new Markup(strings.reduce((whole, piece, index) => whole + written(values[index - 1]) + piece));
}

function written(value: Content): string {
  if (Array.isArray(value)) return value.map(written).join("");
  if (value instanceof Markup) return value.source;
  // With `#` and `:` escaped too, no line of the page is a command to a CI log.
  return value === false || value === undefined
    ? ""
    : visible(String(value)).replace(/[&<>"']|#(?=#)|:(?=:)/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

/** errmod's own sentences, whose code stands between backticks. */
export function prose(text: string): (Markup | string)[] {
  return text.split("`").map((piece, index) => (index % 2 === 1 ? markup`<code>${piece}</code>` : piece));
}
