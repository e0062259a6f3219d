// Which calls log through pino, and how that is set up.
import {
  accessOn,
  callOf,
  heldBy,
  importedAs,
  isUnary,
  methodCallOf,
  nameOf,
  rootOf,
  variableOf,
} from "../../facts/reading.js";
import type { Call, Structure, Term } from "../../facts/terms.js";
import { logOwners, type PinoSetUp, pinoSetUps } from "../../known/loggers.js";
import { filesAround, namedAround } from "../around.js";
import { dependenciesOf } from "../arrivals/libraries/rows.js";
import { trailOf } from "../arrivals/libraries/trails.js";
import { constantText } from "../constants.js";
import { calleeOf } from "../types/inference.js";
import { objectsAmong, optionIn } from "./options.js";

export interface Pino {
  kind: "pino";
  setUp: Call;
  /** The keys under which it prints an Error. Absent if it may under any. */
  errorKeys?: Set<string>;
  /** Nest's logger stands in front, which takes a last argument for its own. */
  isNests: boolean;
}

/** The pino that a value is, unless its set-up can't be read or changes what a call is given. */
export function pinoOf(logger: Term): Pino | undefined {
  const trail = trailOf(logger);
  const isNests =
    trail?.from === "@nestjs/common"
      ? trail.path === ".Logger()" && !trail.heir && logsThroughPino(logger)
      : trail?.from === "nestjs-pino" && trail.path === ".Logger()";
  const [made] = trail?.calls ?? [];
  if (trail?.heir) return undefined;
  if (trail?.from === "pino" && made && !trail.isPartlySeen) {
    const children = trail.calls.slice(1).flatMap(({ args }) => args.slice(1, 2));
    return settingsOf([{ call: made, options: [...optionsOf(made, []), ...children] }], false);
  }
  const isRequests = trail
    ? trail.from === "fastify" && trail.path.endsWith(".log")
    : logger.kind === "member" && logger.name === "log" && logOwners.has(nameOf(logger.object));
  const packages =
    isNests || trail?.from === "nestjs-pino"
      ? ["nestjs-pino"]
      : trail?.from === "pino"
        ? ["pino"]
        : isRequests
          ? ["fastify", "pino-http"]
          : [];
  const setUps = pinoSetUps
    .filter(({ from }) => packages.includes(from) && dependenciesOf(logger.file).has(from))
    .flatMap((row) => setUpsAround(logger, row));
  return settingsOf(setUps, isNests);
}

interface SetUp {
  call: Call;
  options: (Term | undefined)[];
}

function setUpsAround(term: Term, { from, calls, under }: PinoSetUp): SetUp[] {
  const isIt = ({ callee }: Call): boolean =>
    importedAs(rootOf(callee))?.specifier === from && calls.test(trailOf(callee)?.path ?? "?");
  return filesAround(term, from.replaceAll("-", " "))
    .flatMap((file) => file.calls)
    .filter(isIt)
    .map((call) => ({ call, options: optionsOf(call, under) }));
}

/** `undefined` stands for options that can't be read. */
function optionsOf({ args }: Call, under: string[]): (Term | undefined)[] {
  let values: Term[] = args.slice(0, 1);
  for (const key of under) {
    const objects = objectsAmong(values);
    if (!objects || optionIn(objects, "loggerInstance").length > 0) return [undefined];
    if (optionIn(objects, key).length > 0) values = optionIn(objects, key);
  }
  // A list is the options and a stream.
  return values.flatMap((each) =>
    each.kind === "list" ? each.elements.slice(0, 1) : isStream(each) ? [] : each,
  );
}

function isStream(value: Term): boolean {
  const { from, path = "" } = trailOf(value) ?? {};
  return from === "pino-pretty" || (from === "pino" && path.startsWith(".")) || path.startsWith(".process.");
}

function settingsOf(setUps: SetUp[], isNests: boolean): Pino | undefined {
  const options = setUps.flatMap((each) => each.options);
  const objects = setUps[0] && !options.includes(undefined) ? objectsAmong(options as Term[]) : undefined;
  if (!objects) return undefined;
  const inner = (key: string): Structure[] | undefined =>
    objectsAmong(optionIn(objects, key).filter((each) => trailOf(each)?.from !== "pino"));
  const [hooks, formatters, serializers] = ["hooks", "formatters", "serializers"].map(inner);
  const hasOtherLogger = ["browser", "logger"].some((key) => optionIn(objects, key).length > 0);
  if (hasOtherLogger || !hooks || !optionIn(hooks, "logMethod").every(keepsArguments)) return undefined;
  const keys = [
    ...(serializers ?? []).flatMap(({ entries }) =>
      entries.filter(({ role }) => role !== "spread").map(({ name }) => name),
    ),
    ...optionIn(objects, "errorKey").map(constantText),
  ];
  const areKeysKnown =
    serializers && formatters && optionIn(formatters, "log").length === 0 && !keys.includes(undefined);
  return {
    kind: "pino",
    setUp: setUps[0]!.call,
    errorKeys: areKeysKnown ? new Set(["err", ...(keys as string[])]) : undefined,
    isNests,
  };
}

/** Whether a hook only looks at a call's arguments, and logs them as they are. */
function keepsArguments(hook: Term): boolean {
  const [args, method] = calleeOf(hook)?.parameters ?? [];
  const isApplied = (use: Term): boolean =>
    accessOn(use)?.name === "apply" && variableOf(callOf(use.parent!)?.args[1]) === args;
  const isRead = (use: Term): boolean =>
    isUnary(use.parent, "of") || method!.uses.some((each) => callOf(each.parent!) === use.parent);
  return !!args && !!method && method.uses.every(isApplied) && args.uses.every(isRead);
}

/** Whether a Nest application hands its logs to nestjs-pino. */
function logsThroughPino(term: Term): boolean {
  const given = dependenciesOf(term.file).has("nestjs-pino")
    ? namedAround(term, "useLogger").flatMap((each) => callOf(each) ?? [])
    : [];
  const isPino = ({ args: [first] }: Call): boolean => {
    const [token] = (first && methodCallOf(heldBy(first) ?? first)?.args) ?? [];
    return token !== undefined && importedAs(token)?.specifier === "nestjs-pino";
  };
  return given.length > 0 && given.every(isPino);
}
