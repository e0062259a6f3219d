import { join } from "node:path";
import { defineConfig } from "vitest/config";

/** Tests run on the slice of the compiler that is shipped, which the build has made. */
const slicedCompiler = {
  name: "sliced-compiler",
  load(id) {
    if (!id.endsWith("/src/analysis/compiler.ts")) return undefined;
    const slice = JSON.stringify(join(import.meta.dirname, "dist/compiler.js"));
    return `export * as ts from ${slice}; export { SyntaxKind as Kind } from ${slice};`;
  },
};

export default defineConfig({
  plugins: [slicedCompiler],
  test: {
    include: ["test/**/*.test.ts"],
    server: { deps: { external: [/\/dist\/compiler\.js$/] } },
    // Many tests start a compiler or a process. The limit only catches a hang.
    testTimeout: 180_000,
    hookTimeout: 300_000,
  },
});
