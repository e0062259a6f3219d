// The order of the source's folders, as in docs/architecture.md. Each may import only from those before it.
const layers = [
  "src/collections/",
  "src/syntax/",
  "src/known/",
  "src/facts/",
  "src/code-index/",
  "src/module/",
  "src/edits/",
  "transforms/",
  "src/host/",
  "src/project/",
  "src/cache/",
  "src/plan/",
  "src/report/",
  "src/settings/",
  "src/commands/",
  "src/index.ts",
  "src/(cli|jscodeshift|library|eslint)/",
  "src/build/",
];

const forbid = (name, from, to) => ({ name, severity: "error", from, to });

module.exports = {
  forbidden: [
    // Code is recursive, and so are the walk that gives its facts and the index's questions about it.
    forbid("no-cycle", { pathNot: "^src/(facts|code-index)/" }, { circular: true }),
    forbid(
      "index-sees-no-tree",
      { path: ["^src/(code-index|known)/", "^src/facts/(terms|reading)\\.ts"] },
      { path: ["^src/syntax/compiler", "ts-morph", "node_modules/typescript/"], reachable: true },
    ),
    ...layers
      .slice(0, -1)
      .map((layer, index) =>
        forbid(
          "one-way",
          { path: `^${layer}` },
          { path: layers.slice(index + 1).map((later) => `^${later}`) },
        ),
      ),
    forbid("in-a-layer", { pathNot: [...layers, "src/runtime/"].map((layer) => `^${layer}`) }, {}),
    forbid(
      "runtime-stands-alone",
      { path: "^src/runtime/" },
      { pathNot: "^src/runtime/", dependencyTypesNot: ["core"] },
    ),
    forbid(
      "disk-behind-host",
      { pathNot: "^src/(host|build|runtime)/" },
      { path: "^(node:)?(fs|fs/promises|child_process)$" },
    ),
    forbid("cache-is-the-driver's", { pathNot: "^src/(cache|settings|commands)/" }, { path: "^src/cache/" }),
    forbid("resolvable", {}, { couldNotResolve: true, pathNot: "^#" }),
  ],
  options: {
    // Imports of types count too.
    tsPreCompilationDeps: true,
    tsConfig: { fileName: "tsconfig.json" },
    doNotFollow: { path: "node_modules" },
    enhancedResolveOptions: {
      exportsFields: ["exports"],
      conditionNames: ["import", "require", "node", "default"],
    },
  },
};
