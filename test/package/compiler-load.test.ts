import {
  chmodSync,
  cpSync,
  symlinkSync,
  existsSync,
  readdirSync,
  readFileSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { errmod, project, readFiles, root, run } from "./project.js";

const files = {
  "package.json": { type: "module" },
  "a.js": 'export const load = (read) => read().catch((e) => { throw new Error("load: " + e.message); });\n',
};

/** Runs errmod, and lists the modules that it loaded. */
function modulesLoadedBy(...args: string[]): string {
  const dir = project({
    ...files,
    "list.cjs":
      'process.on("exit", () => require("fs").writeFileSync("loaded", Object.keys(require.cache).join("\\n")));',
  });
  run(dir, process.execPath, ["--require", "./list.cjs", errmod, ...args]);
  return readFileSync(join(dir, "loaded"), "utf8");
}

describe("the compiler", () => {
  it.each(["--help", "--version", "explain"])("is not loaded for %s", (command) => {
    expect(modulesLoadedBy(command)).not.toMatch(/ts-morph|commands\.cjs/);
    expect(readFileSync(join(root, "dist/cli/main.cjs"), "utf8")).not.toContain("createSourceFile");
  });

  it("is loaded whole only to verify", () => {
    const loaded = modulesLoadedBy("migrate", "a.js");
    expect(loaded).toContain("commands.cjs");
    expect(loaded).not.toContain("ts-morph");
    expect(modulesLoadedBy("migrate", "a.js", "--verify")).toContain("ts-morph");
  });
});

describe.skipIf(process.platform === "win32")("the code cache", () => {
  function migrateWith(cache: string, cwd = project(files), env: NodeJS.ProcessEnv = {}): void {
    const settings = { XDG_CACHE_HOME: cache, NODE_DISABLE_COMPILE_CACHE: "", ...env };
    expect(run(cwd, process.execPath, [errmod, "migrate", "--dry-run", "a.js"], settings)).toContain(
      'errorf("load: %w", e)',
    );
  }

  /** A cache folder after a first run, and the file in it. A rewrite gives the file a new inode. */
  function filledCache(): { cache: string; file: string; inode: number } {
    const cache = project({});
    migrateWith(cache);
    const file = join(cache, "errmod", readdirSync(join(cache, "errmod"))[0]!);
    return { cache, file, inode: statSync(file).ino };
  }

  it("is private, written once and then reused", () => {
    const { cache, file, inode } = filledCache();
    migrateWith(cache);
    expect(statSync(file).ino).toBe(inode);
    expect(statSync(file).mode & 0o077).toBe(0);
  });

  it("is replaced if it is damaged", () => {
    const { cache, file, inode } = filledCache();
    writeFileSync(file, readFileSync(file).fill(0xff, 1000, 100_000));
    migrateWith(cache);
    expect(statSync(file).ino).not.toBe(inode);
  });

  it("is not used for other code of the same length", () => {
    const { cache } = filledCache();
    const copy = project(files);
    for (const name of ["bin", "dist"]) cpSync(join(root, name), join(copy, name), { recursive: true });
    symlinkSync(join(root, "node_modules"), join(copy, "node_modules"));
    const bundle = join(copy, "dist/cli/commands.cjs");
    writeFileSync(bundle, readFileSync(bundle, "utf8").replaceAll("diff --git", "DIFF --GIT"));
    const settings = { XDG_CACHE_HOME: cache, NODE_DISABLE_COMPILE_CACHE: "" };
    expect(run(copy, process.execPath, ["bin/errmod.cjs", "migrate", "-d", "a.js"], settings)).toContain(
      "DIFF --GIT",
    );
  });

  it("is not trusted if others can write the file", () => {
    const { cache, file, inode } = filledCache();
    chmodSync(file, 0o666);
    migrateWith(cache);
    expect(statSync(file).ino).not.toBe(inode);
  });

  it("is not kept in a folder that others can write", () => {
    const cache = project({ "errmod/other": "" });
    chmodSync(join(cache, "errmod"), 0o777);
    migrateWith(cache);
    expect(Object.keys(readFiles(cache))).toEqual(["errmod/other"]);
  });

  it("is not kept inside the project", () => {
    const cwd = project(files);
    migrateWith(join(cwd, ".cache"), cwd);
    expect(existsSync(join(cwd, ".cache"))).toBe(false);
  });

  it("can be turned off, and fails no run where it can't be written", () => {
    const cache = project({ file: "" });
    migrateWith(cache, undefined, { NODE_DISABLE_COMPILE_CACHE: "1" });
    migrateWith(join(cache, "file"));
    expect(readdirSync(cache)).toEqual(["file"]);
  });
});
