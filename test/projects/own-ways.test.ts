// A link takes the way that the project has for it, and keeps out what the project keeps out.
import { expect, test } from "vitest";
import { all } from "../../src/runtime/index.js";
import { transformNames } from "../../transforms/rules.js";
import { read } from "../files/scratch.js";
import { typeErrors } from "./compile.js";
import { load } from "./load.js";
import { migrate, migrateSafely, plan, project, save } from "./migration.js";

const every = { transforms: transformNames };

const rethrowing = (declarations: string, made: string, guarded = "throw inner;") => `${declarations}
export const inner = new Error("boom");
export function fail(): void {
  try {
    ${guarded}
  } catch (e) {
    throw ${made};
  }
}
export function main(): void {
  try {
    fail();
  } catch (e) {
    console.log(String(e));
  }
}
`;

function isLinked(root: string) {
  const { fail, inner } = load<{ fail(): void; inner: Error }>(root, "src/main.ts");
  try {
    fail();
  } catch (error) {
    return [...all(error)].includes(inner);
  }
}

const typed = `export class JobError extends Error {
  constructor(message: string, readonly kind = "job", cause?: unknown) {
    super(message, { cause });
  }
  static withCause(message: string, error: unknown): JobError {
    return new JobError(message, "job", error);
  }
}`;

test.for([
  [
    "a static method that adds the cause",
    typed,
    'new JobError("load")',
    'JobError.withCause("load", seal(e))',
  ],
  [
    "the constructor, where that method would drop an argument",
    typed,
    'new JobError("load", "disk")',
    'new JobError("load", "disk", seal(e))',
  ],
  [
    "a factory's own parameter",
    "const jobError = (text: string, cause?: unknown) => new Error(text, { cause });",
    "jobError(`load: ${e}`)",
    "jobError(`load: ${e}`, seal(e))",
  ],
  [
    "a factory that is changed once",
    "function jobError(text: string) {\n  return new Error(text);\n}",
    "jobError(`load: ${e}`)",
    "jobError(`load: ${e}`, { cause: e })",
  ],
  [
    "a constructor with a default that reads a property",
    "const kinds = { job: 1 };\nexport class JobError extends Error {\n  constructor(message: string, readonly kind = kinds.job) {\n    super(message);\n  }\n}",
    'new JobError("load", 2)',
    'new JobError("load", 2, { cause: e })',
  ],
])("the error goes to %s", async ([, declarations, made, expected]) => {
  const root = project({ "src/main.ts": rethrowing(declarations!, made!) });
  await migrateSafely(root, every);
  expect(read(root, "src/main.ts")).toContain(`throw ${expected};`);
  expect(isLinked(root)).toBe(true);
});

test.for([
  ["a static method", typed, "JobError.withCause(`load: ${e}`, e)"],
  [
    "a class in a frozen table",
    `${typed}\nclass Errors {\n  static readonly work: { readonly failed: typeof JobError } = Object.freeze({ failed: JobError });\n}`,
    'new Errors.work.failed("load", "job", e)',
  ],
])("an error that %s keeps already is no site", ([, declarations, made]) => {
  const root = project({ "src/main.ts": rethrowing(declarations!, made!) });
  expect(plan(root, every).sites).toEqual([]);
  expect(isLinked(root)).toBe(true);
});

test("the configuration names a place that can't be seen", () => {
  const root = project({
    "src/main.ts": rethrowing('import { ToolError } from "tools";', 'new ToolError("load", { exit: 2 })'),
  });
  save(root, { "errmod.config.json": { causes: { ToolError: "2.err" } } });
  migrate(root, every);
  expect(read(root, "src/main.ts")).toContain('new ToolError("load", { exit: 2, err: seal(e) })');
});

const bare =
  "export class JobError extends Error {\n  constructor(message: string) {\n    super(message);\n  }\n}";

test("a published type compiles for a consumer with an older lib", () => {
  const root = project({
    "package.json": { name: "jobs" },
    "src/main.ts": rethrowing(bare, 'new JobError("load")'),
  });
  migrate(root, every);
  const signature = /constructor\(.*\)/.exec(read(root, "src/main.ts"))![0];
  expect(signature).toContain("options");
  const consumer = project({
    "tsconfig.json": { compilerOptions: { strict: true, lib: ["es2015"] } },
    "src/main.ts": `export declare class JobError extends Error { ${signature}; }`,
  });
  expect(typeErrors(consumer)).toEqual([]);
});

test("a hand-written declaration changes with its class", () => {
  const root = project({
    "package.json": { type: "module" },
    "src/job.js": `${bare.replace(": string", "")}\nexport function run(work) {\n  try {\n    work();\n  } catch (e) {\n    throw new JobError("load");\n  }\n}\n`,
    "src/job.d.ts": "export declare class JobError extends Error {\n  constructor(message: string);\n}\n",
  });
  migrate(root, every);
  expect(read(root, "src/job.js")).toContain("constructor(message, options)");
  expect(read(root, "src/job.d.ts")).toMatch(/constructor\(message: string, options\?: /);
});

test.for([
  [true, 'new Error("load", { cause: seal(e) })'],
  [false, 'wrap(new Error("load"), e)'],
] as const)(
  "with a base that is not installed, whether other code uses `cause` is %s",
  ([isUsed, expected]) => {
    const root = project({
      "tsconfig.json": { extends: "house-style/tsconfig.json" },
      "src/other.ts": isUsed ? 'export const made = new Error("a", { cause: 1 });' : "export {};",
      "src/main.ts": rethrowing("", 'new Error("load")'),
    });
    migrate(root, every);
    expect(read(root, "src/main.ts")).toContain(expected);
  },
);

test.for([
  ["new URL(process.env.DATABASE_URL!);", "secret"],
  ['execSync("login --password " + password);', "secret"],
  ["JSON.parse(credentials);", "secret"],
  ["new URL(proxyUrl);", "secret"],
  ["gitUrlParse(remote);", "secret"],
  ["cipher.decrypt(text);", "hidden-on-purpose"],
  ["new URL(homepage);", undefined],
])("a rethrow around %s is left as %s", ([guarded, reason]) => {
  const { sites } = plan(project({ "src/main.ts": rethrowing("", 'new Error("load")', guarded) }), every);
  expect(sites.map((site) => site.reason)).toEqual([reason]);
});

test.for([
  [
    'export const isRetryable = (e: Error) => e.message.includes("rate limit") || e.message.includes("hang up");',
    "ErrRetryable",
  ],
  [
    'export const isRetryable = (e: Error, late: boolean) => e.message.includes("rate limit") || e.message.includes("hang up") || late;',
    "ErrRetryable",
  ],
  [
    'const DISK_FULL_TEXTS = ["no space", "over quota"];\nexport const f = (e: Error) => DISK_FULL_TEXTS.some((text) => e.message.includes(text));',
    "ErrDiskFull",
  ],
  [
    'export const f = (e: Error) => e.message.includes("key was revoked") || e.message.includes("revoked token");',
    "ErrRevoked",
  ],
  [
    'export const isWrongChip = (e: Error, os: string) => e.message.includes("bad opcode") && os === "darwin";',
    "ErrBadOpcode",
  ],
  [
    'export const f = (e: Error) => e.message.includes("Unable to open new session in this machine");',
    "ErrUnableToOpenNewSession",
  ],
])("%s gets the one sentinel %s", ([code, name]) => {
  expect(plan(project({ "src/main.ts": code })).sentinels.map((each) => each.name)).toEqual([name]);
});

test("a check that a wrap is thrown to stays as it is, in a second run too", () => {
  const root = project({
    "src/main.ts": `import { RequestError, HttpError } from "./errors";
      export function handle(problem: Error): number {
        try {
          throw new RequestError(problem.message);
        } catch (e) {
          return e instanceof HttpError ? 400 : 500;
        }
      }`,
    "src/errors.ts": `export class HttpError extends Error {}
      export class RequestError extends HttpError { constructor(...texts: string[]) { super(texts.join()); } }`,
  });
  const { sites } = migrate(root, { ...every, widen: true });
  expect(read(root, "src/main.ts")).toContain("throw wrap(");
  expect(sites.map(({ reason }) => reason)).toEqual([undefined, "translated"]);
});

test.for([
  [
    "an argument that is left out is not filled",
    "class Fault extends Error { constructor(text: string, readonly status = 500) { super(text); } }",
    'wrap(new Fault("no"), e)',
  ],
  [
    "a record of data is no set of options",
    "class Fault extends Error { constructor(text: string, readonly params?: Record<string, string>) { super(text); } }",
    'wrap(new Fault("no"), e)',
  ],
  [
    "an unknown value is narrowed as the file does that",
    "class Fault extends Error { constructor(text: string, cause?: Error) { super(text, { cause }); } }\nexport const only = (e: unknown) => (e instanceof Error ? e : undefined);",
    'new Fault("no", seal(e instanceof Error ? e : undefined))',
  ],
])("%s", async ([, declarations, made]) => {
  const root = project({ "src/main.ts": rethrowing(declarations!, 'new Fault("no")') });
  await migrateSafely(root, every);
  expect(read(root, "src/main.ts")).toContain(made);
  expect(isLinked(root)).toBe(true);
});

test.for([
  [
    "own-field",
    "class Fault extends Error { original?: unknown; constructor(text: string, more: { original?: unknown } = {}) { super(text); this.original = more.original; } }",
    'new Fault("load")',
  ],
  [
    "other-cause",
    "class Fault extends Error { constructor(hint?: string) { super(); this.cause = hint; } }",
    'new Fault("try later")',
  ],
  ["redacted", "declare const isProduction: boolean;", 'new Error(isProduction ? "failed" : String(e))'],
])(
  "a link that goes past a field, that no log would show, or that production hides, is left as %s",
  ([reason, declarations, made]) => {
    const { sites } = plan(project({ "src/main.ts": rethrowing(declarations!, made!) }), every);
    expect(sites.map((site) => site.reason)).toEqual([reason]);
  },
);

test.for([
  ['new Error("bad config")', "compared-in-test"],
  ['new Error("bad config", { cause: inner })', undefined],
  ['"bad config"', undefined],
  ['new Error("bad port")', undefined],
])("where Jest expects %s, a rethrow is left as %s", ([expected, reason]) => {
  const root = project({
    "package.json": { devDependencies: { jest: "29" } },
    "src/main.ts": rethrowing("", 'new Error("bad config")'),
    "src/main.spec.unit.ts": `expect(fail).toThrow(${expected});`,
  });
  expect(plan(root, every).sites.map((site) => site.reason)).toEqual([reason]);
});

test.for([
  [
    "an error's field is not linked beside the error",
    "export function f(work: () => void) { try { work(); } catch (e: any) { throw new TypeError(`${e.message}, from ${e.original.message}`); } }",
    "{ cause: seal(e) })",
  ],
  [
    "a listener's error needs no test that it is there",
    'export function f(socket: any) { socket.on("error", (error) => { if (error?.message?.includes("frame too big")) console.warn("closed", { text: error.message }); }); }',
    "if (is(error, ErrFrameTooBig))",
  ],
  [
    "a new import goes with the others, and not after a `require`",
    'import "./a";\nimport { b } from "./b";\n\nconst c = require("./c");\nexport const f = (e: Error) => [b, c, e.message.includes("timed out")];',
    'sentinels";\n\nconst c',
  ],
])("%s", ([, code, expected]) => {
  const root = project({ "src/main.ts": code });
  migrate(root);
  expect(read(root, "src/main.ts")).toContain(expected);
});

test("an error with no message is followed to a check like any other", () => {
  const root = project({
    "src/main.ts": `function work(task: () => void, text: string) {
        if (text) throw new Error("gate is stuck");
        try { task(); } catch (e: any) { const error = new Error(); error.message = e.message; throw error; }
      }
      export function main() {
        try { work(() => {}, ""); } catch (e: any) { return e.message.includes("gate is stuck"); }
      }`,
  });
  expect(migrate(root).sites.at(-1)).toMatchObject({ transform: "is", status: "converted" });
});
