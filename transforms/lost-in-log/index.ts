import { readsError } from "../../src/code-index/checks/aliases.js";
import { placeOf } from "../../src/code-index/code-index.js";
import { isLogger } from "../../src/code-index/links/logging.js";
import { logCallOf } from "../../src/code-index/logs/calls.js";
import { pinoOf } from "../../src/code-index/logs/pino.js";
import { winstonOf } from "../../src/code-index/logs/winston.js";
import type { Outcome, Reach, Transform } from "../../src/edits/site.js";
import { globalName, nameOf } from "../../src/facts/reading.js";
import type { Call } from "../../src/facts/terms.js";
import { logLevels } from "../../src/known/loggers.js";
import { nodeOf, termOf } from "../../src/module/module.js";
import { related } from "../proof.js";
import { carriedBy, lossInPino, lossInWinston } from "./losses.js";
import { stringifiedAt } from "./stringified.js";

/** Finds the errors that a logger, as it is set up, drops or prints as `{}`, and those that `JSON.stringify` does. */
export const lostInLog: Transform = {
  find(landmarks, reach) {
    const calls = landmarks.map(termOf).filter((term): term is Call => term.kind === "call" && !term.isNew);
    const found = new Map(calls.map((call) => [call, findingAt(call, reach)]));
    // A log before it, in the same branch, may have shown the error.
    const isLoggedBefore = (call: Call): boolean => {
      const carried = call.args.flatMap(carriedBy);
      return calls.some(
        (other) =>
          other.id < call.id &&
          other.guard === call.guard &&
          !found.get(other) &&
          carried.some(({ value }) => readsError(other, value)) &&
          isLogger(other.callee),
      );
    };
    return [...found].flatMap(([call, finding]) =>
      finding && (isStringifying(call) || !isLoggedBefore(call)) ? finding : [],
    );
  },
};

function isStringifying({ callee }: Call): boolean {
  return nameOf(callee) === "stringify" && globalName(callee) === "JSON.stringify";
}

function findingAt(call: Call, reach: Reach): Outcome | undefined {
  const { callee, args } = call;
  if (isStringifying(call)) return stringifiedAt(call, reach);
  const carried = logLevels.has(nameOf(callee)) && !globalName(callee) ? args.flatMap(carriedBy) : [];
  const logged = carried.length > 0 ? logCallOf(callee, args) : undefined;
  const logger = logged && (pinoOf(logged.method.object) ?? winstonOf(logged.method.object));
  if (!logger) return undefined;
  const losses = logged.args
    .flatMap(carriedBy)
    .map((each) =>
      logger.kind === "pino" ? lossInPino(each, logged, logger) : lossInWinston(each, logged, logger),
    );
  const [loss] = losses;
  if (!loss || losses.includes(undefined)) return undefined;
  return {
    node: nodeOf(call),
    edits:
      losses.length === 1 && logged.args.every((arg, at) => arg === args[at]) ? loss.edits?.() : undefined,
    problem: {
      message: loss.message,
      related: [related(placeOf(logger.setUp), `The logger is set up here${loss.because}.`, reach)],
    },
    detail: loss.advice,
  };
}
