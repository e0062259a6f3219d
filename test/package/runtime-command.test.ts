import { createHash } from "node:crypto";
import { appendFileSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { refreshRuntime } from "../../src/commands/runtime.js";
import { diskHost } from "../../src/host/disk.js";
import { project, readFiles, writeFiles } from "./project.js";

const typeScriptPackage = {
  "package.json": { type: "module" },
  "tsconfig.json": { compilerOptions: { module: "nodenext", rootDir: "src" }, include: ["src"] },
  "src/main.ts": "export {};\n",
};

function packageWithCopy(...modules: string[]): string {
  const cwd = project(typeScriptPackage);
  refreshRuntime({ host: diskHost, cwd, modules });
  return cwd;
}

/** A file as another release would have written it: other code, under a hash that fits. */
function fromOtherRelease(cwd: string, name = "is.ts"): string {
  const [stamp, ...rest] = readFileSync(join(cwd, "src/errmod", name), "utf8").split("\n");
  const body = `${rest.join("\n")}export const old = 1;\n`;
  const hash = createHash("sha256").update(body).digest("hex").slice(0, 12);
  return `${stamp!.replace(/hash \w+/, `hash ${hash}`)}\n${body}`;
}

describe("errmod runtime", () => {
  it("writes a first copy, and then has nothing to do", () => {
    const cwd = project(typeScriptPackage);
    expect(refreshRuntime({ host: diskHost, cwd, modules: [] }).lines.at(-1)).toBe(
      "Wrote src/errmod/index.ts",
    );
    expect(refreshRuntime({ host: diskHost, cwd, modules: [] })).toEqual({
      lines: ["src/errmod is up to date."],
      failures: [],
    });
  });

  it("writes in the configured folder", () => {
    const cwd = project(typeScriptPackage);
    refreshRuntime({ host: diskHost, cwd, modules: [], runtimeDir: "src/lib/errors" });
    expect(readFiles(cwd)).toHaveProperty(["src/lib/errors/index.ts"]);
  });

  it("adds a module with what it needs", () => {
    const cwd = packageWithCopy();
    expect(refreshRuntime({ host: diskHost, cwd, modules: ["crash"] }).lines).toEqual(
      expect.arrayContaining(["Wrote src/errmod/detail.ts", "Wrote src/errmod/crash.ts"]),
    );
  });

  it("brings another release up to date, optional modules too, and leaves the user's files", () => {
    const cwd = packageWithCopy("op");
    writeFiles(cwd, { "src/errmod/sentinels.ts": "export const mine = 1;\n" });
    const fresh = readFiles(cwd);
    writeFiles(cwd, {
      "src/errmod/is.ts": fromOtherRelease(cwd),
      "src/errmod/op.ts": fromOtherRelease(cwd, "op.ts"),
      "src/errmod/dropped.ts": fromOtherRelease(cwd),
    });
    rmSync(join(cwd, "src/errmod/join.ts"));

    expect(refreshRuntime({ host: diskHost, cwd, modules: [] }).failures).toEqual([]);
    expect(readFiles(cwd)).toEqual(fresh);
  });

  it("keeps CRLF line ends", () => {
    const cwd = packageWithCopy();
    const fresh = readFiles(cwd)["src/errmod/is.ts"]!;
    writeFiles(cwd, { "src/errmod/is.ts": fromOtherRelease(cwd).replaceAll("\n", "\r\n") });
    expect(refreshRuntime({ host: diskHost, cwd, modules: [] }).lines).toEqual(["Updated src/errmod/is.ts"]);
    expect(readFiles(cwd)["src/errmod/is.ts"]).toBe(fresh.replaceAll("\n", "\r\n"));
  });

  it("keeps an edit and says so, until --force", () => {
    const cwd = packageWithCopy();
    const fresh = readFiles(cwd);
    appendFileSync(join(cwd, "src/errmod/is.ts"), "// mine\n");
    const edited = readFiles(cwd);

    expect(refreshRuntime({ host: diskHost, cwd, modules: [] }).lines).toEqual([
      "Kept your edits to src/errmod/is.ts. --force overwrites them.",
    ]);
    expect(readFiles(cwd)).toEqual(edited);
    expect(refreshRuntime({ host: diskHost, cwd, modules: [], force: true }).lines).toEqual([
      "Overwrote your edits to src/errmod/is.ts",
    ]);
    expect(readFiles(cwd)).toEqual(fresh);
  });

  it("mixes no releases: an edit to an old file holds back the whole copy", () => {
    const cwd = packageWithCopy();
    writeFiles(cwd, {
      "src/errmod/is.ts": `${fromOtherRelease(cwd)}// mine\n`,
      "src/errmod/tree.ts": fromOtherRelease(cwd, "tree.ts"),
    });
    const before = readFiles(cwd);
    expect(refreshRuntime({ host: diskHost, cwd, modules: [] }).failures).toEqual([
      { file: "src/errmod/is.ts", message: expect.stringContaining("has your edits") },
    ]);
    expect(readFiles(cwd)).toEqual(before);
  });

  it("leaves a file of the user's that has a module's name", () => {
    const cwd = packageWithCopy();
    writeFiles(cwd, { "src/errmod/retry.ts": "export const mine = 1;\n" });
    const before = readFiles(cwd);
    expect(refreshRuntime({ host: diskHost, cwd, modules: [] }).failures).toEqual([]);
    expect(refreshRuntime({ host: diskHost, cwd, modules: ["retry"] }).failures).toEqual([
      { file: "src/errmod/retry.ts", message: expect.stringContaining("was not written by errmod") },
    ]);
    expect(readFiles(cwd)).toEqual(before);
  });

  it("refuses an unknown module before it writes", () => {
    const cwd = project(typeScriptPackage);
    expect(() => refreshRuntime({ host: diskHost, cwd, modules: ["fromat"] })).toThrow(
      /^unknown runtime module "fromat".*$/,
    );
    expect(Object.keys(readFiles(cwd))).toHaveLength(3);
  });
});
