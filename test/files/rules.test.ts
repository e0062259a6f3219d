// The places that can't derive from the list of rules must agree with it.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import schema from "../../errmod.schema.json" with { type: "json" };
import manifest from "../../package.json" with { type: "json" };
import { createProgram } from "../../src/cli/program.js";
import { plugin } from "../../src/eslint/plugin.js";
import { ruleNames, rules, transformNames, vetRules } from "../../transforms/rules.js";

const at = (path: string): URL => new URL(`../../${path}`, import.meta.url);

test("each folder of transforms/ declares a rule, and the list has it", () => {
  const folders = readdirSync(at("transforms"), { withFileTypes: true }).filter((each) => each.isDirectory());
  expect(folders.map(({ name }) => name).sort()).toEqual(ruleNames.toSorted());
});

test("the schema allows the rules, and no others", () => {
  expect(JSON.stringify(schema)).toContain(`"transform":${JSON.stringify({ enum: transformNames })}`);
});

test("the package exports a jscodeshift transform for each rule that fixes", () => {
  const exported = Object.keys(manifest.exports).filter((name) => name.startsWith("./transforms/"));
  expect(exported).toEqual(rules.filter(({ fixes }) => fixes).map(({ name }) => `./transforms/${name}`));
});

test.for(rules)("$name has a flag, an ESLint rule, fixtures and a page", ({ name, isDefault, fixes }) => {
  const flag = createProgram().commands[0]!.options.find(({ long }) => long === "--transform");
  expect(flag?.description.split(/\W+/)).toContain(name);
  expect(plugin.rules[name].meta.fixable).toBe(fixes ? "code" : undefined);
  expect(plugin.configs.recommended.rules[`errmod/${name}`]).toBe(isDefault ? "error" : "off");
  expect(existsSync(at(`__testfixtures__/${name}`))).toBe(true);
  expect(readFileSync(at("README.md"), "utf8")).toContain(`(docs/${name}.md)`);
});

test.for(vetRules)("$name has an ESLint rule in both configs, and a place in the docs", ({ name, fixes }) => {
  const { fixable, hasSuggestions } = plugin.rules[name].meta;
  expect([fixable, hasSuggestions]).toEqual([undefined, fixes]);
  expect(plugin.configs.vet.rules[`errmod/${name}`]).toBe("error");
  expect(plugin.configs.recommended.rules[`errmod/${name}`]).toBe("error");
  expect(readFileSync(at("docs/vet.md"), "utf8")).toMatch(new RegExp(`^(##|\\|) \`${name}\``, "m"));
});
