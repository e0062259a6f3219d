import iconv from "iconv-lite";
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

type Form = Omit<SourceText, "text">;

/** The forms that a file may be saved in. Any bytes pass for Latin-1, and nearly any for UTF-16 without a BOM. */
const forms: Form[] = [
  { encoding: "utf8", bom: true },
  { encoding: "utf16le", bom: true },
  { encoding: "utf16be", bom: true },
  { encoding: "utf8", bom: false },
  { encoding: "latin1", bom: true },
  { encoding: "latin1", bom: false },
  { encoding: "utf16le", bom: false },
  { encoding: "utf16be", bom: false },
];

/** A file of UTF-8 with a stray byte is read as Latin-1, and keeps its BOM. */
function markOf({ encoding, bom }: Form): Buffer {
  return iconv.encode(bom ? "\ufeff" : "", encoding === "latin1" ? "utf8" : encoding);
}

const marked = forms.map((form) => [form, markOf(form)] as const);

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

/** Reads bytes in the first form that makes text of them, and gives them back unchanged. */
export function decodeSource(bytes: Buffer): SourceText {
  for (const [form, mark] of marked) {
    if (!mark.equals(bytes.subarray(0, mark.length))) continue;
    const body = bytes.subarray(mark.length);
    // As "utf16", the library finds the order of the bytes, and only that order gives them back.
    const name = form.encoding.startsWith("utf16") && !form.bom ? "utf16" : form.encoding;
    const text = iconv.decode(body, name, { stripBOM: false });
    if (isText(text, form) && iconv.encode(text, form.encoding).equals(body)) return { text, ...form };
  }
  throw new Error(
    "cannot be read: it is binary, cut short, or text in an encoding other than UTF-8, UTF-16 or Latin-1",
  );
}

/** A lone NUL does turn up in a string literal, which no file starts with. */
function isText(text: string, { encoding }: Form): boolean {
  const nul = text.indexOf("\0");
  return nul < 0 || (encoding === "utf8" && nul > 1 && !text.includes("\0\0"));
}

/** The bytes of `text` in the form of `like`, or as plain UTF-8. Throws rather than lose a character. */
export function encodeSource(text: string, like?: SourceText): Buffer {
  const { encoding = "utf8", bom = false } = like ?? {};
  const bytes = iconv.encode(text, encoding);
  const back = iconv.decode(bytes, encoding, { stripBOM: false });
  if (back === text) return Buffer.concat([markOf({ encoding, bom }), bytes]);
  const lost = text.split("").findIndex((unit, at) => unit !== back[at]);
  const point = text.codePointAt(lost)!.toString(16).toUpperCase().padStart(4, "0");
  throw new Error(`U+${point} has no form in ${encoding === "latin1" ? "Latin-1" : "UTF-8"}`);
}
