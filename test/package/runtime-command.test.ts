import { appendFileSync, cpSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { refreshRuntime } from "../../src/commands/runtime.js";
import { diskHost } from "../../src/host/disk.js";
import { formerFiles } from "../../src/project/runtime/copy.js";
import { readCopyHeader, withCopyHeader } from "../../src/project/runtime/header.js";
import { node, project, readFiles, root, writeFiles } from "./project.js";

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
function fromOtherRelease(cwd: string, name = "index.ts"): string {
  const text = readFileSync(join(cwd, "src/errmod", name), "utf8");
  return withCopyHeader(
    `${text.slice(text.indexOf("\n\n"))}export const old = 1;\n`,
    readCopyHeader(text)!.flavor,
    { tools: [], rulesOnHeaders: [] },
  );
}

/** A project with a copy in format 1. */
function released(name: string): string {
  const cwd = project({});
  cpSync(join(root, "__testfixtures__/released", name), cwd, { recursive: true });
  return cwd;
}

describe("errmod runtime", () => {
  it("writes a first copy, and then has nothing to do", () => {
    const cwd = project(typeScriptPackage);
    expect(refreshRuntime({ host: diskHost, cwd, modules: [] }).lines).toEqual([
      "Wrote src/errmod/index.ts",
      "Marked the copy as generated in src/errmod/.gitattributes",
    ]);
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

  it("leaves the core as it is when it adds a module, even an edited one", () => {
    const cwd = packageWithCopy();
    const core = (): string => readFiles(cwd)["src/errmod/index.ts"]!;
    const fresh = core();
    const { lines } = refreshRuntime({ host: diskHost, cwd, modules: ["op"] });
    expect(lines.filter((line) => line.endsWith(".ts"))).toEqual(["Wrote src/errmod/op.ts"]);
    expect(core()).toBe(fresh);

    appendFileSync(join(cwd, "src/errmod/index.ts"), "// mine\n");
    expect(refreshRuntime({ host: diskHost, cwd, modules: ["combine"] }).failures).toEqual([]);
    expect(core()).toBe(`${fresh}// mine\n`);
  });

  it("brings another release up to date, optional modules too, and leaves the user's files", () => {
    const cwd = packageWithCopy("op");
    writeFiles(cwd, { "src/errmod/sentinels.ts": "export const mine = 1;\n" });
    const fresh = readFiles(cwd);
    writeFiles(cwd, {
      "src/errmod/index.ts": fromOtherRelease(cwd),
      "src/errmod/op.ts": fromOtherRelease(cwd, "op.ts"),
      "src/errmod/dropped.ts": fromOtherRelease(cwd),
    });

    expect(refreshRuntime({ host: diskHost, cwd, modules: [] }).failures).toEqual([]);
    expect(readFiles(cwd)).toEqual(fresh);
  });

  it("keeps CRLF line ends", () => {
    const cwd = packageWithCopy();
    const fresh = readFiles(cwd)["src/errmod/index.ts"]!;
    writeFiles(cwd, { "src/errmod/index.ts": fromOtherRelease(cwd).replaceAll("\n", "\r\n") });
    expect(refreshRuntime({ host: diskHost, cwd, modules: [] }).lines).toEqual([
      "Updated src/errmod/index.ts",
    ]);
    expect(readFiles(cwd)["src/errmod/index.ts"]).toBe(fresh.replaceAll("\n", "\r\n"));
  });

  it("keeps an edit and says so, until --force", () => {
    const cwd = packageWithCopy();
    const fresh = readFiles(cwd);
    appendFileSync(join(cwd, "src/errmod/index.ts"), "// mine\n");
    const edited = readFiles(cwd);

    expect(refreshRuntime({ host: diskHost, cwd, modules: [] }).lines).toEqual([
      "Kept your edits to src/errmod/index.ts. --force overwrites them.",
    ]);
    expect(readFiles(cwd)).toEqual(edited);
    expect(refreshRuntime({ host: diskHost, cwd, modules: [], force: true }).lines).toEqual([
      "Overwrote your edits to src/errmod/index.ts",
    ]);
    expect(readFiles(cwd)).toEqual(fresh);
  });

  it("turns a copy in format 1 into one file, and keeps the former files that are imported", () => {
    const cwd = released("commonjs");
    expect(refreshRuntime({ host: diskHost, cwd, modules: [] }).failures).toEqual([]);
    expect(Object.keys(readFiles(join(cwd, "lib/errmod")))).toEqual([
      ".gitattributes",
      "index.js",
      "sentinels.js",
      "tree.js",
    ]);
    expect(refreshRuntime({ host: diskHost, cwd, modules: [] }).lines).toEqual(["lib/errmod is up to date."]);

    rmSync(join(cwd, "lib/main.js"));
    refreshRuntime({ host: diskHost, cwd, modules: [] });
    expect(Object.keys(readFiles(join(cwd, "lib/errmod")))).toEqual([
      ".gitattributes",
      "index.js",
      "sentinels.js",
    ]);
  });

  it("upgrades a copy in format 2, and takes errmod's suppressions out of its sentinel file", () => {
    const cwd = released("format-2");
    const [before, printed] = [readFiles(cwd)["lib/errmod/sentinels.js"]!, node(cwd, "lib/main.js")];
    expect(refreshRuntime({ host: diskHost, cwd, modules: [] }).failures).toEqual([]);
    const lines = before.split("\n");
    expect(readFiles(cwd)["lib/errmod/sentinels.js"]).toBe(
      [...lines.slice(0, 2), ...lines.slice(14)].join("\n"),
    );
    expect(readCopyHeader(readFiles(cwd)["lib/errmod/index.js"]!)?.format).toBe(4);
    expect(node(cwd, "lib/main.js")).toBe(printed);
  });

  it("keeps every export of every former file", () => {
    const cwd = released("commonjs");
    const listing = formerFiles().map(
      (name) => `for (const key in require("./lib/errmod/${name}")) console.log("${name}", key);`,
    );
    writeFiles(cwd, { "list.js": listing.join("\n") });
    const before = node(cwd, "list.js");
    refreshRuntime({ host: diskHost, cwd, modules: [] });
    // `step` served only the optional modules, which are refreshed too.
    const exported = before.split("\n").filter((line) => line !== "tree step");
    expect(node(cwd, "list.js").split("\n")).toEqual(expect.arrayContaining(exported));
  });

  it("refreshes the copies of a workspace from its root, and makes none there", () => {
    const cwd = project({
      "package.json": { workspaces: ["packages/*"] },
      "packages/empty/package.json": {},
    });
    expect(() => refreshRuntime({ host: diskHost, cwd, modules: [] })).toThrow("run this in that package");
    for (const name of ["a", "b"])
      cpSync(released("commonjs"), join(cwd, "packages", name), { recursive: true });
    const { lines } = refreshRuntime({ host: diskHost, cwd, modules: [] });
    expect(lines.filter((line) => line.endsWith("index.js"))).toEqual(
      ["a", "b"].map((name) => `Updated packages/${name}/lib/errmod/index.js`),
    );
  });

  it("mixes no releases: an edit to an old file holds back the whole copy", () => {
    const cwd = released("typescript");
    appendFileSync(join(cwd, "src/errmod/wrap.ts"), "// mine\n");
    const before = readFiles(cwd);
    expect(refreshRuntime({ host: diskHost, cwd, modules: [] }).failures).toEqual([
      { file: "src/errmod/wrap.ts", message: expect.stringContaining("has your edits") },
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
