import { expect, test } from "vitest";
import { read } from "../files/scratch.js";
import { typeErrors } from "./compile.js";
import { migrate, migrateSafely, plan, project } from "./migration.js";
import { shop } from "./shop.js";

/** Adds to every `Error` that is constructed a field that the runtime's errors are not known to have. */
const augmented = {
  "src/globals.d.ts": `
    interface ErrorConstructor {
      new (message: string): Error & { traced: true };
    }`,
};

const traced = `
  export function trace(run: () => void): boolean {
    try {
      run();
    } catch (e) {
      return [new Error(\`trace: \${e}\`)].every((error) => error.traced);
    }
    try {
      run();
    } catch (e) {
      throw new Error(\`again: \${e}\`);
    }
    return false;
  }`;

test("a clean migration is the same with and without it", () => {
  const root = project(shop);
  expect(plan(root, { verify: true })).toEqual(plan(root));
});

test("an edit that adds a diagnostic is taken back, and its neighbour stays", () => {
  const unverified = project({ ...augmented, "src/trace.ts": traced });
  migrate(unverified);
  expect(typeErrors(unverified)).toEqual([expect.stringContaining("TS2339")]);

  const root = project({ ...augmented, "src/trace.ts": traced });
  expect(migrate(root, { verify: true }).sites).toMatchObject([
    { line: 5, status: "unconverted", reason: "new-diagnostic", advice: expect.stringContaining("TS2339") },
    { line: 10, status: "converted" },
  ]);
  expect(typeErrors(root)).toEqual([]);
});

test("a diagnostic in another file is traced to its edit", () => {
  const root = project({
    ...augmented,
    "src/explain.ts": "export const explain = (e: Error) => new Error(`explained: ${e.message}`);",
    "src/index.ts": `export * from "./explain";`,
    "src/main.ts": `import { explain } from "./index";\nexport const traced = explain(new Error("a")).traced;`,
    "src/order.ts": shop["src/order.ts"],
    "src/stock.ts": shop["src/stock.ts"],
  });
  expect(migrate(root, { verify: true }).sites).toMatchObject([
    { file: "src/explain.ts", reason: "new-diagnostic" },
    { file: "src/order.ts", status: "converted" },
  ]);
  expect(typeErrors(root)).toEqual([]);
});

test("diagnostics that were there before take nothing back", () => {
  const root = project({
    ...shop,
    "src/order.ts": `${shop["src/order.ts"]}\nexport const count: number = "one";`,
  });
  expect(migrate(root, { verify: true }).sites.map(({ status }) => status)).toEqual([
    "converted",
    "converted",
  ]);
});

test("a check is not left on identity when the rethrow that it needs is taken back", async () => {
  const root = project({
    ...augmented,
    ...shop,
    "src/order.ts": shop["src/order.ts"].replace(
      /throw (.*);/,
      "const error = $1;\nconsole.log(error.traced);\nthrow error;",
    ),
  });
  const { sentinels } = await migrateSafely(root, { verify: true });
  expect(read(root, "src/order.ts")).not.toContain("errorf");
  expect(sentinels).toMatchObject([{ matchesText: true }]);
});

test("a producer whose link adds a diagnostic is left alone", async () => {
  const root = project({
    ...augmented,
    ...shop,
    "src/stock.ts": shop["src/stock.ts"].replace(
      /throw (.*);/,
      "const error = $1;\nconsole.log(error.traced);\nthrow error;",
    ),
  });
  await migrateSafely(root, { verify: true });
  expect(read(root, "src/stock.ts")).not.toContain("errorf");
});
