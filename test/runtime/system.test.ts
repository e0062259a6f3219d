import { execFileSync } from "node:child_process";
import { createSocket } from "node:dgram";
import { Resolver } from "node:dns/promises";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readFileSync, rmdirSync, rmSync, writeFileSync } from "node:fs";
import { cp } from "node:fs/promises";
import { get } from "node:http";
import { connect, createServer } from "node:net";
import type { AddressInfo, Socket } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { getSystemErrorMap } from "node:util";
import { runInNewContext } from "node:vm";
import { afterAll, describe, expect, onTestFinished, test } from "vitest";
import { fromJSON, toJSON } from "../../src/runtime/format.js";
import { as, errorf, is } from "../../src/runtime/index.js";
import { isTemporary, isTimeout } from "../../src/runtime/retry.js";
import * as system from "../../src/runtime/system.js";
import { awkwardValues, failureOf, isBun, isDeno, secondCopy } from "./hazards.js";

const { isDNSError, isSystemError } = system;
const HOST = "127.0.0.1";

/** The names of all sentinels that `err` matches, from under a wrapper. */
function conditions(err: unknown): string {
  const wrapped = errorf("context: %w", err);
  return Object.entries(system)
    .flatMap(([name, target]) => (is(wrapped, target) ? [name] : []))
    .join();
}

async function listen(onConnection: (socket: Socket) => void): Promise<number> {
  const sockets: Socket[] = [];
  const server = createServer((socket) => {
    sockets.push(socket.on("error", () => {}));
    onConnection(socket);
  });
  await once(server.listen(0, HOST), "listening");
  onTestFinished(() => {
    server.close();
    for (const socket of sockets) socket.destroy();
  });
  return (server.address() as AddressInfo).port;
}

async function closedPort(): Promise<number> {
  const server = createServer().listen(0, HOST);
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

describe("files", () => {
  const dir = mkdtempSync(join(tmpdir(), "errmod-system-"));
  const file = join(dir, "file");
  writeFileSync(file, "", { mode: 0o600 });
  afterAll(() => rmSync(dir, { recursive: true }));

  test("a missing file", async () => {
    const path = join(dir, "absent");
    const err = await failureOf(() => readFileSync(path));
    expect(conditions(err)).toBe("ErrNotExist");
    expect(as(errorf("%w", err), isSystemError)).toMatchObject({ code: "ENOENT", syscall: "open", path });
    expect([as(err, isDNSError), isTemporary(err)]).toEqual([undefined, false]);
  });

  test("a folder that exists, or is not empty", async () => {
    expect(conditions(await failureOf(() => mkdirSync(dir)))).toBe("ErrExist");
    expect(conditions(await failureOf(() => rmdirSync(dir)))).toBe("ErrExist");
  });

  // Unlike reading, running such a file is denied to root too.
  test("a copy onto a file", async () => {
    const copy = () => cp(import.meta.filename, file, { errorOnExist: true, force: false });
    expect(conditions(await failureOf(copy))).toBe("ErrExist");
  });

  test.skipIf(process.platform === "win32" || isDeno)("a file that may not be run", async () => {
    expect(conditions(await failureOf(() => execFileSync(file)))).toBe("ErrPermission");
  });
});

describe("sockets", () => {
  test.skipIf(isDeno)("a refused connection, also under fetch", async () => {
    const port = await closedPort();
    const err = await failureOf(() => fetch(`http://${HOST}:${port}`));
    expect(conditions(err)).toBe("ErrConnRefused");
    if (!isBun) expect(as(err, isSystemError)).toMatchObject({ syscall: "connect", address: HOST, port });
  });

  test("a connection refused at each of several addresses", async () => {
    const addresses = [
      { address: "::1", family: 6 },
      { address: HOST, family: 4 },
    ];
    const socket = connect({
      host: "service.test",
      port: await closedPort(),
      autoSelectFamily: true,
      lookup: (_host, _options, done) => done(null, addresses),
    });
    const [err] = await once(socket, "error");
    expect(err).toBeInstanceOf(AggregateError);
    expect(conditions(err)).toBe("ErrConnRefused");
  });

  test.skipIf(isDeno)("a reset, and a hang-up", async () => {
    const resetting = await listen((socket) => socket.on("data", () => socket.resetAndDestroy()));
    const reset = await failureOf(() => fetch(`http://${HOST}:${resetting}`));
    const [hangUp] = await once(get({ host: HOST, port: await listen((socket) => socket.end()) }), "error");
    expect([conditions(reset), conditions(hangUp)]).toEqual(["ErrConnReset", "ErrConnReset"]);
    expect([isTemporary(reset), isTimeout(reset)]).toEqual([true, false]);
  });

  test.skipIf(isDeno)("a server that hangs up on fetch", async () => {
    const port = await listen((socket) => socket.on("data", () => socket.end()));
    expect(conditions(await failureOf(() => fetch(`http://${HOST}:${port}`)))).toBe("ErrConnReset");
  });

  test("an address in use", async () => {
    const [err] = await once(createServer().listen(await listen(() => {}), HOST), "error");
    expect(conditions(err)).toBe("ErrAddrInUse");
  });

  test("a deadline is not a cancellation", async () => {
    const url = `http://${HOST}:${await listen(() => {})}`;
    for (const action of [
      (signal: AbortSignal) => fetch(url, { signal }),
      (signal: AbortSignal) => delay(60_000, 0, { signal }),
    ]) {
      const late = await failureOf(() => action(AbortSignal.timeout(1)));
      const stopped = await failureOf(() => action(AbortSignal.abort()));
      expect([conditions(late), isTimeout(late), isTemporary(late)]).toEqual(["ErrTimeout", true, true]);
      expect([conditions(stopped), isTimeout(stopped), isTemporary(stopped)]).toEqual([
        "ErrCanceled",
        false,
        false,
      ]);
    }
  });
});

describe("DNS", () => {
  /** A resolver whose server answers every query with this response code, or never. */
  async function resolverAnswering(rcode: number | undefined): Promise<Resolver> {
    const server = createSocket("udp4").on("message", (query, peer) => {
      if (rcode === undefined) return;
      query.writeUInt16BE(0x8180 | rcode, 2);
      server.send(query, peer.port, peer.address);
    });
    await once(server.bind(0, HOST), "listening");
    onTestFinished(() => void server.close());
    const resolver = new Resolver({ timeout: rcode === undefined ? 1 : 30_000, tries: 1 });
    resolver.setServers([`${HOST}:${server.address().port}`]);
    return resolver;
  }

  test.each([
    ["no such name", 3, "ErrHostNotFound", false],
    ...(isDeno ? [] : [["a failing server", 2, "", true] as const]),
    ["a silent server", undefined, "ErrTimeout", true],
  ])("%s", async (_name, rcode, expected, temporary) => {
    const resolver = await resolverAnswering(rcode);
    const err = await failureOf(() => resolver.resolve4("absent.test"));
    expect([conditions(err), isTemporary(err)]).toEqual([expected, temporary]);
    expect(as(errorf("%w", err), isDNSError)?.hostname).toBe("absent.test");
  });

  test("a canceled query", async () => {
    const resolver = await resolverAnswering(undefined);
    const query = failureOf(() => resolver.resolve4("absent.test"));
    resolver.cancel();
    expect(conditions(await query)).toBe("ErrCanceled");
  });
});

test.each<[object, string]>([
  [{ code: "EPERM" }, "ErrPermission"],
  [{ code: "ETIMEDOUT" }, "ErrTimeout"],
  [{ code: "UND_ERR_CONNECT_TIMEOUT" }, "ErrTimeout"],
  [{ code: "WSAECONNRESET" }, "ErrConnReset"],
  [{ code: "UNKNOWN", errno: 10054 }, "ErrConnReset"],
  [{ errno: -10061 }, "ErrConnRefused"],
  [{ code: 11001 }, ""],
  [{ message: "ENOENT: timed out" }, ""],
])("%j", (err, expected) => {
  expect(conditions(err)).toBe(expected);
});

test("of all libuv's codes, only the documented ones match", () => {
  const codes = [...getSystemErrorMap().values()].map(([code]) => code);
  expect(
    codes
      .filter((code) => conditions({ code }))
      .sort()
      .join(" "),
  ).toBe("EACCES EADDRINUSE ECANCELED ECONNREFUSED ECONNRESET EEXIST ENOENT ENOTEMPTY EPERM ETIMEDOUT");
});

test("a linked sentinel is known from another copy, and after JSON", () => {
  expect(conditions(secondCopy<typeof system>("system").ErrExist)).toBe("ErrExist");
  expect(conditions(fromJSON(toJSON(errorf("%w", system.ErrCanceled))))).toBe("ErrCanceled");
});

test.each(awkwardValues())("%s is no condition", (_name, value) => {
  expect([conditions(value), isSystemError(value), isTemporary(value), isTimeout(value)]).toEqual([
    "",
    false,
    false,
    false,
  ]);
});

test("a script that runs out of time", async () => {
  expect(conditions(await failureOf(() => runInNewContext("for (;;);", {}, { timeout: 5 })))).toBe(
    "ErrTimeout",
  );
});
