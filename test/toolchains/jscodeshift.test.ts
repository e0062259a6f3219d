import { chmodSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import {
  attempt,
  type Files,
  node,
  type Outcome,
  project,
  readFiles,
  root,
  run,
  tsc,
  writeFiles,
} from "../package/project.js";

const require = createRequire(join(root, "package.json"));
const runner = require.resolve("jscodeshift/bin/jscodeshift.js");
const transformPath = (name: string): string => require.resolve(`errmod/transforms/${name}`);

/** The runner starts one worker fewer than there are cores, so it is told of five. */
const manyCores = `--require ${JSON.stringify(join(import.meta.dirname, "five-cores.cjs"))}`;

function jscodeshift(cwd: string, name: string, ...args: string[]): Outcome {
  const command = [
    runner,
    "--no-babel",
    "--fail-on-error",
    `--transform=${transformPath(name)}`,
    ...args,
    "src",
  ];
  return attempt(cwd, process.execPath, command);
}

function packageOf(files: Files): string {
  const compilerOptions = {
    strict: true,
    target: "es2022",
    module: "nodenext",
    types: [],
    rootDir: "src",
    outDir: "out",
  };
  return project({
    "package.json": { type: "module" },
    "tsconfig.json": { compilerOptions, include: ["src"] },
    ...files,
  });
}

const catching = (handler: string): string => `export function attempt(work: () => void) {
  try {
    work();
  } catch (e: any) {
    ${handler}
  }
  return false;
}
`;

const wrapping = catching('throw new Error("work: " + e.message);');
const checking = (text: string): string => catching(`if (e.message.includes("${text}")) return true;`);

const sites = {
  errorf: [wrapping, 'errorf("work: %w", e)'],
  is: [checking("not found"), "is(e, ErrNotFound)"],
  as: [catching("if (e.cause instanceof RangeError) return true;"), "as(e.cause, RangeError)"],
  join: [
    `export function fail(errors: Error[]) {
  if (errors.length > 0) throw new Error(errors.map((e) => e.message).join("\\n"));
}
`,
    "throw join(errors)",
  ],
  cause: [catching('throw new Error("no work");'), 'new Error("no work", { cause: seal(e) })'],
} as const;

describe("under jscodeshift's runner", () => {
  it("each transform converts its own sites, and the result compiles", () => {
    const dir = packageOf(
      Object.fromEntries(Object.entries(sites).map(([name, [input]]) => [`src/${name}.ts`, input])),
    );
    for (const [name, [input, output]] of Object.entries(sites)) {
      expect(readFiles(dir)[`src/${name}.ts`]).toBe(input);
      expect(jscodeshift(dir, name)).toMatchObject({ status: 0, stdout: expect.stringMatching(/^1 ok/m) });
      expect(readFiles(dir)[`src/${name}.ts`]).toContain(output);
    }
    node(dir, tsc);
  });

  it("loses no sentinel to a race between workers, and declares none twice", () => {
    // Texts that differ only in their punctuation compete for one name, and each is checked in two files.
    const texts = ["disk", "quota", "socket", "lease", "token", "cache"].flatMap((noun) =>
      [" ", "-", "_", ": "].map((gap) => `${noun}${gap}lost`),
    );
    const cases = [...texts, ...texts.toReversed()];
    const dir = packageOf(Object.fromEntries(cases.map((text, i) => [`src/check${i}.ts`, checking(text)])));

    const args = [
      runner,
      "--no-babel",
      "--fail-on-error",
      "--cpus=4",
      `--transform=${transformPath("is")}`,
      "src",
    ];
    expect(run(dir, process.execPath, args, { NODE_OPTIONS: manyCores })).toContain("Spawning 4 workers");

    const files = readFiles(dir);
    expect(files["src/errmod/sentinels.ts"]!.match(/^export const /gm)).toHaveLength(texts.length);
    for (const i of cases.keys()) expect(files[`src/check${i}.ts`]).toContain("is(e, Err");
    node(dir, tsc);
    const matches = node(
      dir,
      "--input-type=module",
      "--eval",
      `const matches = [];
      for (let i = 0; i < ${cases.length}; i++) {
        const { attempt } = await import("./out/check" + i + ".js");
        matches.push(${JSON.stringify(texts)}.filter((text) => attempt(() => { throw new Error(text); })));
      }
      console.log(JSON.stringify(matches));`,
    );
    expect(JSON.parse(matches)).toEqual(cases.map((text) => [text]));
  });

  it("writes nothing with --dry", () => {
    const dir = packageOf({ "src/a.ts": checking("not found") });
    const before = readFiles(dir);
    expect(jscodeshift(dir, "is", "--dry", "--print").stdout).toContain("is(e, ErrNotFound)");
    expect(readFiles(dir)).toEqual(before);
  });

  it("reports a site that it leaves, and converts it with --widen=true", () => {
    const input = catching('if (e.message === "gone") return true;');
    const dir = packageOf({ "src/a.ts": input });
    expect(jscodeshift(dir, "is").stdout).toMatch(/REP.* src.a\.ts 5:9 outermost-only: .*--widen/);
    expect(jscodeshift(dir, "is", "--widen=yes").stdout).toContain("write --widen=true");
    expect(readFiles(dir)["src/a.ts"]).toBe(input);
    jscodeshift(dir, "is", "--widen=true");
    expect(readFiles(dir)["src/a.ts"]).toContain("is(e, ErrGone)");
  });

  it("imports from --runtime, and writes no copy", () => {
    const dir = packageOf({ "src/a.ts": wrapping });
    jscodeshift(dir, "errorf", "--runtime=errmod/runtime");
    const files = readFiles(join(dir, "src"));
    expect(files).toEqual({ "a.ts": expect.stringContaining('import { errorf } from "errmod/runtime";') });
  });

  it("skips what the command line skips", () => {
    const dir = packageOf({
      "errmod.config.json": { ignore: ["legacy"] },
      "src/a.test.ts": wrapping,
      "src/a.d.ts": wrapping,
      "src/client.ts": `// @generated\n${wrapping}`,
      "src/legacy/a.ts": wrapping,
    });
    const before = readFiles(dir);
    expect(jscodeshift(dir, "errorf").stdout).toMatch(/^4 skipped/m);
    expect(readFiles(dir)).toEqual(before);
    jscodeshift(dir, "errorf", "--include-tests=true");
    expect(readFiles(dir)["src/a.test.ts"]).toContain("errorf(");
  });

  it("keeps a BOM, and refuses what it can't read or would damage", () => {
    const refused = {
      "src/latin1.ts": Buffer.from(`// café\n${wrapping}`, "latin1"),
      "src/utf16.ts": Buffer.from(`\ufeff${wrapping}`, "utf16le"),
      "src/broken.ts": `${wrapping}}`,
    };
    const dir = packageOf({ ...refused, "src/bom.ts": `\ufeff// \ufffd\n${wrapping}` });
    const before = readFiles(dir);

    const { status, stdout } = jscodeshift(dir, "errorf");
    expect(status).toBe(1);
    expect(stdout).toMatch(/^3 errors/m);
    const after = readFiles(dir);
    for (const name of Object.keys(refused)) expect(after[name]).toBe(before[name]);
    expect(after["src/bom.ts"]).toMatch(/^\xef\xbb\xbf[^\xef][^]*errorf\(/);
  });

  it("leaves the source if its sentinel can't be written", () => {
    const dir = packageOf({ "src/a.ts": checking("not found") });
    jscodeshift(dir, "is");
    chmodSync(join(dir, "src/errmod/sentinels.ts"), 0o444);
    writeFiles(dir, { "src/b.ts": checking("timed out") });

    expect(jscodeshift(dir, "is").stdout).toContain("sentinels.ts: cannot be written");
    expect(readFiles(dir)["src/b.ts"]).toBe(checking("timed out"));
  });
});

describe("under jscodeshift's testUtils", () => {
  function applyTransform(cwd: string, name: string, options: object, input: unknown): string {
    const call = [
      `require(${JSON.stringify(transformPath(name))})`,
      JSON.stringify(options),
      JSON.stringify(input),
    ];
    const testUtils = JSON.stringify(require.resolve("jscodeshift/dist/testUtils"));
    return node(cwd, "--print", `require(${testUtils}).applyTransform(${call.join(", ")})`);
  }

  it("converts a source with no path, and writes nothing", () => {
    const dir = packageOf({});
    const before = readFiles(dir);
    const output = applyTransform(dir, "errorf", { runtime: "errmod/runtime" }, wrapping);
    expect(output).toBe(
      `import { errorf } from "errmod/runtime";\n\n${catching('throw errorf("work: %w", e);')}`,
    );
    expect(applyTransform(dir, "is", {}, { source: checking("not found") })).toContain("is(e, ErrNotFound)");
    expect(readFiles(dir)).toEqual(before);
  });

  it("takes a source with no path, import or export for CommonJS", () => {
    const source = 'try { work(); } catch (e) { throw new Error("work: " + e.message); }';
    expect(applyTransform(packageOf({}), "errorf", { runtime: "errmod/runtime" }, source)).toContain(
      'const { errorf } = require("errmod/runtime");',
    );
  });

  it("converts a fixture, though it lies among tests", () => {
    const input = { path: "__testfixtures__/errorf.input.ts", source: wrapping };
    expect(applyTransform(packageOf({}), "errorf", {}, input)).toContain('errorf("work: %w", e)');
  });
});
