// A small project in which each file has several versions, and nearly every version changes what another file gets.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { diskHost } from "../../src/host/disk.js";
import { migrate } from "../../src/index.js";
import { type Flags, settingsFrom } from "../../src/settings/settings.js";
import { install, put } from "../files/scratch.js";

const json = (value: object): string => JSON.stringify(value);

const guarded = (name: string, handler: string, body = "return run();"): string =>
  `export function ${name}(run: () => string): string | boolean {
  try {
    ${body}
  } catch (e: any) {
    ${handler}
  }
}
`;

const storeError = (parameters: string, body = ""): string => `export class StoreError extends Error {
  constructor(${parameters}) {
    super(message);${body}
  }
}
`;

const tsconfig = (options: object, more: object = {}): string =>
  json({ compilerOptions: { strict: true, module: "preserve", ...options }, include: ["src"], ...more });

const component = (handler: string): string => `<script setup lang="ts">
try {
  JSON.parse("[");
} catch (e: any) {
  ${handler}
}
</script>
`;

const usesStoreError = 'import { StoreError } from "./errors";\n\n';

/** By path. The first is how the project starts, and `undefined` is no file. */
export const versions: Record<string, (string | undefined)[]> = {
  "package.json": [
    json({ name: "app" }),
    json({ name: "app", type: "module", files: ["src/load.ts"] }),
    json({ name: "app", dependencies: { dayjs: "1", next: "15" }, devDependencies: { prettier: "2" } }),
    json({ name: "app", engines: { node: ">=14" } }),
    "{ broken",
  ],
  "tsconfig.json": [
    tsconfig({ target: "es2022" }),
    tsconfig({ target: "es2017", outDir: "out" }),
    tsconfig({}, { extends: "./base.json" }),
    tsconfig({}, { extends: "absent-preset" }),
    tsconfig({ target: "es2022", paths: { texts: ["./src/texts.ts"] } }),
    undefined,
  ],
  "base.json": [
    undefined,
    json({ compilerOptions: { target: "es2022" } }),
    json({ compilerOptions: { target: "es5" } }),
  ],
  "tsconfig.old.json": [undefined, tsconfig({ target: "es2015" })],
  ".prettierrc": [undefined, json({ singleQuote: true }), json({ printWidth: 40 })],
  ".editorconfig": [undefined, "[*]\nmax_line_length = 50\n"],
  ".gitignore": [undefined, "errmod/\n", "save.ts\n"],
  "eslint.config.js": [undefined, 'export { default } from "neostandard";\n'],
  "errmod.config.json": [
    undefined,
    json({ widen: true }),
    json({ all: true }),
    json({ runtimeDir: "src/failures" }),
    json({ runtime: false }),
    json({ runtime: "errmod/runtime" }),
    json({ ignore: "errors.ts" }),
  ],
  "node_modules/remote/index.d.ts": [
    undefined,
    "export declare class RemoteError extends Error { constructor(message: string, options?: ErrorOptions); }\n",
    "export declare class RemoteError extends Error { constructor(message: string, status: number); }\n",
  ],
  "src/errors.ts": [
    storeError("message: string"),
    storeError("message: string, readonly original?: Error"),
    storeError("message: string, options?: { cause?: unknown }", "\n    this.cause = options?.cause;"),
    'export { StoreError } from "./deep/errors";\n',
    "export class StoreError extends {\n",
    undefined,
  ],
  "src/deep/errors.ts": [storeError("message: string, readonly status = 500"), undefined],
  "src/deep/package.json": [undefined, json({ name: "deep" })],
  "src/deep/fetch.ts": [
    `import { RemoteError } from "remote";\n\n${guarded("fetch", "throw new RemoteError(`fetch: ${e.message}`, { cause: e });")}`,
    guarded("fetch", 'throw new Error("fetch failed");'),
  ],
  "src/load.ts": [
    usesStoreError + guarded("load", "throw new StoreError(`load: ${e.message}`);"),
    usesStoreError + guarded("load", "throw new StoreError(`read: ${e.message}`);"),
    usesStoreError + guarded("load", "throw new StoreError(`load: ${e.message}`, e);"),
    guarded("load", 'throw new Error("load " + (run as any).id + ": " + e.message);'),
  ],
  "src/save.ts": [
    usesStoreError + guarded("save", "throw new StoreError(`save: ${e.message}`, e);"),
    usesStoreError +
      guarded("save", "// errmod-ignore: a secret\n    throw new StoreError(`save: ${e.message}`, e);"),
    undefined,
  ],
  "src/old.js": [
    undefined,
    'import { StoreError } from "./errors";\nexport const made = new StoreError("a", 1, 2);\n',
  ],
  "src/texts.ts": [
    'export const BUSY = "is busy";\n',
    'export const BUSY = "is away";\n',
    "export let BUSY = String(1);\n",
  ],
  "src/check.ts": [
    `import { BUSY } from "./texts";\n\n${guarded("check", "return e.message.includes(BUSY);")}`,
    `import { BUSY } from "texts";\n\n${guarded("check", "return e.message.includes(BUSY);")}`,
    `import { load } from "./load";\n\n${guarded("check", 'return e.message === "is busy";', "return load(run);")}`,
  ],
  "src/describe.ts": [
    "export function describe(err: unknown): Error {\n  return new Error(`failed: ${(err as any).message}`);\n}\n",
  ],
  "src/other.ts": [
    undefined,
    'export const busy = new Error("it is busy");\n',
    'import { BUSY } from "./texts";\nexport const busy = new Error(`it ${BUSY}`);\n',
    'import pino from "pino";\nexport const show = (e: Error) => pino().info(e.cause);\n',
    `import { describe } from "./describe";\n\n${guarded("other", "return Boolean(describe(e));")}`,
    'import { load } from "./load";\nexport const send = (page: any) => page.evaluate(load);\n',
    "export const money = { valueOf() { return 1; } };\n",
    'import { readdirSync } from "node:fs";\nfor (const name of readdirSync("src")) await import(name);\n',
  ],
  "src/View.vue": [
    undefined,
    component('throw new Error("view: " + e.message);'),
    component('throw new Error("it is busy");'),
  ],
};

/** A disk whose every stamp counts at once, as if each run came long after the last edit. */
export const settledHost = {
  ...diskHost,
  settledStampOf: (path: string) => diskHost.stampOf(path) || undefined,
};

export function set(root: string, name: string, text: string | undefined): void {
  if (text === undefined) rmSync(join(root, name), { force: true });
  else put(root, { [name]: text });
}

export function start(root: string): string {
  for (const [name, [text]] of Object.entries(versions)) set(root, name, text);
  return install(root, "vue");
}

/** All that a run gives, with no trace of where the project lies. */
export function outcome(root: string, flags: Flags, paths: string[] = [], host = diskHost): string {
  const settings = settingsFrom(flags, root, host);
  const { report, changes } = migrate(paths, settings);
  return JSON.stringify([report, settings.isUnseen ? [] : changes], null, 1).replaceAll(root, "");
}
