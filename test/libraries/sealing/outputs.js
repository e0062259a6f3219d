// Ways in which an error leaves a program, each as text.
import assert from "node:assert";
import { Console } from "node:console";
import { Writable } from "node:stream";
import { inspect } from "node:util";
import { MessageChannel, receiveMessageOnPort } from "node:worker_threads";
import * as Sentry from "@sentry/core";
import { nodeStackLineParser, ServerRuntimeClient } from "@sentry/core/server";
import { createConsola } from "consola";
import layouts from "log4js/lib/layouts.js";
import pino from "pino";
import { serializeError } from "serialize-error";
import winston from "winston";

async function written(write) {
  let text = "";
  write(new Writable({ write: (chunk, _encoding, done) => ((text += chunk), done()) }));
  await new Promise(setImmediate);
  return text;
}

const winstonOn = (stream) =>
  winston.createLogger({ transports: [new winston.transports.Stream({ stream })] });

function ownProperties(error) {
  const seen = new Set();
  return JSON.stringify(error, function (key, value) {
    const held = this[key] instanceof Error ? this[key] : value;
    if (typeof held !== "object" || held === null) return typeof held === "bigint" ? String(held) : held;
    if (seen.has(held)) return undefined;
    seen.add(held);
    if (!(held instanceof Error)) return held;
    return Object.fromEntries(Object.getOwnPropertyNames(held).map((name) => [name, held[name]]));
  });
}

/** The event that Sentry would send. Its transport is a function, so nothing goes to the address. */
async function sentryEvent(error) {
  let body = "";
  const client = new ServerRuntimeClient({
    dsn: "http://fake@127.0.0.1/1",
    integrations: [Sentry.linkedErrorsIntegration(), Sentry.extraErrorDataIntegration({ depth: 9 })],
    normalizeDepth: 10,
    stackParser: Sentry.createStackParser(nodeStackLineParser()),
    transport: () => ({
      send: async (envelope) => ((body = JSON.stringify(envelope)), {}),
      flush: async () => true,
    }),
  });
  client.init();
  client.captureException(error, { originalException: error });
  await client.flush(1000);
  return body;
}

export const outputs = {
  "console.error": (error) => written((stream) => new Console(stream).error(error)),
  "inspect at any depth": (error) => inspect(error, { depth: null }),
  "inspect with hidden fields": (error) =>
    inspect(error, { depth: 6, showHidden: true, getters: true, showProxy: true }),
  pino: (error) => written((stream) => pino(stream).error(error)),
  "pino with errWithCause": (error) =>
    written((stream) =>
      pino({ serializers: { err: pino.stdSerializers.errWithCause } }, stream).error(error),
    ),
  winston: (error) => written((stream) => winstonOn(stream).error("job:", error)),
  "winston's child": (error) => written((stream) => winstonOn(stream).child({}).error(error)),
  log4js: (error) => layouts.messagePassThroughLayout({ data: [error] }),
  consola: (error) =>
    written((stream) => createConsola({ stdout: stream, stderr: stream, level: 3 }).error(error)),
  "serialize-error": (error) => JSON.stringify(serializeError(error)),
  "own properties": ownProperties,
  postMessage: (error) => {
    const { port1, port2 } = new MessageChannel();
    port1.postMessage(error);
    return inspect(receiveMessageOnPort(port2).message, { depth: null });
  },
  assert: (error) => {
    try {
      return assert.deepStrictEqual(error, new Error("another"));
    } catch ({ message }) {
      return message;
    }
  },
  Sentry: sentryEvent,
};
