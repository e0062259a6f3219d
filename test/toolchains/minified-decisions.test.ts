// The programs of test/property/decisions.ts, bundled and then minified by esbuild and by terser.
import { join } from "node:path";
import { compileFunction } from "node:vm";
import { build, transform } from "esbuild";
import fc from "fast-check";
import { minify } from "terser";
import { expect, test } from "vitest";
import { expectSameDecisions, type Loader, programs } from "../property/decisions.js";

const numRuns = Number(process.env.ERRMOD_PROPERTY_RUNS ?? 20);
const seed = Number(process.env.ERRMOD_PROPERTY_SEED ?? 2);

const minified: Loader = async (root) => {
  const entryPoints = [join(root, "src/main.js")];
  const { text } = (await build({ entryPoints, bundle: true, format: "cjs", write: false })).outputFiles[0]!;
  const forms = [
    await transform(text, { minify: true, format: "cjs" }),
    await minify(text, { toplevel: true }),
  ];
  return [text, ...forms.map(({ code }) => code!)].map((code) => {
    const module = { exports: {} };
    compileFunction(code, ["module"])(module);
    return module.exports;
  });
};

test(
  "generated programs take the same branches when minified",
  { timeout: 180_000 + numRuns * 4000 },
  async () => {
    const tally = { converted: 0, gained: 0, fixed: 0 };
    await fc.assert(
      fc.asyncProperty(programs, (chains) => expectSameDecisions(chains, minified, tally)),
      { numRuns, seed },
    );
    expect(Math.min(...Object.values(tally))).toBeGreaterThan(0);
  },
);
