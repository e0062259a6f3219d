// The tests run on the shipped slice of the compiler. This holds the slice to the whole.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Linter } from "eslint";
import fc from "fast-check";
import globals from "globals";
import { ts as whole } from "ts-morph";
import { describe, expect, it } from "vitest";
import { ts as slice } from "../../src/analysis/compiler.js";
import { listFixtures } from "../fixtures/fixture.js";
import { root } from "./project.js";

const sources = listFixtures().map(({ name, extension, input }) => ({ path: name + extension, text: input }));

/** All that errmod reads of a tree. */
function outline(ts: typeof whole, path: string, text: string): string {
  const tree = ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true);
  const { parseDiagnostics } = tree as unknown as { parseDiagnostics: whole.Diagnostic[] };
  const facts: unknown[] = parseDiagnostics.map(({ code, start, messageText }) => [code, start, messageText]);
  const visit = (node: whole.Node): void => {
    facts.push([node.kind, node.flags, node.pos, node.getStart(), node.end, (node as whole.Identifier).text]);
    ts.forEachChild(node, visit);
  };
  ts.forEachChild(tree, visit);
  return JSON.stringify([ts.isExternalModule(tree), facts]);
}

describe("the slice of the compiler", () => {
  it("has no checker", () => {
    expect(slice.createProgram).toBeUndefined();
  });

  it("names nothing that was left out", () => {
    const code = readFileSync(join(root, "dist/compiler.js"), "utf8");
    // The compiler calls a profiler's hook if there is one.
    const known = { ...globals.node, onProfilerEvent: false };
    const config = { languageOptions: { globals: known }, rules: { "no-undef": "error" as const } };
    const problems = new Linter().verify(code, config, { allowInlineConfig: false });
    expect(problems.map(({ message }) => message)).toEqual([]);
    const messages = [...new Set(code.match(/(?<=\bDiagnostics\.)\w+/g))];
    expect(messages.filter((name) => !code.includes(`\n  ${name}: diag(`))).toEqual([]);
    expect(code).not.toMatch(/\bDiagnostics\[/);
  });

  it("parses every fixture as the whole does", () => {
    for (const { path, text } of sources)
      expect(outline(slice, path, text), path).toBe(outline(whole, path, text));
  });

  it("finds the same faults in code with a piece cut out", () => {
    const damage = fc.property(
      fc.constantFrom(...sources),
      fc.nat(),
      fc.nat(40),
      ({ path, text }, at, length) => {
        const start = at % text.length;
        const broken = text.slice(0, start) + text.slice(start + length);
        expect(outline(slice, path, broken)).toBe(outline(whole, path, broken));
      },
    );
    fc.assert(damage, { seed: 1, numRuns: 300 });
  });

  it.each(["dist/cli/commands.cjs", "dist/jscodeshift/transform.cjs"])("keeps its notice in %s", (file) => {
    expect(readFileSync(join(root, file), "utf8")).toMatch(/Copyright \(c\) Microsoft[^]*Apache License/);
  });
});
