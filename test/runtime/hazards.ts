/** Values that a careless runtime would trip over, and ways to get a second copy of it. */
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

export const SOURCE = fileURLToPath(new URL("../../src/runtime/", import.meta.url));

export function explode(): never {
  throw new Error("trap");
}

/** An error whose named properties throw when read. */
export function withThrowingGetters(...keys: string[]): Error {
  const error = new Error("guarded");
  for (const key of keys) Object.defineProperty(error, key, { get: explode, enumerable: true });
  return error;
}

export function awkwardValues(): [string, unknown][] {
  const revocable = Proxy.revocable({}, {});
  revocable.revoke();
  const loop: Error = new Error("loop");
  loop.cause = new Error("back", { cause: loop });
  const keys = ["stack", "name", "message", "cause", "errors", "code", "errno", "constructor", "timeout"];
  const hooks = { is: explode, as: explode, unwrap: explode, detail: explode, temporary: explode };
  return [
    ["undefined", undefined],
    ["null", null],
    ["an empty string", ""],
    ["NaN", NaN],
    ["a bigint", 10n],
    ["a symbol", Symbol("s")],
    ["a function", explode],
    ["an object with no prototype", Object.create(null)],
    ["a revoked proxy", revocable.proxy],
    ["a proxy whose traps throw", new Proxy({}, new Proxy({}, { get: () => explode }))],
    ["throwing getters", withThrowingGetters(...keys)],
    ["throwing methods", { ...hooks, cause: explode, toString: explode, toJSON: explode }],
    ["a cycle", loop],
  ];
}

/** `leaf` under `depth` wrappers. */
export function deepChain(leaf: unknown, depth: number): unknown {
  let err = leaf;
  for (let i = 0; i < depth; i++) err = { message: "layer", cause: err };
  return err;
}

/** A program that imports from the runtime's folder or `errmod/runtime`, as one self-contained script. */
export function bundle(program: string, format: "esm" | "cjs"): string {
  const contents = program.replace(/"errmod\/runtime(?:\/(\w+))?"/g, (_, name = "index") => `"./${name}.js"`);
  const stdin = { contents, resolveDir: SOURCE, loader: "ts" as const };
  return buildSync({ stdin, bundle: true, format, platform: "node", write: false }).outputFiles[0]!.text;
}

/** Loads a module of the runtime again, sharing nothing with the imported one. */
export function secondCopy<T>(name: string): T {
  const module = { exports: {} };
  new Function("module", bundle(`export * from "./${name}.js";`, "cjs"))(module);
  return module.exports as T;
}

/** What `action` throws or rejects with. */
export async function failureOf(action: () => unknown): Promise<Error> {
  try {
    await action();
  } catch (err) {
    return err as Error;
  }
  throw new Error("the action did not fail");
}

export function firstFrame(err: unknown): string | undefined {
  return (err as Error).stack?.split("\n").find((line) => /^\s+at /.test(line));
}

/** docs/runtime.md says what differs on these. */
export const [isBun, isDeno] = ["bun", "deno"].map((name) => name in process.versions);
