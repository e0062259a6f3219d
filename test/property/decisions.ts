// Programs of throwers, wraps, guards and handlers, and the changes of branch that the contract allows in them.
import { rmSync } from "node:fs";
import fc from "fast-check";
import { expect } from "vitest";
import { vet } from "../../src/library/index.js";
import { type Files, migrate, project } from "../projects/migration.js";

const throwers = {
  missing: 'new MissingError("user not found")',
  busy: 'new BusyError("table is locked")',
  file: 'Object.assign(new Error("file not found"), { code: "ENOENT" })',
  driver: 'new DriverError("connection is locked")',
};
type Failure = keyof typeof throwers;
const failures = Object.keys(throwers) as Failure[];

/** What a function does with the error that it catches. */
const wraps = {
  pasted: "throw new Error(`step: ${e.message}`);",
  linked: "throw new Error(`step: ${e.message}`, { cause: e });",
  reworded: 'throw new Error("step failed", { cause: e });',
  dropped: 'throw new Error("gave up");',
  rethrown: "throw e;",
  translated: 'throw new FatalError("cannot go on", { cause: e });',
  translatedWithText: "throw new FatalError(`fatal: ${e.message}`);",
  chosen: 'if (e instanceof MissingError) throw new Error("log in again", { cause: e }); throw e;',
};
type Wrap = keyof typeof wraps;

/** How a function calls `§`. errmod can follow only the first two. */
const ways = {
  direct: "§(failure)",
  callback: "run(() => §(failure))",
  table: "({ go: [§] })[String('go')][0](failure)",
  parameter: "runAll([§], failure)",
  outside: "outside.call(() => §(failure))",
  outsideWrap: "outside.wrapping(() => §(failure))",
};
type Way = keyof typeof ways;

interface Check {
  test: string;
  /** The failures that it takes if they come bare, or with `isOfCause` if they are the cause. */
  wants: Failure[];
  isOfCause?: boolean;
  /** What its branch reads of the error that matched. */
  reads?: string;
}

const checks: Check[] = [
  { test: "e instanceof MissingError", wants: ["missing"], reads: "e.key.length" },
  { test: "e instanceof BusyError", wants: ["busy"] },
  { test: "e instanceof FatalError", wants: [] },
  { test: 'e.code === "ENOENT"', wants: ["file"] },
  { test: 'e.name === "BusyError"', wants: ["busy"] },
  { test: "isMissing(e)", wants: ["missing"], reads: "keyOf(e)" },
  { test: "isBusy(e)", wants: ["busy"] },
  { test: "hasNoFile(e)", wants: ["file"] },
  { test: 'e.message.includes("not found")', wants: ["missing", "file"] },
  { test: "/is locked/.test(e.message)", wants: ["busy", "driver"] },
  { test: 'e.message.includes("failed")', wants: [] },
  { test: 'e.message === "user not found"', wants: ["missing"] },
  {
    test: "e.cause instanceof MissingError",
    wants: ["missing"],
    isOfCause: true,
    reads: "e.cause.key.length",
  },
  { test: "e.cause instanceof MissingError", wants: ["missing"], isOfCause: true, reads: "keyOf(e.cause)" },
  { test: "e.cause instanceof BusyError", wants: ["busy"], isOfCause: true },
  { test: "e.cause instanceof DriverError", wants: ["driver"], isOfCause: true },
];

interface Chain {
  /** Innermost first. */
  steps: { way: Way; wrap: Wrap }[];
  way: Way;
  /** How the handler also calls the thrower itself, if it does. */
  bareWay: Way | null;
  ladder: Check[];
}

const keyIn = <T extends object>(table: T): fc.Arbitrary<keyof T> =>
  fc.constantFrom(...(Object.keys(table) as (keyof T)[]));
const way = fc.oneof(
  { weight: 3, arbitrary: fc.constant<Way>("direct") },
  { weight: 2, arbitrary: keyIn(ways) },
);
const wrap = fc.oneof(fc.constantFrom<Wrap>("pasted", "linked", "reworded"), keyIn(wraps));
const chain: fc.Arbitrary<Chain> = fc.record({
  steps: fc.array(fc.record({ way, wrap }), { minLength: 1, maxLength: 3 }),
  way,
  bareWay: fc.option(way, { freq: 2 }),
  ladder: fc.shuffledSubarray(checks, { minLength: 1, maxLength: 3 }),
});
export const programs = fc.array(chain, { minLength: 2, maxLength: 4 });

const outsideModule = `
  export class DriverError extends Error {}
  export const outside = {
    call: (work) => work(),
    wrapping(work) { try { return work(); } catch (cause) { throw new Error("outside", { cause }); } },
  };`;

const base = `
  import { DriverError } from "outside";
  export class MissingError extends Error { key = "user"; }
  export class BusyError extends Error { name = "BusyError"; }
  export class FatalError extends Error {}
  export function isMissing(e) { return e instanceof MissingError; }
  export const isBusy = (e) => e instanceof BusyError;
  export const hasNoFile = function (e) { return e.code === "ENOENT"; };
  export function keyOf(error) { return error.key.length; }
  export function run(work) { return work(); }
  export function runAll(steps, failure) { for (const step of steps) step(failure); }
  export function fail(failure) {
  ${failures.map((name) => `  if (failure === "${name}") throw ${throwers[name]};`).join("\n  ")}
  }`;

export function filesOf(chains: Chain[]): Files {
  const calling = (how: Way, callee: string): string => ways[how].replace("§", callee);
  const names = [...base.matchAll(/export \w+ (\w+)/g)].map(([, name]) => name);
  const modules = chains.map(({ steps, way, bareWay, ladder }, index) => [
    `src/chain${index}.js`,
    [
      'import { DriverError, outside } from "outside";',
      `import { ${names.join(", ")} } from "./base.js";`,
      ...steps.map(
        (step, at) =>
          `function step${at + 1}(failure) {\n  try { ${calling(step.way, at ? `step${at}` : "fail")}; } catch (e) { ${wraps[step.wrap]} }\n}`,
      ),
      "export function handle(failure, isBare) {\n  try {",
      ...(bareWay ? [`    if (isBare) ${calling(bareWay, "fail")};`] : []),
      `    ${calling(way, `step${steps.length}`)};\n  } catch (e) {`,
      ...ladder.map(({ test, reads = 0 }, at) => `    if (${test}) return [${at}, ${reads}];`),
      "    return [];\n  }\n}",
    ].join("\n"),
  ]);
  return {
    "package.json": { type: "module", dependencies: { outside: "1" } },
    "node_modules/outside/package.json": { name: "outside", version: "1.0.0", type: "module" },
    "node_modules/outside/index.js": outsideModule,
    "src/base.js": base,
    ...Object.fromEntries(modules),
    "src/main.js": chains
      .map((_, at) => `export { handle as handle${at} } from "./chain${at}.js";`)
      .join("\n"),
  };
}

type Handlers = Record<string, (failure: Failure, isBare: boolean) => [rung?: number, read?: number]>;
/** Loads a program's src/main.js, in each of the forms in which it is to be run. */
export type Loader = (root: string) => Promise<Handlers[]>;

interface Run {
  chain: Chain;
  failure: Failure;
  isBare: boolean;
  /** The rung that took the error and what it read, or nothing if none did. */
  result: [rung?: number, read?: number];
}

function runsOf(chains: Chain[], handlers: Handlers): Run[] {
  return chains.flatMap((chain, at) =>
    failures.flatMap((failure) =>
      (chain.bareWay ? [false, true] : [false]).map((isBare) => ({
        chain,
        failure,
        isBare,
        result: handlers[`handle${at}`]!(failure, isBare),
      })),
    ),
  );
}

/** The wraps that an error gets in one run, innermost first. A dependency's count as context. */
function wrapsIn({ chain, failure, isBare }: Run): Wrap[] {
  const made: Wrap[] = [];
  const last = { way: isBare ? chain.bareWay : chain.way, wrap: "rethrown" } as const;
  for (const { way, wrap } of [...(isBare ? [] : chain.steps), last]) {
    if (way === "outsideWrap") made.push("reworded");
    const isMade = wrap === "chosen" ? failure === "missing" && made.length === 0 : wrap !== "rethrown";
    if (isMade) made.push(wrap);
  }
  return made;
}

const addsContext = (each: Wrap): boolean => ["pasted", "linked", "reworded"].includes(each);

/**
 * The only gain of a default run is that of `e.cause instanceof X`, for an X that was thrown. Either the one wrap
 * around it has been linked, or every wrap but the outermost only adds context and no check took the error before.
 */
function mayGainByMigration(old: Run, check: Check): boolean {
  const inner = wrapsIn(old).slice(0, -1);
  return (
    check.isOfCause === true &&
    check.wants.includes(old.failure) &&
    (inner.length === 0 || (inner.every(addsContext) && old.result.length === 0))
  );
}

/** `vet --fix` gives a check the error that it wants, if every wrap only adds context and no check took it before. */
function mayGainByFix(old: Run, check: Check): boolean {
  return check.wants.includes(old.failure) && wrapsIn(old).every(addsContext) && old.result.length === 0;
}

/** Whether a step's own check is blind to the error, so that its repair changes what the handler gets. */
function passesBlindStep(run: Run): boolean {
  const steps = run.isBare || run.failure !== "missing" ? [] : run.chain.steps;
  return steps.some(({ wrap }, at) => {
    const earlier = wrapsIn({
      ...run,
      chain: { ...run.chain, steps: steps.slice(0, at), way: steps[at]!.way },
    });
    return wrap === "chosen" && earlier.length > 0 && earlier.every(addsContext);
  });
}

/** Returns how many runs gained a match. */
function expectSameBranches(before: Run[], after: Run[], mayGain: typeof mayGainByFix): number {
  const changed = before.flatMap((old, at) =>
    String(old.result) === String(after[at]!.result) ? [] : { old, now: after[at]!.result },
  );
  const faults = changed.filter(
    ({ old, now: [rung] }) => rung === undefined || !mayGain(old, old.chain.ladder[rung]!),
  );
  expect(faults).toEqual([]);
  return changed.length;
}

export interface Tally {
  converted: number;
  gained: number;
  fixed: number;
}

/** Migrates a program and then fixes it, and expects each step to keep the contract. */
export async function expectSameDecisions(chains: Chain[], load: Loader, tally: Tally): Promise<void> {
  const root = project(filesOf(chains));
  const observe = async (): Promise<Run[]> => {
    const [first, ...others] = (await load(root)).map((handlers) => runsOf(chains, handlers));
    for (const other of others) expect(other).toEqual(first);
    return first!;
  };
  try {
    const original = await observe();
    const { sites } = migrate(root);
    tally.converted += sites.filter(({ edit }) => edit === "is" || edit === "as").length;
    const migrated = await observe();
    tally.gained += expectSameBranches(original, migrated, mayGainByMigration);
    await vet({ cwd: root, fix: true });
    const comparable = (runs: Run[]): Run[] => runs.filter((run) => !passesBlindStep(run));
    tally.fixed += expectSameBranches(comparable(migrated), comparable(await observe()), mayGainByFix);
  } finally {
    rmSync(root, { recursive: true });
  }
}
