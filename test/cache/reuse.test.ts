// What a cached run does again, as the files that it parses show.
import { cpSync, renameSync, statSync, symlinkSync, utimesSync } from "node:fs";
import { join, relative } from "node:path";
import { afterAll, expect, test, vi } from "vitest";
import { diskHost } from "../../src/host/disk.js";
import { migrate } from "../../src/index.js";
import { type Flags, settingsFrom } from "../../src/settings/settings.js";
import { parse } from "../../src/syntax/parse.js";
import { git, put, read, scratch } from "../files/scratch.js";
import { outcome, set, settledHost, start, versions } from "./world.js";

// Other files in this worker have loaded these modules without the spies, and are to have them so again.
vi.hoisted(() => vi.resetModules());
afterAll(() => void vi.resetModules());
vi.mock("../../src/syntax/parse.js", { spy: true });

function warmed(root = start(scratch())): { root: string; flags: Flags } {
  const flags = { check: true, cache: true, cacheLocation: scratch() };
  outcome(root, flags);
  return { root, flags };
}

/** Also expects the result of a cold run. */
function workOf(root: string, flags: Flags): { parsed: string[] } {
  const cold = outcome(root, { ...flags, cache: false });
  vi.clearAllMocks();
  expect(outcome(root, flags)).toBe(cold);
  const names = (paths: string[]): string[] => [...new Set(paths)].map((path) => relative(root, path)).sort();
  return { parsed: names(vi.mocked(parse).mock.calls.map(([path]) => path)) };
}

test("with nothing changed, nothing is parsed", () => {
  const { root, flags } = warmed();
  expect(workOf(root, flags).parsed).toEqual([]);
});

test("after an edit, only the first run parses anything", () => {
  const { root, flags } = warmed();
  set(root, "src/texts.ts", versions["src/texts.ts"]![1]);
  expect(workOf(root, flags).parsed).toContain("src/texts.ts");
  expect(workOf(root, flags).parsed).toEqual([]);
});

test.each(["in git", "outside git"])("a fresh checkout in the same place, %s, parses nothing", (where) => {
  const root = start(scratch());
  if (where === "in git") git(root, ["init"]);
  const { flags } = warmed(root);
  start(root);
  expect(workOf(root, flags).parsed).toEqual([]);
});

test("a project that moves below other settings gets those", () => {
  const { root, flags } = warmed();
  const outer = scratch({
    "node_modules/remote/index.d.ts": versions["node_modules/remote/index.d.ts"]![1]!,
  });
  renameSync(root, join(outer, "app"));
  expect(workOf(join(outer, "app"), flags).parsed).toContain("../node_modules/remote/index.d.ts");
});

test("a text that looks like the project's path does not move with the project", () => {
  const first = start(scratch());
  set(first, "src/texts.ts", `export const BUSY = ${JSON.stringify(`${first}/lock`)};\n`);
  const { flags } = warmed(first);
  const second = scratch();
  cpSync(first, second, { recursive: true });
  expect(outcome(second, flags)).toContain(`${first}/lock`);
});

test("an edit that keeps a file's size and time is seen", () => {
  const { root, flags } = warmed();
  const { atime, mtime } = statSync(join(root, "src/texts.ts"));
  set(root, "src/texts.ts", versions["src/texts.ts"]![1]);
  utimesSync(join(root, "src/texts.ts"), atime, mtime);
  expect(outcome(root, flags)).toContain("is away");
});

test("a stamp stands for a file's bytes only once its clock tick is long past", () => {
  const path = join(scratch({ "a.js": "" }), "a.js");
  expect(diskHost.settledStampOf(path)).toBeUndefined();
  vi.setSystemTime(Date.now() + 5000);
  expect(diskHost.settledStampOf(path)).toBe(diskHost.stampOf(path));
  vi.useRealTimers();
});

test("a file whose stamp is settled is not read again, until the stamp changes", () => {
  const root = start(scratch());
  const host = { ...settledHost, read: vi.fn(diskHost.read) };
  const flags = { check: true, cache: true, cacheLocation: scratch() };
  const sourcesRead = (): string[] => {
    host.read.mockClear();
    migrate([], settingsFrom(flags, root, host));
    return host.read.mock.calls
      .map(([path]) => relative(root, path))
      .filter((name) => name.startsWith("src"));
  };
  expect(sourcesRead()).toContain("src/load.ts");
  expect(sourcesRead()).toEqual([]);
  utimesSync(join(root, "src/load.ts"), 1, 1);
  expect(sourcesRead()).toEqual(["src/load.ts"]);
});

test("with every stamp as it was, the sources are not even listed", () => {
  const root = start(scratch());
  const host = { ...settledHost, list: vi.fn(diskHost.list) };
  const flags = { check: true, cache: true, cacheLocation: scratch() };
  const first = outcome(root, flags, [], host);
  host.list.mockClear();
  expect(outcome(root, flags, [], host)).toBe(first);
  expect(host.list.mock.calls.map(([folder]) => folder)).not.toContain(join(root, "src"));
});

test.each<[string, (root: string, outside: string) => void]>([
  ["git's own list of excluded files", (root) => put(root, { ".git/info/exclude": "load.ts\n" })],
  [
    "the end of a link",
    (_, outside) => put(outside, { "remote/index.d.ts": versions["node_modules/remote/index.d.ts"]![2]! }),
  ],
])("a change to %s is seen, though no stamp shows it", (_, change) => {
  const [root, outside] = [start(scratch({ "node_modules/other/index.js": "" })), scratch()];
  git(root, ["init"]);
  symlinkSync(join(outside, "remote"), join(root, "node_modules/remote"));
  const flags = { dryRun: true, cache: true, cacheLocation: scratch() };
  const first = outcome(root, flags, [], settledHost);
  change(root, outside);
  expect(outcome(root, { dryRun: true })).not.toBe(first);
  expect(outcome(root, flags, [], settledHost)).toBe(outcome(root, { dryRun: true }));
});

test("a file that is saved after its results were checked is not written over", () => {
  const root = start(scratch());
  const flags = { cache: true, cacheLocation: scratch() };
  outcome(root, { ...flags, dryRun: true });
  const saved = `// Saved.\n${read(root, "src/check.ts")}`;
  const onProgress = (stage: string): void => void (stage === "editing" && set(root, "src/check.ts", saved));
  const { report } = migrate([], { ...settingsFrom(flags, root), onProgress });
  expect(report.failures).toEqual([
    { file: "src/check.ts", message: expect.stringContaining("changed during the run") },
  ]);
  expect(read(root, "src/check.ts")).toBe(saved);
});
