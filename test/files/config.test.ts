import { join } from "node:path";
import { Ajv } from "ajv";
import { expect, test } from "vitest";
import schema from "../../errmod.schema.json" with { type: "json" };
import { diskHost } from "../../src/host/disk.js";
import { formatNames } from "../../src/report/formats/index.js";
import { configKeys, loadConfig } from "../../src/settings/config.js";
import { settingsFrom } from "../../src/settings/settings.js";
import { transformNames } from "../../transforms/rules.js";
import { scratch } from "./scratch.js";

const fitsSchema = new Ajv().compile(schema);
const withConfig = (config: unknown): string =>
  scratch({ "errmod.config.json": JSON.stringify(config), "src/errors.ts": "" });

const full = {
  $schema: "./node_modules/errmod/errmod.schema.json",
  transform: ["join", "is"],
  widen: true,
  verify: true,
  includeTests: true,
  ignore: ["src/old"],
  format: "json",
  report: "out/report.json",
  baseline: "errmod.baseline.json",
  runtime: "./lib/errmod",
  runtimeDir: "src/errors",
  sentinels: { "not found": "src/errors.ts#ErrMissing" },
};

test("the schema and the reader know the same keys and names", () => {
  expect(Object.keys(schema.properties)).toEqual(["$schema", ...configKeys]);
  expect(schema.properties.format.enum).toEqual(formatNames);
  expect(schema.definitions.transform.enum).toEqual(transformNames);
  expect(fitsSchema(full)).toBe(true);
});

test("is found from a subfolder, and its paths start at its own", () => {
  const root = withConfig(full);
  expect(loadConfig(diskHost, join(root, "src"))).toMatchObject({
    transform: ["is", "join"],
    ignore: [{ glob: "src/old", folder: root }],
    report: join(root, "out/report.json"),
    baseline: join(root, "errmod.baseline.json"),
    runtime: "../lib/errmod",
    runtimeDir: "src/errors",
    sentinels: { "not found": { file: join(root, "src/errors.ts"), name: "ErrMissing" } },
  });
  expect(loadConfig(diskHost, root).runtime).toBe("./lib/errmod");
});

test("is not looked for above the git root", () => {
  const root = scratch({ "errmod.config.json": '{ "widen": true }', "repo/.git/HEAD": "" });
  expect(loadConfig(diskHost, join(root, "repo"))).toEqual({});
  expect(loadConfig(diskHost, join(root, "repo"), "../errmod.config.json")).toEqual({ widen: true });
});

test("flags override it, and add to its ignore patterns", () => {
  const flags = { transform: ["as, errorf", "as"], widen: false, format: "text", ignore: ["x"] };
  expect(settingsFrom(flags, withConfig(full))).toMatchObject({
    transforms: ["as", "errorf"],
    widen: false,
    verify: true,
    format: "text",
    ignore: [{ glob: "src/old" }, { glob: "x" }],
  });
});

test.each([
  [{ "include-tests": true }, 'unknown key "include-tests". Did you mean "includeTests"?'],
  [{ constructor: true }, 'unknown key "constructor"'],
  [{ check: true }, '"check" chooses what a run does'],
  [{ widen: "yes" }, '"widen": must be true or false'],
  [{ transform: ["errof"] }, '"transform": unknown transform "errof". Did you mean "errorf"?'],
  [{ transform: [] }, '"transform": no transform is named'],
  [{ ignore: [1] }, '"ignore": must be a string or a list'],
  [{ sentinels: { gone: "src/errors.ts" } }, '"sentinels": "gone" must map to'],
  [[], "must hold a JSON object"],
])("the reader and the schema both refuse %j", (config, message) => {
  expect(() => loadConfig(diskHost, withConfig(config))).toThrow(`errmod.config.json: ${message}`);
  expect(fitsSchema(config)).toBe(false);
});

test("refuses paths that cannot work", () => {
  expect(() => loadConfig(diskHost, withConfig({ runtimeDir: "../x" }))).toThrow("inside the package");
  expect(() => loadConfig(diskHost, withConfig({ sentinels: { gone: "no.ts#Err" } }))).toThrow(
    "no.ts, which does not exist",
  );
  expect(() => loadConfig(diskHost, scratch(), "mine.json")).toThrow(
    "mine.json: cannot be read: no such file",
  );
});
