import { readFileSync } from "node:fs";
import { join, relative, sep } from "node:path";
import { build, type BuildOptions, type Plugin, transform, type TransformOptions } from "esbuild";
import { rules } from "../../transforms/rules.js";
import { bundledLibraries } from "./libraries.js";
import type { Outputs } from "./outputs.js";
import { compilerPath, plainCompilerSource } from "./plain-compiler.js";

const transformTypes = `declare function transform(
  file: { path?: string; source: string },
  api: { report?: (message: string) => void },
  options?: Record<string, unknown>,
): string | undefined;
export = transform;
`;

/** Without `--no-babel`, jscodeshift hands every file that a transform loads to Babel, the compiler included. */
const loadPastBabel = `"use strict";
const { readFileSync } = require("node:fs");

const hooks = { ...require.extensions };
const plain = (loaded, file) => loaded._compile(readFileSync(file, "utf8"), file);
for (const extension of [".js", ".cjs"]) if (hooks[extension]) require.extensions[extension] = plain;
try {
  module.exports = require("./transform.cjs");
} finally {
  Object.assign(require.extensions, hooks);
}
`;

const pluginType =
  'import type { Plugin } from "../types/src/eslint/types.js";\ndeclare const plugin: Plugin;';

/** What the package's exports lead to. Both module systems get the same objects. */
const doors = {
  "library/index.js": 'export * from "./index.cjs";',
  "library/index.d.ts": 'export * from "../types/src/library/index.js";',
  "library/index.d.cts": 'export * from "../types/src/library/index.js";',
  "eslint/index.cjs": '"use strict";\nmodule.exports = require("./plugin.cjs").plugin;',
  "eslint/index.js": 'export { default } from "./index.cjs";',
  "eslint/index.d.cts": `${pluginType}\nexport = plugin;`,
  "eslint/index.d.ts": `${pluginType}\nexport default plugin;`,
};

const plainCompiler: Plugin = {
  name: "plain-compiler",
  setup: (build) => build.onLoad({ filter: compilerPath }, () => ({ contents: plainCompilerSource })),
};

const bundling = {
  outdir: "dist",
  outbase: "src",
  outExtension: { ".js": ".cjs" },
  bundle: true,
  packages: "external",
  platform: "node",
  logOverride: { "import-is-undefined": "error" },
  write: false,
} satisfies BuildOptions;

const asCommonJs = {
  format: "cjs",
  platform: "node",
  target: "node20",
  // `import()` becomes a `require` that is just as lazy, and does not start Node's ESM loader.
  supported: { "dynamic-import": false },
  define: { "import.meta.url": "bundleUrl" },
} satisfies TransformOptions;

const prelude = '"use strict";\nconst bundleUrl = require("node:url").pathToFileURL(__filename).href;\n';

/** Each export is behind two getters, which every call from another piece would go through. */
const plainExports = "module.exports = { ...module.exports };\n";

const entryPoints = [
  "./src/cli/main.ts",
  "./src/library/index.ts",
  "./src/eslint/plugin.ts",
  "./src/jscodeshift/transform.ts",
];

/** Each way in, as CommonJS. They share their pieces, and a run that needs no compiler reads few of those. */
export async function buildTool(root: string): Promise<Outputs> {
  const libraries = bundledLibraries(root);
  // Only modules can be split.
  const { outputFiles } = await build({
    ...bundling,
    plugins: [plainCompiler, libraries.plugin],
    absWorkingDir: root,
    entryPoints,
    format: "esm",
    splitting: true,
    chunkNames: "chunks/[name]-[hash]",
  });
  const outputs = await libraries.build();
  for (const { path, text } of outputFiles) {
    const name = relative(join(root, "dist"), path).replaceAll(sep, "/");
    const { code } = await transform(text, asCommonJs);
    outputs.set(name, prelude + code + (name.startsWith("chunks/") ? plainExports : ""));
  }
  const worker = await transform(readFileSync(join(root, "src/plan/rewrite/format-worker.ts")), {
    loader: "ts",
  });
  outputs.set("format-worker.mjs", worker.code);
  for (const [name, text] of Object.entries(doors)) outputs.set(name, `${text}\n`);
  outputs.set("jscodeshift/entry.cjs", loadPastBabel);
  for (const { name } of rules.filter(({ fixes }) => fixes)) {
    const entry = `module.exports = require("../jscodeshift/entry.cjs").createTransform("${name}");`;
    outputs.set(`transforms/${name}.cjs`, `"use strict";\n${entry}\n`);
    outputs.set(`transforms/${name}.d.cts`, transformTypes);
  }
  return outputs;
}
