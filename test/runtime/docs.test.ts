import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { diagnostics } from "./compile.js";
import { bundle, SOURCE } from "./hazards.js";

const page = readFileSync(new URL("../../docs/runtime.md", import.meta.url), "utf8");
const examples = [...page.matchAll(/^```ts\n([^`]*(?:`[^`]+)*)```\n(?:\n```text\n([^`]*)```)?/gm)].map(
  ([, code = "", output]) => ({ code, output }),
);

const cwd = mkdtempSync(join(tmpdir(), "errmod-docs-"));
afterAll(() => rmSync(cwd, { recursive: true }));

/** Frames differ from run to run, so only the first of each node is kept, by its function's name. */
function withoutPlaces(text: string): string {
  return text.replace(/^( +at \S+).*(\n +(at .*|\.\.\.))*/gm, "$1");
}

test("every example is found, and type-checks", () => {
  expect(examples).toHaveLength(page.split("```ts").length - 1);
  const files = Object.fromEntries(examples.map(({ code }, i) => [`${SOURCE}example-${i}.ts`, code]));
  const paths = { "errmod/runtime": [`${SOURCE}index.ts`], "errmod/runtime/*": [`${SOURCE}*.ts`] };
  expect(diagnostics([], { strict: true, target: "es2022", types: ["node"], paths }, files)).toBe("");
});

// An example's output is the text block after it, or else the comments after its `console.log` calls.
test.each(examples)("example %# prints what the page says", ({ code, output }) => {
  const comments = [...code.matchAll(/console\.log\(.*; \/\/ (.*\n)/g)].map(([, line]) => line).join("");
  const input = bundle(code, "esm");
  const printed = execFileSync(process.execPath, ["--input-type=module"], { input, cwd, encoding: "utf8" });
  expect(withoutPlaces(printed)).toBe(withoutPlaces(output ?? comments));
});

test.each(["index", "format", "errd", "op", "combine", "system", "retry", "crash"])(
  "the page names every export of %s",
  async (name) => {
    const exported = Object.keys(await import(`${SOURCE}${name}.ts`));
    expect(exported.filter((key) => !new RegExp(`\`${key}\\b`).test(page))).toEqual([]);
  },
);
