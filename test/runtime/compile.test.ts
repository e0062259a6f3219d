import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { diagnostics, STRICTEST } from "./compile.js";
import { SOURCE } from "./hazards.js";

const CORE = ["index"];
const PORTABLE = [...CORE, "format", "errd", "op", "combine", "system", "retry"];
const ALL = [...PORTABLE, "crash"];

test.each<[string, string[], object]>([
  ["the core, for ES5", CORE, { target: "es5", lib: ["es2015"], ignoreDeprecations: "6.0" }],
  ["all but crash, with neither DOM nor Node", PORTABLE, { target: "es2015", lib: ["es2018"] }],
  ["all, with both", ALL, { target: "esnext", lib: ["esnext", "dom"], types: ["node"] }],
])("compiles %s", (_name, modules, config) => {
  const files = modules.map((name) => `${SOURCE}${name}.ts`);
  expect(diagnostics(files, { ...STRICTEST, ...config })).toBe("");
  expect(diagnostics(files, { strict: false, ...config })).toBe("");
});

test("the types say what they should", () => {
  const file = fileURLToPath(new URL("types.ts", import.meta.url));
  const format = JSON.stringify(`${"some words, ".repeat(10)}50%% %#w `.repeat(60));
  const long = `
    import { errorf } from "./index.js";
    errorf(${format}${", 0".repeat(60)});
    // @ts-expect-error
    errorf(${format}${", 0".repeat(59)});`;
  const config = { ...STRICTEST, target: "es2022", lib: ["es2022"] };
  expect(diagnostics([file], config, { [`${SOURCE}long.ts`]: long })).toBe("");
});
