// A workspace is one project, whether or not it is installed or built.
import { mkdirSync, symlinkSync } from "node:fs";
import { join, relative } from "node:path";
import { describe, expect, test } from "vitest";
import { tighten } from "../../src/commands/tighten.js";
import type { Place } from "../../src/plan/place.js";
import { formatTightening } from "../../src/report/tightening.js";
import { settingsFrom } from "../../src/settings/settings.js";
import { transformNames } from "../../transforms/rules.js";
import { node } from "../cli/errmod.js";
import { contents, read } from "../files/scratch.js";
import { build } from "./compile.js";
import { changedFiles, type Files, migrate, plan, project, save, strict } from "./migration.js";

const all = { transforms: transformNames };

const tsconfig = (more: object = {}) => ({
  compilerOptions: {
    ...strict,
    module: "nodenext",
    declaration: true,
    rootDir: "src",
    outDir: "out",
    ...more,
  },
  include: ["src"],
});

const store = `
  export class StoreError extends Error {
    constructor(message: string) {
      super(message);
    }
  }

  export function take(key: string): string {
    throw new Error(\`\${key} is locked\`);
  }
`;

const app = `
  import { StoreError, take } from "@library/store";

  function borrow(key: string): string {
    try {
      return take(key);
    } catch (e) {
      if (key !== "atlas" && (e as Error).message.includes("is locked")) return "later";
      throw new StoreError(\`borrow: \${(e as Error).message}\`);
    }
  }

  console.log(borrow("novel"));
  try {
    borrow("atlas");
  } catch (e) {
    console.log(String(e), e instanceof StoreError, (e as Error).cause !== undefined);
  }
`;

const manifest = (name: string, more: object = {}) => ({
  name: `@library/${name}`,
  version: "1.2.0",
  type: "module",
  exports: { ".": { types: "./out/index.d.ts", default: "./out/index.js" } },
  ...more,
});
const usesStore = (range = "^1.0.0") => ({ dependencies: { "@library/store": range } });

const library = (files: Files = {}): string =>
  project({
    "package.json": { private: true, workspaces: ["packages/*"] },
    ".gitignore": "out\nnode_modules",
    "packages/store/package.json": manifest("store"),
    "packages/store/tsconfig.json": tsconfig(),
    "packages/store/src/index.ts": store,
    "packages/app/package.json": manifest("app", usesStore()),
    "packages/app/tsconfig.json": tsconfig(),
    "packages/app/src/index.ts": app,
    ...files,
  });

function install(root: string): void {
  mkdirSync(join(root, "node_modules/@library"), { recursive: true });
  for (const name of ["store", "app"])
    symlinkSync(join(root, "packages", name), join(root, "node_modules/@library", name));
}

/** Builds both packages, and gives what the application prints. */
function buildAndRun(root: string): string {
  for (const name of ["store", "app"]) expect(build(root, `packages/${name}/tsconfig.json`)).toEqual([]);
  const { stdout, stderr } = node(root, ["packages/app/out/index.js"]);
  return stdout + stderr;
}

const printed = "later\nError: borrow: atlas is locked true true\n";
const textsOf = (root: string): string[] => plan(root, all).changes.map(({ after }) => after);
const manifests = (root: string) =>
  Object.entries(contents(root)).filter(([name]) => name.endsWith("package.json"));

describe("a class of a sibling package", () => {
  test("is changed once, and the same before and after an install and a build", () => {
    const root = library();
    const fresh = textsOf(root);
    install(root);
    expect(textsOf(root)).toEqual(fresh);
    expect(buildAndRun(root)).toBe(printed.replace("true true", "true false"));
    expect(textsOf(root)).toEqual(fresh);

    const before = manifests(root);
    expect(migrate(root, { ...all, verify: true }).classes).toMatchObject([{ name: "StoreError" }]);
    expect(read(root, "packages/app/src/index.ts")).toContain("{ cause: e }");
    expect(buildAndRun(root)).toBe(printed);
    expect(manifests(root)).toEqual(before);
  });

  test.for<[string, Files]>([
    ["Yarn's list", { "package.json": { workspaces: { packages: ["packages/*"] } } }],
    [
      "pnpm's list",
      {
        "package.json": {},
        "pnpm-workspace.yaml": "packages:\n  - packages/*",
        "packages/app/package.json": manifest("app", usesStore("workspace:^")),
      },
    ],
    [
      "a file: range",
      { "package.json": {}, "packages/app/package.json": manifest("app", usesStore("file:../store")) },
    ],
    [
      "paths",
      {
        "package.json": {},
        "packages/app/tsconfig.json": tsconfig({ paths: { "@library/store": ["../store/src/index.ts"] } }),
      },
    ],
    [
      "a bundler's output",
      {
        "packages/store/package.json": manifest("store", { exports: "./dist/index.mjs" }),
        "packages/store/tsconfig.json": tsconfig({ outDir: undefined }),
      },
    ],
  ])("is found through %s", ([, files]) => {
    expect(plan(library(files)).classes).toMatchObject([{ file: "packages/store/src/index.ts" }]);
  });

  test.for<[string, Files, string[]]>([
    ["is not among the paths", {}, ["packages/app"]],
    [
      "is in a version that the range leaves out",
      { "packages/app/package.json": manifest("app", usesStore("^0.9.0")) },
      ["."],
    ],
  ])("stays if it %s", ([, files, paths]) => {
    const root = library(files);
    const result = plan(root, { paths });
    expect(changedFiles(root, result).filter((name) => name.includes("store"))).toEqual([]);
    expect(result.changes.at(-1)?.after).toContain("wrap(new StoreError(");
  });
});

test("`imports` that name the output lead to the source", () => {
  const root = project({
    "package.json": { type: "module", imports: { "#store": "./out/store.js" } },
    "tsconfig.json": tsconfig(),
    "src/store.ts": store,
    "src/index.ts": app.replace("@library/store", "#store"),
  });
  expect(migrate(root).classes).toMatchObject([{ file: "src/store.ts" }]);
  expect(build(root, "tsconfig.json")).toEqual([]);
  expect(node(root, ["out/index.js"]).stdout).toBe(printed);
});

test("a caller in another package shows that a parameter is an error", () => {
  const describing = 'export const isLocked = (err: any) => err.message.includes("is locked");';
  const root = library({
    "packages/store/src/index.ts": describing,
    "packages/app/src/index.ts": "export {};",
  });
  expect(plan(root).sites).toMatchObject([{ reason: "unproven-error" }]);
  save(root, {
    "packages/app/src/index.ts":
      'import { isLocked as busy } from "@library/store";\ntry { JSON.parse(""); } catch (e) { busy(e); }',
  });
  expect(plan(root).sites).toMatchObject([{ status: "converted" }]);
});

test("a tsconfig whose base is not installed is a note, by name or by path", () => {
  const site =
    'export function f(run: () => void) { try { run(); } catch (e: any) { throw new Error("f: " + e.message); } }';
  const root = project({
    "tsconfig.json": { extends: "absent/base", include: ["src"] },
    "src/a.ts": "export const one = 1;",
    "tools/tsconfig.json": { extends: "../node_modules/absent/base" },
    "tools/b.ts": site,
  });
  const { notes, sites, failures } = plan(root);
  expect(failures).toEqual([]);
  expect(sites).toMatchObject([{ file: "tools/b.ts", status: "converted" }]);
  expect(
    notes
      .filter(({ id }) => id === "missing-base")
      .map(({ file }) => file)
      .sort(),
  ).toEqual(["tools/tsconfig.json", "tsconfig.json"]);
});

/** Enough checks for the app to get a copy of its own. */
const moreChecks: Files = {
  "packages/app/src/more.ts": `export const test = (e: Error) => [${Array(3).fill('e.message.includes("is locked")').join(", ")}];`,
};

describe("a sentinel that two packages need", () => {
  const checking = `${store}
  export function isBusy(e: Error): boolean {
    return e.message.includes("is locked");
  }
`;
  const declaring = (root: string): string[] =>
    Object.entries(contents(root)).flatMap(([name, text]) =>
      name.endsWith(".ts") && text.includes('sentinel("is locked"') ? name : [],
    );

  test("is declared once, where the other imports it from", () => {
    const root = library({
      "packages/store/package.json": manifest("store", { private: true }),
      "packages/store/src/index.ts": checking,
    });
    const before = manifests(root);
    const order = changedFiles(root, migrate(root));
    expect(order.indexOf("packages/store/src/index.ts")).toBeLessThan(
      order.indexOf("packages/app/src/index.ts"),
    );
    expect(declaring(root)).toEqual(["packages/store/src/errmod/sentinels.ts"]);
    expect(read(root, "packages/app/src/index.ts")).toMatch(/import \{.*Err\w+.*\} from "@library\/store"/);
    expect(manifests(root)).toEqual(before);
    install(root);
    expect(buildAndRun(root)).toBe(printed);
  });

  test("adds nothing to what a package publishes, and is shared once that package exports it", () => {
    const root = library({ ...moreChecks, "packages/store/src/index.ts": checking });
    expect(plan(root).sentinels).toHaveLength(2);
    migrate(root, { paths: ["packages/store"] });
    const entry = read(root, "packages/store/src/index.ts");
    save(root, { "packages/store/src/index.ts": `${entry}export * from "./errmod/sentinels.js";` });
    migrate(root);
    expect(declaring(root)).toEqual(["packages/store/src/errmod/sentinels.ts"]);
    install(root);
    expect(buildAndRun(root)).toBe(printed);
  });

  test.for<[string, Files]>([
    [
      "only as a tool",
      { "packages/app/package.json": manifest("app", { devDependencies: usesStore().dependencies }) },
    ],
    [
      "and would have to load it",
      {
        "packages/store/src/index.ts": `${checking}\n  console.log("loaded");`,
        "packages/app/src/index.ts": 'export const isBusy = (e: Error) => e.message.includes("is locked");',
      },
    ],
  ])("is declared twice if one depends on the other %s", ([, files]) => {
    const root = library({
      "packages/store/package.json": manifest("store", { private: true }),
      "packages/store/src/index.ts": checking,
      "packages/store/src/more.ts": moreChecks["packages/app/src/more.ts"],
      ...moreChecks,
      ...files,
    });
    migrate(root);
    expect(declaring(root)).toHaveLength(2);
  });
});

describe("tighten", () => {
  function run(root: string, cwd = root, keepText = false) {
    const [name] = /Err\w*Locked/.exec(JSON.stringify(contents(root)))!;
    const result = tighten([name], { ...settingsFrom({}, cwd), keepText });
    const shown = (places: Place[]): string[] =>
      places.map(({ path, line }) => `${relative(root, path)}:${line}`);
    const [{ linked, strings }] = result.sentinels;
    return { linked: shown(linked), strings: shown(strings), report: formatTightening(result, root, true) };
  }
  const matchesText = (root: string): boolean =>
    Object.entries(contents(root)).some(
      ([name, text]) => name.endsWith("sentinels.ts") && text.includes("text: true"),
    );

  test("moves a sentinel to the dependency that throws its text, and links it there", () => {
    const root = library(moreChecks);
    expect(migrate(root).sentinels[0]?.producers).toMatchObject([{ file: "packages/store/src/index.ts" }]);
    const before = manifests(root);
    const { linked, report } = run(root, root, true);
    expect(linked).toEqual(["packages/store/src/index.ts:10"]);
    expect(report).toContain("has moved to packages/store/src/errmod/sentinels.ts");
    expect(matchesText(root)).toBe(true);
    run(root, join(root, "packages/app"));
    expect(matchesText(root)).toBe(false);
    expect(plan(root).changes).toEqual([]);
    expect(manifests(root)).toEqual(before);
    install(root);
    expect(buildAndRun(root)).toBe(printed);
  });

  test("links a producer in a package that depends on the sentinel's", () => {
    const root = library({
      "packages/store/src/index.ts": `
        export function retry(run: () => void): string {
          try {
            run();
            return "done";
          } catch (e) {
            return (e as Error).message.includes("is locked") ? "later" : "never";
          }
        }
      `,
      "packages/app/src/index.ts": `
        import { retry } from "@library/store";

        console.log(retry(() => { throw new Error("the door is locked"); }));
      `,
    });
    migrate(root);
    expect(run(root).linked).toEqual(["packages/app/src/index.ts:3"]);
    expect(matchesText(root)).toBe(false);
    install(root);
    expect(buildAndRun(root)).toBe("later\n");
  });

  test("names a producer that can't import the sentinel", () => {
    const root = library({
      ...moreChecks,
      "packages/app/src/own.ts": 'export const shut = () => new Error("the door is locked");',
    });
    migrate(root);
    expect(run(root)).toMatchObject({
      linked: ["packages/app/src/own.ts:1"],
      strings: ["packages/store/src/index.ts:10"],
    });
  });

  test("changes nothing if no producer can import it, and says where one is", () => {
    const root = library({ ...moreChecks, "packages/app/package.json": manifest("app") });
    migrate(root);
    const before = contents(root);
    expect(() => run(root)).toThrow(/packages\/store\/src\/index.ts:10, in a package that can't import it/);
    expect(contents(root)).toEqual(before);
  });
});
