// The rules for code that uses the runtime.
import { describe, expect, test } from "vitest";
import { tighten, vet } from "../../../src/library/index.js";
import { vetRules } from "../../../transforms/rules.js";
import { type Files, migrate, project, save } from "../migration.js";
import { findingsIn } from "./findings.js";

describe("misuse", () => {
  const using = (code: string): Files => ({
    "package.json": { type: "module" },
    "src/main.js": `
      import { errorf, is, join, sentinel, wrap } from "errmod/runtime";
      const ErrEmpty = sentinel("empty");
      class Dry extends Error { constructor(text) { super(text); } }
      class Kept extends Error { constructor(text, options) { super(text, options); } }
      class Stored extends Error { constructor(text, options) { super(text); this.inner = options.cause; } }
      class Wiped extends Error { cause; }
      export function run(work, format, list) { try { work(); } catch (e) {\n${code}\n} }`,
  });

  test.for([
    ["is-target", "return is(ErrEmpty, e);"],
    ["is-target", "return is(e, Dry);"],
    ["is-target", "return is(e, TypeError);"],
    ["is-target", 'return is(e, "empty");'],
    ["sentinel-comparison", "return e === ErrEmpty;"],
    ["sentinel-comparison", "return ErrEmpty !== e;"],
    ["sentinel-comparison", "switch (e) { case ErrEmpty: return 1; }"],
    ["errorf-format", 'throw errorf("a: %w", e.message);'],
    ["errorf-format", 'throw errorf("a: %w", String(e));'],
    ["errorf-format", "throw errorf(`a: ${e.message}`);"],
    ["errorf-format", 'throw errorf("a: %x", e);'],
    ["errorf-format", 'throw errorf("%d: %w", "one", e);'],
    ["errorf-format", 'throw errorf("%s: %w", e);'],
    ["errorf-format", 'throw errorf("a: %w", e, 1);'],
    ["errorf-format", 'throw errorf("%[2]w", e);'],
    ["errorf-format", 'throw errorf("full: 100%");'],
    ["unused-error", 'errorf("a: %w", e);'],
    ["unused-error", "join(list);"],
    ["unused-error", 'if (work) wrap(new Dry("a"), e);'],
    ["dropped-cause", 'throw new Dry("a", { cause: e });'],
    ["dropped-cause", 'throw new Wiped("a", { cause: e });'],
  ])("%s finds %s", async ([rule, code]) =>
    expect(await findingsIn(using(code))).toMatchObject([{ rule, line: 8 }]),
  );

  test.for([
    ["return is(ErrEmpty, e);", "return is(e, ErrEmpty);"],
    ["return is(e, Dry);", "return as(e, Dry) !== undefined;"],
    ["return e === ErrEmpty;", "return is(e, ErrEmpty);"],
    ['throw errorf("a: %w", e.message);', 'throw errorf("a: %w", e);'],
  ])("--fix mends %s", async ([before, after]) => {
    const root = project(using(before!));
    const { changes } = await vet({ cwd: root, fix: true, runtime: "errmod/runtime" });
    expect(changes).toMatchObject([{ after: expect.stringContaining(after!) }]);
    expect((await vet({ cwd: root })).findings).toEqual([]);
  });

  test("right use is no finding", async () => {
    const code = `
      if (is(e, ErrEmpty) || is(ErrEmpty, ErrEmpty) || is(e, list[0])) throw errorf("%[2]s: %[1]w, 100%%", e, "a");
      if (work) throw errorf(format, e);
      if (list) throw errorf("%v %d %q", e.message, list.length, "a");
      wrap(e, ErrEmpty);
      list.push({ is(error) { return error === ErrEmpty; } });
      throw work ? new Kept("a", { cause: e }) : new Stored("a", { cause: e });`;
    expect(await findingsIn(using(code))).toEqual([]);
  });

  test.for(
    vetRules.filter(({ name }) => /^(is-target|sentinel-comparison|errorf-format|unused-error)$/.test(name)),
  )("the example of $name is a finding until it is mended", async ({ name, example: [before, after] }) => {
    expect(await findingsIn(using(before))).toMatchObject([{ rule: name }]);
    expect(await findingsIn(using(after))).toEqual([]);
  });

  test("a new throw of a tightened sentinel's text is found, and one of a person's own sentinel is not", async () => {
    const root = project({
      "package.json": { type: "module" },
      "src/main.js": `
        export function seat(id) { throw new Error(\`seat \${id} is taken\`); }
        export function busy(run) { try { run(); } catch (e) { return e.message.includes("is taken"); } }`,
    });
    migrate(root);
    await tighten({ cwd: root, sentinels: ["ErrTaken"] });
    expect((await vet({ cwd: root })).findings).toEqual([]);
    save(root, { "src/later.js": "export function row(id) { throw new Error(`row ${id} is taken`); }" });
    expect((await vet({ cwd: root })).findings).toMatchObject([
      { rule: "unlinked-sentinel", file: "src/later.js" },
    ]);
    await tighten({ cwd: root, sentinels: ["ErrTaken"] });
    expect((await vet({ cwd: root })).findings).toEqual([]);
    expect(await findingsIn(using('throw new Error("the list is empty", { cause: e });'))).toEqual([]);
  });
});
