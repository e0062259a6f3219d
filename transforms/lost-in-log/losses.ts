// What each logger does with an error, by where a call has it.
import { allArrivals, flowAt } from "../../src/code-index/arrivals/arrivals.js";
import { type Arrival, meets, outermostOf } from "../../src/code-index/arrivals/flow.js";
import type { Raised } from "../../src/code-index/arrivals/raised.js";
import { conditionAt } from "../../src/code-index/checks/read-condition.js";
import { constantText } from "../../src/code-index/constants.js";
import { mentionsIn } from "../../src/code-index/constructions/mentions.js";
import { piecesOf } from "../../src/code-index/constructions/message.js";
import { handlerOf, holdsNothingMore } from "../../src/code-index/links/contents.js";
import type { LogCall } from "../../src/code-index/logs/calls.js";
import type { Pino } from "../../src/code-index/logs/pino.js";
import type { Winston } from "../../src/code-index/logs/winston.js";
import { isError } from "../../src/code-index/origins/origins.js";
import { isString } from "../../src/code-index/types/inference.js";
import { type Edit, type Part, replace, spanOf } from "../../src/edits/edit.js";
import { errorArgument, sealedIf } from "../../src/edits/links/links.js";
import { styleOf } from "../../src/edits/style.js";
import { heldBy, isBinary, isObject, literalText, termsIn, variableOf } from "../../src/facts/reading.js";
import type { Entry, Structure, Term } from "../../src/facts/terms.js";
import { winstonFields } from "../../src/known/loggers.js";
import { errorName } from "../../src/known/names.js";
import { nodeOf } from "../../src/module/module.js";
import { withCasts } from "../../src/syntax/nodes.js";

/** An error, or its text, among a call's arguments. */
export interface Carried {
  value: Term;
  index: number;
  /** The entry of an object that it is. */
  entry?: Entry;
  isWhole: boolean;
}

export interface Loss {
  message: string;
  /** What of the logger's set-up is to blame, as the end of a sentence. */
  because: string;
  advice: string;
  edits?(): Edit[] | undefined;
}

export function carriedBy(arg: Term, index: number): Carried[] {
  const isCaught = (value: Term): boolean => variableOf(value) !== undefined && isError(value);
  const of = (value: Term, entry?: Entry): Carried[] => {
    if (isCaught(value)) return [{ value, index, entry, isWhole: true }];
    // Any other use of it may show it.
    const isUsed = termsIn(heldBy(value) ?? value).some(
      (each) => each.kind === "name" && errorName.test(each.name) && isCaught(each),
    );
    return isUsed ? [{ value, index, entry, isWhole: false }] : [];
  };
  return isObject(arg)
    ? arg.entries.flatMap((entry) => (entry.value ? of(entry.value, entry) : []))
    : of(arg);
}

/** The errors that a value may be where it stands. A test that can't be read may have picked out every Error. */
export function reaching(error: Term): Arrival[] {
  const passed = conditionAt(error, error);
  return allArrivals(error, [flowAt(error)]).filter((each) =>
    meets(passed, each, ({ kind, negated }) => kind !== "unknown" && (!negated || kind !== "present")),
  );
}

/** Whether JSON may have nothing of an error. Some classes say how they are to be printed, as validators' often do. */
export function mayPrintEmpty({ value, isWhole }: Carried): boolean {
  const isEmpty = (raised: Raised): boolean =>
    raised.unread
      ? !raised.isUnlikely && !raised.isComputed
      : !raised.isSerialisable && !raised.isVague && raised.classes.includes("Error");
  return isWhole && reaching(value).map(outermostOf).some(isEmpty);
}

function isShown({ value, isWhole }: Carried): boolean {
  return isWhole || mentionsIn(value, false).some(({ verdict }) => verdict === "error");
}

export function lossInPino(
  carried: Carried,
  { args }: LogCall,
  { errorKeys, isNests }: Pino,
): Loss | undefined {
  const { value, index, entry, isWhole } = carried;
  const sealed = (): Part[] => sealedIf(!holdsNothingMore(handlerOf(value)), errorArgument(nodeOf(value)));
  if (index === 0) {
    if (
      entry?.role !== "field" ||
      entry.name === undefined ||
      !errorKeys ||
      errorKeys.has(entry.name) ||
      !mayPrintEmpty(carried)
    )
      return undefined;
    const hasErr = (entry.parent as Structure).entries.some(
      ({ name }) => name === "err" || name === undefined,
    );
    return {
      message: `pino prints the error under \`${entry.name}\` without its message or stack.`,
      because: `, with no serializer for \`${entry.name}\``,
      advice: "Use the key `err`, or give the logger a serializer for this one.",
      edits: () => (hasErr ? undefined : [replace(nodeOf(entry), "err: ", ...sealed())]),
    };
  }
  const at = isObject(args[0]) ? 1 : 0;
  const text = args[at]!;
  if (index <= at || !isString(text) || !(isWhole || (!isNests && isShown(carried)))) return undefined;
  const pieces =
    constantText(text) ??
    (text.kind === "template" || isBinary(text, "+")
      ? piecesOf(text)
          .filter((each) => typeof each === "string")
          .join(" ")
      : "%s");
  if (pieces.includes("%")) return undefined;
  const isPlain = isWhole && !entry && at === 0 && args.length === 2 && !isNests;
  return {
    message: "pino drops this error, since the text before it has no placeholder.",
    because: isNests ? ", and Nest logs through it" : "",
    advice: 'Put the error first, as in `({ err: error }, "text")`.',
    edits() {
      const { bracePadding: pad } = styleOf(nodeOf(text));
      const [first, second] = args.map((arg) => withCasts(nodeOf(arg)));
      return isPlain
        ? [
            {
              start: first!.getStart(),
              end: second!.end,
              parts: [`{${pad}err: `, ...sealed(), `${pad}}, `, spanOf(first!)],
            },
          ]
        : undefined;
    },
  };
}

export function lossInWinston(
  carried: Carried,
  { args, method }: LogCall,
  { printsJson, fields }: Winston,
): Loss | undefined {
  const { index, entry } = carried;
  const key = entry?.role === "field" ? entry.name : undefined;
  const text = args[0]!;
  if (index !== 1 || key === undefined || winstonFields.has(key) || fields.has(key) || method.name === "log")
    return undefined;
  if (!isString(text) || termsIn(text).some((each) => literalText(each)?.includes("%"))) return undefined;
  if (!(printsJson ? mayPrintEmpty(carried) : isShown(carried))) return undefined;
  return {
    message: printsJson
      ? `winston prints the error under \`${key}\` without its message or stack.`
      : `winston never prints \`${key}\`, so this error is lost.`,
    because: printsJson ? ", with a format that writes JSON" : ", with a format that leaves out the metadata",
    advice: "Pass the error itself as the second argument.",
  };
}
