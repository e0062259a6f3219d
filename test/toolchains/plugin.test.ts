// The ESLint plugin, in ESLint 9 and 10 and in oxlint.
import { readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { ESLint } from "eslint";
import { expect, test } from "vitest";
import { checking, wrapping } from "../cli/errmod.js";
import { readFiles, root, writeFiles } from "../package/project.js";
import { passes, repository, sh } from "./project.js";

const plugin = join(root, "dist/eslint/index.js");
const dropping =
  'export function drop(text) {\n  try {\n    JSON.parse(text);\n  } catch {\n    throw new Error("no");\n  }\n}\n';
const files = {
  "package.json": { type: "module" },
  "eslint.config.js": `import errmod from ${JSON.stringify(plugin)};\nexport default [errmod.configs.recommended];\n`,
  ".oxlintrc.json": {
    jsPlugins: [plugin],
    categories: { correctness: "off" },
    rules: { "errmod/errorf": "error", "errmod/is": "error", "errmod/left": "warn" },
  },
  "errmod.config.json": { ignore: ["src/old"] },
  "src/a.js": wrapping("a") + checking("b") + checking("c", { exact: true }) + dropping,
  "src/ignored.js": wrapping("d").replace("    throw", "    // errmod-ignore: private\n    throw"),
  "src/old/e.js": wrapping("e"),
  "src/a.test.js": wrapping("f"),
};
const read = (dir: string, name: string): string => readFileSync(join(dir, name), "utf8");

test.for(["eslint", "eslint10"])(
  "%s reports the command's sites, and fixes those that need no other file",
  (eslint) => {
    const dir = repository(files);
    const results = JSON.parse(sh(dir, `${eslint} src --fix --format json`).output);
    const messages = results.flatMap((result) => result.messages);
    const { sites } = JSON.parse(sh(dir, "errmod migrate src --check --format json").output);
    const listed = sites.filter(({ status }) => status !== "ignored");
    expect(messages.map(({ ruleId, line, column }) => [ruleId, line, column])).toEqual(
      listed.map(({ transform, reason, line, column }) => [
        `errmod/${reason ? "left" : transform}`,
        line,
        column,
      ]),
    );
    expect(messages[0].message).toContain("`errmod migrate src/a.js`");
    expect(Object.keys(readFiles(join(dir, "src"))).sort()).toEqual([
      "a.js",
      "a.test.js",
      "ignored.js",
      "old/e.js",
    ]);
    expect(read(dir, "src/a.js")).toBe(files["src/a.js"]);

    passes(dir, "errmod migrate src");
    const byCommand = read(dir, "src/a.js");
    const disabled = wrapping("h").replace(
      "    throw",
      "    // eslint-disable-next-line errmod/errorf\n    throw",
    );
    const fresh = checking("i").replace("hang up", "new text");
    writeFiles(dir, {
      "src/a.js": files["src/a.js"],
      "src/g.js": wrapping("g") + disabled + fresh + checking("j"),
    });
    sh(dir, `${eslint} src --fix`);
    expect(read(dir, "src/a.js")).toBe(byCommand);
    expect(read(dir, "src/g.js")).toContain('errorf("g: %w", e)');
    expect(read(dir, "src/g.js")).toContain(`${disabled}${fresh}`);
    expect(read(dir, "src/g.js")).toContain("is(e, ErrHangUp)");
  },
);

const blind = `export async function get(url) {
  try {
    await fetch(url);
  } catch (e) {
    return e.code === "ECONNREFUSED";
  }
}
`;

test.for([
  ["by default", {}, 3],
  ["with every transform", { all: true }, 4],
  ["with one transform", { transform: ["is"] }, 2],
  ["with a baseline", { baseline: "known.json" }, 2],
] as const)("the recommended config fails exactly where the commands do, %s", ([, config, count]) => {
  const dir = repository({
    ...files,
    "errmod.config.json": { ignore: ["src/old"], ...config },
    "src/get.js": blind,
  });
  if ("baseline" in config) passes(dir, "errmod migrate --update-baseline");
  writeFiles(dir, { "src/new.js": checking("n", { exact: true }) });
  const byCommands = ["migrate --check", "vet"]
    .flatMap((command) => [
      ...sh(dir, `errmod ${command} --format github`).output.matchAll(/^::(error|warning) .*?::(\S+):/gm),
    ])
    .map(([, level, place]) => `${level} ${place}`);
  const byLinter = JSON.parse(sh(dir, "eslint10 src --format json").output).flatMap(
    ({ filePath, messages }) =>
      messages.map(
        ({ severity, line, column }) =>
          `${severity === 2 ? "error" : "warning"} ${relative(dir, filePath)}:${line}:${column}`,
      ),
  );
  // A bug is also a site that `migrate` leaves, and the linter reports it once.
  const isBugToo = (each: string): boolean =>
    each.startsWith("warning") && byCommands.includes(each.replace("warning", "error"));
  expect(byLinter.sort()).toEqual(byCommands.filter((each) => !isBugToo(each)).sort());
  expect(byLinter.filter((each) => each.startsWith("error"))).toHaveLength(count);
});

test("after a migration the recommended config passes, and a site of `cause` is reported once", () => {
  const dir = repository({ ...files, "errmod.config.json": { ignore: ["src/old"], all: true } });
  expect(
    sh(dir, "eslint10 src --rule errmod/cause:warn").output.match(/errmod\/(cause|configured)/g),
  ).toEqual(["errmod/cause"]);
  passes(dir, "errmod migrate");
  passes(dir, "eslint10 src");
  expect(sh(dir, "eslint10 src").output).toContain("0 errors, 1 warning");
});

test("an editor's unsaved text is linted, and later changes on disk are seen", async () => {
  const dir = repository(files);
  const eslint = new ESLint({ cwd: dir, overrideConfig: { rules: { "errmod/cause": "warn" } } });
  const lint = async (text: string) =>
    (await eslint.lintText(text, { filePath: join(dir, "src/a.js") }))[0]!.messages;
  expect(await lint("export {};\n")).toEqual([]);
  expect(await lint(dropping)).toMatchObject([{ ruleId: "errmod/cause", line: 5, fix: expect.anything() }]);
  expect((await lint(files["src/a.js"]))[0]?.fix).toBeUndefined();
  passes(dir, "errmod runtime");
  expect((await lint(files["src/a.js"]))[0]?.fix).toBeDefined();
});

test("a component is linted through its own parser", () => {
  const dir = repository({
    ...files,
    "eslint.config.js": `import errmod from ${JSON.stringify(plugin)};\nimport parser from "vue-eslint-parser";
      export default [errmod.configs.recommended, { files: ["**/*.vue"], languageOptions: { parser } }];`,
    "src/A.vue": `<template><p /></template>\n<script>\n${wrapping("a")}</script>\n`,
  });
  passes(dir, "errmod runtime");
  passes(dir, "eslint src/A.vue --fix");
  expect(read(dir, "src/A.vue")).toContain('errorf("a: %w", e)');
});

test("oxlint loads it, reports and fixes", () => {
  const dir = repository(files);
  const { output } = sh(dir, "oxlint src --format unix");
  expect(output.match(/^src\S+/gm)?.sort()).toEqual(["src/a.js:12:12:", "src/a.js:19:12:", "src/a.js:5:11:"]);
  passes(dir, "errmod runtime");
  sh(dir, "oxlint src/a.js --fix");
  expect(read(dir, "src/a.js")).toContain('errorf("a: %w", e)');
});

test.for(["eslint", "eslint10"])("%s itself decides which sites a comment disables", (eslint) => {
  const above = (comment: string, name: string): string =>
    wrapping(name).replace("    throw", `    ${comment}\n    throw`);
  const sources = {
    "src/quoted.js": above('// eslint-disable-next-line "errmod/errorf"', "kept") + wrapping("fixed"),
    "src/lines.js": above("/* eslint-disable-next-line\n errmod/errorf */", "kept") + wrapping("fixed"),
    "src/line.js": `// eslint-disable\nexport const text = "/* eslint-disable */";\n${wrapping("fixed")}`,
    "src/other.js": `/* eslint-disable\n  no-console */\n${wrapping("fixed")}`,
  };
  const dir = repository({ ...files, ...sources });
  passes(dir, "errmod runtime");
  passes(dir, `${eslint} --fix ${Object.keys(sources).join(" ")}`);
  for (const [name, text] of Object.entries(sources)) {
    expect(read(dir, name).match(/errorf\(.*/g), name).toEqual(['errorf("fixed: %w", e);']);
    expect(read(dir, name).includes("eslint-disable-next-line")).toBe(text.includes("kept"));
  }
});

test("fixes of many sites leave what the command leaves, though two share a variable", () => {
  const sharing = `export function both(run, flag) {
  try {
    run();
  } catch (e) {
    const text = e.message;
    if (flag) throw new Error("a: " + text);
    throw new Error("b: " + text);
  }
}
`;
  const source = Array.from({ length: 14 }, (_, at) => wrapping(`f${at}`)).join("") + sharing;
  const dir = repository({ ...files, "src/a.js": source });
  passes(dir, "errmod migrate src/a.js");
  const byCommand = read(dir, "src/a.js");
  writeFiles(dir, { "src/a.js": source });
  passes(dir, "eslint10 --fix src/a.js");
  expect(read(dir, "src/a.js")).toBe(byCommand);
});

test.for([
  ["A.vue", "<template><p /></template>\n<script>\n", "</script>\n"],
  ["A.svelte", "<p></p>\n<script>\n", "</script>\n"],
  ["A.astro", "---\n\n", "---\n<p></p>\n"],
])("oxlint checks %s, of which it hands over only the script", ([name, head, tail]) => {
  const dir = repository({ ...files, [`src/${name}`]: head + wrapping("a") + tail });
  expect(sh(dir, `oxlint src/${name} --format unix`).output).toContain(`src/${name}:7:11:`);
  passes(dir, "errmod runtime");
  sh(dir, `oxlint src/${name} --fix`);
  expect(read(dir, `src/${name}`)).toMatch(/errorf\("a: %w", e\)|\{ cause: e \}/);
  expect(read(dir, `src/${name}`).endsWith(tail)).toBe(true);
});

test("the vet config finds misuse and blind checks, and only suggests their repair", () => {
  const source = (checks: string[]): string => `${checks[0]}

const ErrEmpty = sentinel("empty");
class Dry extends Error {}
function pump() {
  throw new Dry("dry");
}
function fill() {
  try {
    pump();
  } catch (e) {
    throw errorf("%w: %w", ErrEmpty, e);
  }
}
try {
  fill();
} catch (e) {
${checks
  .slice(1)
  .map((check) => `  console.log(${check});\n`)
  .join("")}}
`;
  const dir = repository({
    "package.json": { type: "module" },
    "eslint.config.js": files["eslint.config.js"].replace("recommended", "vet"),
    "src/a.js": source([
      'import { errorf, is, sentinel } from "./errmod/index.js";',
      "is(ErrEmpty, e)",
      "is(e, Dry)",
      "e === ErrEmpty",
      'is(errorf("again: %w", e.message), ErrEmpty)',
      "is(errorf(`again: ${e.message}`), ErrEmpty)",
      "e instanceof Dry",
    ]),
  });
  passes(dir, "errmod runtime");
  expect(sh(dir, "node src/a.js").output).toBe("false\n".repeat(6));
  const lint = () => JSON.parse(sh(dir, "eslint10 src/a.js --fix --format json").output)[0].messages;
  let messages = lint();
  expect(sh(dir, "node src/a.js").output).toBe("false\n".repeat(6));
  expect(messages.at(-1)).toMatchObject({
    ruleId: "errmod/blind-check",
    message: expect.stringMatching(/\(1\) src\/a.js:6: .*\(2\) src\/a.js:12: /),
  });
  for (; messages.length > 0; messages = lint()) {
    const { range, text } = messages[0].suggestions[0].fix;
    const old = read(dir, "src/a.js");
    writeFiles(dir, { "src/a.js": old.slice(0, range[0]) + text + old.slice(range[1]) });
  }
  expect(sh(dir, "node src/a.js").output).toBe("true\n".repeat(6));
  passes(dir, "errmod vet");
});
