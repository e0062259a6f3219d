// The table of the errors that libraries wrap. Each program runs against the real library, on loopback.
import { join } from "node:path";
import { expect, test } from "vitest";
import { errmod } from "../cli/errmod.js";
import { run } from "../package/project.js";
import { projectUsing } from "./project.js";

const closedPort = `
import { once } from "node:events";
import { createServer } from "node:net";
const server = createServer();
await once(server.listen(0, "127.0.0.1"), "listening");
const { port } = server.address();
await once(server.close(), "close");
const url = \`http://127.0.0.1:\${port}\`;`;
const refused = 'e.code === "ECONNREFUSED"';
const tags = `
import { PGlite } from "@electric-sql/pglite";
import { pgTable, text } from "drizzle-orm/pg-core";
import { drizzle } from "drizzle-orm/pglite";
const client = new PGlite();
await client.exec("create table tags (name text primary key); insert into tags values ('red')");
const db = drizzle(client);
const tags = pgTable("tags", { name: text().primaryKey() });`;
const insert = 'await db.insert(tags).values({ name: "red" });';

function programOf(libraries: string[], head: string, attempt: string, check: string): string {
  const handler = `try {\n  ${attempt}\n} catch (e) {\n  console.log(${check} ? "seen" : "missed");\n}`;
  return projectUsing(libraries, { "main.js": `${head}\n${handler}\nprocess.exit();\n` });
}

const fix = (dir: string) => JSON.parse(errmod(dir, "vet", "--fix", "--format", "json").stdout);

/** ky 2 needs Node 22. */
const outputOf = (dir: string): string =>
  run(dir, join(import.meta.dirname, "node_modules/node22/bin/node"), ["main.js"]).trim();
const findingsIn = (dir: string) => JSON.parse(errmod(dir, "vet", "--format=json").stdout).findings;

test.for([
  ["fetch", [], closedPort, "await fetch(url);", refused],
  ["undici", ["undici"], `import { fetch } from "undici";${closedPort}`, "await fetch(url);", refused],
  ["ky 1", ["ky"], `import ky from "ky";${closedPort}`, "await ky.get(url, { retry: 0 }).json();", refused],
  [
    "ky 2",
    ["ky=ky2"],
    `import ky from "ky";${closedPort}\nconst api = ky.create({ retry: 0 });`,
    "await api(url);",
    refused,
  ],
  ["ofetch", ["ofetch"], `import { ofetch } from "ofetch";${closedPort}`, "await ofetch(url);", refused],
  [
    "ofetch, aborted",
    ["ofetch"],
    `import { ofetch } from "ofetch";${closedPort}`,
    "await ofetch(url, { signal: AbortSignal.abort() });",
    'e.name === "AbortError"',
  ],
  [
    "axios's fetch adapter",
    ["axios"],
    `import axios from "axios";${closedPort}\nconst api = axios.create({ adapter: "fetch", proxy: false });`,
    "await api.get(url);",
    refused,
  ],
  ["drizzle-orm", ["drizzle-orm", "@electric-sql/pglite"], tags, insert, 'e.code === "23505"'],
] as [string, string[], string, string, string][])(
  "%s blinds a check, and --fix repairs it",
  ([, ...program]) => {
    const dir = programOf(...program);
    expect(outputOf(dir)).toBe("missed");
    expect(findingsIn(dir)).toMatchObject([{ rule: "blind-check" }]);
    expect(fix(dir).findings).toMatchObject([{ fixed: true }]);
    expect(outputOf(dir)).toBe("seen");
  },
);

test.for([
  [
    "fetch, aborted",
    [],
    closedPort,
    "await fetch(url, { signal: AbortSignal.abort() });",
    'e.name === "AbortError"',
  ],
  [
    "axios's own adapter",
    ["axios"],
    `import axios from "axios";${closedPort}`,
    "await axios.get(url, { proxy: false });",
    refused,
  ],
  [
    "got",
    ["got"],
    `import got from "got";${closedPort}`,
    "await got(url, { retry: { limit: 0 } });",
    refused,
  ],
  ["drizzle-orm 0.43", ["drizzle-orm=drizzle43", "@electric-sql/pglite"], tags, insert, 'e.code === "23505"'],
] as [string, string[], string, string, string][])("%s blinds none", ([, ...program]) => {
  const dir = programOf(...program);
  expect(outputOf(dir)).toBe("seen");
  expect(findingsIn(dir)).toEqual([]);
});

test("ofetch 1.3.0 keeps no cause, so there is none to look for", () => {
  const head = `import { ofetch } from "ofetch";${closedPort}`;
  const using = (check: string): string => programOf(["ofetch=ofetch130"], head, "await ofetch(url);", check);
  expect(outputOf(using("e.cause"))).toBe("missed");
  expect(findingsIn(using(refused))).toEqual([]);
});

test("sequelize keeps the driver's error in a field, and the advice names it", () => {
  const head = `
import { PGlite } from "@electric-sql/pglite";
import { PGLiteSocketServer } from "@electric-sql/pglite-socket";
import { Sequelize } from "sequelize";${closedPort}
await new PGLiteSocketServer({ db: await PGlite.create(), host: "127.0.0.1", port }).start();
const sequelize = new Sequelize(\`postgres://postgres@127.0.0.1:\${port}/postgres\`, { logging: false, databaseVersion: "16.0.0" });`;
  const using = (check: string): string =>
    programOf(
      ["sequelize", "@electric-sql/pglite", "@electric-sql/pglite-socket"],
      head,
      'await sequelize.query("select * from missing");',
      check,
    );
  const blind = using('e.code === "42P01"');
  expect(outputOf(blind)).toBe("missed");
  expect(fix(blind)).toMatchObject({
    changes: [],
    findings: [{ fixed: false, advice: expect.stringContaining("`original`") }],
  });
  const mended = using('e.original.code === "42P01"');
  expect([outputOf(mended), findingsIn(mended)]).toEqual(["seen", []]);
});

test.for([
  ["graphql", false, "missed"],
  ["graphql=graphql17", true, "seen"],
] as const)("%s wraps a resolver's error", ([library, fixed, after]) => {
  const dir = projectUsing([library], {
    "main.js": `import { buildSchema, graphql } from "graphql";
class Denied extends Error {}
const rootValue = { secret() { throw new Denied("no"); } };
const result = await graphql({ schema: buildSchema("type Query { secret: Int }"), source: "{ secret }", rootValue });
for (const error of result.errors) console.log(error instanceof Denied ? "seen" : "missed");
`,
  });
  expect(outputOf(dir)).toBe("missed");
  expect(fix(dir).findings).toMatchObject([{ fixed }]);
  expect(outputOf(dir)).toBe(after);
});
