// Servers on loopback that fail in each way that a row describes.
import { once } from "node:events";
import { createServer } from "node:http";

export const host = "127.0.0.1";

export async function portOf(server) {
  await once(server.listen(0, host), "listening");
  return server.address().port;
}

const unused = createServer();
export const closedPort = await portOf(unused);
await once(unused.close(), "close");

const bodies = {
  refusal: { message: "no", error: { message: "no", code: "not_today", type: "invalid_request_error" } },
  graphql: { errors: [{ message: "no" }] },
  sqs: { __type: "com.amazonaws.sqs#QueueDoesNotExist", message: "no" },
};

// The path starts with a way to fail, or with a status and the kind of body.
const server = createServer(({ url, socket }, response) => {
  const [, way, kind] = url.split(/[/?]/);
  if (way === "silent") return;
  if (way === "reset") return socket.resetAndDestroy();
  if (way === "garbled") return socket.end("no HTTP at all\r\n\r\n");
  if (way === "loop") return response.writeHead(302, { location: url }).end();
  if (way === "stalled" || way === "cut")
    return response.writeHead(200, { "content-length": 9 }).write("a", () => way === "cut" && socket.end());
  if (kind === "s3") return response.writeHead(Number(way)).end("<Error><Code>NoSuchKey</Code></Error>");
  response.writeHead(Number(way), { "content-type": "application/json", "retry-after-ms": 1 });
  response.end(kind === "text" ? "no JSON" : JSON.stringify(bodies[kind] ?? bodies.refusal));
});

export const base = `http://${host}:${await portOf(server)}`;
export const closed = `http://${host}:${closedPort}`;
