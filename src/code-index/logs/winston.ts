// Which calls log through winston, and what its formats print.
import { weakMemo } from "../../collections/memo.js";
import { accessOn, isUnary, nameOf } from "../../facts/reading.js";
import type { Call, Term } from "../../facts/terms.js";
import { jsonFormats, passingFormats, printingFormats } from "../../known/loggers.js";
import { trailOf } from "../arrivals/libraries/trails.js";
import { calleeOf } from "../types/inference.js";
import { objectsAmong, optionIn, valuesBehind } from "./options.js";

export interface Winston {
  kind: "winston";
  setUp: Call;
  /** Some transport writes the metadata as JSON. */
  printsJson: boolean;
  /** The fields that the others print. */
  fields: Set<string>;
}

/** The winston logger that a value is, if all its transports and formats can be read. */
export function winstonOf(logger: Term): Winston | undefined {
  const { from, path = "", calls: [setUp] = [], isPartlySeen } = trailOf(logger) ?? {};
  const isMade = from === "winston" && path.startsWith(".createLogger()") && !isPartlySeen;
  return isMade && setUp ? settingsOf(setUp) : undefined;
}

const settingsOf = weakMemo((setUp: Call): Winston | undefined => {
  const options = objectsAmong(setUp.args);
  const transports = setUp.file.calls.filter(
    ({ isNew, callee }) => isNew && trailOf(callee)?.from.includes("winston"),
  );
  const isKnown = (call: Call): boolean =>
    ["winston", "winston-daily-rotate-file"].includes(trailOf(call.callee)!.from);
  const hasOwnTransport = setUp.file.calls.some(
    (call) => call.isNew && nameOf(call.callee).endsWith("Transport"),
  );
  if (!options || transports.length === 0 || !transports.every(isKnown) || hasOwnTransport) return undefined;
  const shared = formatsIn(optionIn(options, "format"));
  const printers = transports.map(({ args }) => {
    const objects = objectsAmong(args);
    const own = objects && formatsIn(optionIn(objects, "format"));
    return own && shared && (own.length > 0 ? own : shared);
  });
  if (printers.includes(undefined)) return undefined;
  const all = printers.flat() as Call[];
  const isJson = ({ callee, args }: Call): boolean => jsonFormats.has(nameOf(callee)) && args.length === 0;
  const fields = all.filter((each) => !isJson(each)).map(fieldsPrintedBy);
  if (fields.includes(undefined)) return undefined;
  const printsJson = printers.some((each) => each!.length === 0) || all.some(isJson);
  return { kind: "winston", setUp, printsJson, fields: new Set(fields.flat() as string[]) };
});

/** The formats among some that write the line. Undefined if any is the project's own. */
function formatsIn(values: readonly Term[], seen = new Set<Term>()): Call[] | undefined {
  const formats = values.map((value): Call[] | undefined => {
    if (seen.has(value)) return undefined;
    const within = new Set(seen).add(value);
    if (value.kind !== "call" || trailOf(value.callee)?.from !== "winston" || calleeOf(value.callee)) {
      const behind =
        value.kind === "list"
          ? value.elements
          : isUnary(value, "...")
            ? [value.operand]
            : valuesBehind(value);
      return behind && formatsIn(behind, within);
    }
    const name = trailOf(value.callee)!.path.split(".").at(-1)!;
    if (name === "combine") return formatsIn(value.args, within);
    return printingFormats.has(name) ? [value] : passingFormats.has(name) ? [] : undefined;
  });
  return formats.includes(undefined) ? undefined : (formats.flat() as Call[]);
}

/** The fields that a `printf` reads, unless it uses the whole record. */
function fieldsPrintedBy({ callee, args: [first] }: Call): string[] | undefined {
  const record = nameOf(callee) === "printf" && first ? calleeOf(first)?.parameters[0] : undefined;
  const fields = record?.uses.map((use) => accessOn(use)?.name);
  return !fields || fields.includes(undefined) ? undefined : (fields as string[]);
}
