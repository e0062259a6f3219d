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

describe("a sibling is linked", () => {
  const pnpm = (more = "") => ({ "pnpm-workspace.yaml": `packages: [packages/*]\n${more}` });
  const managers = {
    npm: { "package-lock.json": {} },
    pnpm8: { ...pnpm(), "pnpm-lock.yaml": "lockfileVersion: '6.0'" },
    pnpm10: { ...pnpm(), "pnpm-lock.yaml": "lockfileVersion: '9.0'" },
    yarn1: { "yarn.lock": "" },
    yarn4: { "yarn.lock": "", ".yarnrc.yml": "" },
    bun: { "bun.lock": "" },
  };
  const isLinked = (more: object, name: string, range: string, version = "1.4.0"): boolean =>
    resolved(
      {
        "package.json": { workspaces: ["packages/*"] },
        "packages/till/package.json": { name: "till", dependencies: { [name]: range } },
        "packages/stock/package.json": { name: "stock", version },
        "packages/stock/index.js": "",
        ...more,
      },
      name,
      "packages/till/a.js",
    ) === "packages/stock/index.js";

  // What each of them does on an install.
  test.for([
    ["stock", "^1.0.0", "npm pnpm8 yarn1 yarn4 bun"],
    ["stock", "", "npm pnpm8 yarn1 yarn4 bun"],
    ["stock", "^2.0.0", ""],
    ["stock", "latest", "pnpm8 bun"],
    ["stock", "*", "npm pnpm8 bun", "1.0.0-rc.1"],
    ["stock", "npm:^1.0.0", "yarn4 bun"],
    ["stock", "npm:stock@^1.0.0", "npm pnpm8 yarn4 bun"],
    ["goods", "npm:stock@^1.0.0", "pnpm8 yarn4 bun"],
    ["stock", "file:../stock", "npm pnpm8 pnpm10 yarn1 yarn4 bun"],
  ])("as %s, for %j, by: %s", ([name, range, expected, version]) => {
    const linking = Object.entries(managers).filter(([, files]) => isLinked(files, name, range, version));
    expect(linking.map(([manager]) => manager).join(" ")).toBe(expected);
  });

  const nested = {
    "package.json": { workspaces: ["packages", "packages/till"] },
    "packages/package.json": { name: "shelf", workspaces: ["stock"] },
  };

  test.for<[string, object, string, boolean]>([
    ["pnpm 8 by name", { ...pnpm(), "package.json": { packageManager: "pnpm@8.1.0" } }, "1", true],
    ["pnpm 8 told not to", { ...managers.pnpm8, ".npmrc": "link-workspace-packages=false" }, "1", false],
    ["pnpm 10 told to", pnpm("linkWorkspacePackages: deep"), "1", true],
    ["Yarn 4 told not to", { ".yarnrc.yml": "enableTransparentWorkspaces: false" }, "1", false],
    [
      "Bun told not to",
      { "bun.lock": "", "bunfig.toml": "install.linkWorkspacePackages = false" },
      "1",
      false,
    ],
    ["a catalog", pnpm("catalog: { stock: 'workspace:^' }"), "catalog:", true],
    ["a named catalog", pnpm("catalogs: { old: { stock: ^0.1.0 } }"), "catalog:old", false],
    ["a bare path", pnpm(), "../stock", true],
    [
      "a list from the root",
      { "package.json": { workspaces: ["/packages/till", "a/../packages/stock/"] } },
      "1",
      true,
    ],
    ["Yarn 4, where a member lists it", { ...managers.yarn4, ...nested }, "1", true],
    ["npm, where a member lists it", nested, "1", false],
    ["Lerna with no list", { "package.json": {}, "lerna.json": {} }, "1", true],
  ])("under %s", ([, files, range, expected]) => {
    expect(isLinked(files, "stock", range)).toBe(expected);
  });
});
