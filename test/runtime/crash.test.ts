import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { afterAll, beforeEach, describe, expect, onTestFinished, test } from "vitest";
import { parseCrash, setCrashHeader, setCrashOutput } from "../../src/runtime/crash.js";
import { detail, fromJSON } from "../../src/runtime/format.js";
import { as, errorf } from "../../src/runtime/index.js";
import { awkwardValues, bundle } from "./hazards.js";
import { hostileText } from "./hostile-text.js";

const dir = mkdtempSync(join(tmpdir(), "errmod-crash-"));
const log = join(dir, "crash.log");
const read = () => readFileSync(log, "utf8");
beforeEach(() => rmSync(log, { force: true }));
afterAll(() => rmSync(dir, { recursive: true }));

describe("a process that crashes", () => {
  const THROW = `(function main() { throw errorf("start: %w", new TypeError("bad port")); })();`;
  const REJECT = `Promise.reject(errorf("start: %w", new TypeError("bad port")));`;

  /** Runs `setup` then `body`. Their lines keep their numbers whatever `setup` is. */
  function run(setup: string, body: string) {
    const library = bundle(`export * from "./crash.js"; export * from "./index.js";`, "cjs");
    writeFileSync(join(dir, "library.cjs"), library);
    const names = `const { errorf, setCrashHeader, setCrashOutput } = require("./library.cjs");`;
    writeFileSync(join(dir, "main.cjs"), [names, setup, body].join("\n"));
    const { status, stdout, stderr } = spawnSync(process.execPath, ["main.cjs"], {
      cwd: dir,
      encoding: "utf8",
    });
    return { status, stdout, stderr };
  }

  test.each([
    ["uncaughtException", THROW],
    ["unhandledRejection", REJECT],
  ])("reports an %s, and Node's output stays", (origin, body) => {
    const result = run(`setCrashHeader("v1.2"); setCrashOutput("crash.log"); process.chdir("..");`, body);
    expect(result).toEqual({ ...run("", body), status: 1 });
    const crash = parseCrash(read());
    expect(read()).toMatch(/^v1\.2\n/);
    expect(crash).toMatchObject({ header: "v1.2", origin, message: "start: bad port" });
    expect(crash.frames[0]).toContain("main.cjs:3:");
    expect(crash.detail).toContain("caused by TypeError: bad port");
  });

  test("writes JSON to a descriptor, once", () => {
    const { stdout } = run(`setCrashOutput(1); setCrashOutput(1, { format: "json" });`, THROW);
    const report = JSON.parse(stdout);
    expect(report.message).toBe("start: bad port");
    expect(as(fromJSON(report.error), TypeError)?.message).toBe("bad port");
  });

  test.each([
    ["a missing folder", `setCrashOutput("absent/crash.log");`],
    ["a read-only descriptor", `setCrashOutput(require("node:fs").openSync("main.cjs", "r"));`],
    ["output turned off", `setCrashOutput("crash.log"); setCrashOutput(undefined);`],
  ])("%s changes nothing", (_name, setup) => {
    expect(run(setup, THROW)).toEqual(run("", THROW));
    expect(existsSync(log)).toBe(false);
  });

  test("a clean exit writes nothing", () => {
    expect([run(`setCrashOutput("crash.log");`, "").status, existsSync(log)]).toEqual([0, false]);
  });
});

describe("the report", () => {
  /** Tells the monitors of `err`, as Node does before it exits. */
  function report(err: unknown, format: "text" | "json" = "text"): string {
    setCrashOutput(log, { format });
    (process as NodeJS.EventEmitter).emit("uncaughtExceptionMonitor", err, "uncaughtException");
    setCrashOutput(undefined);
    return read();
  }

  test("round trips any header and message, after earlier reports", () => {
    onTestFinished(() => setCrashHeader(undefined));
    fc.assert(
      fc.property(hostileText, hostileText, (header, message) => {
        const err = new Error(message);
        setCrashHeader(header);
        const crash = parseCrash(report(err));
        expect(crash).toMatchObject({ header: header || undefined, message, detail: detail(err) });
        expect(crash.frames).toEqual(
          err
            .stack!.split("\n")
            .slice(-Error.stackTraceLimit)
            .map((line) => line.trim()),
        );
      }),
      { seed: 4, numRuns: 200 },
    );
  });

  test.each(["text", "json"] as const)("crashText replaces a message throughout the %s", (format) => {
    const secret = Object.assign(new Error("password hunter2"), { crashText: () => "login failed" });
    const text = report(errorf("start: %w", errorf("db: %w", secret)), format);
    expect(text).toContain("start: db: login failed");
    expect(text).not.toContain("hunter2");
  });

  test.each(awkwardValues())("is written for %s", (_name, value) => {
    expect(parseCrash(report(value)).detail).toBe(detail(value));
  });

  test("malformed text is refused", () => {
    const whole = report(new Error("x"));
    for (const text of ["", "hello", whole.slice(0, -5), whole.replace("crash: ", ""), whole + "more"]) {
      expect(() => parseCrash(text)).toThrow(SyntaxError);
    }
    expect(() => parseCrash(Buffer.from(whole) as never)).toThrow("must be a string");
    expect(parseCrash(whole.trim()).message).toBe("x");
  });
});

test("bad settings are refused", () => {
  onTestFinished(() => setCrashHeader(undefined));
  setCrashHeader("é".repeat(2048));
  expect(() => setCrashHeader("é".repeat(2049))).toThrow("4098 bytes");
  expect(() => setCrashHeader(1 as never)).toThrow(TypeError);
  expect(() => setCrashOutput(1, { format: "xml" as never })).toThrow('not "xml"');
  for (const target of ["", -1, 1.5, null])
    expect(() => setCrashOutput(target as never)).toThrow("destination");
});
