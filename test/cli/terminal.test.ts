import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { forTerminal } from "../../src/cli/diff.js";
import { startProgress } from "../../src/cli/progress.js";
import { hasColor } from "../../src/cli/terminal.js";

beforeEach(() =>
  vi.stubEnv("TERM", "xterm").stubEnv("NO_COLOR", undefined).stubEnv("FORCE_COLOR", undefined),
);
afterEach(() => vi.unstubAllEnvs());

function drawn(isTTY: boolean, times: number[]): string[] {
  const written: string[] = [];
  let time = 0;
  const progress = startProgress({ isTTY, write: (text) => written.push(text) }, () => time);
  for (const [index, at] of times.entries()) {
    time = at;
    progress.update("reading", index + 1, times.length);
  }
  progress.clear();
  return written.map((text) => text.replace("\r\x1b[K", "<erase>"));
}

test("progress shows only on a terminal, in a long run, and is erased", () => {
  const long = [500, 1200, 1210, 1400];
  expect(drawn(true, long)).toEqual([
    "<erase>errmod: reading 2 of 4 files",
    "<erase>errmod: reading 4 of 4 files",
    "<erase>",
  ]);
  expect(drawn(true, [100, 200])).toEqual([]);
  expect(drawn(false, long)).toEqual([]);
});

test("colour needs a terminal, and yields to NO_COLOR", () => {
  expect([hasColor({ isTTY: true }), hasColor({})]).toEqual([true, false]);
  vi.stubEnv("NO_COLOR", "1");
  expect(hasColor({ isTTY: true })).toBe(false);
  vi.stubEnv("FORCE_COLOR", "1");
  expect([hasColor({}), hasColor({}, false)]).toEqual([true, false]);
});

test("a diff on a terminal shows the source's escapes as text", () => {
  expect(forTerminal("+\ta('\x1b[2J');\r\n", false)).toBe("+\ta('\\u001b[2J');\n");
});
