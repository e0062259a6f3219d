import { createServer } from "node:net";
import { PGlite } from "@electric-sql/pglite";
import { PGLiteSocketServer } from "@electric-sql/pglite-socket";
import { PrismaPg } from "@prisma/adapter-pg";
import { sql } from "drizzle-orm";
import { drizzle } from "drizzle-orm/node-postgres";
import { pgTable, text } from "drizzle-orm/pg-core";
import { BSON, MongoClient } from "mongodb";
import { DataTypes, Sequelize } from "sequelize";
import { DataSource, EntitySchema } from "typeorm";
import { PrismaClient } from "./prisma.js";
import { closedPort, host, portOf } from "./servers.js";

const db = await PGlite.create();
await db.exec("create table tags (name text primary key); insert into tags values ('red')");
const postgres = new PGLiteSocketServer({ db, host, port: 0, maxConnections: 20 });
await postgres.start();
const open = `postgres://postgres@${postgres.getServerConn()}/postgres`;
const closed = `postgres://postgres@${host}:${closedPort}/postgres`;
const red = { name: "red" };

const tags = pgTable("tags", { name: text().primaryKey() });

const sequelize = (url) => new Sequelize(url, { logging: false, databaseVersion: "16.0.0" });
const Tag = sequelize(open).define(
  "tag",
  { name: { type: DataTypes.TEXT, primaryKey: true } },
  { timestamps: false },
);

const entity = new EntitySchema({ name: "tags", columns: { name: { type: "text", primary: true } } });
const source = (url) =>
  new DataSource({ type: "postgres", url, entities: [entity], installExtensions: false });
const connected = source(open);
await connected.initialize();
const repository = connected.getRepository(entity);

const prisma = (connectionString) => new PrismaClient({ adapter: new PrismaPg({ connectionString }) });

// It answers every message of MongoDB's protocol, and refuses every insert.
const mongo = createServer((socket) =>
  socket.on("data", (message) => {
    const { insert } = BSON.deserialize(message.subarray(21), { allowObjectSmallerThanBufferSize: true });
    const writeErrors = insert && [{ index: 0, code: 11000, errmsg: "E11000 duplicate key error" }];
    const body = BSON.serialize({
      ok: 1,
      isWritablePrimary: true,
      minWireVersion: 0,
      maxWireVersion: 25,
      n: 0,
      writeErrors,
    });
    const head = Buffer.alloc(21);
    for (const [at, value] of [21 + body.length, 0, message.readInt32LE(4), 2013].entries())
      head.writeInt32LE(value, at * 4);
    socket.write(Buffer.concat([head, body]));
  }),
);
const mongoPort = await portOf(mongo);
const collection = (port, serverSelectionTimeoutMS) =>
  new MongoClient(`mongodb://${host}:${port}`, { serverApi: "1", serverSelectionTimeoutMS })
    .db()
    .collection("tags");

export const calls = {
  "drizzle-orm": [
    () => drizzle(open).insert(tags).values(red),
    () => drizzle(open).execute(sql`select * from missing`),
    () => drizzle(closed).delete(tags),
  ],
  "drizzle-orm, reads": [
    () =>
      drizzle(open)
        .select()
        .from(pgTable("missing", { name: text() })),
    () => drizzle(closed).select().from(tags),
  ],
  sequelize: [
    () => Tag.create(red),
    () => sequelize(open).query("select * from missing"),
    () => sequelize(closed).authenticate(),
  ],
  TypeORM: [() => repository.insert(red), () => source(closed).initialize()],
  "TypeORM, or fail": [
    () => repository.findOneByOrFail({ name: "blue" }),
    () => repository.createQueryBuilder().where("missing = 1").getOneOrFail(),
  ],
  Prisma: [
    () => prisma(open).tag.create({ data: red }),
    () => prisma(open).tag.findUniqueOrThrow({ where: { name: "blue" } }),
    () => prisma(open).tag.findMany({ where: { size: 1 } }),
    () => prisma(open).$queryRaw`select * from missing`,
    () => prisma(closed).tag.count(),
  ],
  mongodb: [
    () => collection(mongoPort).insertOne(red),
    () => collection(mongoPort).insertMany([red]),
    () => collection(closedPort, 200).find().toArray(),
  ],
};
