import { join } from "node:path";
import { Project, ts } from "ts-morph";
import { expect, test } from "vitest";
import { OptionsError, RefusalError, migrate, migrateProject, tighten } from "../../src/library/index.js";
import { app, migrateToJson } from "../cli/errmod.js";
import { contents, put, read } from "../files/scratch.js";
import { output, project } from "../projects/migration.js";
import { shop } from "../projects/shop.js";

test("a dry run gives the command's report, and the texts that a real run writes", async () => {
  const cwd = project(app as Record<string, string>);
  const before = contents(cwd);
  const { report, changes } = await migrate({ paths: ["src"], cwd, dryRun: true });
  expect(contents(cwd)).toEqual(before);
  expect(report).toStrictEqual(migrateToJson(cwd, "src", "--dry-run").report);
  await migrate({ cwd });
  expect(changes).toHaveLength(5);
  expect(changes).toEqual(
    changes.map(({ file }) => ({ file, before: before[file] ?? null, after: read(cwd, file) })),
  );
});

test("options have the config's names, and override it", async () => {
  const cwd = project({ ...shop, "errmod.config.json": { all: true, runtimeDir: "src/old" } });
  const { changes } = await migrate({ cwd, transform: ["errorf"], runtimeDir: "src/errors", dryRun: true });
  expect(changes.map(({ file }) => file)).toEqual([
    "src/errors/.gitattributes",
    "src/errors/index.ts",
    "src/order.ts",
  ]);
});

test.for([
  [{ transform: ["errof"] }, 'Did you mean "errorf"'],
  [{ dryrun: true }, 'Did you mean "dryRun"'],
  [{ dryRun: "yes" }, "true or false"],
  [{ paths: "src" }, "a list of strings"],
  [{ widen: 1 }, "widen"],
  [{ cwd: "/no/such/folder" }, "is no folder"],
  [{ baseline: "absent.json" }, "absent.json"],
] as const)("%j is an OptionsError", async ([options, words]) => {
  const cwd = project(shop);
  const error = await migrate({ cwd, ...(options as object) }).catch((reason) => reason);
  expect(error).toBeInstanceOf(OptionsError);
  expect(error.message).toContain(words);
  expect(process.exitCode).toBeUndefined();
});

test("tighten links the producers, or refuses", async () => {
  const cwd = project(shop);
  const before = await output(cwd);
  await migrate({ cwd, paths: ["src/main.ts", "src/order.ts"] });
  await expect(tighten({ cwd, sentinels: ["ErrNone"] })).rejects.toThrow(RefusalError);
  expect((await tighten({ cwd, sentinels: ["ErrNotInStock"] })).sentinels).toMatchObject([
    { linked: [{ file: "src/stock.ts", line: 2 }], matchesText: false },
  ]);
  expect(await output(cwd)).toEqual(before);
});

test.for([
  [{}, "{ cause: seal(e) }"],
  [{ target: ts.ScriptTarget.ES2020, lib: ["lib.es2020.d.ts"] }, "wrap("],
] as const)("a project in memory with the options %j still compiles", async ([options, link]) => {
  const morph = new Project({
    useInMemoryFileSystem: true,
    compilerOptions: { strict: true, ...(options as object) },
  });
  const file = morph.createSourceFile(
    "/src/a.ts",
    '// kept\nexport const fail = (e: Error) => (e.message.includes("gone") ? null : new TypeError("a: " + e.message));\n',
  );
  const report = await migrateProject(morph);
  expect(report.sites.map(({ file, status }) => `${file} ${status}`)).toEqual([
    "src/a.ts converted",
    "src/a.ts converted",
  ]);
  expect(file.getFullText()).toContain(link);
  expect(file.getFullText().match(/kept/g)).toHaveLength(1);
  expect(morph.getSourceFiles().map((each) => each.getFilePath())).toContain("/src/errmod/index.ts");
  expect(morph.formatDiagnosticsWithColorAndContext(morph.getPreEmitDiagnostics())).toBe("");
  expect(morph.getFileSystem().fileExistsSync("/src/errmod/index.ts")).toBe(false);
  expect((await migrateProject(morph)).summary.changedFiles).toBe(0);
});

test("a project on disk is migrated as it is in memory, and saves to the command's bytes", async () => {
  const [root, twin] = [project(shop), project(shop)];
  const before = contents(root);
  const morph = new Project({ tsConfigFilePath: join(root, "tsconfig.json") });
  const unsaved = 'export const slow = (e: Error) => e.message.includes("slow");\n';
  morph.createSourceFile(join(root, "src/new.ts"), unsaved);
  await migrateProject(morph);
  expect(contents(root)).toEqual(before);
  await morph.save();
  put(twin, { "src/new.ts": unsaved });
  await migrate({ cwd: twin });
  // A ts-morph project holds source files alone.
  expect(contents(root)).toEqual({ ...contents(twin), "src/errmod/.gitattributes": undefined });
});
