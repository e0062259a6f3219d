// Real libraries fail on loopback, and each error is linked in every way and printed by every output.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";

interface Result {
  call: string;
  link: string;
  output: string;
  leaks?: boolean;
  shows?: string[];
  linked?: number;
  crash?: string;
}

let bare: Result[];
let sealed: Result[];

beforeAll(() => {
  const program = join(import.meta.dirname, "sealing/main.js");
  // With no environment, no library finds a proxy or a credential.
  const text = execFileSync(process.execPath, ["--no-deprecation", program], { env: {}, encoding: "utf8" });
  const results: Result[] = JSON.parse(text);
  bare = results.filter(({ link }) => link === "bare");
  sealed = results.filter(({ link }) => link !== "bare");
}, 180_000);

const countOf = (results: Result[], key: keyof Result) => new Set(results.map((each) => each[key])).size;

test("a bare cause leaks the secret of every call", () => {
  const leaks = bare.filter(({ leaks }) => leaks);
  expect([countOf(bare, "call"), countOf(leaks, "call")]).toEqual([22, 22]);
  expect(countOf(leaks, "output")).toBeGreaterThanOrEqual(9);
});

test("a sealed one never leaks or crashes", () => {
  expect(sealed).toHaveLength(22 * 6 * 14);
  expect(sealed.filter(({ leaks, crash }) => leaks !== false || crash)).toEqual([]);
});

test("it still shows its class, code and frames", () => {
  const whole = sealed.filter(({ output }) =>
    /console\.|inspect|errWithCause|log4js|serialize|own/.test(output),
  );
  expect(countOf(whole, "output")).toBe(7);
  expect(whole.filter(({ shows }) => shows?.length !== 3)).toEqual([]);
});

test("Sentry links it", () => {
  const events = sealed.filter(({ output }) => output === "Sentry");
  expect(events.filter(({ linked = 0, shows }) => linked < 2 || !shows?.includes("class"))).toEqual([]);
});
