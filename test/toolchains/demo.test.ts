import { join } from "node:path";
import { expect, it } from "vitest";
import { node, readFiles, root } from "../package/project.js";

it("the demo migrates a copy of the sample application, which then recognises an error through two wraps", () => {
  const sample = join(root, "__testfixtures__/sample-app");
  const original = readFiles(sample);
  const sections = node(root, "test/demo.mjs").split(/^== /m);
  const section = (title: string): string | undefined => sections.find((text) => text.startsWith(title));

  expect(section("errmod vet")).toMatch(
    /`e instanceof CardError` misses the CardError from src\/payments.ts/,
  );
  const diff = section("errmod migrate src --dry-run");
  for (const name of ["is", "errorf", "join"]) expect(diff).toMatch(new RegExp(`^\\+.*\\b${name}\\(`, "m"));
  expect(diff).not.toContain("export function errorf");
  expect(diff).not.toMatch(/^-.*instanceof CardError/m);
  expect(section("errmod vet src --fix --dry-run")).toMatch(/^\+.*\bas\(e, CardError\)/m);

  expect(diff).toContain('errorf("%s is %w", item, ErrOutOfStock)');
  expect(section("errmod tighten")).toContain('sentinel("out of stock");');

  expect(section("The application, before")).toContain("A3 Something went wrong.");
  expect(section("The application, after")).toContain("A3 Please use another card: this one is expired.");
  expect(section("The application, after")).toContain("A2 Sorry, that is sold out.");
  expect(sections.at(-1)).toMatch(/detail\(error\):\n.*order A3[^]*charge card[^]*CardError[^]*payments\.ts/);
  expect(readFiles(sample)).toEqual(original);
});
