import fc from "fast-check";

/** The texts that checks look for. Messages hold them now and then. */
export const needles = ["not found", "50% off", 'said "no"', "a.b (c)", "ENOENT"];

/** Source text that a module must declare if it uses the name. */
export const declarations: Record<string, string> = {
  effect: "function effect(label«: string») { console.log('effect', label); return label; }",
  counter: "let counter = 0;",
  noisy: "const noisy = { toString() { console.log('toString'); return 'noisy'; } };",
  amount:
    "const amount = { valueOf() { console.log('valueOf'); return 7; }, toString() { return 'seven'; } };",
  gauge: "const gauge = { get level() { console.log('getter'); return 3; } };",
  path: "const path = '/tmp/%s %w';",
  nothing: "const nothing = null;",
  describe:
    "function describe(value«: any») { return value instanceof Error ? value.message : String(value); }",
  shout: "function shout(value«: any») { console.log('shout'); return String(value).toUpperCase(); }",
};

const oddText = fc.oneof(
  { weight: 2, arbitrary: fc.constantFrom("load: ", " failed", ": ", " ", ...needles) },
  {
    weight: 1,
    arbitrary: fc.string({
      unit: fc.constantFrom(..."%%sw[]1#'\"`\\${}\n\t\r\0 é\u2028😀", "%w", "%s", "${", "\ud800"),
      maxLength: 5,
    }),
  },
);

const operand = fc.constantFrom(
  "effect('a')",
  "effect('b')",
  "counter++",
  "(counter += 2)",
  "counter",
  "noisy",
  "amount",
  "gauge.level",
  "path",
  "nothing",
  "1",
  "-0",
  "(1 + 2)",
  "[1, [2]]",
  "(counter > 1 ? 'many' : 'few')",
  "(await effect('c'))",
  "(effect('d'), 'e')",
  "String(noisy)",
  "`<${path}>`",
);

/** The ways to write the text of the error `e`. */
export const errorText = fc.constantFrom(
  "e.message",
  "e.message",
  "e?.message",
  "(e« as Error»).message",
  "e['message']",
  "e",
  "String(e)",
  "e.toString()",
  "(e instanceof Error ? e.message : String(e))",
  "(e instanceof Error ? e.message : e)",
  "(e instanceof Error ? e.message : 'unknown')",
  "(e?.message || 'unknown')",
  "(e?.message ?? e)",
  "(e.message || String(e))",
  "describe(e)",
  "shout(e)",
  "e.message.slice(0, 4)",
);

type Piece = { text: string } | { code: string };

const filler: fc.Arbitrary<Piece[]> = fc.array(
  fc.oneof(
    { weight: 3, arbitrary: oddText.map((text) => ({ text })) },
    { weight: 2, arbitrary: operand.map((code) => ({ code })) },
  ),
  { maxLength: 3 },
);

const escaped = (text: string): string => JSON.stringify(text).slice(1, -1);

export function literal(text: string, quote = '"'): string {
  return quote + (quote === '"' ? escaped(text) : escaped(text).replaceAll("'", "\\'")) + quote;
}

function template(pieces: Piece[]): string {
  const spell = (piece: Piece): string =>
    "code" in piece ? `\${${piece.code}}` : escaped(piece.text).replace(/[`$]/g, "\\$&");
  return `\`${pieces.map(spell).join("")}\``;
}

function concatenation(pieces: Piece[], quote: string): string {
  const terms = pieces.map((piece) => ("code" in piece ? piece.code : literal(piece.text, quote)));
  // Values may be added as numbers at first, but the result has to be a string.
  return [...terms, ...(pieces.some((piece) => "text" in piece) ? [] : ["''"])].join(" + ");
}

/** An expression that has `core` among other text and values. */
export function messageAround(core: fc.Arbitrary<Piece>): fc.Arbitrary<string> {
  return fc
    .tuple(filler, core, filler, fc.constantFrom("`", '"', "'", "both"))
    .map(([before, middle, after, style]) => {
      const pieces = [...before, middle, ...after];
      if (style === "both") return `${template(before)} + ${template([middle, ...after])}`;
      return style === "`" ? template(pieces) : concatenation(pieces, style);
    });
}

export const errorClasses = `
export class AppError extends Error {
  «status: number;»
  constructor(message«: string», status«: number») { super(message); this.status = status; }
}
export class HttpError extends Error {
  «status: number;»
  constructor(status«: number», message«: string») { super(status + " " + message); this.name = "HttpError"; this.status = status; }
}
export class FrozenError extends Error {
  constructor(message«: string») { super(message); Object.freeze(this); }
}
export class OwnCauseError extends Error {
  constructor(message«: string») { super(message); Object.assign(this, { cause: "own" }); }
}
export class KeepingError extends Error {
  «original: unknown;»
  constructor(message«: string», original«: unknown») { super(message); this.original = original; }
}
export class BareError extends Error {}
`;

const constructors = [
  "new Error(§)",
  "new Error(§)",
  "new Error(§)",
  "Error(§)",
  "new TypeError(§)",
  "new RangeError(§, { cause: 'given' })",
  "new AppError(§, 500)",
  "new AppError(§, effect('status').length)",
  "new HttpError(502, §)",
  "new FrozenError(§)",
  "new OwnCauseError(§)",
  "new BareError(§)",
  "Object.assign(new Error(§), { code: 'E_APP' })",
];

/** A new error with the message. If `e` is in scope, the error may be handed that too. */
export function construction(message: fc.Arbitrary<string>, caught = false): fc.Arbitrary<string> {
  const handing = [
    "new Error(§, { cause: e })",
    "new Error(§, { cause: 'given' })",
    "new KeepingError(§, e)",
  ];
  return fc
    .tuple(fc.constantFrom(...constructors, ...(caught ? handing : [])), message)
    .map(([form, text]) => form.replace("§", () => text));
}
