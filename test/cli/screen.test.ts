// The command in a real pseudo-terminal of 80 by 24, which util-linux's `script` provides.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { stripVTControlCharacters } from "node:util";
import { describe, expect, test } from "vitest";
import { contents, put, read, repository, scratch } from "../files/scratch.js";
import { app, bin, checking, errmod, migrateToJson, node, wrapping } from "./errmod.js";

/** Presses the next of `keys` at each question. */
async function inTerminal(cwd: string, args: string, keys = "") {
  const command = `stty rows 24 cols 80; exec "${process.execPath}" "${bin}" ${args}`;
  const env = { PATH: process.env.PATH, TERM: "xterm" };
  const child = spawn("script", ["--quiet", "--return", "--command", command, "/dev/null"], { cwd, env });
  let raw = "";
  let answered = 0;
  child.stdout.on("data", (data) => {
    raw += data;
    if (raw.split("]? ").length - 1 > answered) child.stdin.write(keys[answered++] ?? "\x03");
  });
  const [status] = await once(child, "close");
  const text = stripVTControlCharacters(raw).replaceAll("\r\n", "\n").replace(/^.*\r/gm, "");
  return { status, raw, text, questions: answered };
}

const many = Object.fromEntries(
  Array.from({ length: 12 }, (_, index) => [
    `src/part${index}.js`,
    wrapping(`load${index}`) + checking(`check${index}`) + checking(`exact${index}`, { exact: true }),
  ]),
);

describe.skipIf(process.platform !== "linux")("on a terminal", () => {
  test("a large report fits the screen, ends with the warning, and names places as they now are", async () => {
    const root = repository({ "package.json": app["package.json"]!, ...many });
    put(root, { "src/part0.js": `// unsaved\n${many["src/part0.js"]}` });
    const { status, text } = await inTerminal(root, "migrate");
    const lines = text.trimEnd().split("\n");
    expect(status).toBe(0);
    expect(lines.length).toBeLessThan(23);
    expect(lines.filter(({ length }) => length > 80)).toEqual([]);
    expect(text).toMatch(/errorf 12, is 12[^]*to commit: src\/errmod\/[^]*--verbose/);
    expect(lines.at(-1)).toContain("uncommitted changes");
    const [, file = "", line, column] = /outermost-only +12 +(\S+):(\d+):(\d+)/.exec(text) ?? [];
    const code = read(root, file)
      .split("\n")
      .at(Number(line) - 1);
    expect(code?.slice(Number(column) - 1)).toBe('e.message === "hang up";');
  });

  test("a diff starts with the user's files and folds the runtime, and --verify shows progress", async () => {
    const { raw, text } = await inTerminal(scratch(app), "migrate --dry-run --verify --no-color");
    expect(text).toMatch(/^diff --git a\/src\/check\.js/);
    expect(text.match(/^.*errmod\/index\.js: .*/gm)).toHaveLength(1);
    expect(text).not.toContain("@generated");
    expect(raw).toContain("type-checking");
    expect(raw).not.toMatch(/\[\d+m/);
  });

  const four = {
    "package.json": app["package.json"]!,
    "src/a.js": checking("a") + wrapping("b"),
    "src/c.js": wrapping("c") + wrapping("d"),
  };

  test("--interactive takes, skips, ignores and stops, and writes only what that needs", async () => {
    const root = scratch(four);
    const { status, text, questions } = await inTerminal(root, "migrate -i", "n?yiq");
    expect([status, questions]).toEqual([0, 5]);
    expect(text).toMatch(/src\/a\.js:5:12[^]*\+ +return is\(e, ErrHangUp\)[^]*take it and all the rest/);
    expect(Object.keys(contents(root)).sort()).toEqual([
      "package.json",
      "src/a.js",
      "src/c.js",
      "src/errmod/.gitattributes",
      "src/errmod/index.js",
    ]);
    expect(read(root, "src/a.js")).toContain('errorf("b: %w", e)');
    expect(migrateToJson(root, "--check").report.sites).toMatchObject([
      { file: "src/a.js", transform: "is", status: "converted" },
      { file: "src/c.js", status: "ignored" },
      { file: "src/c.js", status: "converted" },
    ]);
  });

  test("taking the rest gives the edits of a plain run", async () => {
    const [reviewed, plain] = [scratch(four), scratch(four)];
    expect(await inTerminal(reviewed, "migrate -i", "ya")).toMatchObject({ status: 0, questions: 2 });
    errmod(plain, "migrate");
    expect(contents(reviewed)).toEqual(contents(plain));
  });

  test("Ctrl-C writes nothing", async () => {
    const root = scratch(four);
    expect((await inTerminal(root, "migrate -i", "y\x03")).status).toBe(130);
    expect(contents(root)).toEqual(four);
  });
});

test("--interactive without a terminal, and a path without a command, say what is wrong", () => {
  const root = scratch(app);
  expect(errmod(root, "migrate", "-i")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("needs a terminal"),
  });
  expect(errmod(root, "src")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("`errmod migrate src`"),
  });
  expect(errmod(root, "migrate", "--format", "md").stderr).toContain('Did you mean "markdown"?');
  expect(contents(root)).toEqual(app);
});

test("--verbose lists every site, in colour if that is forced, and --quiet lists none", () => {
  const root = scratch({ "package.json": app["package.json"]!, ...many });
  const { stdout } = node(root, [bin, "migrate", "--check", "--verbose"], { FORCE_COLOR: "1" });
  expect(stdout.match(/\[36msrc\/part\d+\.js:/g)).toHaveLength(36);
  expect(errmod(root, "migrate", "--check", "--quiet")).toMatchObject({ status: 1, stdout: "", stderr: "" });
});
