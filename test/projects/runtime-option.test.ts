import { cpSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { read } from "../files/scratch.js";
import { changedFiles, migrateSafely, project, save } from "./migration.js";
import { checking, sentinelFile, shop } from "./shop.js";

const checkout = join(import.meta.dirname, "../..");
const migrated = [sentinelFile, "src/main.ts", "src/order.ts", "src/stock.ts"].sort();

function install(root: string, name: string): void {
  cpSync(join(checkout, "dist/runtime"), join(root, "node_modules", name), { recursive: true });
}

describe.for([
  { runtime: "errmod/runtime", specifier: "errmod/runtime", fromSentinels: "errmod/runtime" },
  { runtime: "@acme/errors", specifier: "@acme/errors", fromSentinels: "@acme/errors" },
  { runtime: "./src/support/errors.ts", specifier: "./support/errors", fromSentinels: "../support/errors" },
  { runtime: "src/support/errors", specifier: "./support/errors", fromSentinels: "../support/errors" },
])("--runtime $runtime", ({ runtime, specifier, fromSentinels }) => {
  function installed(): string {
    const root = project({ ...shop, "src/support/errors.ts": `export * from "errmod/runtime";` });
    install(root, "errmod/runtime");
    install(root, "@acme/errors");
    return root;
  }

  test("writes no copy, and keeps the sentinels where they would have been", async () => {
    const root = installed();
    const plan = await migrateSafely(root, { runtime });
    expect(changedFiles(root, plan).sort()).toEqual(migrated);
    expect(read(root, "src/order.ts")).toContain(`import { errorf } from "${specifier}";`);
    expect(read(root, sentinelFile)).toContain(`import { sentinel } from "${fromSentinels}";`);
  });

  test("appends to the same sentinel file in a later run", async () => {
    const root = installed();
    await migrateSafely(root, { runtime });
    save(root, { "src/jobs/retry.ts": checking('e.message.includes("timed out")') });
    const plan = await migrateSafely(root, { runtime, paths: ["src/jobs"] });
    expect(changedFiles(root, plan)).toEqual([sentinelFile, "src/jobs/retry.ts"]);
  });
});

test("a later run without --runtime writes a copy that understands the package's errors", async () => {
  const root = project(shop);
  install(root, "errmod/runtime");
  await migrateSafely(root, { runtime: "errmod/runtime", transforms: ["errorf"] });
  expect(changedFiles(root, await migrateSafely(root))).toContain("src/errmod/index.ts");
});
