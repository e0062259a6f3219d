import type * as jsonc from "jsonc-parser";
import { onDemand } from "../collections/on-demand.js";
import type { Host } from "./host.js";
import { readSource } from "./source-text.js";

const parser = onDemand<typeof jsonc>("jsonc-parser");

// A baseline for a very large codebase outgrows any source file.
const maxJsonBytes = 200 * 1024 * 1024;

/**
 * Reads JSON as people save it: with a BOM, in UTF-16, with comments or trailing commas. A file that holds no
 * value gives `undefined`. Throws an Error that names the line and the cause, but not the file.
 */
export function readJsonFile(host: Host, path: string): unknown {
  const { text } = readSource(host, path, maxJsonBytes);
  try {
    return JSON.parse(text);
  } catch {
    return parseTolerantly(text);
  }
}

function parseTolerantly(text: string): unknown {
  const { parse, printParseErrorCode } = parser();
  const errors: jsonc.ParseError[] = [];
  const value: unknown = parse(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  const [first] = errors;
  if (!first) return value;
  const line = text.slice(0, first.offset).split(/\r\n?|\n/).length;
  const cause = printParseErrorCode(first.error).replace(/(?<=.)(?=[A-Z])/g, " ");
  throw new Error(`invalid JSON on line ${line}: ${cause.toLowerCase()}`);
}

export function isJsonObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
