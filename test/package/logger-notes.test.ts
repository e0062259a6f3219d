import { expect, it } from "vitest";
import { loggerNotes } from "../../src/plan/notes/loggers.js";

it.each([
  [["pino", "pino-http", "express"], ["logger-pino"]],
  [["@sentry/node", "@sentry/react"], ["logger-sentry"]],
  [
    ["got", "axios"],
    ["logger-axios", "logger-got"],
  ],
  [["pino-pretty", "@sentry/cli", "@sentry/vite-plugin", "gotenberg", "@types/got"], []],
])("gives %j the notes %j", (dependencies, ids) => {
  const workspace = { textOf: (name) => `require("${name}");`, nameOf: (name) => name };
  expect(loggerNotes(dependencies, workspace).map(({ id }) => id)).toEqual(ids);
});
