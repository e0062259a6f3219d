import { expect, test } from "vitest";
import { formats } from "../../src/report/formats/index.js";
import { transformNames } from "../../transforms/rules.js";
import { read } from "../files/scratch.js";
import { load } from "./load.js";
import { changedFiles, migrate, migrateSafely, plan, project, strict } from "./migration.js";

const all = { transforms: transformNames };

const base = `
  export class AppError extends Error {
    constructor(message: string, readonly status: number) {
      super(message);
    }
  }`;
const heir = `
  import { AppError } from "./base";
  export class GoneError extends AppError {
    constructor(what: string) {
      super(what + " is gone", 410);
    }
  }`;
const main = `
  import { GoneError } from "./errors/gone";
  export const inner = new Error("boom");
  export function fail(): never {
    try {
      throw inner;
    } catch {
      throw new GoneError("page");
    }
  }
  export const plain = () => new GoneError("file");
  export function main() {
    try {
      fail();
    } catch (e) {
      console.log(String(e), Object.entries(e as object), Object.getOwnPropertyNames(plain()));
    }
  }`;
const files = { "src/errors/base.ts": base, "src/errors/gone.ts": heir, "src/main.ts": main };

function causeIsKept(root: string) {
  const { fail, inner } = load<{ fail(): never; inner: Error }>(root, "src/main.ts");
  try {
    fail();
  } catch (error) {
    return (error as Error).cause === inner;
  }
}

test("an option is passed up through base classes in other files, and sealed once", async () => {
  const root = project(files);
  const result = await migrateSafely(root, all);
  expect(causeIsKept(root)).toBe(true);
  const edited = result.changes.filter(({ kind }) => kind === "source");
  expect(edited.map(({ after }) => after.includes("seal("))).toEqual([true, false, false]);
  expect(result.summary.converted).toBe(1);
  expect(result.classes).toEqual([
    { name: "AppError", file: "src/errors/base.ts", line: 1, changes: ["option"] },
    { name: "GoneError", file: "src/errors/gone.ts", line: 2, changes: ["option"] },
  ]);
});

test("under an old lib, the runtime is used once, in the constructor", async () => {
  const root = project({
    ...files,
    "tsconfig.json": { compilerOptions: { ...strict, lib: ["es2020"], module: "preserve" } },
  });
  await migrateSafely(root, all);
  expect(causeIsKept(root)).toBe(true);
  expect(read(root, "src/errors/base.ts")).toContain("wrap(this, options?.cause);");
  expect(read(root, "src/main.ts")).toContain('new GoneError("page", { cause: e })');
});

test("a class outside the given paths is not edited", async () => {
  const root = project(files);
  const result = await migrateSafely(root, { ...all, paths: ["src/main.ts"] });
  expect(causeIsKept(root)).toBe(true);
  expect(result.classes).toEqual([]);
  expect(read(root, "src/main.ts")).toContain('wrap(new GoneError("page"), e)');
});

const keeper = `
  export class ApiError extends Error {
    constructor(message: string, readonly original?: unknown) {
      super(message);
    }
  }`;
const user = (comment = "") => `
  import { ApiError } from "./api-error";
  export function call(work: () => void) {
    try {
      work();
    } catch (e) {
      ${comment}
      throw new ApiError("call: " + String(e), e);
    }
  }`;

test("a field is linked once, and the sites stay", () => {
  const root = project({ "src/api-error.ts": keeper, "src/a.ts": user(), "src/b.ts": user() });
  const result = migrate(root);
  expect(changedFiles(root, result)).toEqual(["src/errmod/index.ts", "src/api-error.ts"]);
  expect(result.summary.converted).toBe(2);
  const { ApiError } = load<{ ApiError: new (...args: unknown[]) => Error }>(root, "src/api-error.ts");
  const inner = new Error("boom");
  expect(new ApiError("x", inner).cause).toBe(inner);
  expect("cause" in new ApiError("x")).toBe(false);
});

test("a field is not linked for all uses if one of them, in any file, is ignored", () => {
  const root = project({
    "src/api-error.ts": keeper,
    "src/a.ts": user(),
    "src/b.ts": user("// errmod-ignore: holds a token"),
  });
  const { changes, sites } = migrate(root);
  expect(changes).toEqual([]);
  expect(sites[0]).toMatchObject({ file: "src/a.ts", reason: "own-field" });
});

test("an installed class is wrapped, since its option may fill an enumerable field", () => {
  const root = project({
    "node_modules/queue/package.json": { name: "queue", types: "index.d.ts" },
    "node_modules/queue/index.d.ts": `
      export declare class QueueError extends Error {
        constructor(message: string, options?: { cause?: unknown; retry?: boolean });
      }`,
    "src/job.ts": `
      import { QueueError } from "queue";
      export const run = (work: Promise<void>) =>
        work.catch((e: unknown) => {
          throw new QueueError("job: " + String(e), { retry: true });
        });`,
  });
  migrate(root);
  expect(read(root, "src/job.ts")).toContain("{ retry: true }), e)");
});

test("a default run only counts the rethrows that drop their error", () => {
  const result = plan(project(files));
  expect(result.changes).toEqual([]);
  expect(result.sites).toEqual([]);
  expect(result.summary.dropped).toBe(1);
  expect(formats.text({ ...result, changes: [] }, {})).toMatch(
    /\n1 other rethrow keeps no cause. --all links/,
  );
});

const withOptions = `
  export interface JobOptions {
    retry?: boolean;
  }
  export class JobError extends Error {
    retry: boolean;
    constructor(message: string, options: JobOptions = {}) {
      super(message);
      this.retry = options.retry ?? false;
    }
  }`;

test.for([
  ["es2022", "Required<JobOptions>"],
  ["es2022", "Required<NonNullable<ConstructorParameters<typeof JobError>[1]>>"],
  ["es2020", "Required<NonNullable<ConstructorParameters<typeof JobError>[1]>>"],
])("under %s, a test that fills %s still compiles", async ([lib, type]) => {
  const root = project({
    "tsconfig.json": { compilerOptions: { strict: true, lib: [lib], module: "preserve" } },
    "src/job.ts": withOptions,
    "src/job.test.ts": `import { JobError, JobOptions } from "./job";\nexport const every: ${type} = { retry: true };`,
    "src/main.ts": main.replace(
      '{ GoneError } from "./errors/gone"',
      '{ JobError as GoneError } from "./job"',
    ),
  });
  await migrateSafely(root, all);
  expect(causeIsKept(root)).toBe(true);
  // A type that is made from the constructor is a use that the index can't follow.
  expect(read(root, "src/main.ts")).toContain(
    type.includes("typeof") ? 'wrap(new GoneError("page"), e)' : 'new GoneError("page", { cause: e })',
  );
});

test("under an old lib, a constructor that may return early links its cause before that", async () => {
  const root = project({
    ...files,
    "tsconfig.json": { compilerOptions: { ...strict, target: "es2020", lib: ["es2020", "dom"] } },
    "src/errors/base.ts": base.replace(
      "super(message);",
      "super(message);\nif (status) return;\nthis.name = 'None';",
    ),
  });
  await migrateSafely(root, all);
  expect(causeIsKept(root)).toBe(true);
});

test("a field goes through the option that its base, in another file, gains in the same run", () => {
  const root = project({
    "src/base.ts": "export class Base extends Error { constructor(text: string) { super(text); } }",
    "src/api-error.ts": `import { Base } from "./base";${keeper.replace("extends Error", "extends Base")}`,
    "src/a.ts": user(),
    "src/b.ts": `
      import { Base } from "./base";
      export const run = (work: Promise<void>) => work.catch((e) => Promise.reject(new Base("b: " + e.message)));`,
  });
  migrate(root);
  expect(read(root, "src/api-error.ts")).toContain("super(message, { cause: original });");
  expect(plan(root).changes).toEqual([]);
  const { ApiError } = load<{ ApiError: new (...args: unknown[]) => Error }>(root, "src/api-error.ts");
  const inner = new Error("boom");
  expect(new ApiError("x", inner).cause).toBe(inner);
  expect("cause" in new ApiError("x")).toBe(false);
});

test.each([
  ['QueueError.create({ message: "x", cause })', "own-field", true],
  ['new QueueError("x", { cause })', "own-field", false],
  ['new OtherError("x", { cause })', undefined, true],
])(
  "a dependency's class is left if the project has a way to give it a cause: %s",
  (made, reason, isInstalled) => {
    const root = project({
      ...(isInstalled && {
        "node_modules/queue/package.json": { name: "queue", types: "index.d.ts" },
        "node_modules/queue/index.d.ts": "export declare class QueueError extends Error {}",
      }),
      "src/model.ts": `
      import { OtherError, QueueError } from "queue";
      export const make = (cause: unknown) => ${made};`,
      "src/job.ts": `
      import { QueueError } from "queue";
      export const run = (work: Promise<void>) =>
        work.catch((e: unknown) => {
          throw new QueueError("job: " + String(e));
        });`,
    });
    const { sites } = migrate(root);
    expect(sites.map((site) => site.reason)).toEqual([reason]);
    expect(JSON.stringify(sites).includes("src/model.ts:2")).toBe(reason !== undefined);
    expect(read(root, "src/job.ts").includes("wrap(")).toBe(!reason);
  },
);
