import { createRequire } from "node:module";
import { expect, test } from "vitest";
import { put, read } from "../files/scratch.js";
import { migrate, plan, project } from "./migration.js";

const { compile } = createRequire(import.meta.url)("svelte/compiler");

const script = `function load(text) {
  try {
    return JSON.parse(text);
  } catch (e) {
    const shown = e.message;
    if (e.message.includes(CUT)) return null;
    throw new Error("load: " + shown);
  }
}
`;
const constant = 'const CUT = "Unexpected end";\n';
const indented = (text: string): string => text.replace(/^(?=.)/gm, "\t");

function migrated(name: string, text: string) {
  const root = project({ "package.json": { type: "module" } });
  put(root, { [`src/${name}`]: text });
  const { sites, changes } = migrate(root);
  const lines = text.split("\n");
  for (const { file, line, column, text: code } of sites) {
    expect(file).toBe(`src/${name}`);
    expect(lines[line - 1]?.slice(column - 1).startsWith(code.slice(0, 14)), code).toBe(true);
  }
  return { sites, changes, after: read(root, `src/${name}`) };
}

const decoy = '<script>throw new Error("no: " + e.message)</script>';

test.for([
  [
    "A.vue",
    `<!-- ${decoy} é -->\n<template><p>{{ "<script>" }}</p></template>\n<script setup lang="ts" generic="T extends A<B>">\n`,
    "</script>\n<style>p { color: red }</style>\n",
  ],
  [
    "A.svelte",
    `<!-- ${decoy} é -->\n<script lang="ts" generics="T extends A<B>">\n`,
    `</script>\n<p>{'${decoy}'}</p>\n<style lang="scss">\n  $a: 1; // note\n</style>\n`,
  ],
  ["A.astro", "---\n// é\n\n", `---\n<!-- ${decoy} -->\n<p>{'${decoy}'}</p>\n`],
  ["A.astro", "<p>é</p>\n<script>\n", '</script>\n<script type="application/json">{ "a": 1 }</script>\n'],
])("the script of %s is converted, and every other byte stays", ([name = "", head = "", tail = ""]) => {
  for (const saved of [(text: string) => text, (text: string) => text.replaceAll("\n", "\r\n")]) {
    const { sites, after } = migrated(name, saved(head + constant + script + tail));
    expect(sites.map(({ status }) => status)).toEqual(["converted", "converted"]);
    expect(after.startsWith(saved(head)) && after.endsWith(saved(`  }\n}\n${tail}`)), after).toBe(true);
    expect(after).toContain(
      saved('    if (is(e, ErrUnexpectedEnd)) return null;\n    throw errorf("load: %w", e);\n'),
    );
    expect(after).not.toMatch(/CUT|errmod:|errmodTemplate/);
  }
});

test("an indented script keeps its margin, and two scripts share one import", () => {
  const second = script.replace("load(", "again(");
  const text = `<script module>\n${indented(constant + script)}</script>\n\n<script>\n${indented(second)}</script>\n\n{load("")}{again("")}\n`;
  const { after } = migrated("A.svelte", text);
  expect(after).toMatch(
    /^<script module>\n\timport \{ errorf, is \} from "\.\/errmod\/index\.js";\n\timport /,
  );
  expect(after.match(/^\t {4}throw errorf/gm)).toHaveLength(2);
  expect(after.match(/import \{ errorf/g)).toHaveLength(1);
  expect(compile(after, {}).warnings).toEqual([]);
});

test("a template literal in an indented script keeps its bytes", () => {
  const body = "\texport const fail = (e: Error) => new TypeError(`a\n\tb: ${e.message}`);\n";
  expect(migrated("A.svelte", `<script lang="ts">\n${body}</script>\n`).after).toContain(
    "`a\n\tb: ${e.message}`",
  );
});

test.for([
  [
    "A.vue",
    `<script setup>\n§</script>\n<template><p :title="is">{{ CUT }} This is as it was.</p></template>\n`,
  ],
  ["A.svelte", `<script>\n§</script>\n<p title={is}>{CUT} This is as it was.</p>\n`],
  ["A.astro", `---\n§---\n<p title={is}>{CUT} This is as it was.</p>\n`],
])("a name that the template of %s uses is neither removed nor shadowed", ([name = "", frame = ""]) => {
  const text = frame.replace("§", constant + script);
  const { after } = migrated(name, text);
  expect(after).toContain(constant);
  expect(after).toMatch(/import \{ errorf, is as \w+ \}/);
  expect(migrated(name, text.replace(/ :?title=\S+?>/, ">")).after).toContain("import { errorf, is }");
});

test("a component that can't be parsed is a failure under its own name and line", () => {
  const { failures, changes } = plan(
    project({
      "src/A.svelte": `<script>\n${script}</script>\n{#if}`,
      "src/B.vue": `<template></template>\n\n<script>\n${script}const = 1;\n</script>`,
    }),
  );
  expect(changes).toEqual([]);
  expect(failures).toEqual([
    { file: "src/B.vue", message: expect.stringContaining("line 13") },
    { file: "src/A.svelte", message: expect.stringContaining("cannot be parsed") },
  ]);
});

test("an inline script of Astro's gets no import", () => {
  const { sites, after } = migrated("A.astro", `<script is:inline>\n${constant}${script}</script>\n`);
  expect(sites.map(({ reason }) => reason)).toEqual(["classic-script", undefined]);
  expect(after).toContain('new Error("load: " + shown, { cause: e })');
});

test.for(["// @ts-nocheck\n", "/*\n * A licence.\n */\n\n"])(
  "%j stays at the top of its script",
  (header) => {
    const { after } = migrated("A.vue", `<script>\n${header}${constant}${script}</script>\n`);
    expect(after.startsWith(`<script>\n${header}import {`), after).toBe(true);
  },
);
