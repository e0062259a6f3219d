import { renameSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { tighten } from "../../src/commands/tighten.js";
import { diskHost } from "../../src/host/disk.js";
import { writeChanges } from "../../src/host/write.js";
import { settingsFrom } from "../../src/settings/settings.js";
import { read } from "../files/scratch.js";
import { typeErrors } from "./compile.js";
import {
  type Files,
  changedFiles,
  edit,
  migrate,
  migrateSafely,
  output,
  plan,
  project,
  save,
} from "./migration.js";
import { checking, sentinelFile, shop } from "./shop.js";

const secondCheck = (imports: string, guarded: string): string => `
  ${imports}
  export function main(): void {
    try {
      ${guarded}
    } catch (e) {
      console.log((e as Error).message.includes("not in stock"));
    }
  }`;

test("a later check does not reuse an identity-only sentinel, which keeps working", async () => {
  const root = project(shop);
  migrate(root);
  tighten(["ErrNotInStock"], settingsFrom({}, root));
  expect(await output(root)).toEqual(["true Error: order: item a not in stock"]);

  save(root, { "src/main.ts": secondCheck("", `throw new Error("gift wrap not in stock");`) });
  expect((await migrateSafely(root)).sentinels).toMatchObject([
    { name: "ErrNotInStockText", matchesText: true },
  ]);
  expect(read(root, sentinelFile)).toContain('ErrNotInStock = /* @__PURE__ */ sentinel("not in stock");');
});

describe("a run that stops after any number of writes", () => {
  const crossed: Files = {
    "src/a.ts": `
      import { pay } from "./b";
      export function reserve() { throw new Error("item not in stock"); }
      export function checkout() {
        try { pay(); } catch (e) { console.log((e as Error).message.includes("card declined")); }
      }`,
    "src/b.ts": `
      import { reserve } from "./a";
      export function pay() { throw new Error("card declined"); }
      export function refill() {
        try { reserve(); } catch (e) { console.log((e as Error).message.includes("not in stock")); }
      }`,
    "src/main.ts": `
      import { checkout } from "./a";
      import { refill } from "./b";
      export function main() { checkout(); refill(); }`,
  };
  const sharedConstant: Files = {
    ...shop,
    "src/a-texts.ts": `export const NOT_IN_STOCK = "not in stock";`,
    "src/stock.ts":
      'import { NOT_IN_STOCK } from "./a-texts";\nexport function reserve(sku: string) { throw new Error(`${sku} ${NOT_IN_STOCK}`); }',
    "src/main.ts": `import { NOT_IN_STOCK } from "./a-texts";\n${shop["src/main.ts"].replace('"not in stock"', "NOT_IN_STOCK")}`,
  };

  test.for(
    Object.entries({
      "a chain of files": shop,
      "files that check each other's errors": crossed,
      "a shared constant": sharedConstant,
    }),
  )("leaves a project that behaves and can be finished: %s", async ([, files]) => {
    const whole = project(files);
    const before = await output(whole);
    const { changes } = migrate(whole);
    const copied = changes.filter(({ kind }) => kind === "runtime").length;
    // One stop inside the copy stands for all of them.
    const stops = [1, ...changes.map((_, index) => index).slice(copied - 1)];
    for (const stop of stops) {
      const root = project(files);
      writeChanges(diskHost, plan(root).changes.slice(0, stop));
      expect(await output(root)).toEqual(before);
      expect(typeErrors(root)).toEqual([]);
      await migrateSafely(root);
      expect(plan(root).sites).toEqual([]);
      expect(read(root, sentinelFile)).toBe(read(whole, sentinelFile));
    }
  });
});

describe("the copy", () => {
  const wrapping =
    "export function load() { try { JSON.parse('{'); } catch (e) { throw new Error(`load: ${e}`); } }";

  test("is reused by a run on one folder, even from inside that folder", () => {
    const root = project(shop);
    migrate(root);
    save(root, { "src/admin/load.ts": wrapping });
    expect(changedFiles(root, migrate(root, { cwd: join(root, "src/admin") }))).toEqual([
      "src/admin/load.ts",
    ]);
    expect(read(root, "src/admin/load.ts")).toContain("from '../errmod'");
  });

  test("goes to the source root when the first run is on one folder", () => {
    const root = project({ ...shop, "src/admin/load.ts": wrapping });
    const files = changedFiles(root, migrate(root, { paths: ["src/admin"] }));
    expect(files.filter((name) => !name.startsWith("src/errmod/"))).toEqual(["src/admin/load.ts"]);
  });

  test("is found after it has been moved and renamed", async () => {
    const root = project(shop);
    migrate(root);
    renameSync(join(root, "src/errmod"), join(root, "src/failures"));
    for (const name of ["src/main.ts", "src/order.ts", "src/stock.ts"])
      edit(root, name, /\.\/errmod/g, "./failures");
    save(root, { "src/retry.ts": checking('e.message.includes("socket hang up")') });
    expect(changedFiles(root, await migrateSafely(root))).toEqual([
      "src/failures/sentinels.ts",
      "src/retry.ts",
    ]);
  });

  test("keeps the user's edits", async () => {
    const root = project(shop);
    migrate(root);
    edit(root, "src/errmod/index.ts", /$/, "// Reviewed.\n");
    save(root, { "src/load.ts": wrapping });
    expect(changedFiles(root, await migrateSafely(root))).toEqual(["src/load.ts"]);
  });

  test("is not mistaken for its compiled output", () => {
    const root = project({ "src/load.js": `${wrapping.slice(7)}\nmodule.exports = load;` });
    const { changes } = migrate(root);
    for (const { path, after, kind } of changes)
      if (kind === "runtime") save(root, { [path.slice(root.length).replace("/src/", "dist/")]: after });
    save(root, { "src/save.js": `${wrapping.slice(7)}\nmodule.exports = load;` });
    migrate(root, { paths: ["src"] });
    expect(read(root, "src/save.js")).toContain("require('./errmod')");
  });

  test("is not written when no edit needs it", () => {
    const root = project({ "src/load.ts": wrapping.replace("new Error", "new TypeError") });
    expect(changedFiles(root, migrate(root))).toEqual(["src/load.ts"]);
  });
});
