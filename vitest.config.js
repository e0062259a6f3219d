import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

// Many tests start a compiler or a process. The limits only catch a hang.
const limits = { testTimeout: 300_000, hookTimeout: 300_000 };

export default defineConfig({
  test: {
    // The default leaves a core idle, which on two is half.
    maxWorkers: availableParallelism(),
    projects: [
      { test: { ...limits, name: "errmod", include: ["test/**/*.test.ts"], exclude: ["test/toolchains", "test/libraries"] } },
      { test: { ...limits, name: "toolchains", include: ["test/{toolchains,libraries}/*.test.ts"] } },
    ],
  },
});
