import { renameSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { writeChanges } from "../../src/engine/files/write.js";
import type { TransformName } from "../../src/report/report.js";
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

describe("a later check that meets an identity-only sentinel", () => {
  const later = async (files: Files): Promise<{ root: string; sentinels: unknown }> => {
    const root = project(shop);
    expect(migrate(root).sentinels).toMatchObject([{ name: "ErrNotInStock", matchesText: false }]);
    save(root, files);
    expect(await output(root)).toEqual(["true"]);
    return { root, sentinels: (await migrateSafely(root)).sentinels };
  };

  test("reuses it if the same proof holds", async () => {
    const { root, sentinels } = await later({
      "src/main.ts": secondCheck(`import { order } from "./order";`, `order("b");`),
    });
    expect(sentinels).toMatchObject([{ name: "ErrNotInStock", matchesText: false }]);
    expect(read(root, sentinelFile).match(/= sentinel\(/g)).toHaveLength(1);
  });

  test("links the new producers that it reaches", async () => {
    const { sentinels } = await later({
      "src/main.ts": secondCheck("", `throw new Error("gift wrap not in stock");`),
    });
    expect(sentinels).toMatchObject([
      { name: "ErrNotInStock", matchesText: false, producers: [{ file: "src/main.ts" }] },
    ]);
  });

  test("gets one of its own, on text, if the proof fails", async () => {
    const { root, sentinels } = await later({
      "src/main.ts": secondCheck("", `throw new Error(["not", "in", "stock"].join(" "));`),
    });
    expect(sentinels).toMatchObject([{ name: "ErrNotInStockText", matchesText: true }]);
    expect(read(root, sentinelFile)).toContain('ErrNotInStock = sentinel("not in stock");');
  });

  test("does not rely on a rethrow that deliberately drops the link", async () => {
    const imports = `import { errorf } from "./errmod";\nimport { reserve } from "./stock";`;
    const { sentinels } = await later({
      "src/main.ts": secondCheck(
        imports,
        `try { reserve("a"); } catch (e) { throw errorf("order: %v", e); }`,
      ),
    });
    expect(sentinels).toMatchObject([{ matchesText: true }]);
  });

  test("sees the text of an error that prints the sentinel without linking it", async () => {
    const imports = `import { ErrNotInStock } from "./errmod/sentinels";\nimport { reserve } from "./stock";\nconst label = () => \`\${ErrNotInStock}\`;\nconst open = [1].length > 1;`;
    const { sentinels } = await later({
      "src/main.ts": secondCheck(imports, `if (open) reserve("a"); throw new Error("order: " + label());`),
    });
    expect(sentinels).toMatchObject([{ matchesText: true }]);
  });

  test("matches the sentinel itself when that is thrown", async () => {
    const { sentinels } = await later({
      "src/main.ts": secondCheck(
        `import { ErrNotInStock } from "./errmod/sentinels";`,
        `throw ErrNotInStock;`,
      ),
    });
    expect(sentinels).toHaveLength(1);
  });
});

describe("a construction that is both a site and a producer", () => {
  const orders: TransformName[][][] = [[["is", "errorf"]], [["is"], ["errorf"]], [["errorf"], ["is"]]];
  const constructions = {
    "a plain error": [
      "new Error(`${sku} not in stock: ${(e as Error).message}`)",
      'errorf("%s %w: %w", sku, ErrNotInStock, e)',
    ],
    "a built-in subclass": ["new RangeError(`${sku} not in stock: ${e}`)", "ErrNotInStock"],
    "a custom class": ["new StockError(`${sku} not in stock: ${e}`)", "ErrNotInStock"],
  };
  describe.for(Object.entries(constructions))("as %s", ([, [construction, result]]) => {
    test.for(orders.map((runs) => ({ runs, name: runs.map((run) => run.join("+")).join(", then ") })))(
      "links both under $name",
      async ({ runs }) => {
        const root = project({
          ...shop,
          "src/stock.ts": `
          export class StockError extends Error {}
          export function reserve(sku: string): void {
            try {
              throw new Error("shelf empty");
            } catch (e) {
              throw ${construction};
            }
          }`,
        });
        for (const transforms of runs) await migrateSafely(root, { transforms });
        expect(read(root, "src/stock.ts")).toContain(result);
        expect(read(root, "src/stock.ts")).not.toMatch(/wrap\(\s*(wrap|errorf)\(/);
        expect(plan(root).changes).toEqual([]);

        save(root, {
          "src/main.ts": `
          import { all, is } from "./errmod";
          import { ErrNotInStock } from "./errmod/sentinels";
          import { reserve } from "./stock";
          export function main() {
            try {
              reserve("a");
            } catch (e) {
              console.log(is(e, ErrNotInStock), [...all(e)].includes(ErrNotInStock), e.cause.message);
            }
          }`,
        });
        expect(await output(root)).toEqual(["true true shelf empty"]);
      },
    );
  });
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
      writeChanges(plan(root).changes.slice(0, stop));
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
    for (const name of Object.keys(shop)) edit(root, name, /\.\/errmod/g, "./failures");
    save(root, { "src/retry.ts": checking('e.message.includes("socket hang up")') });
    expect(changedFiles(root, await migrateSafely(root))).toEqual([
      "src/failures/sentinels.ts",
      "src/retry.ts",
    ]);
  });

  test("keeps the user's edits", async () => {
    const root = project(shop);
    migrate(root);
    edit(root, "src/errmod/is.ts", /$/, "// Reviewed.\n");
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
