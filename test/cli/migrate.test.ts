import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { contents, git, put, read, repository, scratch } from "../files/scratch.js";
import { app, checking, errmod, migrateToJson, node, wrapping } from "./errmod.js";

test("a run converts and reports, the program behaves as before, and a second run changes nothing", () => {
  const root = repository(app);
  const before = node(root, ["src/main.js"]);
  expect(before.stdout).toBe("false true 1\n");

  const { status, stdout, stderr } = errmod(root, "migrate", "src");
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  expect(stdout).toMatch(/^Converted: is 1, errorf 1\n[^]*outermost-only.*\s+src\/exact\.js:5:12/);
  expect(stdout).toContain("Converted 2 sites");
  expect(stdout).not.toContain("\x1b");
  expect(read(root, "src/load.js")).toContain('errorf("load: %w", e)');
  expect(node(root, ["src/main.js"])).toEqual(before);

  const migrated = contents(root);
  expect(errmod(root, "migrate", "src").stdout).toContain("Nothing to change.");
  expect(contents(root)).toEqual(migrated);
});

test("--check writes nothing, and fails only while something would change", () => {
  const root = scratch(app);
  expect(errmod(root, "migrate", "src", "--check")).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("src/load.js:5:11"),
  });
  expect(errmod(root, "migrate", "src", "--check", "-d")).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^diff --git/),
  });
  expect(contents(root)).toEqual(app);
  errmod(root, "migrate", "src");
  expect(errmod(root, "migrate", "src", "--check").status).toBe(0);
});

test("--dry-run in a package below the git root gives a diff with the bytes of a real run", () => {
  const files = Object.fromEntries(Object.entries(app).map(([name, text]) => [`packages/app/${name}`, text]));
  const [patched, written] = [repository(files), repository(files)];
  const dry = errmod(join(patched, "packages/app"), "migrate", "src", "--dry-run");
  expect(dry).toMatchObject({ status: 0, stderr: expect.stringContaining("Would convert 2 sites") });
  expect(contents(patched)).toEqual(files);

  git(join(patched, "packages/app"), ["apply"], dry.bytes);
  errmod(join(written, "packages/app"), "migrate", "src");
  expect(contents(patched)).toEqual(contents(written));
});

test("--dry-run says where to apply a diff that reaches outside the working directory", () => {
  const root = repository({ ...app, "src/deep/a.js": wrapping("a") });
  expect(errmod(join(root, "src/deep"), "migrate", ".", "-d").stderr).toContain("apply this diff in ../..");
});

describe("reports", () => {
  test("with another format, stdout holds that report alone", () => {
    const { report, stderr } = migrateToJson(scratch(app), "src", "--dry-run");
    expect(stderr).toBe("");
    expect(report).toMatchObject({
      version: 1,
      mode: "dry-run",
      summary: { files: 4, changedFiles: report.changes!.length, converted: 2, unconverted: 1, ignored: 0 },
      sites: [
        { file: "src/check.js", line: 5, column: 12, transform: "is", status: "converted" },
        { file: "src/exact.js", status: "unconverted", reason: "outermost-only", advice: expect.any(String) },
        { file: "src/load.js", transform: "errorf", status: "converted" },
      ],
      sentinels: [{ name: "ErrHangUp", matchesText: true, producers: [] }],
      failures: [],
    });
  });

  test("--report takes the report, and leaves stdout to the diff", () => {
    const root = scratch(app);
    const { stdout, stderr } = errmod(
      root,
      "migrate",
      "src",
      "-d",
      "--format",
      "sarif",
      "--report",
      "out/a.sarif",
    );
    expect(stdout).toMatch(/^diff --git/);
    expect(stderr).toContain("The report is in out/a.sarif.");
    expect(JSON.parse(read(root, "out/a.sarif")).runs[0].results).toHaveLength(3);
  });

  test("annotations start at the git root", () => {
    const { stdout } = errmod(join(repository(app), "src"), "migrate", ".", "--check", "--format", "github");
    expect(stdout).toContain("::error file=src/load.js,line=5,col=11,");
  });
});

describe("what is migrated", () => {
  const converted = (root: string, ...args: string[]): string[] =>
    migrateToJson(root, "src", "--check", ...args).report.sites.flatMap((site) =>
      site.status === "converted" ? site.file : [],
    );

  test("follows the flags", () => {
    const root = scratch({
      ...app,
      "src/a.test.js": wrapping("a"),
      "src/made.js": `// @generated\n${wrapping("b")}`,
    });
    expect(converted(root, "-t", "errorf,join", "-t", "as")).toEqual(["src/load.js"]);
    expect(converted(root, "--include-tests", "--ignore", "load.js", "--ignore", "src/c*")).toEqual([
      "src/a.test.js",
    ]);
    expect(converted(root, "--widen", "-t", "is")).toEqual(["src/check.js", "src/exact.js"]);
  });

  test("follows the config, unless a flag overrides it", () => {
    const config = '\ufeff{\r\n// one at a time\r\n"transform": "is", "widen": true,\r\n}';
    const root = scratch({ ...app, "errmod.config.json": config });
    expect(converted(root)).toEqual(["src/check.js", "src/exact.js"]);
    expect(converted(root, "--no-widen")).toEqual(["src/check.js"]);
  });

  test("the config can name the project's own sentinel", () => {
    const root = scratch({
      ...app,
      "src/errors.js":
        'import { sentinel } from "errmod/runtime";\n\nexport const ErrDropped = sentinel("hang up", { text: true });\n',
      "errmod.config.json":
        '{ "runtime": "errmod/runtime", "sentinels": { "hang up": "src/errors.js#ErrDropped" } }',
    });
    errmod(root, "migrate", "src");
    expect(read(root, "src/check.js")).toContain("is(e, ErrDropped)");
  });

  test("--runtime writes no copy", () => {
    const root = scratch(app);
    errmod(root, "migrate", "src", "-t", "errorf", "--runtime", "errmod/runtime");
    expect(read(root, "src/load.js")).toContain('from "errmod/runtime"');
    expect(Object.keys(contents(root)).sort()).toEqual(Object.keys(app));
  });

  test("a commit hook that names only a test passes", () => {
    const root = scratch({ ...app, "src/a.test.js": wrapping("a") });
    expect(errmod(root, "migrate", "--check", "src/a.test.js")).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("--include-tests"),
    });
  });
});

test("warns before it writes over uncommitted changes", () => {
  const root = repository(app);
  put(root, { "src/load.js": wrapping("edited"), "src/main.js": "" });
  expect(errmod(root, "migrate", "src", "--check").stderr).toBe("");
  expect(errmod(root, "migrate", "src")).toMatchObject({
    status: 0,
    stderr: "errmod: warning: writing over uncommitted changes in 1 file: src/load.js\n",
  });
});

test("a baseline survives moved lines, and fails on a new site even if that cannot be converted", () => {
  const root = scratch(app);
  const baseline = ["--baseline", "baseline.json"];
  const check = () => errmod(root, "migrate", "src", "--check", ...baseline);
  expect(errmod(root, "migrate", "src", "--update-baseline", ...baseline)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("Recorded 3 sites"),
  });
  expect(contents(root)).toEqual({ ...app, "baseline.json": expect.any(String) });
  expect(check().status).toBe(0);

  put(root, {
    "src/load.js": `// moved\r\n\r\n${wrapping("load").replaceAll("  ", "\t").replaceAll("\n", "\r\n")}`,
  });
  expect(check().status).toBe(0);
  expect(
    errmod(join(root, "src"), "migrate", "load.js", "--check", "--baseline", "../baseline.json").status,
  ).toBe(0);

  const second = checking("again", { exact: true });
  put(root, { "src/exact.js": app["src/exact.js"] + second });
  const { status, stdout } = check();
  expect(status).toBe(1);
  expect(stdout.match(/src\/\S+:\d+/g)).toEqual(["src/exact.js:12:12"]);

  put(root, {
    "src/exact.js":
      app["src/exact.js"] + second.replace("    return e.", "    // errmod-ignore: on purpose\n$&"),
    "src/load.js": "",
  });
  expect(check()).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("The baseline holds 1 site that"),
  });
});

test("a baseline announces no runtime, and an update that changes no entry leaves its layout", () => {
  const dir = scratch({
    "package.json": '{ "type": "module" }',
    "errmod.config.json": '{ "baseline": "known.json" }',
    "a.js": 'try { JSON.parse("{"); } catch (e) { throw new Error("load: " + e.message); }\n',
  });
  const notesOf = (...flags: string[]) =>
    JSON.parse(errmod(dir, "migrate", "--format=json", ...flags).stdout).notes.map(({ id }) => id);
  expect(notesOf("--update-baseline")).toEqual([]);
  expect([notesOf("--check"), notesOf("--dry-run")]).toEqual([[], ["new-runtime"]]);
  const laidOut = JSON.stringify(JSON.parse(read(dir, "known.json")), null, 8);
  put(dir, { "known.json": laidOut });
  expect(errmod(dir, "migrate", "--update-baseline").stdout).toContain("`vet` needs its own");
  expect(read(dir, "known.json")).toBe(laidOut);
});
