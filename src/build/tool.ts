import { join, relative } from "node:path";
import { build, type Plugin } from "esbuild";
import { transformNames } from "../report/report.js";
import type { Outputs } from "./build.js";
import { slicedCompiler } from "./compiler.js";

const transformTypes = `declare function transform(
  file: { path?: string; source: string },
  api: { report?: (message: string) => void },
  options?: Record<string, unknown>,
): string | undefined;
export = transform;
`;

/** The command line and the jscodeshift transforms, as CommonJS. */
export async function buildTool(root: string): Promise<Outputs> {
  const cachedCommands: Plugin = {
    name: "cached-commands",
    setup(bundler) {
      bundler.onResolve({ filter: /^\.\/commands\.js$/ }, () => ({
        path: join(root, "src/cli/cached-commands.ts"),
      }));
    },
  };

  const { outputFiles } = await build({
    absWorkingDir: root,
    entryPoints: [
      "./src/cli/main.ts",
      "./src/cli/commands.ts",
      "./src/jscodeshift/cached-transform.ts",
      "./src/jscodeshift/transform.ts",
    ],
    outdir: "dist",
    outExtension: { ".js": ".cjs" },
    bundle: true,
    packages: "external",
    platform: "node",
    target: "node20",
    // `import()` becomes a `require` that is just as lazy, and does not start Node's ESM loader.
    supported: { "dynamic-import": false },
    define: { "import.meta.url": "bundleUrl" },
    banner: { js: '"use strict";\nconst bundleUrl = require("node:url").pathToFileURL(__filename).href;' },
    plugins: [cachedCommands, slicedCompiler(root)],
    logOverride: { "import-is-undefined": "error" },
    write: false,
  });

  const outputs: Outputs = new Map(
    outputFiles.map(({ path, text }) => [relative(join(root, "dist"), path), text]),
  );
  for (const name of transformNames) {
    const entry = `module.exports = require("../jscodeshift/cached-transform.cjs").createTransform("${name}");`;
    outputs.set(`transforms/${name}.cjs`, `"use strict";\n${entry}\n`);
    outputs.set(`transforms/${name}.d.cts`, transformTypes);
  }
  return outputs;
}
