import { existsSync, readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import schema from "../../errmod.schema.json" with { type: "json" };
import { createProgram } from "../../src/cli/program.js";

const at = (path: string): URL => new URL(`../../${path}`, import.meta.url);
const pages = readdirSync(at("docs")).filter((name) => name.endsWith(".md"));
const manual = ["README.md", ...pages.map((name) => `docs/${name}`)];
const text = manual.map((path) => readFileSync(at(path), "utf8")).join("\n");

function proseOf(page: URL): string {
  return readFileSync(page, "utf8").replace(/^```[^]*?^```$/gm, "");
}

/** As GitHub makes them. */
function anchorsOf(page: URL): string[] {
  return [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(
    ([, heading = ""]) =>
      `#${heading
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-")}`,
  );
}

test.for([...manual, "CHANGELOG.md", "CONTRIBUTING.md"])("the links of %s resolve", (path) => {
  const prose = proseOf(at(path)).replace(/`[^`\n]*`/g, "");
  const links = [...prose.matchAll(/\]\((?!https?:)([^)]*)\)/g)].map(([, link = ""]) => link);
  const broken = links.filter((link) => {
    const target = new URL(link, at(path));
    return !existsSync(target) || (target.hash !== "" && !anchorsOf(target).includes(target.hash));
  });
  expect(broken).toEqual([]);
});

test("the manual has at most 15,000 words, as `wc -w` counts them", () => {
  expect(text.match(/\S+/g)!.length).toBeLessThanOrEqual(15_000);
});

test("the README leads to every page", () => {
  const readme = proseOf(at("README.md"));
  expect(pages.filter((name) => !readme.includes(`(docs/${name}`))).toEqual([]);
});

test("the manual names every flag and every key of the configuration", () => {
  const flags = createProgram().commands.flatMap(({ options }) => options.map(({ long }) => long!));
  const keys = Object.keys(schema.properties).filter((key) => key !== "$schema");
  expect(flags.filter((flag) => !new RegExp(`${flag}(?![\\w-])`).test(text))).toEqual([]);
  expect(keys.filter((key) => !text.includes(`\`${key}\``))).toEqual([]);
});
