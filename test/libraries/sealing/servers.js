// Servers on loopback that refuse every request, each in its own protocol.
import { once } from "node:events";
import { createServer as createHttpServer } from "node:http";
import { createServer } from "node:net";
import { PGlite } from "@electric-sql/pglite";
import { PGLiteSocketServer } from "@electric-sql/pglite-socket";
import mysql from "mysql2";

export const host = "127.0.0.1";

async function portOf(server) {
  await once(server.listen(0, host), "listening");
  return server.address().port;
}

export async function startServers(secret) {
  const http = createHttpServer(({ url, socket }, response) => {
    if (url === "/hang-up") return socket.destroy();
    if (url === "/silent") return;
    response.writeHead(401, { "content-type": "application/json", "set-cookie": `session=${secret}` });
    response.end(JSON.stringify({ message: "refused", error: { message: "refused", code: "bad_key" } }));
  });

  const redis = createServer((socket) => socket.on("data", () => socket.write("-ERR refused\r\n")));

  const sql = mysql.createServer((connection) => {
    connection.on("error", () => {});
    connection.on("query", () => connection.writeError({ code: 1146, message: "no such table" }));
    connection.serverHandshake({
      protocolVersion: 10,
      serverVersion: "8.0.0",
      connectionId: 1,
      statusFlags: 2,
      characterSet: 8,
      capabilityFlags: 0xf7df,
      authCallback: (_login, accept) => {
        accept(null);
        connection.sequenceId = 0;
      },
    });
  });

  const db = await PGlite.create();
  await db.exec(`create table keys (key text primary key); insert into keys values ('${secret}')`);
  const postgres = new PGLiteSocketServer({ db, host, port: 0, maxConnections: 4 });
  await postgres.start();

  return {
    db,
    ports: {
      http: await portOf(http),
      redis: await portOf(redis),
      mysql: await portOf(sql._server),
      postgres: Number(postgres.getServerConn().split(":").at(-1)),
    },
  };
}
