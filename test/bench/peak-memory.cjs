// Preloaded into every measured process. Appends the process's peak resident size, in kilobytes, to a file.
const { appendFileSync } = require("node:fs");

process.on("exit", () => {
  if (!require("node:worker_threads").isMainThread) return;
  appendFileSync(process.env.ERRMOD_BENCH_PEAKS, `${process.resourceUsage().maxRSS}\n`);
});
