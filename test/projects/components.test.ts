import { createRequire } from "node:module";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { outcome } from "../cache/world.js";
import { install, put, read } from "../files/scratch.js";
import { type Files, migrate, plan, project } from "./migration.js";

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

function withCompilers(files: Files): string {
  const root = project(files);
  for (const name of ["vue", "svelte", "@astrojs/compiler"]) install(root, name);
  return root;
}

function migrated(name: string, text: string) {
  const root = withCompilers({ "package.json": { type: "module" } });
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
    withCompilers({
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

test.for([
  ["A.vue", "nuxt", "vue", `<script>\n${script}</script>`],
  ["A.astro", "astro", "@astrojs/compiler", `---\n${script}---`],
])(
  "the compiler of %s is found where only %s can see it",
  ([name = "", carrier = "", compiler = "", text]) => {
    const root = project({
      [`apps/web/node_modules/${carrier}/package.json`]: {},
      "apps/web/package.json": {},
      [`apps/web/${name}`]: text,
    });
    install(join(root, "apps/web/node_modules", carrier), compiler);
    migrate(root);
    expect(read(root, `apps/web/${name}`)).toContain('errorf("load: %w", e)');
  },
);

describe("without its compiler", () => {
  const components = [
    ["A.vue", "vue", `<!-- <script> -->\n<script lang="ts" generic="T extends A<B>">\n§</script>\n`],
    ["A.svelte", "svelte", `<script>\n§</script>\n<script type="application/ld+json">{ "a": 1 }</script>\n`],
    ["A.astro", "astro", "---\n§---\n<p></p>\n"],
    ["A.astro", "astro", "<script>\n§</script>\n"],
  ];
  const store = `export function load(text) {
  try {
    return JSON.parse(text);
  } catch (e) {
    throw new Error("load: " + e.message);
  }
}`;
  const reader = `import { load } from "./store.js";
try {
  load("{");
} catch (e) {
  if (e.cause) throw new Error("view: " + e.message);
}
`;

  test.for(components)(
    "%s is named with the cause, and the rest is migrated",
    ([name, framework, frame = ""]) => {
      const root = project({ [`src/${name}`]: frame.replace("§", script), "src/store.js": store });
      const { failures, sites, changes } = plan(root);
      expect(failures).toEqual([
        { file: `src/${name}`, message: expect.stringContaining(`compiler of ${framework}`) },
      ]);
      expect(sites).toMatchObject([{ file: "src/store.js", status: "converted" }]);
      expect(changes.filter(({ path }) => path.includes("A."))).toEqual([]);
    },
  );

  test.for(components)("%s still holds back an edit that it would notice", ([name, , frame = ""]) => {
    const root = project({ [`src/${name}`]: frame.replace("§", reader), "src/store.js": store });
    expect(plan(root)).toMatchObject({
      changes: [],
      sites: [{ file: "src/store.js", reason: "link-is-read" }],
    });
  });

  test("one that does not load is named too", () => {
    const root = project({
      "A.svelte": `<script>\n${script}</script>`,
      "node_modules/svelte/compiler.js": 'throw new Error("too old");',
    });
    expect(plan(root).failures).toEqual([
      { file: "A.svelte", message: "cannot be read, since svelte does not load: too old" },
    ]);
  });

  test("a cached failure ends when the compiler is installed", () => {
    const root = project({ "A.vue": `<script>\n${script}</script>`, "node_modules/other/index.js": "" });
    const flags = { cache: true, check: true };
    expect(outcome(root, flags)).toContain("compiler of vue");
    expect(outcome(install(root, "vue"), flags)).not.toContain("compiler of vue");
  });
});
