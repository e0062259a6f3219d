import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/**
 * @typedef {object} Command
 * @property {string} name
 * @property {string} cwd
 * @property {string[]} args Node's arguments.
 * @property {(round: number, rounds: number) => void} [prepare] Runs before it, and is not timed.
 * @property {(status: number | null, output: string) => boolean} didWork A failed run must not count as a fast one.
 */

/** @typedef {{ name: string; seconds: number; range: number[]; megabytes: number }} Result */

/**
 * Runs the commands in turn, round after round, so that a busy moment costs them all alike. Before that, the first
 * command and each that has a cache run once, to fill the disk's and their own. Time and peak memory are medians.
 *
 * @param {Command[]} commands
 * @param {number} runs
 * @param {string} scratch A folder to write in.
 * @returns {Result[]}
 */
export function measure(commands, runs, scratch) {
  const rounds = Array.from({ length: runs + 1 }, (_, round) =>
    commands.map((command, at) => {
      if (round === 0 && at > 0 && !command.args.includes("--cache")) return undefined;
      command.prepare?.(round, runs + 1);
      return runOnce(command, scratch);
    }),
  ).slice(1);
  return commands.map(({ name }, index) => {
    const times = rounds.map((round) => round[index].seconds);
    return {
      name,
      seconds: median(times),
      range: [Math.min(...times), Math.max(...times)],
      megabytes: median(rounds.map((round) => round[index].megabytes)),
    };
  });
}

/** @param {Command} command @param {string} scratch */
function runOnce({ name, cwd, args, didWork }, scratch) {
  const peaks = join(scratch, "peaks");
  writeFileSync(peaks, "");
  const preload = `--require ${JSON.stringify(join(import.meta.dirname, "peak-memory.cjs"))}`;
  const env = { ...process.env, NODE_OPTIONS: preload, ERRMOD_BENCH_PEAKS: peaks, NO_COLOR: "1" };

  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, env, maxBuffer: Infinity });
  const seconds = (performance.now() - start) / 1000;

  const output = `${stdout}${stderr}`;
  if (!didWork(status, output))
    throw new Error(`${name} failed with status ${status}:\n${output.slice(-2000)}`);
  // A runner with workers needs the memory of them all.
  const kilobytes = readFileSync(peaks, "utf8")
    .split("\n")
    .reduce((sum, line) => sum + Number(line), 0);
  return { seconds, megabytes: kilobytes / 1024 };
}

/** @param {number[]} values */
function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}
