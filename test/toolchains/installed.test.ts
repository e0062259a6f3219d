import { cpSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { install } from "../files/scratch.js";
import {
  type Files,
  node,
  readFiles,
  root,
  run,
  temporaryFolder,
  tsc,
  writeFiles,
} from "../package/project.js";

const modules = ["format", "errd", "op", "combine", "system", "retry", "crash"];

/** A user's folder, with the packed errmod installed. Each test has a package below it. */
const home = temporaryFolder();
let tarball: string;

beforeAll(() => {
  run(root, "npm", ["pack", "--ignore-scripts", "--pack-destination", home]);
  tarball = join(home, readdirSync(home)[0]!);
  writeFiles(home, { "package.json": { private: true } });
  run(home, "npm", ["install", "--prefer-offline", "--no-audit", "--no-fund", tarball]);
});

afterAll(() => rmSync(home, { recursive: true }));

function userPackage(name: string, files: Files): string {
  writeFiles(join(home, name), files);
  return join(home, name);
}

function errmod(cwd: string, ...args: string[]): string {
  return run(cwd, join(home, "node_modules/.bin/errmod"), args);
}

const strict = {
  strict: true,
  target: "es2022",
  module: "nodenext",
  types: ["node"],
  typeRoots: [join(root, "node_modules/@types")],
};

/** A TypeScript program that uses the core and every module. `from` gives a module's specifier. */
const program = (from: (module?: string) => string): string => `
import { readFileSync } from "node:fs";
import { as, errorf, is, sentinel } from "${from()}";
${modules.map((name) => `import * as ${name} from "${from(name)}";`).join("\n")}

async function main() {
  const ErrStore = sentinel("store failed");
  let error: unknown;
  try {
    errd.wrap(() => readFileSync("missing.txt"), "load %s", "settings");
  } catch (e) {
    error = op.wrapOp(e, { op: "store.get", kind: ErrStore });
  }
  const syscall: string | undefined = as(error, system.isSystemError)?.syscall;
  const attempts: number = await retry.retry((() => {
    let calls = 0;
    return () => {
      if (++calls < 2) throw retry.temporary(new Error("busy"));
      return calls;
    };
  })(), { attempts: 3 });
  const [one]: [number, string] = await combine.group([Promise.resolve(1), () => "two"]);
  console.log(JSON.stringify({
    missing: is(error, system.ErrNotExist),
    syscall,
    ops: op.ops(error),
    revived: is(format.fromJSON(format.toJSON(error), [ErrStore]), ErrStore),
    detail: format.detail(error).includes("load settings"),
    attempts,
    one,
  }));

  crash.setCrashOutput("crash.txt");
  crash.setCrashHeader("build 7");
  process.on("uncaughtException", () => console.log(crash.parseCrash(readFileSync("crash.txt", "utf8")).header));
  setImmediate(() => {
    throw errorf("fatal: %w", error);
  });
}
void main();

// @ts-expect-error: one operand too few
void (() => errorf("%s: %w", "a"));
// @ts-expect-error: the result keeps its type
void ((): string => errd.wrap(() => 1, "context"));
`;

const findings = {
  missing: true,
  syscall: "open",
  ops: ["store.get"],
  revived: true,
  detail: true,
  attempts: 2,
  one: 1,
};
const printed = `${JSON.stringify(findings)}\nbuild 7\n`;
const fromPackage = (module?: string): string => (module ? `errmod/runtime/${module}` : "errmod/runtime");

describe("the installed package", () => {
  it("migrates an application, which still compiles", () => {
    const dir = join(home, "app");
    cpSync(join(root, "__testfixtures__/sample-app"), dir, { recursive: true });
    errmod(dir, "migrate", "--verify", "src");
    errmod(dir, "vet", "--fix", "src");
    expect(readFiles(dir)["src/payments.ts"]).toContain("throw errorf(");
    node(dir, tsc);
    expect(node(dir, "build/main.js")).toContain("this one is expired");
    errmod(dir, "migrate", "--check", "src");
  });

  it("migrates CommonJS onto its own runtime", () => {
    const dir = userPackage("script", {
      "package.json": {},
      "main.js": `const fs = require("node:fs");
try {
  try {
    fs.readFileSync("missing.txt");
  } catch (e) {
    throw new Error("load: " + e.message);
  }
} catch (e) {
  console.log(e.cause?.code);
}
`,
    });
    errmod(dir, "migrate", "--runtime", "errmod/runtime", "main.js");
    expect(Object.keys(readFiles(dir)).sort()).toEqual(["main.js", "package.json"]);
    expect(node(dir, "main.js")).toBe("ENOENT\n");
  });

  it("gives the runtime and its modules, with types, to ESM and CommonJS", () => {
    const dir = userPackage("modules", {
      "package.json": {},
      "tsconfig.json": { compilerOptions: { ...strict, module: "node16" } },
      "esm/main.mts": program(fromPackage),
      "cjs/main.cts": program(fromPackage),
    });
    node(dir, tsc);
    expect(node(join(dir, "esm"), "main.mjs")).toBe(printed);
    expect(node(join(dir, "cjs"), "main.cjs")).toBe(printed);
  });

  it("has a runtime whose ESM and CommonJS forms understand each other", () => {
    const script = `import("errmod/runtime").then((esm) => {
      const cjs = require("errmod/runtime");
      const ErrGone = esm.sentinel("gone");
      console.log(esm.is !== cjs.is, esm.is(cjs.errorf("a: %w", ErrGone), ErrGone));
    });`;
    expect(node(home, "--eval", script)).toBe("true true\n");
  });

  it("can be bundled, and a browser's bundle holds only what it uses", () => {
    const dir = userPackage("bundled", { "main.ts": program(fromPackage) });
    buildSync({
      absWorkingDir: dir,
      entryPoints: ["main.ts"],
      outfile: "all.cjs",
      bundle: true,
      platform: "node",
    });
    expect(node(dir, "all.cjs")).toBe(printed);

    const contents = `import { is } from "errmod/runtime";
      ${modules
        .filter((name) => name !== "crash")
        .map((name) => `import * as ${name} from "errmod/runtime/${name}";`)
        .join("\n")}
      const error = new Error();
      console.log(is(new Error("a", { cause: error }), error));`;
    buildSync({
      stdin: { contents, resolveDir: dir },
      outfile: join(dir, "is.cjs"),
      bundle: true,
      platform: "browser",
    });
    expect(node(dir, "is.cjs")).toBe("true\n");
    expect(readFiles(dir)["is.cjs"]).not.toMatch(/MISSING|ENOENT|function joinWith/);
  });

  it("copies every module into a strict TypeScript project", () => {
    const dir = userPackage("copy", {
      "package.json": { type: "module" },
      "tsconfig.json": {
        compilerOptions: { ...strict, verbatimModuleSyntax: true, rootDir: "src", outDir: "out" },
        include: ["src"],
      },
      "src/main.ts": program((module = "index") => `./errmod/${module}.js`),
    });
    errmod(dir, "runtime", ...modules);
    node(dir, tsc);
    expect(node(dir, "out/main.js")).toBe(printed);
  });

  it("gives transforms that jscodeshift loads, even through Babel", () => {
    const dir = userPackage("jscodeshift", {
      "package.json": { type: "module" },
      "a.js":
        'export const load = (read) => read().catch((e) => { throw new Error("load: " + e.message); });\n',
    });
    const transform = node(dir, "--print", 'require.resolve("errmod/transforms/errorf")').trim();
    const runner = join(root, "node_modules/jscodeshift/bin/jscodeshift.js");
    run(dir, process.execPath, [runner, "--transform", transform, "a.js"], { BABEL_DISABLE_CACHE: "1" });
    expect(readFiles(dir)["a.js"]).toContain('errorf("load: %w", e)');
  });

  it("gives the library and the plugin to both module systems, with types", () => {
    const use = `
      export async function run(): Promise<void> {
        const { report, changes } = await errmod.migrate({ paths: ["A.vue"], transform: ["errorf"], dryRun: true });
        const reason: errmod.ReasonId | undefined = report.sites[0]?.reason;
        // @ts-expect-error: no such transform
        const error = await errmod.migrate({ transform: ["other"] }).catch((each: unknown) => each);
        console.log(changes.at(-1)?.file, reason, error instanceof errmod.OptionsError, plugin.configs.recommended.rules["errmod/cause"]);
      }
      void run();`;
    const dir = userPackage("library", {
      "package.json": { type: "module" },
      "tsconfig.json": { compilerOptions: { ...strict, skipLibCheck: true } },
      "A.vue": '<script>\nload().catch((e) => { throw new Error("load: " + e.message); });\n</script>\n',
      "esm.mts": `import * as errmod from "errmod";\nimport plugin from "errmod/eslint";${use}`,
      "cjs.cts": `import errmod = require("errmod");\nimport plugin = require("errmod/eslint");${use}`,
    });
    node(install(dir, "vue"), tsc);
    for (const script of ["esm.mjs", "cjs.cjs"]) expect(node(dir, script)).toBe("A.vue undefined true off\n");
  });

  it("takes at most 42 MB with its dependencies", () => {
    expect(Number.parseInt(run(home, "du", ["-sk", "node_modules"])) * 1024).toBeLessThan(42e6);
  });

  it("needs none of the libraries that it bundles", () => {
    const dir = userPackage("bundles", {
      "package.json": { type: "module" },
      ".prettierrc.yaml": "singleQuote: true\n",
      Dockerfile: "FROM node\nCOPY . .\n",
      "a.js":
        "export const load = (read) => read().catch((e) => { throw new Error(`load: ${e.message}`); });\n",
    });
    expect(errmod(dir, "migrate", "--dry-run", "--format=html")).toContain("errorf");
    errmod(dir, "migrate");
    expect(readFiles(dir)["errmod/index.js"]).toContain("'cause'");
    const bundles = join(home, "node_modules/errmod/dist/libraries");
    for (const name of readdirSync(bundles).filter((each) => each.endsWith(".cjs"))) node(bundles, name);
  });

  it("ships the config's schema", () => {
    expect(node(home, "--print", '"runtimeDir" in require("errmod/errmod.schema.json").properties')).toBe(
      "true\n",
    );
  });

  it("passes publint", () => {
    expect(run(home, join(root, "node_modules/.bin/publint"), ["run", "--strict", tarball])).toContain(
      "All good!",
    );
  });

  it("has types that resolve rightly under node10, node16 and bundlers", () => {
    const args = [tarball, "--no-definitely-typed", "--format=ascii"];
    expect(run(home, join(root, "node_modules/.bin/attw"), args)).toContain("No problems found");
  });
});
