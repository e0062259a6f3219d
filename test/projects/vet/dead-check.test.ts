import { expect, test } from "vitest";
import { type Files, output, project } from "../migration.js";
import { advised, findingsIn, repaired, using } from "./findings.js";

const checking = (head: string, attempt: string, check: string, libraries = {}): Files =>
  using(
    libraries,
    `
    ${head.trim()}
    export async function main(hook) {
      try {
        ${attempt}
      } catch (e) {
        if (${check}) return console.log("seen");
        console.log("missed");
      }
    }`,
  );

const full = `
  class Full extends Error { statusCode = 507; }
  function save() { throw new Full("The disk is full"); }`;

test("a value that is in another field is found, and the field is mended", async () =>
  expect(await repaired("dead-check", checking(full, "save();", "e.status === 507"))).toEqual([
    ["missed"],
    ["seen"],
  ]));

test.for([
  ["a name that the class does not set", 'e.name === "Full"', /give it its `name`/],
  ["a text in another case", 'e.message.includes("the disk is full")', /as it is thrown/],
  ["a part of a text, as the whole", 'e.message === "disk is full"', /as it is thrown/],
  ["a text that has been reworded", 'e.message.includes("no space left")', /as it is thrown/],
] as [string, string, RegExp][])("%s is found", async ([, check, advice]) => {
  const files = checking(full, "save();", check);
  expect(await output(project(files))).toEqual(["missed"]);
  expect((await advised("dead-check", files)).advice).toMatch(advice);
});

const family = (prototype: string): string => `
  class Base extends Error { constructor(text) { super(text); Object.setPrototypeOf(this, ${prototype}); } }
  class Late extends Base {}`;

test("a class whose base resets the prototype is found", async () => {
  const files = checking(family("Base.prototype"), 'throw new Late("late");', "e instanceof Late");
  expect(await output(project(files))).toEqual(["missed"]);
  expect((await advised("dead-check", files)).related).toMatchObject([{ line: 1 }]);
});

const converting = (more = ""): Files =>
  using(
    {},
    `
    class Offline extends Error {}
    function ping() { ${more} throw new RangeError("no route"); }
    function attempt() {
      try { ping(); } catch (e) { if (e instanceof Offline) return "later"; throw e; }
    }
    export function main() {
      try { return attempt(); } catch (e) { throw new Offline(e.message); }
    }`,
  );

test("a class that only a handler further out makes is found", async () =>
  expect((await advised("dead-check", converting())).related).toMatchObject([{ line: 7 }]));

const s3 = 'import { GetObjectCommand, S3Client } from "@aws-sdk/client-s3"; const s3 = new S3Client();';
const download = "await s3.send(new GetObjectCommand({}));";
const aws = { "@aws-sdk/client-s3": "^3.600.0" };
const timeout = "AbortSignal.timeout(50)";

test.for([
  ["the right field", checking(full, "save();", "e.statusCode === 507")],
  ["either field", checking(full, "save();", "e.status === 507 || e.statusCode === 507")],
  ["a field that unread code may give", checking(full, "save(); await hook();", "e.status === 507")],
  ["a text that unread code may give", checking(full, "save(); hook();", 'e.message.includes("no space")')],
  ["a text of the engine's", checking(full, "save();", 'e.message.includes("is not a function")')],
  ["a code that is merely idle", checking(full, "save();", 'e.code === "EBUSY"')],
  [
    "a class that keeps its prototype",
    checking(family("new.target.prototype"), "throw new Late();", "e instanceof Late"),
  ],
  ["a class that is made inside too", converting("if (Math.random()) throw new Offline();")],
  [
    "a code of an Octokit that has one",
    checking("", 'await hook.repos.get({ owner: "a", repo: "b" });', "e.code === 404", { octokit: "^3.0.0" }),
  ],
  ["the name of an error of the AWS SDK", checking(s3, download, 'e.name === "NoSuchKey"', aws)],
  ["a code of the network's, behind the AWS SDK", checking(s3, download, 'e.code === "ECONNRESET"', aws)],
  [
    "an abort, where a caller may give the signal",
    checking("", `await fetch("/", { signal: hook ?? ${timeout} });`, 'e.name === "AbortError"'),
  ],
] as [string, Files][])("%s is no finding", async ([, files]) => expect(await findingsIn(files)).toEqual([]));

test.for([
  [
    "a code of Octokit's, from a client that is handed in",
    checking("", 'await hook.repos.get({ owner: "a", repo: "b" });', "e.code === 404", { octokit: "^4.0.0" }),
    /`status`/,
  ],
  [
    "a code of an Octokit whose version is in a catalog",
    {
      "pnpm-workspace.yaml": "packages: [src]\ncatalogs: { v2: { octokit: ^4.0.0 } }",
      "src/package.json": { name: "bot", dependencies: { octokit: "catalog:v2" } },
      ...checking("", 'await hook.repos.get({ owner: "a", repo: "b" });', "e.code === 404"),
    },
    /`status`/,
  ],
  ["a code of the AWS SDK's", checking(s3, download, 'e.code === "NoSuchKey"', aws), /`name`/],
  [
    "an abort, where the only signal is a timeout",
    checking("", `await fetch("/", { signal: ${timeout} });`, 'e.name === "AbortError"'),
    /"TimeoutError"/,
  ],
] as [string, Files, RegExp][])("%s is found", async ([, files, advice]) =>
  expect(await findingsIn(files)).toMatchObject([
    { rule: "dead-check", advice: expect.stringMatching(advice) },
  ]),
);
