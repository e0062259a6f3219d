import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";
import { compilerPath, plainCompilerSource } from "./src/build/plain-compiler.ts";

// Many tests start a compiler or a process. The limits only catch a hang.
const limits = { testTimeout: 300_000, hookTimeout: 300_000 };

// As in the bundles, which spares two getters at each use of the compiler.
const plainCompiler = {
  name: "plain-compiler",
  load: (id) => (compilerPath.test(id) ? plainCompilerSource : undefined),
};

export default defineConfig({
  test: {
    // The default leaves a core idle, which on two is half.
    maxWorkers: availableParallelism(),
    projects: [
      // Files share a worker, so that the compiler is loaded and warmed up once.
      {
        plugins: [plainCompiler],
        test: {
          ...limits,
          isolate: false,
          unstubEnvs: true,
          name: "errmod",
          include: ["test/**/*.test.ts"],
          exclude: ["test/toolchains", "test/libraries"],
        },
      },
      { test: { ...limits, name: "toolchains", include: ["test/{toolchains,libraries}/*.test.ts"] } },
    ],
  },
});
