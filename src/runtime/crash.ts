/** Keeps the whole tree of the error that ends a Node process. */
import { appendFileSync } from "node:fs";
import { resolve } from "node:path";
import { printEntries, tabBreaks } from "./detail.js";
import { entriesOf } from "./entry.js";
import type { Entry } from "./entry.js";
import { entriesToJSON } from "./json.js";
import { call, get } from "./core/value.js";

export interface CrashOptions {
  /** `"text"`, the default, or `"json"`: one line of `{ header, origin, message, detail, error }`. */
  readonly format?: "text" | "json" | undefined;
  /** Write every field, not only the codes. Fields may hold secrets, such as a request's headers. */
  readonly fields?: boolean | undefined;
}

export interface Crash {
  /** The text given to `setCrashHeader`, if any. */
  header: string | undefined;
  origin: "uncaughtException" | "unhandledRejection";
  message: string;
  /** The frames of `detail`, from the outermost error to the innermost. */
  frames: string[];
  /** `detail` of the error. */
  detail: string;
}

const MAX_HEADER_BYTES = 4096;

// Only the first line of a text can start without a tab, so no text can forge these two lines in a row.
const START = /^crash: (uncaughtException|unhandledRejection)$/;
const MESSAGE = "message: ";
const END = "\n\nend of crash\n";

let header: string | undefined;
let listener: ((err: unknown, origin: string) => void) | undefined;

/**
 * Also writes each uncaught exception or unhandled rejection to a file descriptor, or appends it to a file,
 * synchronously. Node's own output and exit code stay as they are, even if the write fails.
 * A later call replaces the destination, and `undefined` turns it off.
 *
 * The report holds `detail(err)`. An error's `crashText()` method replaces its message there.
 * A path is opened only at the crash. To report running out of descriptors, pass an open one.
 */
export function setCrashOutput(fdOrPath: number | string | undefined, options: CrashOptions = {}): void {
  const { format = "text", fields = false } = options;
  if (format !== "text" && format !== "json") {
    const given = JSON.stringify(format);
    throw new TypeError(`setCrashOutput: the format must be "text" or "json", not ${given}`);
  }
  const target = typeof fdOrPath === "string" && fdOrPath !== "" ? resolve(fdOrPath) : fdOrPath;
  if (
    target !== undefined &&
    !(typeof target === "string" ? target : Number.isInteger(target) && target >= 0)
  ) {
    throw new TypeError("setCrashOutput: the destination must be a file descriptor, a path or undefined");
  }

  const events: NodeJS.EventEmitter = process;
  if (listener) events.off("uncaughtExceptionMonitor", listener);
  listener = undefined;
  if (target === undefined) return;
  listener = (err, origin) => {
    try {
      appendFileSync(target, report(err, origin, format, fields), { mode: 0o600 });
    } catch {
      // An exception here would replace the crash that Node is about to print.
    }
  };
  events.on("uncaughtExceptionMonitor", listener);
}

/**
 * Sets a text to write first in each report, such as a version. `undefined` or `""` clears it.
 * Throws a `RangeError` if it is more than 4,096 bytes of UTF-8.
 */
export function setCrashHeader(text: string | undefined): void {
  if (text !== undefined && typeof text !== "string") {
    throw new TypeError("setCrashHeader: the header must be a string or undefined");
  }
  const bytes = Buffer.byteLength(text || "");
  if (bytes > MAX_HEADER_BYTES) {
    throw new RangeError(`setCrashHeader: the header is ${bytes} bytes, and at most ${MAX_HEADER_BYTES} fit`);
  }
  header = text || undefined;
}

function report(err: unknown, origin: string, format: string, isWhole: boolean): string {
  const entries = entriesOf(err);
  useCrashText(entries);
  const { message } = entries[0];
  const detail = printEntries(entries, isWhole);
  if (format === "json") {
    return JSON.stringify({ header, origin, message, detail, error: entriesToJSON(entries, isWhole) }) + "\n";
  }
  const lines = [`crash: ${origin}`, MESSAGE + message];
  const head = (header ? [header, ...lines] : lines).map(tabBreaks).join("\n");
  return `${head}\n${detail}${END}`;
}

/** Replaces a message in its own entry, and in those above that quote it. */
function useCrashText(entries: Entry[]): void {
  // Innermost first, so that each quotation is found as the wrapper now words it.
  for (const entry of entries.slice().reverse()) {
    const { node, message } = entry;
    const text = call(node, get(node, "crashText"));
    if (typeof text !== "string") continue;
    reword(entry, text);
    for (let outer = entry.parent; outer && message; outer = outer.parent) {
      reword(outer, outer.message.split(message).join(text));
    }
  }
}

function reword(entry: Entry, message: string): void {
  entry.message = message;
  if (entry.stack !== undefined) entry.stack = [`${entry.name}: ${message}`, ...entry.frames].join("\n    ");
}

/**
 * Reads a text report. Of several appended to one file, it reads the last.
 * Throws a `SyntaxError` if the text does not end with a whole report.
 */
export function parseCrash(text: string): Crash {
  if (typeof text !== "string") throw new TypeError("parseCrash: the report must be a string");
  const reports = (text.endsWith("\n") ? text : text + "\n").split(END);
  if (reports.pop() !== "") throw new SyntaxError('parseCrash: the text does not end with "end of crash"');

  const lines = (reports.pop() || "").split(/\n(?!\t)/);
  const start = lines.findIndex((line, i) => START.test(line) && lines[i + 1]?.startsWith(MESSAGE));
  const [origin, message, ...detail] = start < 0 ? [] : lines.slice(start);
  if (origin === undefined || message === undefined || detail.length === 0) {
    throw new SyntaxError('parseCrash: the report has no "crash:" line followed by a message and a detail');
  }
  const before = lines[start - 1];
  return {
    header: before ? untab(before) : undefined,
    origin: origin.replace(START, "$1") as Crash["origin"],
    message: untab(message.slice(MESSAGE.length)),
    frames: framesIn(detail),
    detail: detail.join("\n"),
  };
}

function framesIn(lines: string[]): string[] {
  // Under a branch, only a heading starts with "- " or "caused by ", and a field's name has no space.
  return lines.filter((line) => /^ {4,}at /.test(line)).map((line) => line.trim());
}

function untab(text: string): string {
  return text.replace(/([\n\r\u2028\u2029])\t/g, "$1");
}
