import { chmodSync, lstatSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { contents, git, read, repository, savedForms, scratch } from "../files/scratch.js";
import { app, errmod, migrateToJson, wrapping } from "./errmod.js";

const clean = `// café, déjà vu\n${wrapping("load")}`;
const manifest = { "package.json": app["package.json"]! };

test("each saved form gets the clean file's migration and keeps its form, written or through the diff", () => {
  const forms = Object.entries({
    ...savedForms,
    tabs: (text: string) => Buffer.from(text.replaceAll("  ", "\t")),
    "mixed line ends": (text: string) => Buffer.from(text.replace(/(?<=try \{|parse\(text\);)\n/g, "\r\n")),
  });
  const pathOf = (name: string): string => `src/é ${name}.js`;
  const files = {
    ...manifest,
    "src/clean.js": clean,
    ...Object.fromEntries(forms.map(([name, save]) => [pathOf(name), save(clean)])),
  };
  const [patched, written] = [repository(files), repository(files)];

  const { report } = migrateToJson(written, "src");
  expect(report.sites.map(({ status, line }) => `${status} ${line}`)).toEqual(
    Array(forms.length + 1).fill("converted 6"),
  );
  const migrated = contents(written);
  for (const [name, save] of forms) {
    expect(migrated[pathOf(name)], name).toBe(save(read(written, "src/clean.js")).toString("latin1"));
  }

  git(patched, ["apply"], errmod(patched, "migrate", "src", "--dry-run").bytes);
  expect(contents(patched)).toEqual(migrated);
});

test("package.json and tsconfig.json are read as tolerantly", () => {
  const save = savedForms["UTF-16LE"]!;
  const project = (form: (text: string) => Buffer | string): string =>
    scratch({
      "package.json": form('{ "type": "module" }\n'),
      "tsconfig.json": form(
        '{\n// strict later\n"compilerOptions": { "module": "nodenext", "strict": false, },\n}\n',
      ),
      "src/load.ts": clean,
    });
  const [plain, odd] = [project(String), project(save)];
  expect(migrateToJson(odd, "src").report).toEqual(migrateToJson(plain, "src").report);
  expect(read(odd, "src/load.ts")).toContain("errorf(");
  expect(read(odd, "src/load.ts")).toBe(read(plain, "src/load.ts"));
});

test("modes and links stay, and no link is followed out", () => {
  const outside = scratch({ "x.js": clean });
  const root = scratch({ ...manifest, "src/run.js": `#!/usr/bin/env node\n${clean}` });
  chmodSync(join(root, "src/run.js"), 0o750);
  symlinkSync("run.js", join(root, "src/alias.js"));
  symlinkSync(outside, join(root, "src/out"));
  symlinkSync(join(outside, "x.js"), join(root, "src/x.js"));

  expect(migrateToJson(root, "src", "src/x.js").report.summary).toMatchObject({ files: 1, converted: 1 });
  expect(statSync(join(root, "src/run.js")).mode & 0o777).toBe(0o750);
  expect(lstatSync(join(root, "src/alias.js")).isSymbolicLink()).toBe(true);
  expect(read(outside, "x.js")).toBe(clean);
});

test("a Flow file is named, and left as it is", () => {
  const files = {
    ...manifest,
    "src/flow.js": `// @flow\n${wrapping("c").replace("(text)", "(text: ?string)")}`,
  };
  const root = scratch(files);
  const { stdout } = errmod(root, "migrate", "src");
  for (const word of ["src/flow.js", "Flow"]) expect(stdout).toContain(word);
  expect(contents(root)).toEqual(files);
});
