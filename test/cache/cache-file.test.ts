// Where the cache is kept, and what comes of one that can't be used.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { expect, test, vi } from "vitest";
import { cacheBytes, readCache } from "../../src/cache/cache-file.js";
import { checkLooks } from "../../src/cache/evidence.js";
import { openKept } from "../../src/cache/kept.js";
import { diskHost } from "../../src/host/disk.js";
import { memoryHost } from "../../src/host/memory.js";
import { app, bin, errmod, node } from "../cli/errmod.js";
import { contents, git, put, read, repository, scratch } from "../files/scratch.js";
import { outcome } from "./world.js";

const check = { check: true };
const cached = { ...check, cache: true };
const cachesIn = (folder: string): string[] =>
  Object.keys(contents(folder)).filter((name) => name.endsWith(".cache"));

test("the command gives the same bytes and exit code, and loads no compiler when nothing has changed", () => {
  const root = repository({ ...app, "node_modules/dependency/index.js": "" });
  const watcher = join(
    scratch({
      "loaded.cjs":
        'process.on("exit", () => console.error(Object.keys(require.cache).some((path) => /ts-morph|typescript/.test(path))));',
    }),
    "loaded.cjs",
  );
  const run = (...flags: string[]): unknown[] => {
    const { status, stdout, stderr } = node(root, [
      "--require",
      watcher,
      bin,
      "migrate",
      "--check",
      "--dry-run",
      ...flags,
    ]);
    return [status, stdout, ...stderr.split(/(true|false)\n$/, 2)];
  };
  const [status, diff, summary] = run();
  expect(status).toBe(1);
  expect(run("--cache")).toEqual([status, diff, summary, "true"]);
  expect(run("--cache")).toEqual([status, diff, summary, "false"]);
  expect(cachesIn(join(root, "node_modules/.cache/errmod"))).toHaveLength(1);
  expect(git(root, ["status", "--porcelain"])).toBe("");
});

test("without node_modules, it is in the user's cache folder, and the config can turn it on", () => {
  const root = scratch({ ...app, "errmod.config.json": '{ "cache": true }' });
  const [before, home] = [contents(root), scratch()];
  node(root, [bin, "migrate", "--check", "--no-cache"], { XDG_CACHE_HOME: home });
  expect(readdirSync(home)).toEqual([]);
  node(root, [bin, "migrate", "--check"], { XDG_CACHE_HOME: home });
  expect(cachesIn(join(home, "errmod"))).toHaveLength(1);
  expect(contents(root)).toEqual(before);
});

test("a location is a folder if it is one or ends in a slash, and else a file", () => {
  const root = repository({
    ...app,
    "kept/note.txt": "",
    "errmod.config.json": '{ "cacheLocation": "set/" }',
  });
  outcome(root, { ...check, cacheLocation: "off" });
  outcome(root, cached);
  expect(git(root, ["status", "--porcelain"])).toBe("");
  expect(cachesIn(join(root, "set"))).toHaveLength(1);
  outcome(root, { ...cached, cacheLocation: "kept" });
  expect(readdirSync(join(root, "kept")).sort()).toEqual(
    [...cachesIn(join(root, "kept")), "note.txt"].sort(),
  );
  outcome(root, { ...cached, cacheLocation: "new/one" });
  expect(read(root, "new/one")).toMatch(/^errmod cache /);
});

test("a location that names one of the user's files never replaces it", () => {
  const root = scratch(app);
  const before = contents(root);
  expect(outcome(root, { ...cached, cacheLocation: "package.json" })).toBe(outcome(root, check));
  const { status, stderr } = errmod(root, "migrate", "--cache", "--cache-location", "src/load.js");
  expect([status, stderr]).toEqual([2, "errmod: src/load.js: the cache would overwrite this file\n"]);
  expect(contents(root)).toEqual(before);
});

test.each<[string, (bytes: Buffer) => Buffer | string]>([
  ["empty", () => ""],
  ["cut short", (bytes) => bytes.subarray(0, bytes.length / 2)],
  ["changed in one word", (bytes) => bytes.toString().replaceAll("hang up", "hang on")],
  ["something else", () => Buffer.alloc(100, 0xfe)],
])("a cache that is %s is passed over, and replaced", (_, damage) => {
  const root = scratch(app);
  const cacheLocation = join(scratch(), ".errmodcache");
  const cold = outcome(root, check);
  outcome(root, { ...cached, cacheLocation });
  writeFileSync(cacheLocation, damage(readFileSync(cacheLocation)));
  expect(outcome(root, { ...cached, cacheLocation })).toBe(cold);
  expect(read(cacheLocation, "")).toContain("hang up");
});

test("a cache of another build, or of other settings, holds nothing", () => {
  const host = memoryHost([["/cache", cacheBytes("one", ["first", "second"])]]);
  expect([0, 1].map(readCache(host, "/cache", "one"))).toEqual(["first", "second"]);
  expect([0, 1].map(readCache(host, "/cache", "two"))).toEqual([undefined, undefined]);
});

test("a cache can't have errmod write a file or run a program", () => {
  const root = scratch();
  const host = { ...diskHost, git: vi.fn(diskHost.git), remove: vi.fn(), run: vi.fn() };
  for (const look of [
    ["git", [root, ["-c", "alias.x=!true", "x"]]],
    ["remove", [root]],
    ["run", ["script.js", [], root]],
  ])
    expect(checkLooks(host, [[...look, ""] as never])).toBeUndefined();
  expect([host.git, host.remove, host.run].flatMap(({ mock }) => mock.calls)).toEqual([]);
});

test("an entry that no run has used for a month is dropped", () => {
  const after = (days: number, stored: string, ...used: string[]): string => {
    vi.setSystemTime(days * 86_400_000);
    const { keep, print } = openKept(() => stored);
    for (const text of used) keep("anatomy", text, () => `${text} on day ${days}`);
    vi.useRealTimers();
    return print();
  };
  const stored = after(40, after(20, after(0, "", "used", "idle"), "used"));
  expect(stored.match(/".*"/g)).toEqual(['"used on day 0"']);
});

test("a cache that can't be written fails nothing", () => {
  const root = scratch(app);
  expect(outcome(root, { ...cached, cacheLocation: "package.json/below/" })).toBe(outcome(root, check));
});

test("runs that share a cache at once all give the cold result", async () => {
  const root = scratch(app);
  const args = [bin, "migrate", "--check", "--format", "json"];
  const cache = ["--cache", "--cache-location", join(scratch(), "shared")];
  node(root, [...args, ...cache]);
  put(root, { "src/load.js": read(root, "src/load.js").replace("load: ", "read: ") });
  const run = async (): Promise<unknown[]> => {
    const child = spawn(process.execPath, [...args, ...cache], { cwd: root });
    const [stdout, [status]] = await Promise.all([text(child.stdout), once(child, "close")]);
    return [status, stdout];
  };
  const { status, stdout } = node(root, args);
  expect([...(await Promise.all([run(), run(), run()])), await run()]).toEqual(
    Array(4).fill([status, stdout]),
  );
});
