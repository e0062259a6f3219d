// Follows the advice of each reason, with the example that `errmod explain` gives for it.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { type ReasonId, reasons } from "../../src/edits/reasons.js";
import type { Host } from "../../src/host/host.js";
import { memoryHost } from "../../src/host/memory.js";
import { migrate, refreshRuntime } from "../../src/index.js";
import { examples } from "../../src/report/examples.js";
import { reasonIds } from "../../src/report/explain.js";
import type { Report } from "../../src/report/report.js";
import { forVetting, settingsFrom } from "../../src/settings/settings.js";

/** What an example takes for granted. */
interface Setting {
  /** The file of the example's code, which is the one that is migrated. */
  main?: string;
  files?: Record<string, string | object>;
  /** The body of the function whose error has been caught. */
  work?: string;
  /** The command that reports the site. */
  command?: string;
  /** The folder in which commands are given. */
  cwd?: string;
}

const released = (name: string): string =>
  readFileSync(new URL(`../../__testfixtures__/released/format-3/${name}`, import.meta.url), "utf8");

const widening = { command: "migrate --widen" };
const linking = { command: "migrate --all" };
const settings: Partial<Record<ReasonId, Setting>> = {
  "outer-error": widening,
  "inner-message": widening,
  "inexact-check": widening,
  "unfit-guard": widening,
  "missing-link": widening,
  secret: linking,
  "other-cause": linking,
  "message-from-cause": linking,
  "hidden-on-purpose": linking,
  "unrelated-error": linking,
  "later-check": { work: "load();" },
  translated: {
    work: `try { try { throw new HttpError(); } catch (e) { throw new TypeError("no", { cause: e }); } }
      catch (e) { throw new Error("work", { cause: e }); }`,
  },
  "compared-in-test": { files: { "package.json": { type: "module", devDependencies: { jest: "30.0.0" } } } },
  "sentinel-unproven": {
    files: { "errmod.config.json": { sentinels: { gone: "./errors.js#ErrGone" } } },
  },
  "few-sites": {
    main: "packages/b/main.ts",
    cwd: "packages/b",
    files: {
      "package.json": { workspaces: ["packages/*"] },
      "packages/a/package.json": { name: "a" },
      "packages/a/index.js": `require("./errmod");`,
      "packages/a/errmod/index.js": released("lib/errmod/index.js"),
      "packages/b/package.json": { name: "b", type: "module" },
      "packages/b/tsconfig.json": { compilerOptions: { target: "es2020", module: "nodenext" } },
    },
  },
  "old-runtime": {
    main: "lib/main.js",
    files: {
      "package.json": {},
      "lib/errmod/index.js": `${released("lib/errmod/index.js")}console.assert(true);\n`,
    },
  },
  "classic-script": { main: "page.js", files: { "package.json": {} } },
  "no-runtime": {
    files: {
      "tsconfig.json": {
        compilerOptions: { composite: true, module: "nodenext" },
        include: ["main.ts", "errors"],
      },
    },
  },
  "not-in-image": { main: "main.js" },
  "not-shipped": { main: "main.js" },
  "checked-copy": { files: { "package.json": { type: "module", devDependencies: { eslint: "9.0.0" } } } },
  automock: { files: { "package.json": { type: "module", devDependencies: { jest: "30.0.0" } } } },
  migration: { main: "migrations/20240101-users.js" },
  "loaded-alone": { main: "templates/main.js" },
  "new-diagnostic": {
    command: "migrate --verify",
    files: {
      "tsconfig.json": { compilerOptions: { lib: ["es5", "es2022.error"], types: [], module: "nodenext" } },
      "errmod.config.json": { runtime: "./runtime.ts" },
      "runtime.ts":
        "export const seal = <T>(e: T) => e;\nexport const errorf = (text: string, e: Error) => e;",
    },
  },
};

/** A project in memory, to which an example is done: its files are saved, and its commands given. */
function openProject(id: ReasonId) {
  const { main = "main.ts", files, work = "", command = "migrate", cwd = "" } = settings[id] ?? {};
  const path = join("/app", main);
  const memory = memoryHost(
    Object.entries({ "package.json": { name: "app", version: "1.0.0", type: "module" }, ...files }).map(
      ([name, content]) => [
        join("/app", name),
        typeof content === "string" ? content : JSON.stringify(content),
      ],
    ),
  );
  const save = (name: string, text: string): void =>
    memory.replace(join("/app", name), Buffer.from(text, text.includes("as Latin-1") ? "latin1" : "utf8"));
  let isLocked = id === "not-written";
  const host: Host = {
    ...memory,
    replace(...args) {
      if (isLocked && args[0] === path) throw new Error("it is read-only");
      memory.replace(...args);
    },
  };

  function saveCode(code: string): void {
    const imports = code.match(/^import .*\n/gm)?.join("") ?? "";
    const used = ["allAs", "as", "errorf", "is", "seal", "sentinel", "wrap"].filter((name) =>
      code.includes(`${name}(`),
    );
    const runtime = used.length > 0 ? `import { ${used.join(", ")} } from "errmod/runtime";\n` : "";
    const exported = id === "old-runtime" ? "exports.run = " : "export ";
    const body = `function work() { ${work || "JSON.stringify(input);"} }
${exported}async function run() { try { work(); } catch (e) {\n${code.replace(imports, "")}\n} }`;
    save(main, `${imports}${runtime}class HttpError extends Error {}\n${body}\n`);
  }

  function run(line: string): Report | undefined {
    const [name, ...flags] = line.replace("errmod ", "").split(" ");
    const has = (flag: string): true | undefined => flags.includes(flag) || undefined;
    const where = join("/app", cwd);
    if (name === "chmod") return void (isLocked = false);
    if (name === "runtime") {
      const { failures } = refreshRuntime({ host, cwd: where, modules: [], force: has("--force") });
      return void expect(failures).toEqual([]);
    }
    const given = { all: has("--all"), widen: has("--widen"), verify: has("--verify") };
    const chosen = settingsFrom({ ...given, runtime: has("--no-runtime") && false }, where, host);
    const decide = has("--interactive") && ((): "skip" => "skip");
    return migrate([path], name === "vet" ? forVetting(chosen, has("--fix")) : { ...chosen, decide }).report;
  }

  return {
    /** Gives the report of the last command. */
    follow(example: string): Report {
      const commands = [...example.matchAll(/^\$ (.*)/gm)].map(([, line]) => line!);
      const [code, ...parts] = example.replace(/^\$ .*/gm, "").split(/^(?:\/\/|#) (\S*\.\S+|Dockerfile)\n/m);
      if (code!.trim()) saveCode(code!.trim());
      for (let at = 0; at < parts.length; at += 2) {
        const text = parts[at + 1]!;
        save(
          parts[at]!,
          text.includes("sentinel(") ? `import { sentinel } from "errmod/runtime";\n${text}` : text,
        );
      }
      return (commands.length > 0 ? commands : [command]).map(run).at(-1)!;
    },
    markLine(line: number): void {
      const lines = memory.read(path, Infinity).toString().split("\n");
      save(main, lines.toSpliced(line - 1, 0, "// errmod-ignore: why").join("\n"));
    },
    command,
  };
}

function leftSite(id: ReasonId) {
  const project = openProject(id);
  const { sites } = project.follow(examples[id][0]);
  expect(sites.map(({ reason }) => reason)).toContain(id);
  return { ...project, line: sites.find(({ reason }) => reason === id)!.line };
}

function expectFinished({ sites, findings = [], failures }: Report): void {
  expect(failures).toEqual([]);
  expect(sites.filter(({ status }) => status === "unconverted")).toEqual([]);
  expect(findings.filter(({ fixed }) => !fixed)).toEqual([]);
}

describe.each(reasonIds)("%s", (id) => {
  const { advice } = reasons[id];
  const after = examples[id][1];

  test("its example is left for it, and is then finished", () => {
    const report = leftSite(id).follow(after);
    expectFinished(report);
    // Where errmod is to do the rest, the example must not do that for it.
    if (/[rR]un again|--fix/.test(advice) && !/Otherwise|If it should/.test(advice))
      expect(report.summary.changedFiles).toBeGreaterThan(0);
  });

  if (advice.includes("errmod-ignore"))
    test("a comment marks it", () => {
      const { follow, markLine, line } = leftSite(id);
      markLine(line);
      const report = follow("");
      expectFinished(report);
      expect(report.sites.map(({ status }) => status)).toContain("ignored");
    });

  const flag = /run again with (--\w+)/.exec(advice)?.[1];
  if (flag)
    test("the flag that it names converts it", () => {
      const { follow, command } = leftSite(id);
      const report = follow(`$ errmod ${command} ${flag}`);
      expectFinished(report);
      expect(report.summary.changedFiles).toBeGreaterThan(0);
    });

  if (/(pass|make) the caught error (as )?the `cause`/i.test(advice))
    test("a cause finishes it", () => {
      const linked = examples[id][0].replace(
        /(throw new \w+\((.*?))(, \{ cause: [\w.]+ \})?\);/,
        (_, head, args) => `${head}${args ? "" : '""'}, { cause: e });`,
      );
      expectFinished(leftSite(id).follow(linked));
    });
});

test.each([
  ["unproven-error", 'const isGone = (/** @type {Error} */ err) => err.message.includes("gone");'],
  ["ts-expect-error", 'if (/** @type {Error} */ (e).message.includes("busy")) retry();'],
] as const)("the advice of %s for JavaScript converts it", (id, code) => {
  const text = `export function run() { try { work(); } catch (e) {\n${code}\n} }`;
  const host = memoryHost([
    ["/app/package.json", '{ "type": "module" }'],
    ["/app/main.js", text],
  ]);
  expect(reasons[id].inJavaScript).toContain("/** @type {Error} */");
  expect(migrate(["."], settingsFrom({}, "/app", host)).report.sites).toMatchObject([
    { status: "converted" },
  ]);
});
