import { isAscii, isUtf8 } from "node:buffer";
import { causeOf } from "./failure.js";
import { type Host, isFile } from "./host.js";

/** A file's text, and what it takes to turn that text back into the same bytes. */
export interface SourceText {
  /** No BOM. Line ends are as in the file. */
  text: string;
  /** "latin1" stands for any bytes that are not UTF-8: it maps each byte to one character and back. */
  encoding: "utf8" | "utf16le" | "utf16be" | "latin1";
  bom: boolean;
}

export const megabyte = 1024 * 1024;
export const maxSourceBytes = 10 * megabyte;

export function assertWithin(limit: number, size: number): void {
  if (size > limit) throw new Error(`it is larger than the limit of ${limit / megabyte} MB`);
}

const utf8Bom = Buffer.from([0xef, 0xbb, 0xbf]);

/** Throws an Error with a one-line cause if the file is unreadable, binary or larger than `limit` bytes. */
export function readSource(host: Host, path: string, limit: number = maxSourceBytes): SourceText {
  let bytes: Buffer;
  try {
    bytes = host.read(path, limit);
  } catch (error) {
    throw new Error(`cannot be read: ${causeOf(error)}`, { cause: error });
  }
  return decodeSource(bytes);
}

/** The text of a file, or `undefined` if there is no such file. */
export function readText(host: Host, path: string): string | undefined {
  return isFile(host, path) ? readSource(host, path).text : undefined;
}

export function decodeSource(bytes: Buffer): SourceText {
  const hasNul = bytes.includes(0);
  if (!hasNul && isAscii(bytes)) return { text: bytes.toString("latin1"), encoding: "utf8", bom: false };

  const wide = utf16Order(bytes);
  if (wide) return decodeUtf16(bytes, wide);

  const valid = isUtf8(bytes);
  // A lone NUL does turn up in string literals.
  if (hasNul && (!valid || bytes.includes("\0\0"))) throw notText();
  const encoding = valid ? "utf8" : "latin1";
  const bom = utf8Bom.equals(bytes.subarray(0, utf8Bom.length));
  return { text: bytes.toString(encoding, bom ? utf8Bom.length : 0), encoding, bom };
}

/** By the BOM, or else by the zero halves of the two ASCII characters that source text starts with. */
function utf16Order([a, b, c, d]: Buffer): "utf16le" | "utf16be" | undefined {
  if ((a === 0xff && b === 0xfe) || (a && b === 0 && c && d === 0)) return "utf16le";
  if ((a === 0xfe && b === 0xff) || (a === 0 && b && c === 0 && d)) return "utf16be";
  return undefined;
}

function decodeUtf16(bytes: Buffer, encoding: "utf16le" | "utf16be"): SourceText {
  if (bytes.length % 2 !== 0)
    throw new Error("cannot be read: it starts as UTF-16 but ends in half a character");
  const text = (encoding === "utf16be" ? Buffer.from(bytes).swap16() : bytes).toString("utf16le");
  if (text.includes("\0")) throw notText();
  const bom = text.startsWith("\ufeff");
  return { text: bom ? text.slice(1) : text, encoding, bom };
}

function notText(): Error {
  return new Error(
    "cannot be read: it is binary, or text in an encoding other than UTF-8, UTF-16 or Latin-1",
  );
}

/** The bytes of `text` in the form of `like`, or as plain UTF-8. Throws rather than lose a character. */
export function encodeSource(text: string, like?: SourceText): Buffer {
  const { encoding = "utf8", bom = false } = like ?? {};
  if (encoding === "utf16le" || encoding === "utf16be") {
    const bytes = Buffer.from(bom ? `\ufeff${text}` : text, "utf16le");
    return encoding === "utf16be" ? bytes.swap16() : bytes;
  }
  const lost = (encoding === "latin1" ? /[\u0100-\u{10ffff}]/u : /\p{Surrogate}/u).exec(text)?.[0];
  if (lost !== undefined) {
    const point = lost.codePointAt(0)!.toString(16).toUpperCase().padStart(4, "0");
    throw new Error(`U+${point} has no form in ${encoding === "latin1" ? "Latin-1" : "UTF-8"}`);
  }
  const bytes = Buffer.from(text, encoding);
  return bom ? Buffer.concat([utf8Bom, bytes]) : bytes;
}
