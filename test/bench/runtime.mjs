// Times the built runtime against what it replaces. Run `npm run build` first.
import { cpus } from "node:os";
import { as, errorf } from "errmod/runtime";
import { findCauseByReference } from "pony-cause";

const ROUNDS = 31;

class HttpError extends Error {}
class AbsentError extends Error {}

const inner = new HttpError("503 Service Unavailable");
let chain = inner;
for (let layer = 0; layer < 4; layer++) chain = new Error(`layer ${layer}`, { cause: chain });

const telling = Object.assign(new HttpError("401"), { status: 401, request: { token: "secret" } });

/** The least that a function can do to make an error whose stack starts at its caller. */
function trimmed(message, cause) {
  const limit = Error.stackTraceLimit;
  Error.stackTraceLimit = undefined;
  const error = new Error(message, { cause });
  Error.stackTraceLimit = limit;
  Error.captureStackTrace(error, trimmed);
  return error;
}

const rows = [
  {
    work: "errorf with one %w",
    baseline: "new Error(text, { cause })",
    calls: 20_000,
    ours: () => errorf("load user: %w", inner),
    theirs: () => new Error(`load user: ${inner.message}`, { cause: inner }),
    agree: (ours, theirs) =>
      ours.message === theirs.message && ours.cause === inner && /\bours\b/.test(ours.stack.split("\n")[1]),
  },
  {
    work: "a trimmed stack alone",
    baseline: "new Error(text, { cause })",
    calls: 20_000,
    ours: () => trimmed(`load user: ${inner.message}`, inner),
    theirs: () => new Error(`load user: ${inner.message}`, { cause: inner }),
    agree: (ours, theirs) => ours.message === theirs.message,
  },
  {
    work: "errorf, with something to hide",
    baseline: "new Error(text, { cause })",
    calls: 2_000,
    ours: () => errorf("load user: %w", Object.assign(new HttpError("401"), telling)),
    theirs: () => new Error("load user: 401", { cause: Object.assign(new HttpError("401"), telling) }),
    agree: (ours, theirs) => ours.message === theirs.message && !Object.hasOwn(ours.cause, "request"),
  },
  ...[
    ["as, last of a chain of five", HttpError],
    ["as, absent from a chain of five", AbsentError],
  ].map(([work, type]) => ({
    work,
    baseline: "findCauseByReference",
    calls: 200_000,
    ours: () => as(chain, type),
    theirs: () => findCauseByReference(chain, type),
    agree: (ours, theirs) => ours === theirs,
  })),
];

// Results are kept, so that the compiler cannot drop the work.
const kept = new Array(16);

function nanosecondsPerCall(run, calls) {
  const start = process.cpuUsage();
  for (let i = 0; i < calls; i++) kept[i & 15] = run();
  const { user, system } = process.cpuUsage(start);
  return ((user + system) * 1000) / calls;
}

function median(samples) {
  return samples.toSorted((a, b) => a - b)[samples.length >> 1];
}

function measure(row) {
  if (!row.agree(row.ours(), row.theirs())) throw new Error(`${row.work}: the two sides disagree`);
  const samples = { ours: [], theirs: [] };
  for (let round = 0; round < ROUNDS; round++) {
    for (const side of round % 2 ? ["ours", "theirs"] : ["theirs", "ours"]) {
      samples[side].push(nanosecondsPerCall(row[side], row.calls));
    }
  }
  const ratio = median(samples.ours.map((time, round) => time / samples.theirs[round]));
  return {
    "errmod (ns)": Math.round(median(samples.ours)),
    baseline: row.baseline,
    "baseline (ns)": Math.round(median(samples.theirs)),
    ratio: Number(ratio.toFixed(2)),
  };
}

console.log(
  `Node ${process.version}, ${cpus()[0]?.model}; CPU time, medians of ${ROUNDS} interleaved rounds`,
);
console.table(Object.fromEntries(rows.map((row) => [row.work, measure(row)])));
