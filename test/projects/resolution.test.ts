// Which file an import leads to in a workspace that is neither installed nor built.
import { join, relative, resolve } from "node:path";
import { describe, expect, test } from "vitest";
import { memoryHost } from "../../src/host/memory.js";
import { openWorkspace } from "../../src/project/open-workspace.js";

const cwd = resolve("/depot");

function resolved(
  files: Record<string, unknown>,
  specifier: string,
  from: string,
  written?: "import" | "require",
) {
  const host = memoryHost(
    Object.entries({ [from]: "", ...files }).map(([name, content]) => [
      join(cwd, name),
      typeof content === "string" ? content : JSON.stringify(content),
    ]),
  );
  const path = openWorkspace({ host, cwd }).resolveImport(specifier, join(cwd, from), false, written);
  return path && relative(cwd, path).replaceAll("\\", "/");
}

describe("export conditions", () => {
  const conditions = { browser: "./web.js", require: "./old.cjs", import: "./new.mjs" };
  const compiled = (module: string) => ({ "packages/till/tsconfig.json": { compilerOptions: { module } } });
  const esm = { "packages/till/package.json": { name: "till", type: "module" } };
  test.for<[string, "import" | "require" | undefined, object, string]>([
    ["a.js", "import", {}, "new.mjs"],
    ["a.js", "require", {}, "old.cjs"],
    ["a.js", undefined, {}, "old.cjs"],
    ["a.js", undefined, esm, "new.mjs"],
    ["a.mjs", "require", {}, "old.cjs"],
    ["a.cjs", "import", {}, "new.mjs"],
    ["a.cjs", undefined, esm, "old.cjs"],
    ["a.cts", "import", esm, "old.cjs"],
    ["a.mts", "import", compiled("nodenext"), "new.mjs"],
    ["a.ts", "import", compiled("commonjs"), "old.cjs"],
    ["a.ts", "import", compiled("nodenext"), "old.cjs"],
    ["a.ts", "import", { ...compiled("nodenext"), ...esm }, "new.mjs"],
    ["a.ts", "import", compiled("preserve"), "new.mjs"],
  ])("%s with %s and %j gets %s", ([name, written, more, expected]) => {
    const files = {
      "package.json": { workspaces: ["packages/*"] },
      "packages/till/package.json": { name: "till" },
      "packages/stock/package.json": { name: "stock", exports: conditions },
      ...Object.fromEntries(Object.values(conditions).map((file) => [`packages/stock/${file}`, ""])),
      ...more,
    };
    expect(resolved(files, "stock", `packages/till/${name}`, written)).toBe(`packages/stock/${expected}`);
  });

  test("hold for a package's own `imports`", () => {
    const files = {
      "package.json": { imports: { "#db": { node: conditions, default: "./web.js" } } },
      ...Object.fromEntries(Object.values(conditions).map((file) => [file, ""])),
    };
    expect(resolved(files, "#db", "a.js", "import")).toBe("new.mjs");
    expect(resolved(files, "#db", "a.js", "require")).toBe("old.cjs");
  });
});
