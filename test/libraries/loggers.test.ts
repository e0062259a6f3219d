// `lost-in-log` against the real loggers: it has a finding exactly where the output lacks the error's message.
import { expect, test } from "vitest";
import { errmod } from "../cli/errmod.js";
import { node } from "../package/project.js";
import { projectUsing } from "./project.js";

type SetUp = [libraries: string[], code: string];

const pino = (options = ""): SetUp => [
  ["pino"],
  `import pino from "pino"; export const log = pino(${options});`,
];
const fastify: SetUp = [
  ["fastify"],
  'import Fastify from "fastify"; export const { log } = Fastify({ logger: true });',
];
const nest = (usesPino: boolean): SetUp => [
  ["@nestjs/common", "@nestjs/core", "nestjs-pino"],
  `import { Logger, Module } from "@nestjs/common";
  import { NestFactory } from "@nestjs/core";
  import { Logger as PinoLogger, LoggerModule } from "nestjs-pino";
  class App {}
  Module({ imports: [LoggerModule.forRoot()] })(App);
  const app = await NestFactory.createApplicationContext(App, { logger: ["warn"] });
  ${usesPino ? "app.useLogger(app.get(PinoLogger));" : ""}
  export const log = new Logger("jobs");`,
];
const winston = (format: string): SetUp => [
  ["winston"],
  `import winston from "winston";
  const { format } = winston;
  export const log = winston.createLogger({ format: ${format}, transports: [new winston.transports.Console()] });`,
];
const onlyMessage = winston(
  "format.combine(...(process.env.CI ? [] : [format.timestamp()]), format.printf(({ level, message }) => `${level} ${message}`))",
);

function programOf([libraries, code]: SetUp, line: string): string {
  return projectUsing(libraries, {
    "log.js": code,
    "main.js": `import { log } from "./log.js";
      const save = () => { throw new Error(["disk", "full"].join(" ")); };
      try { save(); } catch (e) { ${line} }\n`,
  });
}

const isPrinted = (dir: string): boolean => node(dir, "main.js").includes("disk full");
const findingsIn = (dir: string, ...flags: string[]) =>
  JSON.parse(errmod(dir, "vet", "--format=json", ...flags).stdout).findings;

test.for([
  ["pino, after the text", pino(), 'log.warn("cannot save", e);', true],
  ["pino, under another key", pino(), 'log.warn({ id: 1, error: e }, "cannot save");', true],
  ["pino, its message after the text", pino(), 'log.warn("cannot save", e.message);', false],
  ["pino, in an object after the text", pino(), 'log.warn("cannot save", { err: e });', false],
  [
    "pino, with a hook that only looks",
    pino(
      '{ hooks: { logMethod(args, method) { for (const arg of args) if (arg === "ping") return; method.apply(this, args); } } }',
    ),
    'log.warn("cannot save", e);',
    true,
  ],
  ["Fastify", fastify, 'log.warn("cannot save", e);', true],
  ["Nest over pino", nest(true), 'log.warn("cannot save", e);', false],
  ["winston as JSON", winston("format.json()"), 'log.warn("cannot save", { error: e });', false],
  [
    "winston with `errors`",
    winston("format.combine(format.errors({ stack: true }), format.simple())"),
    'log.warn("cannot save", { error: e });',
    false,
  ],
  ["winston with only the message", onlyMessage, 'log.warn("cannot save", { reason: e.message });', false],
] as [string, SetUp, string, boolean][])("%s loses the error", ([, setUp, line, isFixed]) => {
  const dir = programOf(setUp, line);
  expect(isPrinted(dir)).toBe(false);
  expect(findingsIn(dir, "--fix")).toMatchObject([{ rule: "lost-in-log", fixed: isFixed }]);
  expect(isPrinted(dir)).toBe(isFixed);
});

test.for([
  ["pino, first", pino(), 'log.warn(e, "cannot save");'],
  ["pino, with a placeholder", pino(), 'log.warn("cannot save: %s", e);'],
  [
    "pino, with a serializer",
    pino("{ serializers: { error: pino.stdSerializers.err } }"),
    "log.warn({ error: e });",
  ],
  [
    "pino, with its own key",
    pino('{ errorKey: "error", serializers: { error: pino.stdSerializers.err } }'),
    "log.warn({ error: e });",
  ],
  [
    "pino, with a hook",
    pino("{ hooks: { logMethod(args, method) { method.apply(this, args.toReversed()); } } }"),
    'log.warn("cannot save", e);',
  ],
  ["Nest's own logger", nest(false), 'log.warn("cannot save", e);'],
  ["Nest over pino, first", nest(true), 'log.warn({ err: e }, "cannot save");'],
  ["winston, second", onlyMessage, 'log.warn("cannot save", e);'],
  ["winston, pretty", winston("format.prettyPrint()"), 'log.warn("cannot save", { error: e });'],
  [
    "winston, with a format that reads the key",
    winston("format.printf(({ message, error }) => `${message} ${error}`)"),
    'log.warn("cannot save", { error: e });',
  ],
] as [string, SetUp, string][])("%s prints the error", ([, setUp, line]) => {
  const dir = programOf(setUp, line);
  expect(isPrinted(dir)).toBe(true);
  expect(findingsIn(dir)).toEqual([]);
});
