// Asks oxfmt, which runs in a thread of its own, while this one goes on.

import { createRequire } from "node:module";
import { MessageChannel, receiveMessageOnPort, Worker } from "node:worker_threads";
import { lazy } from "../../collections/memo.js";

/** Waits for a formatted text. Undefined if that can't be had, as on a platform that oxfmt lacks. */
export type Pending = () => string | undefined;

const patienceMs = 30_000;

const thread = lazy(() => {
  const { port1, port2: port } = new MessageChannel();
  const answered = new Int32Array(new SharedArrayBuffer(4));
  const script = createRequire(import.meta.url).resolve("#format-worker");
  // The user's preloads are not for this thread.
  const env = { ...process.env, NODE_OPTIONS: "" };
  new Worker(script, { workerData: { port, answered }, transferList: [port], execArgv: [], env })
    .on("error", () => {})
    .unref();
  return { port: port1, answered };
});

/** The requests that are not answered yet. Answers come in the same order. */
const waiting: { answer?: string }[] = [];
let isStuck = false;

export function askFormatter(name: string, text: string, options: object): Pending {
  const request: { answer?: string } = {};
  try {
    thread().port.postMessage([name, text, options]);
    waiting.push(request);
  } catch {
    return () => undefined;
  }
  return () => {
    const { port, answered } = thread();
    while (!isStuck && waiting.includes(request)) {
      const count = Atomics.load(answered, 0);
      const reply = receiveMessageOnPort(port);
      if (reply) waiting.shift()!.answer = reply.message as string | undefined;
      else isStuck = Atomics.wait(answered, 0, count, patienceMs) === "timed-out";
    }
    return request.answer;
  };
}
