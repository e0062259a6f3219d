import { expect, test } from "vitest";
import { node, project, readFiles, writeFiles } from "../package/project.js";
import { errmod } from "./errmod.js";

/** It asks a port of this machine on which nothing listens any longer. */
const main = `import { once } from "node:events";
import { createServer } from "node:net";

const server = createServer();
await once(server.listen(0, "127.0.0.1"), "listening");
const url = \`http://127.0.0.1:\${server.address().port}\`;
await once(server.close(), "close");
try {
  await fetch(url);
} catch (e) {
  console.log(e.code === "ECONNREFUSED" ? "down" : "unknown");
}
`;
const app = () => project({ "package.json": { type: "module" }, "src/main.js": main });

test("vet writes nothing and fails on a finding, migrate leaves it, and --fix repairs it", () => {
  const dir = app();
  const before = readFiles(dir);
  const { status, stdout } = errmod(dir, "vet", "src");
  expect(status).toBe(1);
  expect(stdout).toMatch(/^Bugs\n {2}src\/main.js:11:15 {2}blind-check\n.*src\/main.js:9, which fetch wraps/);
  expect(stdout).toMatch(/Found 1 bug\.\n`vet` finds bugs/);
  expect(readFiles(dir)).toEqual(before);

  expect(errmod(dir, "migrate").stdout).toContain("Nothing to change.");
  expect(errmod(dir, "vet", "--dry-run")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("--fix"),
  });
  expect(errmod(dir, "vet", "--fix", "--dry-run")).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^\+.*is\(e, ErrConnRefused\)/m),
    stderr: expect.stringContaining("Would fix 1"),
  });
  expect(readFiles(dir)).toEqual(before);
  expect(node(dir, "src/main.js")).toBe("unknown\n");
  expect(errmod(dir, "vet", "--fix")).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^Bugs fixed\n {2}src\/main.js:13:/),
  });
  expect(node(dir, "src/main.js")).toBe("down\n");
  expect(errmod(dir, "vet")).toMatchObject({ status: 0, stdout: expect.stringContaining("Found no bugs.") });
});

test("--fix fails on what it leaves", () => {
  const dir = app();
  writeFiles(dir, { "src/other.js": main.replace('"down"', "addressOf(e)") });
  const { status, stdout } = errmod(dir, "vet", "--fix", "--format", "json");
  expect(status).toBe(1);
  expect(JSON.parse(stdout).findings).toMatchObject([
    { fixed: true },
    { file: "src/other.js", fixed: false },
  ]);
});

test("each format has the finding and its path", () => {
  const dir = app();
  const as = (format: string): string => errmod(dir, "vet", "--format", format).stdout;
  const related = [
    { file: "src/main.js", line: 9 },
    { file: "src/main.js", line: 9 },
    { file: "src/main.js", line: 11 },
  ];
  expect(JSON.parse(as("json"))).toMatchObject({
    summary: { findings: 1 },
    findings: [{ rule: "blind-check", file: "src/main.js", line: 11, related }],
  });
  const sarif = JSON.parse(as("sarif"));
  expect(sarif.runs[0].results).toMatchObject([
    {
      ruleId: "blind-check",
      level: "error",
      relatedLocations: related.map(({ line }) => ({ physicalLocation: { region: { startLine: line } } })),
    },
  ]);
  expect(as("github")).toMatch(/^::error file=src\/main.js,line=11,col=15,title=errmod blind-check::/);
  for (const format of ["markdown", "html"])
    for (const part of [/src\/main.js:11[^]*fetch wraps it/, /Found 1 bug/]) expect(as(format)).toMatch(part);
  expect(errmod(dir, "explain", "blind-check").stdout).toContain("Why it is a bug");
});

test("vet and migrate keep their own entries in one baseline, and the cache gives the cold answer", () => {
  const dir = app();
  writeFiles(dir, {
    "src/busy.js": 'try { work(); } catch (e) { if (e.message.includes("is busy")) work(); }',
    "errmod.config.json": {
      baseline: "known.json",
      transform: ["join", "is"],
      cache: true,
      cacheLocation: "cache/",
    },
  });
  expect(errmod(dir, "vet", "--update-baseline").stdout).toContain("Recorded 1 bug");
  expect(errmod(dir, "migrate", "--check").status).toBe(1);
  expect(errmod(dir, "migrate", "--update-baseline").status).toBe(0);
  expect([errmod(dir, "vet").status, errmod(dir, "migrate", "--check").status]).toEqual([0, 0]);

  writeFiles(dir, { "src/other.js": main });
  const cold = errmod(dir, "vet", "--no-cache");
  expect(cold.status).toBe(1);
  expect(cold.stdout).not.toContain("src/main.js");
  for (let run = 0; run < 2; run++) expect(errmod(dir, "vet")).toEqual(cold);
});

test("`explain` lists what can arrive at a handler, and from where", () => {
  const dir = project({
    "package.json": { type: "module" },
    "store.js": `export function read() {
      throw Object.assign(new Error("gone"), { code: "EGONE" });
    }`,
    "main.js": `import { read } from "./store.js";
      function load() {
        try { read(); } catch (e) { throw new RangeError("cannot load", { cause: e }); }
      }
      export async function main(hook) {
        try {
          load();
          await hook();
        } catch {}
      }`,
  });
  expect(errmod(dir, "explain", "main.js:9").stdout).toContain(
    [
      "main.js:9 is a handler. These errors can arrive:",
      "  From line 7",
      '    RangeError (message "cannot load"), from main.js:3',
      '      around Error (code "EGONE", message "gone"), from store.js:2',
      "  From line 8",
      "    any error of code that errmod can't follow",
    ].join("\n"),
  );
});
