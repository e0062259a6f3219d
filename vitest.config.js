import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    // Many tests start a compiler or a process. The limit only catches a hang.
    testTimeout: 180_000,
    hookTimeout: 300_000,
  },
});
