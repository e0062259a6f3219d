import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { put, read } from "../files/scratch.js";
import { typeErrors } from "./compile.js";
import { load } from "./load.js";
import {
  type Options,
  changedFiles,
  edit,
  migrate,
  migrateSafely,
  plan,
  project,
  save,
} from "./migration.js";
import { checking, sentinelFile, shop } from "./shop.js";

const including = (...texts: string[]): string =>
  checking(...texts.map((text) => `e.message.includes(${JSON.stringify(text)})`));

function verdicts(root: string, file: string, message: string): boolean[] {
  return load<{ test(e: Error): boolean[] }>(root, file).test(new Error(message));
}

describe("names", () => {
  test("are short and readable", () => {
    const names = {
      "not found": "ErrNotFound",
      ENOENT: "ErrNotExist",
      "404": "ErrStatus404",
      "Error: the user doesn't exist.": "ErrUserNotExist",
      "fatal: not a git repository": "ErrNotGitRepository",
      "délai dépassé": "ErrDelaiDepasse",
      "The request was aborted because the server took too long to answer it": "ErrRequestAborted",
      "Did you mean": "ErrDidYouMean",
      "tasks did not finish": "ErrTasksDidNotFinish",
      "Failed to connect to": "ErrFailedToConnect",
      "This plan requires at least one verified domain": "ErrPlanRequiresAtLeastOneVerifiedDomain",
      rateLimitExceeded: "ErrRateLimitExceeded",
    };
    const { sentinels } = migrate(project({ "src/a.ts": including(...Object.keys(names)) }), { widen: true });
    expect(Object.fromEntries(sentinels.map(({ message, name }) => [message, name]))).toEqual(names);
  });

  test("differ for texts that have the same words, whatever the order of the checks", () => {
    const texts = ["not found", "Not Found", "not_found", "NOT FOUND!", "???", "!!!"];
    const declared = [texts, texts.toReversed()].map((order) => {
      const root = project({ "src/a.ts": including(...order) });
      migrate(root, { widen: true });
      expect(typeErrors(root)).toEqual([]);
      expect(verdicts(root, "src/a.ts", "Not Found")).toEqual(order.map((text) => text === "Not Found"));
      return read(root, sentinelFile);
    });
    expect(declared[0]).toBe(declared[1]);
  });

  test("come from the text where a constant's name is vague, and its comment moves along", () => {
    const constant =
      'export {};\n\n/** The registry says this. */\nconst VERSION_ERROR = "already uploaded";\n';
    const root = project({ "src/a.ts": constant + checking("e.message.includes(VERSION_ERROR)") });
    migrate(root);
    expect(read(root, sentinelFile)).toContain(
      "/** The registry says this. */\nexport const ErrAlreadyUploaded",
    );
  });

  test("are never a twin's, nor one text's for a mixed lot", () => {
    const denied = (pattern: string): string =>
      `export const isDenied = (e: Error) => ${pattern}.test(e.message);`;
    const { sites, sentinels } = migrate(
      project({
        "src/a.ts": denied("/no access|locked out/"),
        "src/b.ts": denied("/no access|shut out/"),
        "src/c.ts": checking("/went away|too slow|hung up/.test(e.message)"),
      }),
    );
    expect(sentinels.map(({ name }) => name)).toEqual(["ErrDenied"]);
    expect(sites.map(({ reason }) => reason)).toEqual([undefined, "unnamed-condition", "unnamed-condition"]);
  });

  test("are shared by every spelling of one predicate", () => {
    const root = project({
      "src/a.ts": checking('e.message.includes("timed out")', 'e.message.indexOf("timed out") !== -1'),
      "src/b.ts": checking("/timed out/.test(e.message)"),
    });
    expect(migrate(root).sentinels.map(({ name }) => name)).toEqual(["ErrTimedOut"]);
  });

  test("are aliased in a file that has the name already", () => {
    const root = project({
      "src/a.ts": `export class ErrTimedOut {}\nexport const is = 1;\n${including("timed out")}`,
    });
    migrate(root);
    expect(read(root, "src/a.ts")).toContain("errorIs(e, ErrTimedOutSentinel)");
    expect(typeErrors(root)).toEqual([]);
    expect(verdicts(root, "src/a.ts", "it timed out")).toEqual([true]);
  });
});

describe("a later run", () => {
  function migrated(): string {
    const root = project({ "src/a.ts": including("timed out") });
    migrate(root);
    return root;
  }

  /** Migrates a new file's check, and returns the text that this adds to the sentinel file. */
  function appended(root: string, text: string): string {
    const before = read(root, sentinelFile);
    save(root, { "src/b.ts": including(text) });
    migrate(root);
    expect(typeErrors(root)).toEqual([]);
    expect([text, "something else"].flatMap((message) => verdicts(root, "src/b.ts", message))).toEqual([
      true,
      false,
    ]);
    expect(read(root, sentinelFile).slice(0, before.length)).toBe(before);
    return read(root, sentinelFile).slice(before.length);
  }

  test("only appends", () => {
    const root = migrated();
    edit(root, sentinelFile, /^\/\/.*\n/, "/* Ours. */\n");
    edit(root, sentinelFile, /\n$/, " // The proxy says this.");
    expect(appended(root, "access denied")).toBe(
      '\nexport const ErrAccessDenied = /* @__PURE__ */ sentinel("access denied", { text: true, deep: false });\n',
    );
  });

  test("appends with the file's line ends", () => {
    const root = migrated();
    put(root, { [sentinelFile]: read(root, sentinelFile).replaceAll("\n", "\r\n") });
    expect(appended(root, "access denied")).toMatch(/;\r\n$/);
  });

  test("uses a sentinel by its new name", () => {
    const root = migrated();
    for (const name of [sentinelFile, "src/a.ts"]) edit(root, name, /ErrTimedOut/g, "Timeout");
    expect(appended(root, "timed out")).toBe("");
    expect(read(root, "src/b.ts")).toContain("is(e, Timeout)");
  });

  test("uses a sentinel that is annotated, and exported under another name", () => {
    const root = migrated();
    edit(
      root,
      sentinelFile,
      /export const ErrTimedOut = ([^;]*;)/,
      "const slow: Error = $1\nexport { slow as ErrTimedOut };",
    );
    expect(appended(root, "timed out")).toBe("");
  });

  test.for([
    ["reworded", '"timed out"', '"too slow"'],
    ["made identity-only", /, \{\s+text: true,\s+deep: false,?\s+\}/, ""],
    ["given a pattern", "text: true", "text: /else/"],
    ["replaced by a plain error", /sentinel\("timed out"[^;]*;/, 'new Error("timed out");\nvoid sentinel;'],
  ] as const)("does not use or clash with a sentinel that was %s", ([, from, to]) => {
    const root = migrated();
    edit(root, sentinelFile, from, to);
    expect(appended(root, "timed out")).toContain("export const ErrTimedOutText = ");
  });

  test("imports `sentinel` again into a file that was emptied", () => {
    const root = migrated();
    save(root, { [sentinelFile]: "export {};", "src/a.ts": including("access denied") });
    migrate(root);
    expect(typeErrors(root)).toEqual([]);
    expect(verdicts(root, "src/a.ts", "access denied")).toEqual([true]);
  });

  test("follows a CommonJS file that now assigns module.exports", () => {
    const check = (text: string): string =>
      `exports.test = (e) => { try { throw e; } catch (error) { return [error.message.includes("${text}")]; } };`;
    const root = project({ "src/a.js": check("timed out") });
    migrate(root);
    edit(
      root,
      "src/errmod/sentinels.js",
      /exports\.ErrTimedOut = (.*)/,
      "const ErrTimedOut = $1\nmodule.exports = { ErrTimedOut };",
    );
    save(root, { "src/b.js": check("timed out"), "src/c.js": check("access denied") });
    expect(
      migrate(root)
        .sentinels.map(({ name }) => name)
        .sort(),
    ).toEqual(["ErrAccessDenied", "ErrTimedOut"]);
    expect([verdicts(root, "src/b.js", "timed out"), verdicts(root, "src/c.js", "access denied")]).toEqual([
      [true],
      [true],
    ]);
  });

  test("reports a sentinel file that can't be parsed, and converts no check", () => {
    const root = migrated();
    edit(root, sentinelFile, /$/, "export const = ;\n");
    save(root, { "src/b.ts": including("access denied") });
    const result = plan(root);
    expect(result.failures.map(({ file }) => file)).toEqual([sentinelFile]);
    expect(changedFiles(root, result)).toEqual([]);
    expect(result.sites.map(({ status }) => status)).toEqual(["unconverted"]);
  });
});

describe("a sentinel that the configuration names", () => {
  function configured(declaration: string, files = {}): { root: string; options: Options } {
    const root = project({ "src/a.ts": including("timed out") });
    migrate(root);
    save(root, {
      ...shop,
      "src/errors.ts": `import * as errmod from "./errmod";\nvoid errmod;\nexport const SoldOut = ${declaration};`,
      ...files,
    });
    return {
      root,
      options: { sentinels: { "not in stock": { file: join(root, "src/errors.ts"), name: "SoldOut" } } },
    };
  }

  test("is used by the check if it matches the text", async () => {
    const { root, options } = configured('errmod.sentinel("not in stock", { text: true })');
    const result = await migrateSafely(root, options);
    expect(result.sentinels).toMatchObject([
      { name: "SoldOut", file: "src/errors.ts", matchesText: true, producers: [{ file: "src/stock.ts" }] },
    ]);
    expect(read(root, "src/main.ts")).toContain("is(e, SoldOut)");
    expect(changedFiles(root, result)).toEqual(["src/main.ts", "src/order.ts"]);
  });

  test.for([
    'errmod.sentinel("not in stock")',
    'errmod.sentinel("sold out", { text: true })',
    'new Error("not in stock")',
  ])("leaves the check alone if it does not: %s", async (declaration) => {
    const { root, options } = configured(declaration);
    const { sites } = await migrateSafely(root, options);
    expect(sites.filter(({ transform }) => transform === "is")).toMatchObject([
      { reason: "sentinel-unproven", advice: expect.stringContaining("SoldOut") },
    ]);
  });

  test("serves a check in the file that declares it", async () => {
    const { root, options } = configured('errmod.sentinel("not in stock", { text: true })');
    edit(root, "src/errors.ts", /$/, including("not in stock"));
    await migrateSafely(root, options);
    expect(verdicts(root, "src/errors.ts", "not in stock")).toEqual([true]);
  });

  test("is a failure if it is not exported", () => {
    const { root, options } = configured('errmod.sentinel("not in stock")');
    edit(root, "src/errors.ts", "SoldOut", "Other");
    const result = plan(root, options);
    expect(result.failures).toEqual([
      { file: "src/errors.ts", message: expect.stringContaining("no export SoldOut") },
    ]);
    expect(changedFiles(root, result)).not.toContain("src/main.ts");
  });
});
