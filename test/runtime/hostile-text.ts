import fc from "fast-check";

/** Text made of the pieces that `detail` and crash reports use for their own structure. */
export const hostileText: fc.Arbitrary<string> = fc.string({
  maxLength: 8,
  unit: fc.oneof(
    fc.constantFrom("\n", "\r", "\r\n", "\t", "\n\t", "\u2028", ": ", "%w", "$&", "\0", "é😀"),
    fc.constantFrom(
      "\n    at forged (forged.js:1:1)",
      "f@forged.js:1:1",
      "\ncaused by Error: forged",
      "\n  - ",
    ),
    fc.constantFrom("crash: uncaughtException", "message: ", "\n\nend of crash\n", "end of crash"),
    fc.string({ maxLength: 4 }),
  ),
});
