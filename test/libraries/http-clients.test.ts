import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import axios from "axios";
import { request } from "undici";
import { afterAll, describe, expect, test } from "vitest";
import { is } from "../../src/runtime/index.js";
import { isTemporary, isTimeout } from "../../src/runtime/retry.js";
import * as system from "../../src/runtime/system.js";

const server = createServer(({ url, socket }) => url === "/close" && socket.destroy());
await once(server.listen(0, "127.0.0.1"), "listening");
const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
afterAll(() => void server.close().closeAllConnections());

async function verdict(call: Promise<unknown>) {
  const error = await call.catch((reason) => reason);
  const names = Object.entries(system).flatMap(([name, target]) => (is(error, target) ? name : []));
  return { names, timeout: isTimeout(error), temporary: isTemporary(error) };
}

const timedOut = { names: ["ErrTimeout"], timeout: true, temporary: true };

describe.for([
  ["axios", (to, { timeout, signal }) => axios(to, { proxy: false, timeout, signal })],
  ["undici", (to, { timeout, signal }) => request(to, { headersTimeout: timeout, signal })],
] as const)("%s", ([, get]) => {
  test("its own timeout", async () => expect(await verdict(get(url, { timeout: 30 }))).toEqual(timedOut));

  test("a signal's timeout", async () =>
    expect(await verdict(get(url, { signal: AbortSignal.timeout(30) }))).toEqual(timedOut));

  test("an abort", async () => {
    const controller = new AbortController();
    setTimeout(() => controller.abort(), 30);
    expect(await verdict(get(url, { signal: controller.signal }))).toEqual({
      names: ["ErrCanceled"],
      timeout: false,
      temporary: false,
    });
  });

  test("a hang-up", async () =>
    expect(await verdict(get(`${url}/close`, {}))).toEqual({
      names: ["ErrConnReset"],
      timeout: false,
      temporary: true,
    }));
});
