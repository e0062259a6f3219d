// Which calls are taken for a library's, in projects with nothing installed.
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { originsOf } from "../../src/code-index/arrivals/flow.js";
import { libraryFlow } from "../../src/code-index/arrivals/libraries/flows.js";
import { libraryCallOf } from "../../src/code-index/arrivals/libraries/rows.js";
import { findAll } from "../../src/facts/reading.js";
import type { Call } from "../../src/facts/terms.js";
import { diskHost } from "../../src/host/disk.js";
import { openWorkspace } from "../../src/project/open-workspace.js";
import { type Files, project } from "./migration.js";

const dependencies = {
  "@actions/github": "^6.0.0",
  "@aws-sdk/client-s3": "^3.800.0",
  "@octokit/rest": "^21.0.0",
  "@prisma/client": "^6.0.0",
  "drizzle-orm": "^0.44.0",
  axios: "^1.7.0",
  ky: "^1.0.0",
  mongodb: "^6.10.0",
  ofetch: "^1.3.2",
  openai: "^5.0.0",
  pg: "^8.0.0",
  sequelize: "^6.0.0",
  stripe: "^18.0.0",
  typeorm: "^0.3.0",
};

/** The call that ends last in some code. */
function lastCall(code: string, files: Files = {}, more: object = {}): Call {
  const manifest = { name: "app", dependencies: { ...dependencies, ...more } };
  const cwd = project({ "package.json": manifest, "src/main.ts": code, ...files });
  const { terms } = openWorkspace({ host: diskHost, cwd }).factsOf(join(cwd, "src/main.ts"))!;
  return terms.findLast((term) => term.kind === "call")!;
}

const libraryOf = (...given: Parameters<typeof lastCall>) => libraryCallOf(lastCall(...given))?.library.name;

const s3 = 'import { S3, S3Client } from "@aws-sdk/client-s3";';

describe("a client is known", () => {
  test.for([
    ["in a constant", "const s3 = new S3Client({}); s3.send(c);"],
    ["by a method of the whole service", "new S3({}).headObject(c);"],
    ["by a parameter's type", "(s3: S3Client | undefined) => s3?.send(c);"],
    ["by the type of a pattern", "({ s3 }: { s3: S3Client }) => s3.send(c);"],
    ["by an alias", "type Store = Readonly<S3Client>; (s3: Store) => s3.send(c);"],
    ["by a cast", "(registry.s3 as S3Client).send(c);"],
    ["when injected", "class A { constructor(private readonly s3: S3Client) {} f() { this.s3.send(c); } }"],
    [
      "in an assigned field",
      "class A { constructor() { this.s3 = new S3Client(); } f() { this.s3.send(c); } }",
    ],
    [
      "in an inherited field",
      "class A { s3 = new S3Client(); } class B extends A { f() { this.s3.send(c); } }",
    ],
    [
      "from a getter",
      "class A { get s3() { return (this.kept ??= new S3Client()); } f() { this.s3.send(c); } }",
    ],
    ["in a static field", "class A { static s3; static open() { A.s3 = new S3Client(); } } A.s3.send(c);"],
    [
      "when made late",
      "let s3; const open = () => { if (!s3) s3 = new S3Client(); return s3; }; open().send(c);",
    ],
    ["from a promise", "async function open() { return new S3Client(); } (await open()).send(c);"],
    ["by a result's type", "function open(): Promise<S3Client> { return load(); } (await open()).send(c);"],
    ["by `ReturnType`", "const open = () => new S3Client(); (s3: ReturnType<typeof open>) => s3.send(c);"],
    ["in a global", "const s3 = globalThis.s3 ?? new S3Client(); globalThis.s3 = s3; s3.send(c);"],
    ["in an object", "const clients = { s3: new S3Client() }; const { s3 } = clients; s3.send(c);"],
    [
      "as a base",
      "class Store extends S3Client {} interface Has { store: Store } (a: Has) => a.store.send(c);",
    ],
  ])("%s", ([, code]) => expect(libraryOf(`${s3} ${code}`)).toBe("the AWS SDK"));

  test.for([
    ["export const s3 = new S3Client();", 'import { s3 } from "./index"; s3.send(c);'],
    ["export const s3: S3Client = registry.s3;", 'import { s3 } from "./index"; s3.send(c);'],
    ["export let s3: S3Client;", 'import * as all from "./store"; all.s3.send(c);'],
    ["export default new S3Client();", 'import s3 from "./store"; s3.send(c);'],
    ["export type Store = S3Client;", 'import type { Store } from "./index"; (s3: Store) => s3.send(c);'],
    ["export { S3Client };", 'import { S3Client } from "./store"; new S3Client().send(c);'],
    ["module.exports = new S3Client();", 'require("./store").send(c);'],
  ])("in another module: %s", ([store, code]) => {
    const files = { "src/store.ts": `${s3} ${store}`, "src/index.ts": 'export * from "./store";' };
    expect(libraryOf(code!, files)).toBe("the AWS SDK");
  });
});

const prisma = 'import { PrismaClient } from "./generated/client"; class Db extends PrismaClient {}';
const drizzle = 'import { drizzle } from "drizzle-orm/node-postgres"; const store = drizzle(url);';
const sequelize = 'import { Model } from "sequelize"; class Base extends Model { static count() {} }';

test.for([
  ["Prisma", `${prisma} (db: Db) => db.user.findMany();`],
  ["Prisma", `${prisma} (db: Db) => db.$queryRaw\`\`;`],
  [
    "Prisma",
    'import type { Prisma } from "@prisma/client"; (tx: Prisma.TransactionClient) => tx.user.create(a);',
  ],
  ["TypeORM", 'import { Repository } from "typeorm"; (users: Repository<User>) => users.save(a);'],
  [
    "TypeORM",
    'import { DataSource } from "typeorm"; (a: DataSource) => a.createQueryBuilder().where(b).getOne();',
  ],
  ["Octokit", 'import { Octokit } from "@octokit/rest"; (octokit: Octokit) => octokit.rest.repos.get(a);'],
  ["Octokit", 'import * as github from "@actions/github"; github.getOctokit(a).rest.repos.get(a);'],
  [
    "Octokit",
    'import { Octokit } from "@octokit/rest"; const Own = Octokit.plugin(a); new Own().request(a);',
  ],
  ["axios", 'import type { AxiosInstance } from "axios"; (api: AxiosInstance) => api.get(a);'],
  ["axios", 'const { default: axios } = await import("axios"); axios(a);'],
  ["Stripe", 'const stripe = require("stripe")(key); stripe.checkout.sessions.create(a);'],
  ["OpenAI", 'import OpenAI from "openai"; (client: OpenAI) => client.chat.completions.create(a);'],
  ["mongodb", 'import type { Db } from "mongodb"; (db: Db) => db.collection(a).find(b).toArray();'],
  ["mongodb", 'import { MongoClient } from "mongodb"; (await MongoClient.connect(a)).db().command(b);'],
  ["drizzle-orm", `${drizzle} store.execute(query);`],
  ["drizzle-orm", "(context) => context.db.insert(users).values(a);"],
  ["sequelize", `${sequelize} class User extends Base {} User.findAll();`],
  ["fetch", "const get = () => globalThis.fetch(a); const response = await get(); response.json();"],
  ["Next", 'import { notFound } from "next/navigation.js"; notFound();'],
  [undefined, `${s3} new S3Client().destroy();`],
  [undefined, `${s3} class Store extends S3Client { send() {} } new Store().send(c);`],
  [undefined, `${s3} const s3 = isLocal ? openFolder() : new S3Client(); s3.send(c);`],
  [undefined, `${s3} let s3 = new S3Client(); s3 = other; s3.send(c);`],
  [undefined, `${s3} (s3) => s3.send(c);`],
  [undefined, 'import { S3Client } from "bun"; new S3Client().send(c);'],
  [undefined, `${drizzle} const rows = await store.select().from(users); rows.map(a);`],
  [undefined, 'import { drizzle } from "drizzle-orm/better-sqlite3"; drizzle(a).insert(users).values(a);'],
  [undefined, `${sequelize} class User extends Base {} User.count();`],
  [undefined, 'import axios from "axios"; axios.create(a);'],
  [undefined, 'import axios from "axios"; axios.isAxiosError(a);'],
  [undefined, 'import Stripe from "stripe"; new Stripe(a).webhooks.constructEvent(a);'],
  [undefined, "(options) => (options.fetch ?? fetch)(a);"],
  [undefined, "function get(fetch = globalThis.fetch) { fetch(a); }"],
  [undefined, "new Response(a).text();"],
])("%s: %s", ([library, code]) => expect(libraryOf(code!)).toBe(library));

test.for([
  ["Prisma", `${prisma} (db: Db) => db.$transaction((tx) => tx.user.create(a));`],
  ["fetch", "fetch(a).then((response) => response.json());"],
])("a callback is handed a value of %s", ([library, code]) => {
  const [callback] = lastCall(code!).args;
  expect(libraryCallOf(findAll(callback!, "call")[0]!)?.library.name).toBe(library);
});

test("a row starts at its version's patch", () => {
  const code = 'import { ofetch } from "ofetch"; ofetch(a);';
  expect(["1.3.0", "~1.3.2", "^1.4.0"].map((ofetch) => libraryOf(code, {}, { ofetch }))).toEqual([
    undefined,
    "ofetch",
    "ofetch",
  ]);
});

/** The aborts among what a call rejects with, and whose unread errors. */
function extrasOf(...given: Parameters<typeof lastCall>): string {
  return originsOf(libraryFlow(lastCall(...given), "rejects")!)
    .flatMap(
      ({ classes, fields, unread }) => unread ?? (classes[0] === "DOMException" ? fields.get("name") : []),
    )
    .join(" ");
}

const anyAbort = "AbortError TimeoutError dependency";

test.for([
  ["", 'fetch("/a", { method: "POST", body });'],
  ["", "(url: URL) => fetch(url);"],
  ["TimeoutError", "fetch(request, { ...options, signal: AbortSignal.timeout(5) });"],
  [
    "TimeoutError",
    'const signal = AbortSignal.timeout(5); const a = { signal }; (await fetch("/a", { ...a })).text();',
  ],
  ["TimeoutError", 'import ky from "ky"; ky.create({ signal: AbortSignal.timeout(5) }).get("/a");'],
  [anyAbort, "fetch(request);"],
  [anyAbort, '(options) => fetch("/a", { signal: AbortSignal.timeout(5), ...options });'],
  [anyAbort, 'const options = {}; options.signal = signal; fetch("/a", options);'],
  [anyAbort, 'const a = new AbortController(); a.abort(); fetch("/a", { signal: a.signal });'],
  [anyAbort, 'import type { KyInstance } from "ky"; (api: KyInstance) => api.get("/a");'],
  ["AbortError TimeoutError own dependency", 'a.abort(reason); fetch("/a", { signal: a.signal });'],
])("aborts follow the signal: [%s] from %s", ([extras, code]) => expect(extrasOf(code!)).toBe(extras));

test("code that a client runs may throw anything", () => {
  const code = 'import axios from "axios"; axios.get("/a");';
  const hooked = "export const hook = (client) => client.interceptors.response.use(a, b);";
  expect(extrasOf(code, { "src/api.test.ts": hooked })).toBe("");
  expect(extrasOf(code, { "src/api.ts": hooked })).toBe("own");
  expect(extrasOf(code, {}, { "axios-retry": "^4.0.0" })).toBe("dependency");
  expect(extrasOf(code, {}, { axios: "catalog:" })).toBe("dependency");
  expect(extrasOf(`${s3} new S3Client({ credentials: () => load() }).send(c);`)).toBe("own");
});
